% Queries on library(random), each with its expected transcript.

%?- forall(between(1, 100, _), (random(_X), _X > 0, _X < 1)).
%  true
%?- setof(_X, _I^(between(1, 500, _I), random_between(1, 3, _X)), L).
%  L = [1,2,3]
%?- setof(_X, _I^(between(1, 500, _I), random(1, 3, _X)), L).
%  L = [1,2]
%?- setof(_X, _I^(between(1, 500, _I), random_member(_X, [a,b,c])), L).
%  L = [a,b,c]
%?- setof(_X-_R, _I^(between(1, 500, _I), random_select(_X, [a,b], _R)), L).
%  L = [a-[b],b-[a]]
%?- setof(_L, _I^(between(1, 500, _I), random_select(x, _L, [a])), L).
%  L = [[a,x],[x,a]]
%?- setof(_P, _I^(between(1, 500, _I), random_permutation([a,b,c], _P)), L).
%  L = [[a,b,c],[a,c,b],[b,a,c],[b,c,a],[c,a,b],[c,b,a]]
%?- setof(_S, _I^(between(1, 500, _I), randset(2, 3, _S)), L).
%  L = [[1,2],[1,3],[2,3]]
%?- setof(_S, _I^(between(1, 500, _I), randseq(2, 2, _S)), L).
%  L = [[1,2],[2,1]]
%?- setof(_T-_R, _I^(between(1, 500, _I), random_subseq([a,b], _T, _R)), L).
%  L = [[]-[a,b],[a]-[b],[a,b]-[],[b]-[a]]
%?- random_numlist(1.0, 1, 3, L), maybe(1.0), \+ maybe(0.0), maybe(2, 2).
%  L = [1,2,3]
%?- random_between(2, 1, _).
%  false
%?- random_member(_, []).
%  false
%?- set_random(seed(7)), random(_X), set_random(seed(7)), random(_Y), _X == _Y.
%  true
