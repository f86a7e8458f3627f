:- module(ordsets,
          [ is_ordset/1, list_to_ord_set/2, ord_empty/1, ord_memberchk/2, ord_member/2,
            ord_add_element/3, ord_insert/3, ord_del_element/3, ord_selectchk/3,
            ord_union/2, ord_union/3, ord_union/4, ord_intersection/2, ord_intersection/3,
            ord_intersection/4, ord_intersect/2, ord_intersect/3, ord_disjoint/2,
            ord_subtract/3, ord_symdiff/3, ord_subset/2, ord_seteq/2
          ]).

/** Sets as lists in strictly ascending standard order, as sort/2 makes them.

Every operation on two sets is one merging pass. Elements are compared, never unified.
*/

%!  is_ordset(@Term) is semidet.
%   Term is a proper list in strictly ascending order.

is_ordset(Term) :- is_list(Term), ( Term = [X|Xs] -> ascending(Xs, X) ; true ).

ascending([], _).
ascending([Y|Ys], X) :- X @< Y, ascending(Ys, Y).

%!  list_to_ord_set(+List, -Set) is det.
%!  ord_empty(?Set) is semidet.
%!  ord_seteq(+Set1, +Set2) is semidet.
%   Making a set, the empty set, and equality of sets.

list_to_ord_set(List, Set) :- sort(List, Set).

ord_empty([]).

ord_seteq(Xs, Ys) :- Xs == Ys.

%!  ord_memberchk(@X, +Set) is semidet.
%!  ord_member(@X, +Set) is semidet.
%   X is identical to an element of Set.

ord_memberchk(X, [Y|Ys]) :- ( X @> Y -> ord_memberchk(X, Ys) ; X == Y ).

ord_member(X, Set) :- ord_memberchk(X, Set).

%!  ord_add_element(+Set0, +X, -Set) is det.
%!  ord_insert(+Set0, +X, -Set) is det.
%!  ord_del_element(+Set0, +X, -Set) is det.
%   Set is Set0 with or without X.

ord_add_element(Set0, X, Set) :- union_with(Set0, X, [], Set).

ord_insert(Set0, X, Set) :- union_with(Set0, X, [], Set).

ord_del_element(Set0, X, Set) :- ord_subtract(Set0, [X], Set).

%!  ord_selectchk(+X, ?Set, ?Rest) is semidet.
%   Set is Rest and X, which is not in Rest. One of the two sets must be given.

ord_selectchk(X, Set, Rest) :-
    (   is_list(Set) -> ord_memberchk(X, Set), ord_del_element(Set, X, Rest)
    ;   must_be(list, Rest), \+ ord_memberchk(X, Rest), ord_add_element(Rest, X, Set)
    ).

%!  ord_union(+Sets, -Union) is det.
%!  ord_union(+Set1, +Set2, -Union) is det.
%!  ord_union(+Set1, +Set2, -Union, -New) is det.
%   Union has the elements of any of the sets. New has those that only Set2 has.

ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).

ord_union([], Ys, Ys).
ord_union([X|Xs], Ys, Union) :- union_with(Ys, X, Xs, Union).

union_with([], X, Xs, [X|Xs]).
union_with([Y|Ys], X, Xs, Union) :-
    compare(Order, X, Y),
    (   Order == (<) -> Union = [X|Zs], union_with(Xs, Y, Ys, Zs)
    ;   Order == (>) -> Union = [Y|Zs], union_with(Ys, X, Xs, Zs)
    ;   Union = [X|Zs], ord_union(Xs, Ys, Zs)
    ).

ord_union(Xs, Ys, Union, New) :- ord_union(Xs, Ys, Union), ord_subtract(Ys, Xs, New).

%!  ord_intersection(+Sets, -Common) is det.
%!  ord_intersection(+Set1, +Set2, -Common) is det.
%!  ord_intersect(+Set1, +Set2, -Common) is det.
%!  ord_intersection(+Set1, +Set2, -Common, -New) is det.
%   Common has the elements of all of the sets. New has those that only Set2 has.

ord_intersection([], []).
ord_intersection([Set|Sets], Common) :- foldl(ord_intersection, Sets, Set, Common).

ord_intersection([], _, []).
ord_intersection([X|Xs], Ys, Common) :- common_with(Ys, X, Xs, Common).

common_with([], _, _, []).
common_with([Y|Ys], X, Xs, Common) :-
    compare(Order, X, Y),
    (   Order == (<) -> common_with(Xs, Y, Ys, Common)
    ;   Order == (>) -> common_with(Ys, X, Xs, Common)
    ;   Common = [X|Zs], ord_intersection(Xs, Ys, Zs)
    ).

ord_intersect(Xs, Ys, Common) :- ord_intersection(Xs, Ys, Common).

ord_intersection(Xs, Ys, Common, New) :-
    ord_intersection(Xs, Ys, Common),
    ord_subtract(Ys, Xs, New).

%!  ord_intersect(+Set1, +Set2) is semidet.
%!  ord_disjoint(+Set1, +Set2) is semidet.
%   The sets have some element in common, or none.

ord_intersect(Xs, Ys) :- \+ ord_disjoint(Xs, Ys).

ord_disjoint(Xs, Ys) :- ord_intersection(Xs, Ys, []).

%!  ord_subtract(+Set1, +Set2, -Difference) is det.
%   Difference has the elements that only Set1 has.

ord_subtract([], _, []).
ord_subtract([X|Xs], Ys, Difference) :- subtract_from(Ys, X, Xs, Difference).

subtract_from([], X, Xs, [X|Xs]).
subtract_from([Y|Ys], X, Xs, Difference) :-
    compare(Order, X, Y),
    (   Order == (<) -> Difference = [X|Zs], ord_subtract(Xs, [Y|Ys], Zs)
    ;   Order == (>) -> subtract_from(Ys, X, Xs, Difference)
    ;   ord_subtract(Xs, Ys, Difference)
    ).

%!  ord_symdiff(+Set1, +Set2, -Difference) is det.
%   Difference has the elements that are in just one of the sets.

ord_symdiff(Xs, Ys, Difference) :-
    ord_subtract(Xs, Ys, OnlyXs),
    ord_subtract(Ys, Xs, OnlyYs),
    ord_union(OnlyXs, OnlyYs, Difference).

%!  ord_subset(+Sub, +Super) is semidet.
%   Every element of Sub is in Super.

ord_subset(Sub, Super) :- ord_subtract(Sub, Super, []).
