:- module(chrg_rows, [row/4, slot/3, row_feature/2, keep_text/2, row_from/2, row_to/2, skip/5]).

/** The text as a table, with a row for each token.

A grammar with features, negative contexts or imports reads rows in the place of words. A row is

    row(From, To, Word, Text, Lower, Shape, Spaced, Lemma, Upos, Xpos, Deprel, Others)

with a slot for each standard feature that has one value, or '$none' if the token has none or no
grammar wants it. Others lists the remaining features. The built-in '$word_rows'/4 makes them.
*/

%!  row(?Row, ?From, ?To, ?Word) is det.

row(row(From, To, Word, _, _, _, _, _, _, _, _, _), From, To, Word).

%!  slot(?Feature, ?Position, ?Value) is nondet.

slot(text(Value),    4, Value).
slot(lower(Value),   5, Value).
slot(shape(Value),   6, Value).
slot(spaced(Value),  7, Value).
slot(lemma(Value),   8, Value).
slot(upos(Value),    9, Value).
slot(xpos(Value),   10, Value).
slot(deprel(Value), 11, Value).

%!  row_feature(+Row, ?Feature) is nondet.

row_feature(Row, Feature) :-
    slot(Feature, Position, Value),
    arg(Position, Row, Value),
    Value \== '$none'.
row_feature(Row, Feature) :-
    arg(12, Row, Others),
    member(Feature, Others).

%!  keep_text(+Rows, -Length) is det.
%   Rows are the text that negative contexts look at from now on.

keep_text(Rows, Length) :-
    ( Rows == [] -> Start = 0 ; Rows = [First|_], arg(1, First, Start) ),
    Table =.. [rows|Rows],
    functor(Table, _, Length),
    b_setval(chrg_text, text(Start, Table)).

%!  row_from(+From, ?Row) is semidet.
%!  row_to(+To, ?Row) is semidet.

:- inline(row_at/3).

row_from(From, Row) :- row_at(From, 1, Row).
row_to(To, Row) :- row_at(To, 0, Row).

row_at(Boundary, Offset, Row) :-
    integer(Boundary),
    '$global'(chrg_text, Text),
    Text = text(Start, Table),
    Position is Boundary - Start + Offset,
    '$argument'(Position, Table, Found),
    Row = Found.

%!  skip(+Direction, +Near, ?Min, ?Max, ?Far) is nondet.
%   Far is a boundary of the text from Min to Max words `ahead` of Near, or `back` from it.
%   A limit that is unbound is none. If Min and Max are one variable, it gets the number of words.

skip(Direction, Near, Min, Max, Far) :-
    '$global'(chrg_text, text(Start, Table)),
    functor(Table, _, Words),
    ( Direction == ahead -> Room is Start + Words - ceiling(Near) ; Room is floor(Near) - Start ),
    ( var(Min) -> Least = 0 ; Least is Min ),
    ( var(Max) -> Most = Room ; Max == inf -> Most = Room ; Most is min(Max, Room) ),
    between(Least, Most, Length),
    ( var(Min), Min == Max -> Min = Length ; true ),
    ( Direction == ahead -> Far is Near + Length ; Far is Near - Length ).
