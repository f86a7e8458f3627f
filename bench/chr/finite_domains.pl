% A finite-domain solver with forward checking counts the Latin squares of order 5 whose first
% row is in order and whose diagonal has no repetition. It does so Size times.
% Sizes: 100

:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint in(?,+), differ(?,?), without(?,+), label(?).

in(X, Values) <=> nonvar(X) | memberchk(X, Values).
in(_, []) <=> fail.
in(X, [Value]) <=> X = Value.

differ(X, Y) <=> nonvar(X) | without(Y, X).
differ(X, Y) <=> nonvar(Y) | without(X, Y).

without(X, Value) <=> nonvar(X) | X \== Value.
without(X, Value), in(X, Values) <=> remove(Values, Value, Rest), in(X, Rest).

label(X) <=> nonvar(X) | true.
label(X), in(X, Values) <=> member(X, Values).

remove([], _, []).
remove([First|Values], Value, Rest) :-
    ( First == Value -> Rest = Values ; Rest = [First|More], remove(Values, Value, More) ).

all_differ([]).
all_differ([X|Xs]) :- maplist(differ(X), Xs), all_differ(Xs).

ranges_over(Values, X) :- in(X, Values).

square(Values) :-
    same_length(Values, Rows),
    maplist(same_length(Values), Rows),
    append(Rows, Cells),
    maplist(ranges_over(Values), Cells),
    maplist(all_differ, Rows),
    maplist(column_differs(Rows), Values),
    maplist(nth1, Values, Rows, Diagonal),
    all_differ(Diagonal),
    Rows = [Values|_],
    maplist(label, Cells).

column_differs(Rows, Index) :- maplist(nth1(Index), Rows, Column), all_differ(Column).

bench(Size, Result) :-
    aggregate_all(count, ( between(1, Size, _), square([1,2,3,4,5]) ), Result).

%?- findall(_R, bench(1, _R), [Result]).
%  Result = 48
