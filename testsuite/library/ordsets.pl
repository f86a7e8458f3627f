% Queries on library(ordsets), each with its expected transcript.

%?- list_to_ord_set([c,a,b,a], S), is_ordset(S), \+ is_ordset([b,a]), \+ is_ordset([a,a]).
%  S = [a,b,c]
%?- ord_memberchk(b, [a,b]), \+ ord_memberchk(_, [a,b]), \+ ord_memberchk(c, [a,b]).
%  true
%?- ord_add_element([a,c], b, A), ord_add_element([a], a, B), ord_del_element([a,b], a, C).
%  A = [a,b,c], B = [a], C = [b]
%?- ord_selectchk(b, [a,b,c], R).
%  R = [a,c]
%?- ord_union([a,c,e], [b,c,d], U), ord_union([[b],[a,c],[]], V).
%  U = [a,b,c,d,e], V = [a,b,c]
%?- ord_union([a,c], [b,c], U, New).
%  U = [a,b,c], New = [b]
%?- ord_intersection([a,c,e], [b,c,e,f], I), ord_intersection([[a,b],[b,c]], J).
%  I = [c,e], J = [b]
%?- ord_intersection([a,c], [b,c], I, D).
%  I = [c], D = [b]
%?- ord_subtract([a,b,c,e], [b,d,e], D), ord_symdiff([a,b], [b,c], S).
%  D = [a,c], S = [a,c]
%?- ord_subset([a,c], [a,b,c]), \+ ord_subset([a,d], [a,b,c]).
%  true
%?- ord_disjoint([a], [b]), ord_intersect([a,b], [b]), ord_empty(E), ord_seteq([a], [a]).
%  E = []
