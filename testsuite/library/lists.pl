% Queries on library(lists), each with its expected transcript.

%?- member(X, [a,b,c]).
%  X = a
%  X = b
%  X = c
%?- append(X, Y, [1,2]).
%  X = [], Y = [1,2]
%  X = [1], Y = [2]
%  X = [1,2], Y = []
%?- append([[1],[],[2,3]], L).
%  L = [1,2,3]
%?- append(_, _).
%  error: instantiation_error
%?- prefix(P, [a,b]).
%  P = []
%  P = [a]
%  P = [a,b]
%?- select(X, [a,b,c], R).
%  X = a, R = [b,c]
%  X = b, R = [a,c]
%  X = c, R = [a,b]
%?- select(x, L, [a,b]).
%  L = [x,a,b]
%  L = [a,x,b]
%  L = [a,b,x]
%?- selectchk(b, [a,b,c,b], R).
%  R = [a,c,b]
%?- select(b, [a,b,b], x, L).
%  L = [a,x,b]
%  L = [a,b,x]
%?- selectchk(b, [a,b,b], x, L).
%  L = [a,x,b]
%?- nextto(X, Y, [1,2,3]).
%  X = 1, Y = 2
%  X = 2, Y = 3
%?- delete([f(1),g,f(2)], f(_), L).
%  L = [g]
%?- nth0(I, [a,b], X).
%  I = 0, X = a
%  I = 1, X = b
%?- nth1(2, [a,b], X).
%  X = b
%?- nth1(0, [a], _).
%  false
%?- nth0(2, L, x).
%  L = [_A,_B,x|_C]
%?- nth0(-1, [a], _).
%  false
%?- nth1(a, [a], _).
%  error: type_error(integer,a)
%?- nth0(I, [a,b], X, R).
%  I = 0, X = a, R = [b]
%  I = 1, X = b, R = [a]
%?- nth1(2, L, x, [a,b]).
%  L = [a,x,b]
%?- nth1(I, L, x, [a,b]).
%  I = 1, L = [x,a,b]
%  I = 2, L = [a,x,b]
%  I = 3, L = [a,b,x]
%?- nth1(0, [a], _, _).
%  error: type_error(positive_integer,0)
%?- last([1,2,3], X).
%  X = 3
%?- last([], _).
%  false
%?- same_length([a,b], L).
%  L = [_A,_B]
%?- proper_length([a|_], _).
%  false
%?- reverse([1,2,3], L).
%  L = [3,2,1]
%?- once(reverse(L, [1,2])).
%  L = [2,1]
%?- permutation([1,2,3], P).
%  P = [1,2,3]
%  P = [1,3,2]
%  P = [2,1,3]
%  P = [2,3,1]
%  P = [3,1,2]
%  P = [3,2,1]
%?- permutation(P, [1,2,3]).
%  P = [1,2,3]
%  P = [1,3,2]
%  P = [2,1,3]
%  P = [3,1,2]
%  P = [2,3,1]
%  P = [3,2,1]
%?- permutation(a, _).
%  error: type_error(list,a)
%?- flatten([a,[b,[],[_,c]],d], L).
%  L = [a,b,_A,c,d]
%?- flatten(a, L).
%  L = [a]
%?- clumped([a,a,b,a], P).
%  P = [a-2,b-1,a-1]
%?- max_member(M, [1,a,f(x),2.0]), min_member(N, [b,1,a]).
%  M = f(x), N = 1
%?- max_member(@>=, M, [2,1,3]), min_member(@>=, N, [2,1,3]).
%  M = 1, N = 3
%?- max_member(_, []).
%  false
%?- sum_list([1,2.5], S), sumlist([], Z), max_list([1,3,2], Max), min_list([2,1,3], Min).
%  S = 3.5, Z = 0, Max = 3, Min = 1
%?- sum_list([a], _).
%  error: type_error(evaluable,a/0)
%?- numlist(1, 4, L).
%  L = [1,2,3,4]
%?- numlist(2, 1, _).
%  false
%?- numlist(1, a, _).
%  error: type_error(integer,a)
%?- is_set([a,b,_]), \+ is_set([a,b,a]), \+ is_set([a|_]).
%  true
%?- list_to_set([b,a,_X,b,_Y,_X,1,1.0], S).
%  S = [b,a,_A,_B,1,1.0]
%?- intersection([a,b,c], [c,a], I), union([a,b], [c,a], U), subtract([a,b,c], [b], D).
%  I = [a,c], U = [b,c,a], D = [a,c]
%?- subset([a], [b,a]), \+ subset([c], [a]).
%  true
%?- numlist(1, 200000, _L), reverse(_L, _R), last(_R, X), sum_list(_R, S), nth1(200000, _L, Y).
%  X = 1, S = 20000100000, Y = 200000
%?- subseq([a,b], T, L).
%  T = [], L = [a,b]
%  T = [b], L = [a]
%  T = [a], L = [b]
%  T = [a,b], L = []
%?- suffix(S, [a,b]).
%  S = [a,b]
%  S = [b]
%  S = []
%?- nth(2, [a,b,c], X), nth(1, [a,b], Y, R).
%  X = b, Y = a, R = [b]
%?- remove_duplicates([a,b,a], L), no_doubles(L).
%  L = [a,b]
%?- sublist(S, [a,b]).
%  S = [a,b]
%  S = [a]
%  S = [b]
%  S = []
%?- substitute(a, [a,b,_,a], x, L).
%  L = [x,b,_A,x]
%?- non_member(X, [a,b]), member(X, [a,b,c]).
%  X = c
