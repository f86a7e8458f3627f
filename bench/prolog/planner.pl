% A breadth-first planner for sliding tiles. It keeps the states that it has seen as facts, and
% expands Size of them. Result is the number seen.
% Sizes: 30000

:- dynamic((seen/1, queued/2)).

neighbour(From, To) :- From mod 3 =\= 0, To is From + 1.
neighbour(From, To) :- From mod 3 =\= 1, To is From - 1.
neighbour(From, To) :- From < 7, To is From + 3.
neighbour(From, To) :- From > 3, To is From - 3.

slide(Board, Next) :-
    arg(Hole, Board, 0), !,
    neighbour(Hole, Place), arg(Place, Board, Tile),
    Board =.. [Name|Tiles], maplist(swap(Tile), Tiles, Swapped), Next =.. [Name|Swapped].

swap(Tile, Old, New) :- ( Old == 0 -> New = Tile ; Old == Tile -> New = 0 ; New = Old ).

visit(Board, Depth) :- ( seen(Board) -> true ; assertz(seen(Board)), assertz(queued(Board, Depth)) ).

expand(0) :- !.
expand(Count) :-
    retract(queued(Board, Depth)), !,
    Deeper is Depth + 1,
    forall(slide(Board, Next), visit(Next, Deeper)),
    Left is Count - 1, expand(Left).

bench(Size, Seen) :-
    retractall(seen(_)), retractall(queued(_, _)),
    visit(board(1, 2, 3, 4, 0, 5, 6, 7, 8), 0), expand(Size),
    aggregate_all(count, seen(_), Seen).

%?- findall(_R, bench(40, _R), [Result]).
%  Result = 75
