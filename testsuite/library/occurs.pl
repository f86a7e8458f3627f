% Queries on library(occurs), each with its expected transcript.

%?- sub_term(X, f(a,g(b))).
%  X = f(a,g(b))
%  X = a
%  X = g(b)
%  X = b
%?- contains_term(g(X), f(a,g(b),g(c))).
%  X = b
%?- contains_var(_X, f(g(_X))), free_of_var(_X, f(_)), sub_var(a, f(a)), free_of_term(b, f(a)).
%  true
%?- occurrences_of_term(a, f(a,_,g(a)), T), occurrences_of_var(a, f(a,_,g(a)), V).
%  T = 3, V = 2
