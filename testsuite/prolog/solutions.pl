% findall/3, bagof/3, setof/3 and aggregate_all/3.

word(the, det, 3).
word(dog, noun, 3).
word(a, det, 1).
word(garden, noun, 6).

% Here the kinds are compiled into the clause.
summary(Count, Sum, Max, Min, Longest, Shortest, Bag, Set) :-
    aggregate_all(count, word(_, _, _), Count),
    aggregate_all(sum(N), word(_, _, N), Sum),
    aggregate_all(max(N * 2), word(_, _, N), Max),
    aggregate_all(min(N), word(_, _, N), Min),
    aggregate_all(max(N, W), word(W, _, N), Longest),
    aggregate_all(min(N, W), word(W, _, N), Shortest),
    aggregate_all(bag(N), word(_, _, N), Bag),
    aggregate_all(set(N), word(_, _, N), Set).

% The cut is local to the goal, though that is compiled in place.
only_first(Count) :- aggregate_all(count, (word(_, _, _), !), Count).
only_first(last).

depth(0, 1) :- !.
depth(N, Count) :- M is N - 1, aggregate_all(sum(C), (between(1, 2, _), depth(M, C)), Count).

%?- findall(_W, word(_W, det, _), L), findall(_W, word(_W, verb, _), M, [end]).
%  L = [the,a], M = [end]
%?- findall(_X-_Y-_X, member(_Y, [1,2]), L).
%  L = [_A-1-_A,_B-2-_B]
%?- findall(_L, (member(_N, [1,2]), findall(_X, between(1, _N, _X), _L)), Ls).
%  Ls = [[1],[1,2]]
%?- findall(_X, (catch(findall(_, throw(out), _), out, true), member(_X, [1,2])), L).
%  L = [1,2]
%?- findall(_, true, [a|b]).
%  error: type_error(list,[a|b])

%?- bagof(_W, _N^word(_W, Class, _N), Ws).
%  Class = det, Ws = [the,a]
%  Class = noun, Ws = [dog,garden]
%?- bagof(_W, word(_W, Class, N), Ws).
%  Class = det, N = 1, Ws = [a]
%  Class = det, N = 3, Ws = [the]
%  Class = noun, N = 3, Ws = [dog]
%  Class = noun, N = 6, Ws = [garden]
%?- setof(_N-_W, _C^word(_W, _C, _N), L).
%  L = [1-a,3-dog,3-the,6-garden]
%?- setof(_C-_Ws, setof(_W, _N^word(_W, _C, _N), _Ws), L).
%  L = [det-[a,the],noun-[dog,garden]]
%?- bagof(_W, word(_W, verb, _), _).
%  false
%?- setof(_X, lists:(_Y^member(_X-_Y, [b-1,a-2,b-3])), L).
%  L = [a,b]
% Values of the free variables that are variants make one group.
%?- bagof(_X, _P^_Q^_R^member(_X-K, [1-f(_P,_P),2-f(_Q,_R),3-f(_R,_R)]), L).
%  K = f(_A,_A), L = [1,3]
%  K = f(_A,_B), L = [2]
%?- aggregate_all(count, bagof(_X, (between(1, 20000, _X), _K is _X mod 10000), _), N).
%  N = 10000
%?- bagof(_, _^_, _).
%  error: instantiation_error
%?- setof(_, 3, _).
%  error: type_error(callable,3)

%?- summary(Count, Sum, Max, Min, Longest, Shortest, Bag, Set).
%  Count = 4, Sum = 13, Max = 12, Min = 1, Longest = max(6,garden), Shortest = min(1,a), Bag = [3,3,1,6], Set = [1,3,6]
%?- member(_K, [count,sum(_N),max(_N),bag(_N)]), aggregate_all(_K, word(_, det, _N), R).
%  R = 2
%  R = 4
%  R = 3
%  R = [3,1]
%?- aggregate_all(count, fail, C), aggregate_all(sum(_), fail, S).
%  C = 0, S = 0
%?- aggregate_all(max(_), fail, _) ; aggregate_all(min(_, _), fail, _).
%  false
%?- aggregate_all(sum(_X), member(_X, [0.5,1,0.25]), S).
%  S = 1.75
%?- aggregate_all(sum(2^_X), between(0, 99, _X), S).
%  S = 1267650600228229401496703205375
%?- aggregate_all(count, (member(_, [a,b,c]), !), C).
%  C = 1
%?- aggregate_all(r(count,max(_N)), word(_, _, _N), R).
%  R = r(4,6)
%?- only_first(C).
%  C = 1
%  C = last
%?- depth(5, Count).
%  Count = 32
%?- aggregate_all(_, true, _).
%  error: instantiation_error
%?- aggregate_all(mean, true, _).
%  error: domain_error(aggregate_template,mean)
