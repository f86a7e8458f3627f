% Rules with single-sided unification.

larger(X, Y, Z), X >= Y => Z = X.
larger(_, Y, Z) => Z = Y.

size([], N) => N = 0.
size([_|Tail], N) => size(Tail, M), N is M + 1.

same(X, X) => true.
same(_, _) => fail.

inside(Term, Part), Term = f(Inner) => Part = Inner.
inside(_, Part) => Part = none.

choose(a, X) => member(X, [1,2]).
choose(_, X) => X = other.

%?- larger(1, 2, A), larger(2, 1, B), size([a,b], N).
%  A = 2, B = 2, N = 2
%?- size(_, _).
%  error: existence_error(matching_rule,size(_A,_B))
%?- size([a|b], _).
%  error: existence_error(matching_rule,size(b,_A))
%?- same(_X, _X), \+ same(_X, _), \+ same(f(_), f(1)).
%  true
%?- inside(f(1), A), inside(_Open, B), var(_Open).
%  A = 1, B = none
%?- choose(a, X).
%  X = 1
%  X = 2

% To a program that declares the operator, these are facts.
:- op(1200, xfx, =>).
rain => wet.

%?- (rain => X).
%  X = wet
