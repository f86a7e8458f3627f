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

% A long list takes no stack, and only the subterms that can unify are tried.
%?- numlist(1, 20000, _Ns), findall(_N, sub_term(last(_N), f(_Ns, [last(1)], last(2))), Found), occurrences_of_var(20000, _Ns, Count).
%  Found = [1,2], Count = 1
%?- findall(_X, sub_term(g(1), f(_X, g(_X), h)), Values).
%  Values = [g(1),1,g(1)]
