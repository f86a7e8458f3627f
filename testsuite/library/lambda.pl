% Queries on library(lambda).

:- use_module(library(lambda)).

twice(X, Y) :- Y is 2 * X.

%?- maplist(\_X^_Y^(_Y is _X * _X), [1,2,3], L).
%  L = [1,4,9]
%?- maplist(\_X^twice(_X), [1,2], L).
%  L = [2,4]
%?- foldl(\_X^_A^_B^(_B is _A + _X), [1,2,3], 0, Sum).
%  Sum = 6
%?- maplist(\_X^(_X = _Z), [1,2]), var(_Z).
%  true
%?- maplist(Z+\_X^(_X = Z), [1,Y]).
%  Z = 1, Y = 1
