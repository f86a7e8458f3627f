% Queries on library(rbtrees).

:- use_module(library(rbtrees)).

tree(Tree) :- list_to_rbtree([b-2,a-1,c-3], Tree).
add(_-Value, Sum0, Sum) :- Sum is Sum0 + Value.

%?- rb_new(_T0), rb_empty(_T0), rb_insert(_T0, k, 1, _T1), rb_insert(_T1, k, 2, _T), rb_visit(_T, Pairs).
%  Pairs = [k-2]
%?- tree(_T), is_rbtree(_T), rb_lookup(b, V, _T), rb_keys(_T, Keys), rb_size(_T, Size).
%  V = 2, Keys = [a,b,c], Size = 3
%?- tree(_T), rb_in(K, V, _T).
%  K = a, V = 1
%  K = b, V = 2
%  K = c, V = 3
%?- tree(_T), ( rb_insert_new(_T, a, 0, _) ; rb_update(_T, z, 0, _) ; rb_delete(_T, z, _) ).
%  false
%?- tree(_T0), rb_update(_T0, a, Old, 9, _T1), rb_apply(_T1, b, succ, _T2), rb_delete(_T2, c, V, _T), rb_visit(_T, Pairs).
%  Old = 1, V = 3, Pairs = [a-9,b-3]
%?- tree(_T0), rb_min(_T0, Min, _), rb_max(_T0, Max, _), rb_del_min(_T0, _, _, _T1), rb_del_max(_T1, _, _, _T), rb_keys(_T, Keys).
%  Min = a, Max = c, Keys = [b]
%?- tree(_T0), rb_map(_T0, integer), rb_map(_T0, succ, _T), rb_fold(add, _T, 0, Sum).
%  Sum = 9
