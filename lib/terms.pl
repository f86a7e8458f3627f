:- module(terms,
          [ subsumes_chk/2, subsumes/2, variant/2, term_subsumer/3,
            same_functor/2, same_functor/3, same_functor/4, mapargs/3, mapsubterms/3,
            foldsubterms/4, variant_hash/2, term_singletons/2, nonground/2,
            term_hash/4, free_variables/4, term_size/2, term_factorized/3
          ]).

/** Comparing and rewriting whole terms. Arguments are visited from left to right. */

:- meta_predicate mapargs(2, ?, ?), mapsubterms(2, ?, ?), foldsubterms(3, +, ?, ?).

%!  subsumes_chk(@General, @Specific) is semidet.
%!  subsumes(?General, @Specific) is semidet.
%!  variant(@X, @Y) is semidet.
%   Older names for subsumes_term/2 and =@=/2. subsumes/2 also unifies the terms.

subsumes_chk(General, Specific) :- subsumes_term(General, Specific).

subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.

variant(X, Y) :- X =@= Y.

%!  variant_hash(@Term, -Hash) is det.
%   Hash is an integer that is the same for all variants of Term.

variant_hash(Term, Hash) :-
    ( ground(Term) -> Copy = Term ; copy_term_nat(Term, Copy), numbervars(Copy) ),
    term_hash(Copy, Hash).

%!  nonground(@Term, -Variable) is semidet.
%!  term_singletons(@Term, -Variables) is det.
%   The first variable of Term; those that occur once.

nonground(Term, Variable) :- term_variables(Term, [Variable|_]).

term_singletons(Term, Singletons) :-
    must_be(acyclic, Term),
    term_variables(Term, Variables),
    copy_term_nat(Variables-Term, Marks-Copy),
    mark_occurrences([Copy]),
    maplist(occurrence_count, Marks, Counts),
    pairs_keys_values(Pairs, Counts, Variables),
    convlist(occurs_once, Pairs, Singletons).

mark_occurrences([]).
mark_occurrences([Term|Terms]) :-
    (   var(Term)
    ->  ( attvar(Term) -> put_attr(Term, terms, many) ; put_attr(Term, terms, one) ), Agenda = Terms
    ;   Term =.. [_|Arguments], append(Arguments, Terms, Agenda)
    ),
    mark_occurrences(Agenda).

occurrence_count(Mark, Count) :- get_attr(Mark, terms, Count).

occurs_once(one-Variable, Variable).

%!  term_subsumer(@X, @Y, -General) is det.
%   General is the most specific term of which both X and Y are instances.
%
%       ?- term_subsumer(f(a,a,c), f(b,b,c), G).
%       G = f(_A,_A,c)

term_subsumer(X, Y, General) :-
    must_be(acyclic, X-Y),
    empty_assoc(Seen),
    generalise(X, Y, General, Seen, _).

generalise(X, Y, General, Seen0, Seen) :-
    (   compound(X), compound(Y), same_functor(X, Y)
    ->  X =.. [Name|Xs], Y =.. [_|Ys],
        foldl(generalise, Xs, Ys, Gs, Seen0, Seen),
        General =.. [Name|Gs]
    ;   X == Y -> General = X, Seen = Seen0
    ;   get_assoc(X-Y, Seen0, Var) -> General = Var, Seen = Seen0
    ;   put_assoc(X-Y, Seen0, General, Seen)
    ).

%!  same_functor(?X, ?Y) is semidet.
%!  same_functor(?X, ?Y, ?Arity) is semidet.
%!  same_functor(?X, ?Y, ?Name, ?Arity) is semidet.
%   X and Y have the same name and arity.

same_functor(X, Y) :- same_functor(X, Y, _, _).

same_functor(X, Y, Arity) :- same_functor(X, Y, _, Arity).

same_functor(X, Y, Name, Arity) :-
    (   nonvar(X) -> functor(X, Name, Arity), functor(Y, Name, Arity)
    ;   functor(Y, Name, Arity), functor(X, Name, Arity)
    ).

%!  mapargs(:Goal, ?X, ?Y) is nondet.
%   X and Y have the same functor, and Goal holds for each pair of arguments.

