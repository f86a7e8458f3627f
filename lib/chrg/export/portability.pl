:- module(chrg_portability,
          [ report_unportable/1,
            needed_directive/2,
            guard_mode/1,
            guarded/2,
            guard_support/1,
            has_boundaries/3,
            boundaries/3
          ]).

/** Where SWI-Prolog differs, for chrg/export/export: what it lacks, what it must be told, and its guards. */

:- use_module(library(chr)).
:- use_module(library(chr/rule)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).
:- use_module(library(chrg/export/recording)).

%!  report_unportable(+Module) is det.
%   Reports an error for each thing in the recorded file that no exported program can do.

report_unportable(Module) :-
    forall(unportable(Module, Place, Name/Arity, Message, Help),
           ( functor(Culprit, Name, Arity), '$report'(error, Place, term(Culprit), Message, Help) )).

unportable(Module, Place, readings/0, 'a grammar with the option `readings` on cannot be exported'-[],
           'with the option off, its readings come one by one on backtracking'-[]) :-
    provided(readings, Module),
    ( detail(declared(_, _, Place), Module, _) -> true ; Place = none ).
unportable(Module, Place, grammar/0, 'a grammar with ~w cannot be exported'-[What],
           'it needs run-time support that an exported program does not have'-[]) :-
    once(beyond_the_paper(Module, What)),
    ( written_rule(Module, _, _, Place) -> true ; Place = none ).
unportable(_, Place, Spec, 'a call of ~q cannot be exported'-[Spec], Help-[]) :-
    lacking(Specs, Help),
    member(Spec, Specs),
    called(Spec, Place),
    \+ defined(Spec, _).
unportable(_, Place, Spec, 'the constraint ~q cannot be exported'-[Spec],
           'the code that SWI-Prolog makes of CHR calls a predicate of that name; choose another'-[]) :-
    member(Spec, [member/2, forall/2, b_setval/2, b_getval/2, nb_setval/2, nb_getval/2, setarg/3]),
    declared(Spec, _),
    defined(Spec, Place).

beyond_the_paper(Module, 'imported symbols') :- imported_grammar(Module, _).
beyond_the_paper(Module, features) :- provided(features, Module).
beyond_the_paper(Module, 'negative contexts') :- provided(whole_text, Module).
beyond_the_paper(Module, What) :-
    member(Option, [unification, top_down, beam]),
    \+ option_value(Option, Module, off),
    atom_concat('the option ', Option, What).
beyond_the_paper(Module, repetition) :- role(_, _, run, Module, _).

lacking([cheapest/2, add_cost/1], 'an exported program has no costs').
lacking([why/1, why_not/1, explanation/2], 'an exported program records no reasons').
lacking([parse_text/1, parse_text/2, find_text/2], 'an exported program has no tokeniser; call parse/1').
lacking([current_chrg_option/2], 'read an option with chrg_option/2').
lacking([syntax_tree/2, tree_count/2, best_tree/3, best_reading/3, inside_probability/2],
        'an exported program records no trees; build one in an attribute').
lacking([reading/2, interpretation/2], 'an exported program has no parallel readings').
lacking([find_constraint/2, find_constraint/3, findall_constraints/2, findall_constraints/3],
        'SWI-Prolog has only find_chr_constraint/1').
lacking([insert_constraint/2, remove_constraint/1, remove_all_constraints/1],
        'in SWI-Prolog only rules change the store; write a rule that does this').
lacking([chr_profile/0, chr_profile/1, chr_switch/2], 'SWI-Prolog has no such predicate').

%!  needed_directive(+Module, -Directive) is nondet.
%   SWI-Prolog needs Directive for something that goes without saying here.

needed_directive(_, use_module(library(dcg/Name), Imports)) :-
    member(Name, [basics, high_order]),
    '$load_library'(dcg/Name, Library),
    '$exports'(Library, Exports),
    include(is_wanted, Exports, Imports),
    Imports \== [].
needed_directive(_, catch(redefine_system_predicate(Head), error(_, _), true)) :-
    member(Name/Arity, [length/2, phrase/2, phrase/3, numbervars/3, predicate_property/2]),
    defined(Name/Arity, _),
    functor(Head, Name, Arity).

