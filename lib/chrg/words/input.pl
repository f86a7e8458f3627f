:- module(chrg_input, [enter_words/5, enter_whole_text/4, enter_kept_words/2, enter_rows/2, rules//1]).

/** Entering a text as rows (see rows.pl).

A grammar with negative contexts or imports must know the whole text before it reads any of it.
It keeps the words that it is given, in the global variable chrg_kept, until the input ends.
*/

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/words/rows)).

%!  enter_words(+Module, +Words, +Given, +From, -To) is nondet.
%   Given has the row of each word, or is `none` if the words are all that is known.

enter_words(Module, Words, Given, From, To) :-
    rows(Module, Words, Given, From, Rows),
    length(Words, Length),
    To is From + Length,
    (   provided(whole_text, Module)
    ->  kept(Earlier),
        b_setval(chrg_kept, [Rows|Earlier])
    ;   Module:'$rows'(Rows)
    ).

rows(Module, Words, Given, From, Rows) :-
    (   Given == none
    ->  wanted_features(Module, Specs),
        '$word_rows'(Specs, Words, From, Rows)
    ;   Rows = Given
    ).

%!  enter_whole_text(+Module, +Words, +Given, -End) is nondet.
%   As enter_words/5 and then enter_kept_words/2, for a grammar that imports no other.

enter_whole_text(Module, Words, Given, End) :-
    rows(Module, Words, Given, 0, Rows),
    keep_text(Rows, End),
    Module:'$rows'(Rows).

kept(Pieces) :- ( '$global'(chrg_kept, Kept) -> Pieces = Kept ; Pieces = [] ).

%!  enter_kept_words(+Module, +End) is nondet.

enter_kept_words(Module, End) :-
    kept(Pieces),
    b_setval(chrg_kept, []),
    ( Pieces = [Rows] -> true ; reverse(Pieces, InOrder), append(InOrder, Rows) ),
    keep_text(Rows, _),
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
%   the global variable chrg_row for the rule that adds the token's twin. Where that is a token's only
%   rule, a built-in stores the tokens instead, and also the twins for which no rule fires.

rules(source(Module, _, _)) -->
    { Row = row(From, To, Word, Text, Lower, Shape, Spaced, Lemma, Upos, Xpos, Deprel, Others),
      Enter = ( b_setval(chrg_row, First),
                ( Others == [] -> true ; chrg_input:enter_features(Others, Module, From) ),
                token(From, To, Word) )
    },
    [(:- chr_hidden('$feature'/2))],
    (   { provided(features, Module) }
    ->  [ ('$rows'(Rows) :- system:'$enter_idle_rows'(Module, Rows, Rest, HasToken), '$rows'(Rest, HasToken)),
          '$rows'([], _),
          ('$rows'([First|Rows], HasToken) :-
               First = Row,
               (   HasToken == true
               ->  '$word'(From, To, Word, Text, Lower, Shape, Spaced, Lemma, Upos, Xpos, Deprel)
               ;   Enter
               ),
               '$rows'(Rows))
        ]
    ;   [ '$rows'([]),
          ('$rows'([First|Rows]) :- First = Row, Enter, '$rows'(Rows))
        ]
    ).

enter_features([], _, _).
enter_features([Feature|Features], Module, From) :-
    Module:'$feature'(From, Feature),
    enter_features(Features, Module, From).
