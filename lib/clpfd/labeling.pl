:- module(clpfd_labeling, [label/1, labeling/2, indomain/1]).

/** Search: giving variables their values one by one, and the best answers first.

A Strategy is strategy(Selection, Order, Branching), with one option of each kind.
*/

:- use_module(library(clpfd)).
:- use_module(library(clpfd/solver)).

%!  indomain(?Var) is nondet.
%!  label(+Vars) is nondet.
%!  labeling(+Options, +Vars) is nondet.
%   Gives each of Vars a value from its domain, which must be finite. The options are, with the
%   default first:
%
%       leftmost, ff, ffc, min, max     which variable is next
%       up, down                        the order of its values
%       step, enum, bisect              how its domain is split
%       min(Expression), max(Expression)  the order of the answers; there may be several
%
%       ?- [X,Y] ins 1..2, X #\= Y, labeling([max(X)], [X,Y]).
%       X = 2, Y = 1 ;
%       X = 1, Y = 2.

indomain(Var) :- label([Var]).

label(Vars) :- labeling([], Vars).

labeling(Options, Vars) :-
    must_be(list, Options),
    must_be_variables(Vars),
    maplist(must_be_finite, Vars),
    Strategy = strategy(Selection, Order, Branching),
    foldl(option(Options, Strategy), Options, Objectives, []),
    default(Selection, leftmost),
    default(Order, up),
    default(Branching, step),
    best_first(Objectives, Vars, Strategy).

must_be_finite(Var) :-
    (   fd_size(Var, sup)
    ->  throw(error(instantiation_error,
                    context(labeling/2, 'a variable has no finite domain: give it one with in/2')))
    ;   true
    ).

option(All, Strategy, Option, Objectives, Rest) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   objective(Option, Expression)
    ->  Objectives = [Expression|Rest]
    ;   option_kind(Option, Kind)
    ->  Objectives = Rest,
        arg(Kind, Strategy, Chosen),
        (   var(Chosen) -> Chosen = Option
        ;   Chosen == Option -> domain_error(nonrepeating_labeling_options, All)
        ;   domain_error(consistent_labeling_options, All)
        )
    ;   domain_error(labeling_option, Option)
    ).

objective(min(Expression), Expression).
objective(max(Expression), -Expression).

option_kind(leftmost, 1).
option_kind(ff, 1).
option_kind(ffc, 1).
option_kind(min, 1).
option_kind(max, 1).
option_kind(up, 2).
option_kind(down, 2).
option_kind(step, 3).
option_kind(enum, 3).
option_kind(bisect, 3).

default(Option, Default) :- ( var(Option) -> Option = Default ; true ).

search(Vars, Strategy) :-
    Strategy = strategy(Selection, Order, Branching),
    (   '$fd_select'(Selection, Vars, Var, Open)
    ->  branch(Branching, Order, Var),
        search(Open, Strategy)
    ;   true
    ).

branch(step, Order, Var) :-
    '$fd_bounds'(Var, Min, Max),
    ( Order == up -> Value = Min ; Value = Max ),
    ( Var #= Value ; Var #\= Value ).
branch(enum, Order, Var) :-
    '$fd_domain'(Var, Intervals),
    (   Order == up
    ->  member(Min..Max, Intervals), between(Min, Max, Value)
    ;   reverse(Intervals, Descending), member(Min..Max, Descending),
        between(Min, Max, Mirrored), Value is Min + Max - Mirrored
    ),
    Var #= Value.
branch(bisect, Order, Var) :-
    '$fd_bounds'(Var, Min, Max),
    Middle is min((Min + Max) // 2, Max - 1),
    (   Order == up
    ->  ( Var #=< Middle ; Var #> Middle )
    ;   ( Var #> Middle ; Var #=< Middle )
    ).


                 /* Optimisation */

% The answers with the least value of the first objective come first, in the order of the others.
best_first([], Vars, Strategy) :- search(Vars, Strategy).
best_first([Objective|Objectives], Vars, Strategy) :-
    Value #= Objective,
    ascending(Value, Vars, Strategy),
    best_first(Objectives, Vars, Strategy).

% Value has, in ascending order, each value that it takes in some answer.
ascending(Value, Vars, Strategy) :-
    first_value(true, Value, Vars, Strategy, Some),
    least(Some, 1, Value, Vars, Strategy, Least),
    ( Value #= Least ; Value #> Least, ascending(Value, Vars, Strategy) ).

% Branch and bound. Each search asks for Gain less than the best so far. Gain doubles while that
% succeeds, so a wide range takes few searches.
least(Best, Gain, Value, Vars, Strategy, Least) :-
    Target is Best - Gain,
    (   first_value(Value #=< Target, Value, Vars, Strategy, Better)
    ->  Doubled is 2 * Gain,
        least(Better, Doubled, Value, Vars, Strategy, Least)
    ;   Gain =:= 1
    ->  Least = Best
    ;   Value #> Target,
        least(Best, 1, Value, Vars, Strategy, Least)
    ).

first_value(Bound, Value, Vars, Strategy, Found) :-
    findall(Value, ( call(Bound), search(Vars, Strategy) -> must_be_settled(Value) ), [Found]).

must_be_settled(Value) :-
    (   integer(Value)
    ->  true
    ;   throw(error(instantiation_error,
                    context(labeling/2, 'labeling the variables gives min/1 or max/1 no value')))
    ).
