% Queries on library(sort), each with its expected transcript.

by_length(Order, A, B) :- atom_length(A, M), atom_length(B, N), compare(Order, M, N).

%?- predsort(compare, [c,a,b,a], L).
%  L = [a,b,c]
%?- predsort(by_length, [ccc,a,bb,d,ee], L).
%  L = [a,bb,ccc]
%?- predsort(compare, [], L).
%  L = []
%?- predsort([_,_,_]>>fail, [a,b], _).
%  false
%?- numlist(1, 1000, _L), reverse(_L, _R), predsort(compare, _R, _L).
%  true
