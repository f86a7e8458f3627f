% SEND + MORE = MONEY, posted and searched to the end Size times.
% Sizes: 100 1000

:- use_module(library(clpfd)).

puzzle(Money) :-
    Digits = [S,E,N,D,M,O,R,Y],
    Digits ins 0..9,
    all_different(Digits),
    S #\= 0,
    M #\= 0,
                1000*S + 100*E + 10*N + D
              + 1000*M + 100*O + 10*R + E
    #= 10000*M + 1000*O + 100*N + 10*E + Y,
    label(Digits),
    Money is 10000*M + 1000*O + 100*N + 10*E + Y.

bench(Size, Sum) :- aggregate_all(sum(Money), ( between(1, Size, _), puzzle(Money) ), Sum).

%?- bench(1, Result).
%  Result = 10652
