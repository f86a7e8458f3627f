% Queries on library(terms), each with its expected transcript.

%?- subsumes_chk(f(_), f(a)), \+ subsumes_chk(f(a), f(_)), subsumes(f(X), f(a)).
%  X = a
%?- variant(f(_X,_Y), f(_Y,_X)), \+ variant(f(_X,_X), f(_X,_Y)).
%  true
%?- term_subsumer(f(a,a,c,g(1)), f(b,b,c,g(2)), G).
%  G = f(_A,_A,c,g(_B))
%?- term_variables(f(_X,_,_X), L, [end]).
%  L = [_A,_B,end]
%?- same_functor(f(a,b), T, Name, Arity).
%  T = f(_A,_B), Name = f, Arity = 2
%?- mapargs(succ, f(1,2), T).
%  T = f(2,3)
%?- mapsubterms([a,b]>>true, f(a,[a,g(a)],c), T).
%  T = f(b,[b,g(b)],c)
%?- foldsubterms([_X,_S0,_S]>>(integer(_X), _S is _S0 + _X), f(1,[2,g(3)],a), 0, Sum).
%  Sum = 6
