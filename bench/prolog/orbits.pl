% Floating point: Size steps of five bodies that attract each other. Result is a rounded position.
% Sizes: 20000

start([body(0.0, 0.0, 0.0, 0.0, 40.0), body(4.8, -1.2, 0.6, 2.8, 0.04), body(8.3, 4.1, -1.0, 1.8, 0.01),
       body(12.9, -15.1, 1.1, 0.9, 0.002), body(15.4, -25.9, 1.0, 0.6, 0.002)]).

pull([], _, _, AX, AY, AX, AY).
pull([body(X1, Y1, _, _, Mass)|Bodies], X, Y, AX0, AY0, AX, AY) :-
    DX is X1 - X, DY is Y1 - Y,
    Square is DX * DX + DY * DY + 0.001,
    Force is Mass / (Square * sqrt(Square)),
    AX1 is AX0 + DX * Force, AY1 is AY0 + DY * Force,
    pull(Bodies, X, Y, AX1, AY1, AX, AY).

move(All, body(X, Y, VX, VY, Mass), body(X1, Y1, VX1, VY1, Mass)) :-
    pull(All, X, Y, 0.0, 0.0, AX, AY),
    VX1 is VX + AX / 100, VY1 is VY + AY / 100,
    X1 is X + VX1 / 100, Y1 is Y + VY1 / 100.

steps(N, Bodies, Last) :-
    (   N =:= 0 -> Last = Bodies
    ;   maplist(move(Bodies), Bodies, Next), M is N - 1, steps(M, Next, Last)
    ).

bench(Size, Result) :-
    start(Bodies), steps(Size, Bodies, [_, body(X, _, _, _, _)|_]),
    Result is round(X * 1000).

%?- findall(_R, bench(50, _R), [Result]).
%  Result = 4893
