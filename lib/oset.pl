:- module(oset,
          [ oset_is/1, oset_union/3, oset_int/3, oset_diff/3, oset_dint/2, oset_dunion/2,
            oset_addel/3, oset_delel/3, oset_power/2
          ]).

/** Older names for the predicates of library(ordsets). */

oset_is(Set) :- is_ordset(Set).
oset_union(A, B, Union) :- ord_union(A, B, Union).
oset_int(A, B, Common) :- ord_intersection(A, B, Common).
oset_diff(A, B, Rest) :- ord_subtract(A, B, Rest).
oset_dint(Sets, Common) :- ord_intersection(Sets, Common).
oset_dunion(Sets, Union) :- ord_union(Sets, Union).
oset_addel(Set, Element, Larger) :- ord_add_element(Set, Element, Larger).
oset_delel(Set, Element, Smaller) :- ord_del_element(Set, Element, Smaller).
oset_power(Set, Subsets) :- findall(Subset, subseq(Set, Subset, _), All), sort(All, Subsets).
