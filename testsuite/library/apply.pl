% Queries on library(apply), each with its expected transcript.

sum(A, B, S0, S) :- S is S0 + A * B.
sum(A, B, C, S0, S) :- S is S0 + A + B + C.
sum(A, B, C, D, S0, S) :- S is S0 + A + B + C + D.

%?- maplist(atom, [a,b]).
%  true
%?- maplist(succ, L, [2,3]).
%  L = [1,2]
%?- maplist(member, L, [[a,b],[c,d]]).
%  L = [a,c]
%  L = [a,d]
%  L = [b,c]
%  L = [b,d]
%?- maplist(plus, [1,2], [3,4], L).
%  L = [4,6]
%?- maplist(sum, [1], [2], [3], A), maplist(sum, [1], [2], [3], [4], B).
%  A = [5], B = [10]
%?- maplist(sum, [1], [2], [3], [4], [5], L).
%  L = [15]
%?- maplist(succ, [1], [2,3]).
%  false
%?- foldl(plus, [1,2,3], 0, A), foldl(sum, [1,2], [3,4], 0, B).
%  A = 6, B = 11
%?- foldl(sum, [1], [2], [3], 0, A), foldl(sum, [1], [2], [3], [4], 0, B).
%  A = 6, B = 10
%?- scanl(plus, [1,2,3], 0, A), scanl(sum, [1,2], [3,4], 0, B).
%  A = [0,1,3,6], B = [0,3,11]
%?- scanl(sum, [1], [2], [3], 0, A), scanl(sum, [1], [2], [3], [4], 0, B).
%  A = [0,6], B = [0,10]
%?- include(integer, [a,1,b,2], I), exclude(integer, [a,1,b,2], E).
%  I = [1,2], E = [a,b]
%?- partition(integer, [a,1,b,2], I, E).
%  I = [1,2], E = [a,b]
%?- partition([_X,_O]>>compare(_O, _X, 2), [3,1,2,0], L, E, G).
%  L = [1,0], E = [2], G = [3]
%?- convlist([_X,_Y]>>(integer(_X), _Y is _X * 2), [1,a,2], L).
%  L = [2,4]
