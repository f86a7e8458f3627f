% Queries on library(when), each with its expected transcript.

%?- when(ground(X+Y), Z is X + Y), X = 1, Y = 2.
%  X = 1, Y = 2, Z = 3
%?- when(ground(X), write(now)), X = f(Y), write('not '), Y = 1, nl.
%  not now
%  X = f(1), Y = 1
%?- when((nonvar(X) ; nonvar(Y)), write(once)), X = 1, Y = 2, nl.
%  once
%  X = 1, Y = 2
%?- when((nonvar(X), nonvar(Y)), write(b)), Y = 1, write(a), X = 2, nl.
%  ab
%  X = 2, Y = 1
%?- when(?=(_X, _Y), R = same), _X = _Y.
%  R = same
%?- when(?=(f(_X,_), f(a,_)), R = different), _X = b.
%  R = different
%?- when(?=(_X, _Y), _R = early), _X = f(_), _Y = f(_), var(_R).
%  true
%?- when(nonvar(X), write(1)), when(nonvar(X), write(2)), X = a, nl.
%  12
%  X = a
%?- when(nonvar(X), member(Y, [a,b])), X = 1.
%  X = 1, Y = a
%  X = 1, Y = b
%?- when((nonvar(_X) ; ?=(_X, _Y)), p), copy_term(_X-_Y, C, G).
%  C = _A-_B, G = [when((nonvar(_A);?=(_A,_B)),user:p)]
%?- when((nonvar(_X), ground(_Y)), p), _X = 1, copy_term(_Y, _, G).
%  G = [when(ground(_A),user:p)]
%?- when(_, true).
%  error: instantiation_error
%?- when(soon, true).
%  error: domain_error(when_condition,soon)
