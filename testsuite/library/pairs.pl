% Queries on library(pairs), each with its expected transcript.

%?- pairs_keys_values([a-1,b-2], K, V).
%  K = [a,b], V = [1,2]
%?- pairs_keys_values(P, [a,b], [1,2]).
%  P = [a-1,b-2]
%?- pairs_keys_values(P, K, [1]).
%  P = [_A-1], K = [_A]
%?- pairs_keys([a-1,b-2], K), pairs_values([a-1,b-2], V).
%  K = [a,b], V = [1,2]
%?- group_pairs_by_key([a-1,a-2,b-3,a-4], G).
%  G = [a-[1,2],b-[3],a-[4]]
%?- transpose_pairs([a-2,b-1,c-2], T).
%  T = [1-b,2-a,2-c]
%?- map_list_to_pairs(atom_length, [abc,d], P).
%  P = [3-abc,1-d]
