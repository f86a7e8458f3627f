% Size sudokus. Each has the 26 clues that a fixed pattern leaves of a full grid, and is solved
% once with all_distinct/1 and once with the weaker all_different/1.
% Sizes: 3 12

:- use_module(library(clpfd)).

sudoku(Different, Cells) :-
    Cells ins 1..9,
    numlist(0, 80, Places),
    pairs_keys_values(Grid, Places, Cells),
    findall(Kind-Number, ( member(Kind, [row, column, box]), between(0, 8, Number) ), Units),
    maplist(unit(Grid, Different), Units),
    label(Cells).

unit(Grid, Different, Unit) :-
    include(is_in(Unit), Grid, Members),
    pairs_values(Members, Cells),
    call(Different, Cells).

is_in(row-Number, Place-_) :- Place // 9 =:= Number.
is_in(column-Number, Place-_) :- Place mod 9 =:= Number.
is_in(box-Number, Place-_) :- Place // 27 * 3 + Place mod 9 // 3 =:= Number.

clue(Puzzle, Place, Cell) :-
    (   (Place * 38 + Puzzle * 7) mod 81 < 26
    ->  Row is Place // 9,
        Cell is (Row * 3 + Row // 3 + Place + Puzzle) * 4 mod 9 + 1
    ;   true
    ).

first_row(Puzzle, Different, Number) :-
    numlist(0, 80, Places),
    maplist(clue(Puzzle), Places, Cells),
    once(sudoku(Different, Cells)),
    length(Row, 9),
    append(Row, _, Cells),
    foldl(add_digit, Row, 0, Number).

add_digit(Digit, Number, Longer) :- Longer is 10 * Number + Digit.

bench(Size, Sum) :-
    aggregate_all(sum(Number),
                  (   between(1, Size, Puzzle),
                      first_row(Puzzle, all_distinct, Number),
                      first_row(Puzzle, all_different, Number)
                  ),
                  Sum).

%?- bench(1, Result).
%  Result = 534789261
