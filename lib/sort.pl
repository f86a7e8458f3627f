:- module(sort, [predsort/3]).

/** Merge sort by an order that the caller gives. The earlier element is always compared first. */

:- meta_predicate predsort(3, +, -).

%!  predsort(:Compare, +List, -Sorted) is semidet.
%   Sorts by call(Compare, Order, A, B), where Order is <, > or =. Of two elements that
%   compare as =, the first is kept.

predsort(Compare, List, Sorted) :-
    must_be(list, List),
    length(List, Length),
    sort_prefix(Length, Compare, List, _, Result),
    !,
    Sorted = Result.

sort_prefix(Length, Compare, List, Rest, Sorted) :-
    (   Length > 1
    ->  Half is Length // 2,
        Other is Length - Half,
        sort_prefix(Half, Compare, List, Middle, Xs),
        sort_prefix(Other, Compare, Middle, Rest, Ys),
        merge(Xs, Ys, Compare, Sorted)
    ;   Length =:= 1 -> List = [X|Rest], Sorted = [X]
    ;   Rest = List, Sorted = []
    ).

merge([], Ys, _, Ys).
merge([X|Xs], Ys, Compare, Merged) :- merge(Ys, X, Xs, Compare, Merged).

merge([], X, Xs, _, [X|Xs]).
merge([Y|Ys], X, Xs, Compare, Merged) :-
    call(Compare, Order, X, Y),
    (   Order == (<) -> Merged = [X|Zs], merge(Xs, [Y|Ys], Compare, Zs)
    ;   Order == (>) -> Merged = [Y|Zs], merge(Ys, X, Xs, Compare, Zs)
    ;   Order == (=), Merged = [X|Zs], merge(Xs, Ys, Compare, Zs)
    ).
