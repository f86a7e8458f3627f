:- module(clpfd_sets,
          [ in_set/2, fd_set/2, is_fdset/1, empty_fdset/1, empty_interval/2, fdset_parts/4,
            fdset_interval/3, fdset_singleton/2, fdset_min/2, fdset_max/2, fdset_size/2,
            list_to_fdset/2, fdset_to_list/2, range_to_fdset/2, fdset_to_range/2,
            fdset_add_element/3, fdset_del_element/3, fdset_complement/2, fdset_union/2,
            fdset_union/3, fdset_intersection/3, fdset_subtract/3, fdset_member/2, fdset_eq/2,
            fdset_subset/2, fdset_disjoint/2, fdset_intersect/2
          ]).

/** FD sets: domains as values. A set is a domain in the form that fd_dom/2 gives, or 1..0. */

:- use_module(library(clpfd)).
:- use_module(library(clpfd/solver)).

%!  in_set(?Var, +Set) is semidet.
%!  fd_set(@Var, -Set) is det.
%   Var is in Set, and Set is the present domain of Var.

Var in_set Set :- Var in Set.

fd_set(Var, Set) :- fd_dom(Var, Set).

%!  range_to_fdset(+Domain, -Set) is det.
%!  fdset_to_range(+Set, -Domain) is det.
%!  list_to_fdset(+Integers, -Set) is det.
%!  fdset_to_list(+Set, -Integers) is det.
%   Conversions. Only a finite set has a list.

range_to_fdset(Domain, Set) :- '$fd_intervals'(Domain, Intervals), intervals_domain(Intervals, Set).

fdset_to_range(Set, Domain) :- range_to_fdset(Set, Domain).

list_to_fdset(Integers, Set) :- must_be(list(integer), Integers), fdset_union(Integers, Set).

fdset_to_list(Set, Integers) :- findall(Integer, fdset_member(Integer, Set), Integers).

%!  is_fdset(@Term) is semidet.
%!  empty_fdset(?Set) is semidet.
%!  empty_interval(+Min, +Max) is semidet.

is_fdset(Term) :- catch(range_to_fdset(Term, Set), error(_, _), fail), Set == Term.

empty_fdset(1..0).

empty_interval(Min, Max) :- ( ( Min == sup ; Max == inf ) -> true ; '$fd_intervals'(Min..Max, []) ).

%!  fdset_parts(?Set, ?Min, ?Max, ?Rest) is semidet.
%!  fdset_interval(?Set, ?Min, ?Max) is semidet.
%!  fdset_singleton(?Set, ?Integer) is semidet.
%   Set is the interval Min..Max and then Rest, that interval alone, or one integer.

fdset_parts(Set, Min, Max, Rest) :-
    ( var(Set) -> range_to_fdset(Min..Max \/ Rest, Set) ; true ),
    '$fd_intervals'(Set, [Min..Max|Later]),
    intervals_domain(Later, Rest).

fdset_interval(Set, Min, Max) :- fdset_parts(Set, Min, Max, 1..0).

fdset_singleton(Set, Integer) :- fdset_interval(Set, Integer, Integer).

%!  fdset_min(+Set, -Min) is semidet.
%!  fdset_max(+Set, -Max) is semidet.
%!  fdset_size(+Set, -Size) is det.
%!  fdset_member(?Integer, +Set) is nondet.

fdset_min(Set, Min) :- Var in Set, fd_inf(Var, Min).

fdset_max(Set, Max) :- Var in Set, fd_sup(Var, Max).

fdset_size(Set, Size) :- ( Var in Set -> fd_size(Var, Size) ; Size = 0 ).

fdset_member(Integer, Set) :- Integer in Set, indomain(Integer).

%!  fdset_add_element(+Set, +Integer, -Larger) is det.
%!  fdset_del_element(+Set, +Integer, -Smaller) is det.
%!  fdset_complement(+Set, -Complement) is det.
%!  fdset_union(+Sets, -Union) is det.
%!  fdset_union(+Set, +Other, -Union) is det.
%!  fdset_intersection(+Set, +Other, -Intersection) is det.
%!  fdset_subtract(+Set, +Other, -Difference) is det.

fdset_add_element(Set, Integer, Larger) :- must_be(integer, Integer), fdset_union(Set, Integer, Larger).

fdset_del_element(Set, Integer, Smaller) :- must_be(integer, Integer), fdset_subtract(Set, Integer, Smaller).

fdset_complement(Set, Complement) :- range_to_fdset(\ Set, Complement).

fdset_union(Sets, Union) :- must_be(list, Sets), foldl(join, Sets, 1..0, All), range_to_fdset(All, Union).

join(Set, Others, Others \/ Set).

fdset_union(Set, Other, Union) :- range_to_fdset(Set \/ Other, Union).

fdset_intersection(Set, Other, Intersection) :- fdset_subtract(Set, \ Other, Intersection).

fdset_subtract(Set, Other, Difference) :- fdset_complement(\ Set \/ Other, Difference).

%!  fdset_eq(+Set, +Other) is semidet.
%!  fdset_subset(+Set, +Other) is semidet.
%!  fdset_disjoint(+Set, +Other) is semidet.
%!  fdset_intersect(+Set, +Other) is semidet.

fdset_eq(Set, Other) :- range_to_fdset(Set, Normal), range_to_fdset(Other, Normal).

fdset_subset(Set, Other) :- fdset_subtract(Set, Other, 1..0).

fdset_disjoint(Set, Other) :- fdset_intersection(Set, Other, 1..0).

fdset_intersect(Set, Other) :- \+ fdset_disjoint(Set, Other).
