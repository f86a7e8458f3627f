:- module(lambda,
          [ op(201, xfx, +\),
            (\)/1, (\)/2, (\)/3, (\)/4, (\)/5, (\)/6, (\)/7,
            (+\)/2, (+\)/3, (+\)/4, (+\)/5, (+\)/6, (+\)/7, (+\)/8,
            (^)/3, (^)/4, (^)/5, (^)/6, (^)/7, (^)/8
          ]).

/** Lambda expressions in Ulrich Neumerkel's notation: \X^Y^Goal and Free+\X^Y^Goal.

`\` copies the expression for each call, but for the variables of Free, and each `^` takes one argument.

    ?- maplist(\X^Y^(Y is X*X), [1,2,3], L).
    L = [1,4,9]
*/

:- meta_predicate((
    \(0), \(1, ?), \(2, ?, ?), \(3, ?, ?, ?), \(4, ?, ?, ?, ?), \(5, ?, ?, ?, ?, ?), \(6, ?, ?, ?, ?, ?, ?),
    +\(?, 0), +\(?, 1, ?), +\(?, 2, ?, ?), +\(?, 3, ?, ?, ?), +\(?, 4, ?, ?, ?, ?),
    +\(?, 5, ?, ?, ?, ?, ?), +\(?, 6, ?, ?, ?, ?, ?, ?),
    ^(?, 0, ?), ^(?, 1, ?, ?), ^(?, 2, ?, ?, ?), ^(?, 3, ?, ?, ?, ?), ^(?, 4, ?, ?, ?, ?, ?),
    ^(?, 5, ?, ?, ?, ?, ?, ?)
)).

\(Lambda) :- call_copy([], Lambda, []).
\(Lambda, A) :- call_copy([], Lambda, [A]).
\(Lambda, A, B) :- call_copy([], Lambda, [A,B]).
\(Lambda, A, B, C) :- call_copy([], Lambda, [A,B,C]).
\(Lambda, A, B, C, D) :- call_copy([], Lambda, [A,B,C,D]).
\(Lambda, A, B, C, D, E) :- call_copy([], Lambda, [A,B,C,D,E]).
\(Lambda, A, B, C, D, E, F) :- call_copy([], Lambda, [A,B,C,D,E,F]).

+\(Free, Lambda) :- call_copy(Free, Lambda, []).
+\(Free, Lambda, A) :- call_copy(Free, Lambda, [A]).
+\(Free, Lambda, A, B) :- call_copy(Free, Lambda, [A,B]).
+\(Free, Lambda, A, B, C) :- call_copy(Free, Lambda, [A,B,C]).
+\(Free, Lambda, A, B, C, D) :- call_copy(Free, Lambda, [A,B,C,D]).
+\(Free, Lambda, A, B, C, D, E) :- call_copy(Free, Lambda, [A,B,C,D,E]).
+\(Free, Lambda, A, B, C, D, E, F) :- call_copy(Free, Lambda, [A,B,C,D,E,F]).

^(X, Goal, X) :- call(Goal).
^(X, Goal, X, A) :- call(Goal, A).
^(X, Goal, X, A, B) :- call(Goal, A, B).
^(X, Goal, X, A, B, C) :- call(Goal, A, B, C).
^(X, Goal, X, A, B, C, D) :- call(Goal, A, B, C, D).
^(X, Goal, X, A, B, C, D, E) :- call(Goal, A, B, C, D, E).

call_copy(Free, Lambda, Arguments) :- copy_term_nat(Free-Lambda, Free-Copy), apply(Copy, Arguments).
