:- module(chrg_input, [enter_words/5, enter_whole_text/4, enter_kept_words/2, enter_rows/2, rules//1]).

/** Entering a text as rows (see rows.pl).

A grammar with negative contexts or imports must know the whole text before it reads any of it.
It keeps the words that it is given, in the global variable chrg_kept, until the input ends.
*/

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/words/rows)).

%!  enter_words(+Module, +Words, +Features, +From, -To) is nondet.
%   Features has a list for each word, or is `none` if the words are all that is known.

enter_words(Module, Words, Features, From, To) :-
    rows(Module, Words, Features, From, To, Rows),
    (   provided(whole_text, Module)
    ->  kept(Earlier),
        b_setval(chrg_kept, [Rows|Earlier])
    ;   Module:'$rows'(Rows)
    ).

rows(Module, Words, Given, From, To, Rows) :-
    (   Given == none
    ->  wanted_features(Module, Specs),
        '$word_features'(Specs, Words, Features)
    ;   Features = Given
    ),
    '$token_rows'(Words, Features, From, To, Rows).

%!  enter_whole_text(+Module, +Words, +Features, -End) is nondet.
%   As enter_words/5 and then enter_kept_words/2, for a grammar that imports no other.

enter_whole_text(Module, Words, Features, End) :-
    rows(Module, Words, Features, 0, End, Rows),
    keep_text(Rows),
    Module:'$rows'(Rows).

kept(Pieces) :- ( '$global'(chrg_kept, Kept) -> Pieces = Kept ; Pieces = [] ).

%!  enter_kept_words(+Module, +End) is nondet.

enter_kept_words(Module, End) :-
    kept(Pieces),
    b_setval(chrg_kept, []),
    ( Pieces = [Rows] -> true ; reverse(Pieces, InOrder), append(InOrder, Rows) ),
    keep_text(Rows),
    (   imported_grammar(Module, _)
    ->  chrg_imports:enter_with_libraries(Module, Rows, End)
    ;   Module:'$rows'(Rows)
    ).

%!  enter_rows(+Module, +Rows) is nondet.
%   For any grammar, whether or not it reads rows.

enter_rows(Module, Rows) :-
    (   provided(rows, Module)
    ->  Module:'$rows'(Rows)
    ;   Rows = [First|_]
    ->  row(First, From, _, _),
        maplist(arg(3), Rows, Words),
        Module:'$tokens'(Words, From, _)
    ;   true
    ).

%!  rules(+Source)// is det.
%   The loop lives in the grammar's module, where it calls token/3 directly. It leaves each row in
%   the global variable chrg_row for the rule that adds the token's twin.

rules(source(Module, _, _)) -->
    [ (:- chr_hidden('$feature'/2)),
      '$rows'([]),
      ('$rows'([Row|Rows]) :-
           Row = row(From, To, Word, _, _, _, _, _, _, _, _, Others),
           b_setval(chrg_row, Row),
           ( Others == [] -> true ; chrg_input:enter_features(Others, Module, From) ),
           token(From, To, Word),
           '$rows'(Rows))
    ].

enter_features([], _, _).
enter_features([Feature|Features], Module, From) :-
    Module:'$feature'(From, Feature),
    enter_features(Features, Module, From).
