% Queries on library(ugraphs), each with its expected transcript.

graph([a-[b,c],b-[d],c-[d],d-[],e-[]]).

%?- vertices_edges_to_ugraph([e], [a-c,a-b,b-d,c-d,a-b], G).
%  G = [a-[b,c],b-[d],c-[d],d-[],e-[]]
%?- graph(_G), vertices(_G, V), edges(_G, E), neighbours(a, _G, N).
%  V = [a,b,c,d,e], E = [a-b,a-c,b-d,c-d], N = [b,c]
%?- add_vertices([b-[]], [c,a,b], G), add_edges(G, [a-z,a-b], H).
%  G = [a-[],b-[],c-[]], H = [a-[b,z],b-[],c-[],z-[]]
%?- graph(_G), del_vertices(_G, [b,e], H), del_edges(_G, [a-b,x-y], I).
%  H = [a-[c],c-[d],d-[]], I = [a-[c],b-[d],c-[d],d-[],e-[]]
%?- graph(_G), transpose_ugraph(_G, T).
%  T = [a-[],b-[a],c-[a],d-[b,c],e-[]]
%?- ugraph_union([a-[b],b-[]], [a-[c],c-[]], U).
%  U = [a-[b,c],b-[],c-[]]
%?- complement([a-[b],b-[],c-[a]], C).
%  C = [a-[c],b-[a,c],c-[b]]
%?- compose([a-[b],b-[]], [b-[c],c-[]], C).
%  C = [a-[c],b-[],c-[]]
%?- graph(_G), reachable(b, _G, R).
%  R = [b,d]
%?- transitive_closure([a-[b],b-[a,c],c-[]], C).
%  C = [a-[a,b,c],b-[a,b,c],c-[]]
%?- graph(_G), top_sort(_G, L).
%  L = [a,c,b,d,e]
%?- top_sort([a-[b],b-[a]], _).
%  false
