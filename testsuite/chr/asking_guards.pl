% Under chr_constraint, a guard does not hold while it would bind a variable of the head.

:- use_module(library(chr)).
:- chr_constraint same/2, wraps/2, small/1, differs/1, absent/2, listed/2, natural/1, colour/1,
                  aliased/2, wary/1, noisy/1, got/1.

same(X, Y) <=> X = Y | got(same).
wraps(X, Y) <=> X = box(Z), Z = Y | got(wrapped).
small(X) <=> X < 10 | got(small).
differs(X) <=> X \= a | got(differs).
absent(X, List) <=> \+ member(X, List) | got(absent).
listed(X, List) <=> member(X, List) | got(listed).
natural(X) <=> numeral(X) | got(natural).
colour(X) <=> hue(X, Shade) | got(Shade).
aliased(X, Y) <=> equal(X, Y) | got(aliased).
wary(X) <=> endless(X) | got(never).
noisy(X) <=> nonvar(X) | writeln(woken).

numeral(0).
numeral(s(N)) :- numeral(N).
hue(red, warm).
hue(blue, cold).
equal(X, X).
endless(X) :- numeral(X), fail.

%?- same(A, B).
%  same(A,B)
%?- same(A, B), A = B.
%  A = B, got(same)
%?- wraps(box(A), B).
%  wraps(box(A),B)
%?- wraps(box(A), A).
%  got(wrapped)
%?- small(_).
%  error: instantiation_error

% Negation keeps its meaning, and its trial bindings wake nothing.
%?- noisy(A), differs(A), absent(A, [a]).
%  noisy(A), differs(A), absent(A,[a])
%?- differs(A), absent(A, [a]), A = b.
%  A = b, got(differs), got(absent)

% A later answer that binds nothing will do.
%?- listed(A, [b, A]).
%  got(listed)
%?- colour(A).
%  colour(A)
%?- colour(A), A = blue.
%  A = blue, got(cold)
%?- aliased(A, B).
%  aliased(A,B)

% Binding leads to endless answers here, and none of them could help.
%?- natural(s(A)), listed(a, B).
%  natural(s(A)), listed(a,B)
%?- wary(A).
%  wary(A)
