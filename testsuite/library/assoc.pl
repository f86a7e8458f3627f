% Queries on library(assoc), each with its expected transcript.

% Each step checks the tree's shape, and its keys against an ordered set.
step(N, Assoc0-Set0, Assoc-Set) :-
    Key is N * N * 7919 mod 1009 mod 101,
    (   del_assoc(Key, Assoc0, _, Assoc) -> ord_del_element(Set0, Key, Set)
    ;   put_assoc(Key, Assoc0, N, Assoc), ord_add_element(Set0, Key, Set)
    ),
    is_assoc(Assoc),
    assoc_to_keys(Assoc, Set).

drain(Delete, Assoc, Keys) :-
    (   call(Delete, Assoc, Key, _, Rest)
    ->  is_assoc(Rest), Keys = [Key|More], drain(Delete, Rest, More)
    ;   Keys = []
    ).

upto(N, Assoc) :- findall(K-K, between(1, N, K), Pairs), list_to_assoc(Pairs, Assoc).

%?- empty_assoc(_E), put_assoc(k, _E, 1, _A), put_assoc(k, _A, 2, _B), assoc_to_list(_B, L).
%  L = [k-2]
%?- list_to_assoc([b-2,a-1,c-3], _A), assoc_to_keys(_A, K), assoc_to_values(_A, V), get_assoc(b, _A, X).
%  K = [a,b,c], V = [1,2,3], X = 2
%?- upto(3, _A), get_assoc(4, _A, _).
%  false
%?- upto(3, _A), gen_assoc(K, _A, V).
%  K = 1, V = 1
%  K = 2, V = 2
%  K = 3, V = 3
%?- upto(3, _A), get_assoc(2, _A, Old, _B, new), assoc_to_values(_B, L).
%  Old = 2, L = [1,new,3]
%?- upto(5, _A), min_assoc(_A, Min, _), max_assoc(_A, Max, _).
%  Min = 1, Max = 5
%?- upto(3, _A), map_assoc(integer, _A), map_assoc(succ, _A, _B), assoc_to_list(_B, L).
%  L = [1-2,2-3,3-4]
%?- upto(12, _A), drain(del_min_assoc, _A, Up), drain(del_max_assoc, _A, Down).
%  Up = [1,2,3,4,5,6,7,8,9,10,11,12], Down = [12,11,10,9,8,7,6,5,4,3,2,1]
%?- forall(between(0, 40, _N), (upto(_N, _A), is_assoc(_A))).
%  true
%?- numlist(1, 2000, _L), empty_assoc(_E), foldl(step, _L, _E-[], _-_S), length(_S, N).
%  N = 14
%?- list_to_assoc([a-1,a-2], _).
%  error: domain_error(unique_key_pairs,[a-1,a-2])
%?- ord_list_to_assoc([b-1,a-2], _).
%  error: domain_error(key_ordered_pairs,[b-1,a-2])
%?- get_assoc(a, _, _).
%  error: instantiation_error
%?- get_assoc(a, foo, _).
%  error: type_error(assoc,foo)
%?- is_assoc(foo).
%  false
