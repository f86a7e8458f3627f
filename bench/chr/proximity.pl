% A guard on floats: each of Size probes is compared with each of Size beacons, and the near ones are counted.
% Sizes: 3000

:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint beacon(+, +), probe(+, +), signal/0, signals(+).

beacon(X1, Y1), probe(X2, Y2) ==> DX is X1 - X2, DY is Y1 - Y2, DX * DX + DY * DY < 4.0 | signal.
signal, signals(Count) <=> Next is Count + 1, signals(Next).

scatter(0) :- !.
scatter(N) :-
    X is (N * 37 mod 1000) / 10.0, Y is (N * 91 mod 997) / 10.0, Shifted is Y + 0.3,
    beacon(X, Y), probe(Shifted, X),
    Next is N - 1, scatter(Next).

bench(Size, Signals) :- signals(0), scatter(Size), find_chr_constraint(signals(Signals)).

%?- findall(_R, bench(200, _R), [Result]).
%  Result = 43
