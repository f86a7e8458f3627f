% Queries on library(freeze), each with its expected transcript.

%?- freeze(X, (write(woken), nl)), write(first), nl, X = 1.
%  first
%  woken
%  X = 1
%?- freeze(a, X = now).
%  X = now
%?- freeze(X, write(1)), freeze(X, write(2)), X = a, nl.
%  12
%  X = a
%?- freeze(X, write(1)), freeze(Y, write(2)), X = Y, write(0), Y = a, nl.
%  012
%  X = a, Y = a
%?- freeze(X, X > 1), member(X, [1,2,3]).
%  X = 2
%  X = 3
%?- freeze(X, member(Y, [a,b])), X = 1.
%  X = 1, Y = a
%  X = 1, Y = b
%?- freeze(_X, throw(woken)), _X = 1.
%  thrown: woken
%?- frozen(_, G).
%  G = true
%?- freeze(_X, user:p(_Y)), frozen(_X, freeze(_V, user:p(_W))), _V-_W == _X-_Y.
%  true
%?- freeze(_X, p), freeze(_X, q), frozen(f(_X), _G), copy_term_nat(_G, G).
%  G = (freeze(_A,user:p),freeze(_A,user:q))
%?- freeze(_X, p(_X)), copy_term(_X, _, G).
%  G = [freeze(_A,user:p(_A))]
