% Indexing picks the right clauses in their order, and leaves no choice point when only one can match.

:- dynamic edge/2, mixed/2.

det(Goal) :- call_cleanup(Goal, Done = true), ( var(Done) -> !, fail ; true ).

kind(a, atom).
kind(1, integer).
kind(1.0, float).
kind(100000000000000000000, big).
kind([], nil).
kind([_|_], list).
kind(f(_), unary).
kind(f(_, _), binary).

open(a, 1).
open(_, 2).
open(b, 3).
open(a, 4).

step(_, [], done).
step(_, [_|_], more).

colour --> [red].
colour --> [green].

%?- forall(member(_X, [a,1,1.0,100000000000000000000,[],[x],f(x)]), det(kind(_X, _))).
%  true
%?- findall(_K, (member(_X, [a,1,1.0,100000000000000000000,[],[x],f(x),f(x,y),b,2.0]), kind(_X, _K)), L).
%  L = [atom,integer,float,big,nil,list,unary,binary]
%?- findall(_N, open(a, _N), A), findall(_N, open(b, _N), B), findall(_N, open(c, _N), C), findall(_N, open(_, _N), D).
%  A = [1,2,4], B = [2,3], C = [2], D = [1,2,3,4]
%?- det(step(x, [], S)).
%  S = done
%?- forall(between(1, 1000, _I), (_J is _I * 3, assertz(edge(_I, _J)))), det(edge(500, A)), det(edge(B, 300)).
%  A = 1500, B = 100
%?- retract(edge(_, 300)), assertz(edge(x, 300)), asserta(edge(y, 300)), findall(_X, edge(_X, 300), L).
%  L = [y,x]
%?- forall(between(1, 40, _I), assertz(mixed(_I, own))), asserta(mixed(_, first)), assertz(mixed(_, last)), findall(_V, mixed(7, _V), L).
%  L = [first,own,last]
%?- assertz(mixed(2.5, float)), assertz(mixed(f(1), term)), findall(_V, (mixed(2.5, _V) ; mixed(f(_), _V)), L).
%  L = [first,last,float,first,last,term]
%?- phrase(colour, [green]).
%  true
