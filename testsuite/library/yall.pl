% Queries on library(yall), each with its expected transcript.

%?- maplist([_X,_Y]>>(_Y is _X * _X), [1,2,3], L).
%  L = [1,4,9]
%?- N = 10, maplist([_X,_Y]>>(_Y is _X + N), [1,2], L).
%  N = 10, L = [11,12]
%?- maplist([_X]>>(_X = _Y), [1,2]), var(_Y).
%  true
%?- maplist({Y}/[_X]>>(_X = Y), [1,1]).
%  Y = 1
%?- maplist({_Y}/[_X]>>(_X = _Y), [1,2]).
%  false
%?- call([_X]>>succ(_X), 1, Y).
%  Y = 2
%?- call([_X]>>member(_X, [a,b]), Y).
%  Y = a
%  Y = b
%?- call([]>>true).
%  true
%?- call({X}/succ(X), 3).
%  X = 2
%?- call([_,_]>>true, 1).
%  error: domain_error(lambda_parameters,[_A,_B]>>(user:true))
%?- call(foo>>true, 1).
%  error: type_error(list,foo)
%?- call([_]>>_, 1).
%  error: instantiation_error
%?- is_lambda([_]>>true), \+ is_lambda(foo>>true).
%  true
