% Boolean gates over variables. A multiplier of Size by Size bits is run backwards to count the
% ways to factor a number, so nearly all the work is waking constraints and undoing bindings.
% Sizes: 13

:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint and(?,?,?), or(?,?,?), exor(?,?,?), neg(?,?).

and(0, _, Z) <=> Z = 0.
and(_, 0, Z) <=> Z = 0.
and(1, Y, Z) <=> Z = Y.
and(X, 1, Z) <=> Z = X.
and(X, Y, 1) <=> X = 1, Y = 1.
and(X, X, Z) <=> Z = X.

or(1, _, Z) <=> Z = 1.
or(_, 1, Z) <=> Z = 1.
or(0, Y, Z) <=> Z = Y.
or(X, 0, Z) <=> Z = X.
or(X, Y, 0) <=> X = 0, Y = 0.
or(X, X, Z) <=> Z = X.

exor(0, Y, Z) <=> Z = Y.
exor(X, 0, Z) <=> Z = X.
exor(X, Y, 0) <=> X = Y.
exor(1, Y, Z) <=> neg(Y, Z).
exor(X, 1, Z) <=> neg(X, Z).
exor(X, Y, 1) <=> neg(X, Y).
exor(X, X, Z) <=> Z = 0.

neg(0, Y) <=> Y = 1.
neg(1, Y) <=> Y = 0.
neg(X, 0) <=> X = 1.
neg(X, 1) <=> X = 0.
neg(X, X) <=> fail.

% Numbers are lists of bits, the lowest first.
add([], [], Carry, [Carry]).
add([X|Xs], [Y|Ys], Carry0, [Sum|Sums]) :-
    exor(X, Y, Half), exor(Half, Carry0, Sum),
    and(X, Y, Both), and(Half, Carry0, Through), or(Both, Through, Carry),
    add(Xs, Ys, Carry, Sums).

multiply([], _, High, High).
multiply([X|Xs], Ys, High0, [Low|Product]) :-
    maplist(and(X), Ys, Row),
    add(High0, Row, 0, [Low|High]),
    multiply(Xs, Ys, High, Product).

bits([], _).
bits([Bit|Bits], Number) :- Bit is Number /\ 1, Rest is Number >> 1, bits(Bits, Rest).

label([], []).
label([X|Xs], [Y|Ys]) :- ( X = 0 ; X = 1 ), ( Y = 0 ; Y = 1 ), label(Xs, Ys).

bench(Size, Result) :-
    length(Xs, Size), length(Ys, Size), length(Zero, Size), bits(Zero, 0),
    multiply(Xs, Ys, Zero, Product),
    Number is 15 * (1 << (Size - 4) - 1) * (1 << Size - 1),
    bits(Product, Number),
    aggregate_all(count, label(Xs, Ys), Result).

%?- findall(_R, bench(6, _R), [Result]).
%  Result = 2
