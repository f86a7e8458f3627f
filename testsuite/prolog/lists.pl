% length/2, memberchk/2 and sorting.

% Whether Goal succeeds and leaves no choice point.
det(Goal) :- call_cleanup(Goal, Done = true), ( var(Done) -> !, fail ; true ).

%?- is_list([a,b]), \+ is_list([a|_]), \+ is_list([a|b]).
%  true
%?- det(length([a,b,c], N)).
%  N = 3
%?- det(length(L, 2)).
%  L = [_A,_B]
%?- length([a|T], 3).
%  T = [_A,_B]
%?- length([a,b|_], 1).
%  false
%?- length([a|T], N), ( N >= 3, ! ; true ).
%  T = [], N = 1
%  T = [_A], N = 2
%  T = [_A,_B], N = 3
%?- length(L, L).
%  false
%?- length([a|b], _).
%  error: type_error(list,[a|b])
%?- length(_, -1).
%  error: domain_error(not_less_than_zero,-1)
%?- length(_, two).
%  error: type_error(integer,two)
%?- length(_, 100000000000).
%  error: resource_error(memory)

%?- memberchk(X, [a,b]).
%  X = a
%?- memberchk(b-V, [a-1,b-2,b-3]).
%  V = 2
%?- memberchk(f(X,b), [f(1,a),f(2,b)]).
%  X = 2
%?- memberchk(1.0, [1,2]).
%  false
%?- memberchk(a, L).
%  L = [a|_A]
%?- memberchk(c, [a,b]).
%  false
%?- memberchk(c, [a|b]).
%  error: type_error(list,b)
% A woken goal may refuse an element that unifies.
%?- dif(X, a), freeze(X, X \== b), memberchk(X, [a,b,c,d]).
%  X = c

%?- sort([c,a,b,a], L), msort([c,a,b,a], M).
%  L = [a,b,c], M = [a,a,b,c]
%?- msort([f(b),2,g(a,a),1.0,z,1,f(a),-100000000000000000000], L).
%  L = [-100000000000000000000,1.0,1,2,z,f(a),f(b),g(a,a)]
%?- sort([1,1.0,1,1.0], L).
%  L = [1.0,1]
%?- keysort([b-1,a-2,b-0,a-1], L).
%  L = [a-2,a-1,b-1,b-0]
%?- keysort([2-x,1-y,2-a,1-b], L).
%  L = [1-y,1-b,2-x,2-a]
%?- sort(0, @>=, [1,3,2,3], L), sort(0, @>, [1,3,2,3], M).
%  L = [3,3,2,1], M = [3,2,1]
%?- sort(1, @<, [f(2,a),f(1,b),f(2,c)], L).
%  L = [f(1,b),f(2,a)]
%?- sort(1, @>=, [f(a,1),f(b,2),f(a,3)], L).
%  L = [f(b,2),f(a,1),f(a,3)]
%?- sort([2,1], @=<, [a-f(2),b-f(1)], L).
%  L = [b-f(1),a-f(2)]
%?- findall(k(_K), (between(1, 500, _I), _K is _I * 263 mod 501), _L), msort(_L, _S), findall(k(_I), between(1, 500, _I), _S).
%  true
%?- sort([a|_], _).
%  error: instantiation_error
%?- sort(a, _).
%  error: type_error(list,a)
%?- sort([], [a|b]).
%  error: type_error(list,[a|b])
%?- keysort([a], _).
%  error: type_error(pair,a)
%?- keysort([_], _).
%  error: instantiation_error
%?- keysort([], [a]).
%  error: type_error(pair,a)
%?- sort(2, @<, [f(a)], _).
%  error: existence_error(argument,2,f(a))
%?- sort(1, @<, [a], _).
%  error: type_error(compound,a)
%?- sort(0, up, [], _).
%  error: domain_error(order,up)
