% The built-ins of SICStus 3.

%?- if(member(X, [1,2]), Y = then, Y = else).
%  X = 1, Y = then
%  X = 2, Y = then
%?- if(fail, Y = then, Y = else).
%  Y = else
%?- simple(_), simple(1), \+ simple([a]), 'C'([a,b], T, R).
%  T = a, R = [b]
%?- assertz(gone(1)), abolish(gone, 1), \+ current_predicate(gone/1).
%  true
%?- assertz((a :- b), _R), instance(_R, C), recordz(k, f(x), _S), instance(_S, T).
%  C = (a:-b), T = f(x)
%?- prolog_flag(unknown, Old, fail), prolog_flag(unknown, Now), prolog_flag(unknown, _, Old).
%  Old = error, Now = fail
%?- ( bb_put(k, 1), bb_put(m:k, 9), fail ; bb_update(k, A, 2), bb_delete(k, B), \+ bb_get(k, _), bb_get(m:k, C) ).
%  A = 1, B = 2, C = 9
%?- bb_put(_, 1).
%  error: instantiation_error
%?- create_mutable(1, _M), ( update_mutable(2, _M) ; true ), get_mutable(V, _M).
%  V = 2
%  V = 1
%?- get_mutable(_, f(1)).
%  error: type_error(mutable,f(1))
