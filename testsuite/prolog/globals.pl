% Global variables, flag/3 and the Prolog flags.

%?- nb_setval(a, f(1)), ( nb_setval(a, f(2)), fail ; nb_getval(a, V) ).
%  V = f(2)
%?- b_setval(b, 1), ( b_setval(b, 2), fail ; b_getval(b, V) ).
%  V = 1
%?- b_setval(c, f(_X)), _X = 1, b_getval(c, V).
%  V = f(1)
%?- nb_setval(d, f(_X)), _X = 1, nb_getval(d, V).
%  V = f(_A)
%?- ( numlist(1, 1000, _L), nb_setval(e, _L), fail ; garbage_collect, nb_getval(e, _M), sum_list(_M, S) ).
%  S = 500500
%?- nb_setval(f, 1), nb_current(f, V), once((nb_current(K, 1), K == f)), nb_delete(f), \+ nb_current(f, _).
%  V = 1, K = f
%?- ( b_setval(g, 1), fail ; nb_current(g, _) ).
%  false
%?- nb_getval(unset, _).
%  error: existence_error(variable,unset)
%?- nb_setval(f(x), 1).
%  error: type_error(atom,f(x))

%?- flag(n, A, A + 5), flag(n, B, B * 2), flag(n, C, done), flag(n, D, D).
%  A = 0, B = 5, C = 10, D = done
%?- ( flag(m, _, 2^70), fail ; flag(m, V, V) ).
%  V = 1180591620717411303424
%?- flag(other, 1, 2).
%  false

%?- current_prolog_flag(bounded, B), current_prolog_flag(double_quotes, Q), current_prolog_flag(unknown, U).
%  B = false, Q = codes, U = error
%?- once((current_prolog_flag(F, toward_zero))).
%  F = integer_rounding_function
%?- current_prolog_flag(no_such_flag, _).
%  false
%?- set_prolog_flag(unknown, fail), ( never_defined -> R = yes ; R = no ), set_prolog_flag(unknown, error).
%  R = no
%?- set_prolog_flag(double_quotes, chars), term_to_atom(T, '"ab"'), set_prolog_flag(double_quotes, codes).
%  T = [a,b]
%?- set_prolog_flag(bounded, true).
%  error: permission_error(modify,flag,bounded)
%?- set_prolog_flag(unknown, ignore).
%  error: domain_error(flag_value,unknown+ignore)
%?- create_prolog_flag(mine, f(1), []), create_prolog_flag(mine, f(2), [keep(true)]), current_prolog_flag(mine, V).
%  V = f(1)
%?- create_prolog_flag(yours, 1, []), set_prolog_flag(yours, 2), current_prolog_flag(yours, V).
%  V = 2
%?- create_prolog_flag(ours, 1, [access(read_only)]), set_prolog_flag(ours, 2).
%  error: permission_error(modify,flag,ours)
