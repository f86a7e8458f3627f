% Queries on library(aggregate), each with its expected transcript.

sale(ann, tea, 3).
sale(bob, tea, 5).
sale(ann, jam, 3).
sale(ann, egg, 1).

%?- aggregate(count, _I^_N^sale(P, _I, _N), C).
%  P = ann, C = 3
%  P = bob, C = 1
%?- aggregate(sum(_N), _I^sale(P, _I, _N), S).
%  P = ann, S = 7
%  P = bob, S = 5
%?- aggregate(max(_N), _P^_I^sale(_P, _I, _N), M).
%  M = 5
%?- aggregate(min(_N, _I), sale(ann, _I, _N), A), aggregate(max(_N, _I), sale(ann, _I, _N), B).
%  A = min(1,egg), B = max(3,tea)
%?- aggregate(r(count, bag(_N), set(_N), min(_N)), _I^sale(ann, _I, _N), R).
%  R = r(3,[3,3,1],[1,3],1)
%?- aggregate(count, sale(eve, _, _), _).
%  false
%?- aggregate(count, _N, _I^sale(P, _I, _N), C).
%  P = ann, C = 2
%  P = bob, C = 1
%?- aggregate(max(_X), member(_X, [1+1,3*2]), M).
%  M = 6
%?- aggregate(max(_X), member(_X, [1,b]), _).
%  error: type_error(evaluable,b/0)
%?- aggregate_all(count, _P, sale(_P, _, _), C).
%  C = 2
%?- aggregate_all(sum(_N), _N, sale(_, _, _N), S).
%  S = 9
%?- aggregate_all(count, _, fail, C).
%  C = 0
%?- aggregate_all(max(_X), _X, fail, _).
%  false
%?- aggregate(total, true, _).
%  error: domain_error(aggregate_template,total)
%?- foreach(member(_X, [1,2]), dif(_X, Y)), member(Y, [1,2,3]).
%  Y = 3
%?- foreach(member(_X, [a,b]), memberchk(_X, L)), L = [_,_].
%  L = [a,b]
