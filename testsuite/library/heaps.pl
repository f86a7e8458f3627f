% Queries on library(heaps), each with its expected transcript.

%?- list_to_heap([3-c,1-a,2-b], _H), heap_to_list(_H, L), heap_size(_H, N), is_heap(_H).
%  L = [1-a,2-b,3-c], N = 3
%?- empty_heap(_E), add_to_heap(_E, 2, b, _A), add_to_heap(_A, 1, a, _B), get_from_heap(_B, P, K, _).
%  P = 1, K = a
%?- empty_heap(_E), get_from_heap(_E, _, _, _).
%  false
%?- list_to_heap([3-c,1-a,2-b], _H), min_of_heap(_H, P, K), min_of_heap(_H, _, _, Q, L).
%  P = 1, K = a, Q = 2, L = b
%?- singleton_heap(_A, 2, b), singleton_heap(_B, 1, a), merge_heaps(_A, _B, _H), heap_to_list(_H, L).
%  L = [1-a,2-b]
%?- list_to_heap([3-c,1-a,2-b], _H), delete_from_heap(_H, P, b, _R), heap_to_list(_R, L).
%  P = 2, L = [1-a,3-c]
%?- list_to_heap([1-a,1-b,0-c,1-d,1-e,0-f], _H), heap_to_list(_H, L).
%  L = [0-f,0-c,1-b,1-a,1-d,1-e]
