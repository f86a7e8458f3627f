:- module(chrg_plain_terms,
          [misspelt_arrow/2, note_plain_term/2, note_chr_head/2, note_matched_import/2, note_calls/2]).

/** What the checks must know of a grammar's clauses, directives and plain CHR rules. */

:- use_module(library(chrg/assumptions/notation)).
:- use_module(library(chrg/grammar)).

%!  misspelt_arrow(+Term, +Source) is semidet.
%   Term can only be meant as a grammar rule, but has another arrow. That has been reported.

misspelt_arrow((Head --> Body), Source) :-
    Source = source(Module, _, Place),
    first_conjunct(Head, Symbol),
    is_symbol(Symbol, Module),
    chrg_messages:report(wrong_arrow(-->, (Head --> Body)), Place).
misspelt_arrow((Head -> Body), Source) :- joins_symbols(->, Head, Body, Source).
misspelt_arrow('=>'(Head, Body), Source) :- joins_symbols(=>, Head, Body, Source).

joins_symbols(Arrow, Head, Body, Source) :-
    Source = source(Module, _, Place),
    first_conjunct(Head, First),
    is_symbol(First, Module),
    is_symbol(Body, Module),
    Rule =.. [Arrow, Head, Body],
    chrg_messages:report(wrong_arrow(Arrow, Rule), Place).

first_conjunct(Term, First) :-
    ( nonvar(Term), Term = (Left, _) -> First = Left ; First = Term ).

is_symbol(Term, Module) :-
    callable(Term),
    ( Term = [_|_] -> true ; has_role(Term, symbol, Module) ).

%!  note_plain_term(+Term, +Source) is det.
%   Notes the constraints that Term declares, and the nodes and hypotheses that it may add.

note_plain_term(Term, Source) :-
    (   ( Term = (:- Declaration) -> true ; Declaration = Term ),
        constraint_declaration(Declaration, Specs)
    ->  note_constraints(Specs, Source)
    ;   body_of(Term, Body)
    ->  note_calls(Body, Source)
    ;   true
    ).

%!  note_chr_head(+Constraint, +Source) is det.
%   A CHR rule sees a symbol with its boundaries. One without them is a grammar rule's head.

note_chr_head(Constraint, Source) :-
    Source = source(Module, _, Place),
    note_matched_import(Constraint, Source),
    (   has_role(Constraint, symbol, Module)
    ->  note_detail(unknown(constraint, chr_head, Constraint, Place), Source)
    ;   true
    ).

%!  note_matched_import(+Constraint, +Source) is det.
%   A head may match a constraint that an imported grammar exports.

note_matched_import(Constraint, Source) :-
    (   Source = source(Module, _, _), has_role(Constraint, importable, Module)
    ->  functor(Constraint, Name, Arity),
        add_role(Constraint, constraint, Source),
        require(matched_import(Name, Arity), Source)
    ;   true
    ).

constraint_declaration(chr_constraint(Specs), Specs).
constraint_declaration(chr_constraints(Specs), Specs).
constraint_declaration(constraints(Specs), Specs).

note_constraints(Specs, Source) :-
    (   \+ callable(Specs)
    ->  true
    ;   ( Specs = (First, Rest) ; Specs = [First|Rest] )
    ->  note_constraints(First, Source),
        note_constraints(Rest, Source)
    ;   Specs = Name/Arity, atom(Name), integer(Arity), between(0, 255, Arity)
    ->  functor(Constraint, Name, Arity),
        add_role(Constraint, constraint, Source)
    ;   add_role(Specs, constraint, Source)
    ).

body_of((_ :- Body), Body).
body_of((:- Body), Body).
body_of((_ --> Body), Body).
body_of(==>(_, Body), Body).
body_of(<=>(_, Body), Body).
body_of(@(_, Rule), Body) :- nonvar(Rule), body_of(Rule, Body).
body_of(pragma(Rule, _), Body) :- nonvar(Rule), body_of(Rule, Body).

%!  note_calls(+Term, +Source) is det.
%   Any subterm might be called. Erring that way at worst withholds a warning.

note_calls(Term, Source) :-
    '$new_functors'(Term, Goals),
    note_called(Goals, Source).

note_called([], _).
note_called([Goal|Goals], Source) :-
    ( is_timeless(Goal) -> require(assumptions, Source) ; add_role(Goal, called, Source) ),
    note_called(Goals, Source).
