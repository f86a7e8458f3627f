% Queries on library(nb_set), each with its expected transcript.

%?- empty_nb_set(_S), forall(member(_X, [b,a,b]), add_nb_set(_X, _S)), nb_set_to_list(_S, L).
%  L = [a,b]
%?- empty_nb_set(_S), add_nb_set(f(_), _S, A), add_nb_set(f(_), _S, B), gen_nb_set(_S, X).
%  A = true, B = false, X = f(_A)
%?- empty_nb_set(_S), forall((between(1, 2, _), between(1, 500, _X)), add_nb_set(_X, _S)), size_nb_set(_S, N).
%  N = 500
