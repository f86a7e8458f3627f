% Merge sort of Size distinct numbers. A sorted run is a chain of before/2 constraints, and runs
% of the same rank merge. Result is a checksum of the sorted sequence.
% Sizes: 8192 65536

:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint run(+,+), before(+,+), finish, walk(+,+,?).

before(A, B) \ before(A, C) <=> B < C | before(B, C).
run(Rank, A), run(Rank, B) <=> A < B | Higher is Rank + 1, run(Higher, A), before(A, B).

finish, run(_, A) \ run(_, B) <=> A < B | before(A, B).
finish <=> true.

walk(A, Sum0, Result), before(A, B) <=> Sum is (Sum0 * 31 + B) mod 1000003, walk(B, Sum, Result).
walk(_, Sum, Result) <=> Result = Sum.

numbers(0, _) :- !.
numbers(Count, Seed) :-
    Number is Seed * 48271 mod 2147483647,
    run(0, Number),
    Left is Count - 1,
    numbers(Left, Number).

bench(Size, Result) :-
    numbers(Size, 1), finish,
    once(find_chr_constraint(run(_, Least))),
    walk(Least, Least, Result).

%?- findall(_R, bench(100, _R), [Result]).
%  Result = 21453
