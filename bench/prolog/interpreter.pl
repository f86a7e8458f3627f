% An interpreter for a small imperative language, with its variables in an assoc. The program
% that it runs counts the steps of the Collatz sequences from 1 to Size.
% Sizes: 1000

:- use_module(library(assoc)).

run([], State, State).
run([Statement|Statements], State0, State) :-
    step(Statement, State0, State1),
    run(Statements, State1, State).

step(set(Name, Expression), State0, State) :-
    evaluate(Expression, State0, Value),
    put_assoc(Name, State0, Value, State).
step(if(Test, Then, Else), State0, State) :-
    ( holds(Test, State0) -> run(Then, State0, State) ; run(Else, State0, State) ).
step(while(Test, Body), State0, State) :-
    (   holds(Test, State0)
    ->  run(Body, State0, State1), step(while(Test, Body), State1, State)
    ;   State = State0
    ).

holds(A =< B, State) :- evaluate(A, State, X), evaluate(B, State, Y), X =< Y.
holds(A = B, State) :- evaluate(A, State, X), evaluate(B, State, Y), X =:= Y.
holds(not(Test), State) :- \+ holds(Test, State).

evaluate(Number, _, Number) :- integer(Number), !.
evaluate(Name, State, Value) :- atom(Name), !, get_assoc(Name, State, Value).
evaluate(A + B, State, Value) :- evaluate(A, State, X), evaluate(B, State, Y), Value is X + Y.
evaluate(A * B, State, Value) :- evaluate(A, State, X), evaluate(B, State, Y), Value is X * Y.
evaluate(A / B, State, Value) :- evaluate(A, State, X), evaluate(B, State, Y), Value is X // Y.
evaluate(A mod B, State, Value) :- evaluate(A, State, X), evaluate(B, State, Y), Value is X mod Y.

program([ set(steps, 0), set(highest, 1), set(start, 1),
          while(start =< limit,
                [ set(n, start),
                  while(not(n = 1),
                        [ if(n mod 2 = 0, [set(n, n / 2)], [set(n, 3 * n + 1)]),
                          if(n =< highest, [], [set(highest, n)]),
                          set(steps, steps + 1)
                        ]),
                  set(start, start + 1)
                ])
        ]).

bench(Size, Steps-Highest) :-
    program(Program),
    list_to_assoc([limit-Size], State0),
    run(Program, State0, State),
    get_assoc(steps, State, Steps),
    get_assoc(highest, State, Highest).

%?- findall(_R, bench(27, _R), [Result]).
%  Result = 387-9232
