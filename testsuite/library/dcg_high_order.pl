% Queries on library(dcg/high_order), each with its expected transcript.

%?- phrase(sequence(digit, L), "12", R).
%  L = [49,50], R = []
%  L = [49], R = [50]
%  L = [], R = [49,50]
%?- phrase(sequence(integer, ",", L), "1,2", R).
%  L = [1,2], R = []
%?- phrase(sequence(integer, ",", _), "1,", _).
%  false
%?- phrase(sequence(integer, ",", [1,2]), L).
%  L = [49,44,50]
%?- phrase(sequence("[", integer, ",", "]", L), "[1,2]").
%  L = [1,2]
%?- phrase(sequence("[", integer, ",", "]", L), "[]").
%  L = []
%?- phrase(optional(integer(X), {X = 0}), "7"), phrase(optional(integer(Y), {Y = 0}), "").
%  X = 7, Y = 0
%?- phrase(foreach(member(_X, [a,b]), [_X]), L).
%  L = [a,b]
%?- phrase(foreach(member(_X, [a,b]), [_X], [and]), L).
%  L = [a,and,b]
