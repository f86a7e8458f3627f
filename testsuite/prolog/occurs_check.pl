% With the flag `occurs_check`, no way of unifying makes a cyclic term.

:- chr_constraint typed/2.

typed(Term, One) \ typed(Term, Other) <=> One = Other.
typed(apply(F, X), Result) ==> typed(X, Argument), function(F, Argument, Result).

function(F, Argument, Result) :- typed(F, Argument -> Result).

:- set_prolog_flag(occurs_check, true).
:- dynamic stored/2.

wraps(X, f(X)).
heads(X, [X|_]).
twice(f(X, X)).
nested(X, Y) :- Y = g(h(X)).
stored(X, f(X)).

%?- X = f(X).
%  false
%?- f(X, Y) = f(Y, g(X)).
%  false
%?- member(G, [wraps(X, X), heads(X, X), twice(f(X, g(X))), nested(X, X), stored(X, X)]), G.
%  false
%?- wraps(a, W), heads(a, [H]), twice(f(T, b)), nested(c, N), stored(d, S).
%  W = f(a), H = a, T = b, N = g(h(c)), S = f(d)
%?- _X \= f(_X), \+ unifiable(_X, f(_X), _), dif(_X, f(_X)).
%  true
%?- typed(apply(x, x), _).
%  false
%?- typed(apply(f, x), int), typed(x, bool), find_chr_constraint(typed(f, Type)).
%  Type = (bool->int), typed(apply(f,x),int), typed(x,bool), typed(f,(bool->int))
%?- set_prolog_flag(occurs_check, false), wraps(_X, _X), cyclic_term(_X).
%  true
