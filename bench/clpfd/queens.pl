% Every way to place Size queens, and then the first way to place four times as many.
% Sizes: 8 9

:- use_module(library(clpfd)).

queens(Size, Rows) :-
    length(Rows, Size),
    Rows ins 1..Size,
    safe(Rows),
    labeling([ff], Rows).

safe([]).
safe([Row|Rows]) :- unattacked(Rows, Row, 1), safe(Rows).

unattacked([], _, _).
unattacked([Other|Others], Row, Distance) :-
    Row #\= Other,
    Row #\= Other + Distance,
    Row #\= Other - Distance,
    Farther is Distance + 1,
    unattacked(Others, Row, Farther).

bench(Size, Count-Rows) :-
    aggregate_all(count, queens(Size, _), Count),
    Larger is 4 * Size,
    once(queens(Larger, Rows)).

%?- bench(4, Result).
%  Result = 2-[1,3,5,13,11,4,15,7,16,14,2,8,6,9,12,10]
