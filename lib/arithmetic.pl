:- module(arithmetic, [arithmetic_function/1, arithmetic_expression_value/2]).

/** Arithmetic functions that a program defines, by a predicate with the value as one more argument.

They are expanded while a clause loads, so one that turns up only at run time needs
arithmetic_expression_value/2.
*/

:- meta_predicate((arithmetic_function(:), arithmetic_expression_value(:, -))).

:- dynamic(function/2).

%!  arithmetic_function(:Indicator) is det.
%
%       :- arithmetic_function(twice/1).
%       twice(X, Y) :- Y is 2 * X.

arithmetic_function(Module:Indicator) :-
    pi_head(Indicator, Head),
    context_module(Library),
    (   function(_, _) -> true
    ;   multifile(system:goal_expansion/2),
        dynamic(system:goal_expansion/2),
        assertz(system:(goal_expansion(Goal, Expanded) :- Library:expansion(Goal, Expanded)))
    ),
    ( function(Head, Module) -> true ; assertz(function(Head, Module)) ).

expansion(Goal, Expanded) :-
    Goal =.. [Name, Left, Right],
    memberchk(Name, [is, <, =<, >, >=, =:=, =\=]),
    '$load_context'(Module, _),
    ( Name == (is) -> NewLeft = Left, Calls = Later ; lifted(Module, Left, NewLeft, Calls, Later) ),
    lifted(Module, Right, NewRight, Later, [Last]),
    Calls = [_, _|_],
    Last =.. [Name, NewLeft, NewRight],
    comma_list(Expanded, Calls).

% lifted(+Module, +Expression, -Plain, -Calls, ?Tail): Plain has a variable for each call.
lifted(Module, Expression, Plain, Calls, Tail) :-
    (   callable(Expression), \+ is_list(Expression)
    ->  Expression =.. [Name|Arguments],
        (   member(Home, [Module, user]), \+ \+ function(Expression, Home)
        ->  foldl(evaluated(Module), Arguments, Values, Calls, [Home:Call|Tail]),
            append(Values, [Plain], All),
            Call =.. [Name|All]
        ;   foldl(lifted(Module), Arguments, Parts, Calls, Tail),
            Plain =.. [Name|Parts]
        )
    ;   Plain = Expression, Calls = Tail
    ).

evaluated(Module, Argument, Value, Calls, Tail) :- lifted(Module, Argument, Plain, Calls, [Value is Plain|Tail]).

%!  arithmetic_expression_value(:Expression, -Value) is det.

arithmetic_expression_value(Module:Expression, Value) :-
    evaluated(Module, Expression, Value, Calls, []),
    maplist(call, Calls).