mapargs(Goal, X, Y) :-
    same_functor(X, Y),
    X =.. [_|Xs], Y =.. [_|Ys],
    maplist(Goal, Xs, Ys).

%!  mapsubterms(:Goal, +Term0, -Term) is det.
%   Rewrites each outermost non-variable subterm for which call(Goal, Old, New) succeeds.

mapsubterms(Goal, Term0, Term) :- must_be(acyclic, Term0), rewrite(Goal, Term0, Term).

rewrite(Goal, X, Y) :-
    (   var(X) -> Y = X
    ;   call(Goal, X, New) -> Y = New
    ;   X = [A|As] -> Y = [B|Bs], rewrite(Goal, A, B), rewrite(Goal, As, Bs)
    ;   mapargs(rewrite(Goal), X, Y)
    ).

%!  foldsubterms(:Goal, +Term, ?V0, ?V) is det.
%   Threads a value through each outermost non-variable subterm for which
%   call(Goal, Subterm, V0, V1) succeeds.

foldsubterms(Goal, Term, V0, V) :- must_be(acyclic, Term), fold_terms([Term], Goal, V0, V).

fold_terms([], _, V, V).
fold_terms([X|Xs], Goal, V0, V) :-
    (   var(X) -> fold_terms(Xs, Goal, V0, V)
    ;   call(Goal, X, V0, V1) -> fold_terms(Xs, Goal, V1, V)
    ;   X =.. [_|Args], append(Args, Xs, Agenda), fold_terms(Agenda, Goal, V0, V)
    ).

%!  term_size(@Term, -Cells) is det.
%   A cell for each functor and argument of Term, written out.

term_size(Term, Cells) :-
    aggregate_all(sum(Arity + 1), ( sub_term(Part, Term), compound(Part), functor(Part, _, Arity) ), Cells).

%!  term_factorized(+Term, -Skeleton, -Equations) is det.
%   Skeleton has a variable for each compound term that stands in Term more than once.
%
%       ?- term_factorized(f(g(a), g(a)), Skeleton, Equations).
%       Skeleton = f(_A,_A), Equations = [_A=g(a)]

term_factorized(Term, Skeleton, Equations) :-
    must_be(acyclic, Term),
    empty_assoc(None),
    count_compounds(Term, None, Counts),
    assoc_to_list(Counts, Counted),
    convlist(repeated, Counted, Repeated),
    list_to_assoc(Repeated, Names),
    named(Names, Term, Skeleton),
    maplist(equation(Names), Repeated, Equations).

count_compounds(Term, Before, After) :-
    (   \+ compound(Term) -> After = Before
    ;   get_assoc(Term, Before, _) -> put_assoc(Term, Before, many, After)
    ;   put_assoc(Term, Before, one, Seen), Term =.. [_|Arguments], foldl(count_compounds, Arguments, Seen, After)
    ).

repeated(Term-many, Term-_).

named(Names, Term, Named) :-
    ( \+ compound(Term) -> Named = Term ; get_assoc(Term, Names, Named) -> true ; mapargs(named(Names), Term, Named) ).

equation(Names, Term-Variable, Variable = Value) :- mapargs(named(Names), Term, Value).

%!  term_hash(@Term, +Depth, +Range, -Hash) is det.
%   A hash below Range of the top Depth levels of Term. Hash stays unbound if a variable is among them.

term_hash(Term, Depth, Range, Hash) :-
    top_levels(Depth, Term, Top),
    term_hash(Top, Large),
    ( var(Large) -> true ; Hash is Large mod Range ).

top_levels(Depth, Term, Top) :-
    (   Depth =:= 0 -> Top = []
    ;   compound(Term) -> Less is Depth - 1, mapargs(top_levels(Less), Term, Top)
    ;   Top = Term
    ).

%!  free_variables(+Goal, +Template, +Known, -Free) is det.
%   Free is Known with, in front, the variables of Goal that neither Template nor a `^` binds.

free_variables(Goal, Template, Known, Free) :-
    (   nonvar(Goal), Goal = Bound^Inner
    ->  free_variables(Inner, Template-Bound, Known, Free)
    ;   term_variables(Template-Known, Taken),
        term_variables(Taken-Goal, All),
        append(Taken, New, All),
        reverse(New, Backwards),
        append(Backwards, Known, Free)
    ).