is_wanted(Export) :-
    ( Export = Name//Written -> Arity is Written + 2 ; Export = Name/Arity ),
    called(Name/Arity, _),
    \+ defined(Name/Arity, _).


                 /* Guards */

%!  guard_mode(-Mode) is det.
%   In the recorded file a guard `waits` while it would bind a variable of the head or needs its
%   value, or it `asks`, which is the first of these alone, or it just `runs`.

guard_mode(Mode) :-
    findall(Value, noted(option, check_guard_bindings-Value, _), Values),
    (   last(Values, Last)
    ->  ( Last == on -> Mode = waits ; Mode = runs )
    ;   noted(default, check_guard_bindings-on, _)
    ->  Mode = waits
    ;   Mode = asks
    ).

%!  guarded(+Rule, -Guarded) is det.
%!  guard_support(?Piece) is nondet.
%   SWI-Prolog's check_guard_bindings keeps a guard from binding, but lets an instantiation error
%   through. So from its first goal that could raise one, a guard that waits runs under chrg_ask/1.
%   Piece names a file under runtime/ that the guards need.

guarded('$rule'(Name, Kept, Removed, Guard0, Body, Pragmas), '$rule'(Name, Kept, Removed, Guard, Body, Pragmas)) :-
    (   Guard0 \== true, guard_mode(Mode), Mode \== runs
    ->  append(Kept, Removed, Heads),
        boundaries(Heads, _, Boundaries),
        conjuncts(Guard0, Written),
        maplist(without_binding, Written, Goals0),
        ( Mode == waits -> asking(Goals0, Boundaries, Goals) ; Goals = Goals0 ),
        conjunction(Goals, Guard)
    ;   Guard = Guard0
    ).

guard_support(Piece) :-
    member(Piece-Call, [ask-chrg_ask(_), not-chrg_not(_)]),
    once(( noted(_, Rule, _),
           guarded(Rule, '$rule'(_, _, _, Guard, _, _)),
           sub_term(Goal, Guard),
           subsumes_term(Call, Goal)
         )).

% Where no binding is allowed, a negation would hold of any variable.
without_binding(Goal, Test) :-
    (   nonvar(Goal), ( Goal = (A \= B) ; Goal = (\+ Inner), nonvar(Inner), Inner = (A = B) )
    ->  Test = (\+ unifiable(A, B, _))
    ;   nonvar(Goal), Goal = (\+ Inner), nonvar(Inner), \+ binds_nothing(Inner)
    ->  Test = chrg_not(Inner)
    ;   Test = Goal
    ).

binds_nothing(Goal) :-
    term_variables(Goal, Variables),
    functor(Goal, Name, _),
    ( Variables == [] -> true ; Name \== memberchk, cannot_raise(Goal, Variables) ).

asking([], _, []).
asking([Goal|Goals], Boundaries, Asking) :-
    (   nonvar(Goal), cannot_raise(Goal, Boundaries)
    ->  Asking = [Goal|Rest],
        asking(Goals, Boundaries, Rest)
    ;   conjunction([Goal|Goals], Guard),
        Asking = [chrg_ask(Guard)]
    ).

cannot_raise(\+ Goal, Boundaries) :- nonvar(Goal), cannot_raise(Goal, Boundaries).
cannot_raise(chrg_not(Goal), Boundaries) :- cannot_raise(Goal, Boundaries).
cannot_raise(memberchk(_, List), _) :- is_list(List).
cannot_raise(Goal, Boundaries) :-
    functor(Goal, Name, Arity),
    (   memberchk(Name/Arity, [(<)/2, (=<)/2, (>)/2, (>=)/2, (=:=)/2, (=\=)/2])
    ->  term_variables(Boundaries-Goal, Variables),
        Variables == Boundaries
    ;   memberchk(Name/Arity, [ (==)/2, (\==)/2, (@<)/2, (@=<)/2, (@>)/2, (@>=)/2, unifiable/3, var/1,
                                nonvar/1, ground/1, atom/1, atomic/1, number/1, integer/1, compound/1 ])
    ).

%!  boundaries(+Heads, ?Module, -Variables) is det.
%   Variables stand for word boundaries in Heads, in order of appearance.

boundaries(Heads, Module, Variables) :-
    convlist(head_boundaries(Module), Heads, Pairs),
    term_variables(Pairs, Variables).

head_boundaries(Module, Head, Boundaries) :-
    ( Head = Constraint # _ -> true ; Constraint = Head ),
    Constraint =.. [Name|Arguments],
    length(Arguments, Arity),
    \+ \+ has_boundaries(Name, Arity, Module),
    ( Arguments = [From, To|_] -> Boundaries = From-To ; Boundaries = Arguments ).

%!  has_boundaries(+Name, +Arity, ?Module) is semidet.
%   The first two arguments of the constraint, or its only one, are word boundaries.

has_boundaries(Name, Arity, Module) :-
    (   memberchk(Name/Arity, [token/3, all/2, chrg_boundary/1])
    ->  provided(tokens, Module)
    ;   Attributes is Arity - 2,
        role(Name, Attributes, symbol, Module, _)
    ),
    !.
