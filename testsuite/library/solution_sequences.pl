% Queries on library(solution_sequences), each with its expected transcript.

%?- limit(2, between(1, inf, X)).
%  X = 1
%  X = 2
%?- limit(0, true).
%  false
%?- offset(2, member(X, [a,b,c,d])).
%  X = c
%  X = d
%?- offset(-1, true).
%  error: domain_error(not_less_than_zero,-1)
%?- call_nth(member(X, [a,b]), N).
%  X = a, N = 1
%  X = b, N = 2
%?- call_nth(between(5, inf, X), 3).
%  X = 7
%?- call_nth(true, 0).
%  error: domain_error(not_less_than_one,0)
%?- call_nth(true, -1).
%  error: domain_error(not_less_than_one,-1)
%?- distinct(member(X, [a,b,a,f(_),f(_)])).
%  X = a
%  X = b
%  X = f(_A)
%  X = f(_A)
%?- distinct(K, member(K-V, [a-1,b-2,a-3])).
%  K = a, V = 1
%  K = b, V = 2
%?- aggregate_all(count, distinct(_Y, (between(1, 2000, _X), _Y is _X mod 300)), N).
%  N = 300
%?- order_by([asc(K),desc(V)], member(K-V, [b-1,a-1,a-2])).
%  K = a, V = 2
%  K = a, V = 1
%  K = b, V = 1
%?- order_by([up(_)], true).
%  error: domain_error(order_specifier,up(_A))
%?- group_by(K, _V, member(K-_V-_, [b-1-x,a-2-y,b-3-z]), L).
%  K = a, L = [2]
%  K = b, L = [1,3]
%?- findnsols(2, _X, member(_X, [a,b,c]), L).
%  L = [a,b]
%  L = [c]
%?- findnsols(2, _X, between(1, 4, _X), L).
%  L = [1,2]
%  L = [3,4]
%?- findnsols(2, _X, (member(_X, [a,b]) ; fail), L).
%  L = [a,b]
%  L = []
%?- findnsols(2, _, fail, L).
%  L = []
%?- limit(2, findnsols(5, _X, between(1, inf, _X), L, [end])).
%  L = [1,2,3,4,5,end]
%  L = [6,7,8,9,10,end]
