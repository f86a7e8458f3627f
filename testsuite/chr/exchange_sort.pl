% A guard with two comparisons: one picks a range of an ordered index, the other screens what is in it.

:- chr_constraint slot/2.

slot(I, V), slot(J, W) <=> I > J, V < W | slot(I, W), slot(J, V).

sorted(Values, Sorted) :-
    findall(Result,
            ( foldl([V, I, J]>>( slot(I, V), J is I + 1 ), Values, 1, _),
              findall(I-V, find_chr_constraint(slot(I, V)), Pairs),
              keysort(Pairs, InOrder),
              pairs_values(InOrder, Result)
            ),
            [Sorted]).

%?- sorted([5, 3, 9, 1, 3, -2], S).
%  S = [-2,1,3,3,5,9]
%?- sorted([2.5, 3, 100000000000000000000, 1, 0.5], S).
%  S = [0.5,1,2.5,3,100000000000000000000]
