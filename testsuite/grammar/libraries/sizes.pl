:- module(sizes, [size//1, number/1, unit/1]).
:- chrg_symbols size/1, number/1, piece/1.
:- chr_constraint unit/1.

[N] <:> integer(N) | piece(N).
piece(N), [dozen] <:> {M is 12 * N}, piece(M).
piece(N), [cm] <:> {unit(cm)}, size(N-cm).
piece(N), [long], {!unit(U)} <:> size(N-U).
piece(N), {!all(_,_)} <:> N > 9 | number(N).
