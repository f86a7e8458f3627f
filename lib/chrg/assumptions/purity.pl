:- module(chrg_purity, [is_pure/2, is_table/2, is_monotonic_test/1, grounded/4]).

/** What independence.pl must know of a Prolog goal in a rule. Each test errs on the side of no. */

:- use_module(library(chrg/translation/heads)).

%!  is_pure(+Module, @Goal) is semidet.
%   Goal has no effect, reads nothing that a parse changes, and leaves no goal waiting.

is_pure(Module, Goal) :-
    pure_goals([Goal], Module, []).

pure_goals([], _, _).
pure_goals([Goal|Goals], Module, Visited) :-
    callable(Goal),
    functor(Goal, Name, Arity),
    (   subgoals(Goal, Parts)
    ->  append(Parts, Goals, Agenda),
        pure_goals(Agenda, Module, Visited)
    ;   memberchk(Name/Arity, Visited)
    ->  pure_goals(Goals, Module, Visited)
    ;   is_defined_here(Module, Goal)
    ->  functor(Head, Name, Arity),
        findall(Body, ( clause(Module:Head, Body), Body \== true ), Agenda, Goals),
        pure_goals(Agenda, Module, [Name/Arity|Visited])
    ;   \+ '$is_constraint'(Module, Name/Arity),
        ( is_test(Name) ; computes(Name) ; rearranges(Name) )
    ->  pure_goals(Goals, Module, Visited)
    ).

subgoals((A, B), [A, B]).
subgoals((A ; B), [A, B]).
subgoals((A -> B), [A, B]).
subgoals((A *-> B), [A, B]).
subgoals(\+ A, [A]).
subgoals(once(A), [A]).
subgoals(forall(A, B), [A, B]).
subgoals(findall(_, A, _), [A]).
subgoals(Module:_, []) :- Module == chrg_rows.
subgoals(_ is Expression, []) :- \+ ( sub_term(Part, Expression), callable(Part), is_changing(Part) ).

is_changing(Function) :-
    functor(Function, Name, _),
    memberchk(Name, [random, random_float, cputime, realtime]).

is_defined_here(Module, Goal) :-
    functor(Goal, Name, Arity),
    '$has_clauses'(Module, Name, Arity),
    predicate_property(Module:Goal, implementation_module(Module)).

is_test(Name) :-
    memberchk(Name, [ true, fail, false, !, ==, \==, \=, @<, @=<, @>, @>=, <, =<, >, >=, =:=, =\=, var, nonvar,
                      ground, atom, atomic, number, integer, float, compound, callable, is_list, unifiable ]).

% These leave all their arguments ground.
computes(Name) :-
    memberchk(Name, [ succ, plus, between, atom_length, atom_chars, atom_codes, char_code, atom_number,
                      number_codes, number_chars, atom_concat, sub_atom, atomic_list_concat, upcase_atom,
                      downcase_atom, char_type, code_type, name ]).

rearranges(Name) :-
    memberchk(Name, [ =, =.., functor, arg, length, member, memberchk, append, reverse, nth0, nth1, last,
                      select, msort, sort ]).

%!  is_table(+Module, +Goal) is semidet.
%   Goal's predicate is all ground facts, so it gives the same whenever its arguments are bound.

is_table(Module, Goal) :-
    callable(Goal),
    is_defined_here(Module, Goal),
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    forall(clause(Module:Head, Body), ( Body == true, ground(Head) )).

%!  is_monotonic_test(@Goal) is semidet.
%   Once Goal holds as a guard, no binding makes it fail.

is_monotonic_test(Goal) :-
    callable(Goal),
    functor(Goal, Name, _),
    memberchk(Name, [==, =, \=, <, =<, >, >=, =:=, =\=, nonvar, ground, atom, atomic, number, integer, compound]).

%!  grounded(+Module, +Goal, +Before, -After) is det.
%   If the variables Before are ground, then after the pure Goal so are the variables After.

grounded(Module, Goal, Before, After) :-
    grounded(Goal, Module, 3, Before, After).

grounded(Goal, Module, Depth, Before, After) :-
    (   is_fixed(Goal, Before)
    ->  After = Before
    ;   Goal = (A, B)
    ->  grounded(A, Module, Depth, Before, Between),
        grounded(B, Module, Depth, Between, After)
    ;   grounds_all(Goal, Module, Depth, Before)
    ->  term_variables(Before-Goal, After)
    ;   After = Before
    ).

grounds_all(Goal, Module, Depth, Ground) :-
    (   is_defined_here(Module, Goal)
    ->  Depth > 0,
        Below is Depth - 1,
        Goal =.. [Name|Arguments],
        same_length(Arguments, Parameters),
        Head =.. [Name|Parameters],
        forall(clause(Module:Head, Body),
               ( foldl(given(Ground), Arguments, Parameters, Given, []),
                 term_variables(Given, Before),
                 grounded(Body, Module, Below, Before, After),
                 is_fixed(Head, After)
               ))
    ;   Goal = (A = B)
    ->  ( is_fixed(A, Ground) -> true ; is_fixed(B, Ground) )
    ;   ( Goal = member(_, List) ; Goal = memberchk(_, List) ; Goal = nth1(_, List, _) )
    ->  is_fixed(List, Ground)
    ;   functor(Goal, Name, _),
        ( Name == (is) -> true ; computes(Name) )
    ).

given(Ground, Argument, Parameter) -->
    ( { is_fixed(Argument, Ground) } -> [Parameter] ; [] ).
