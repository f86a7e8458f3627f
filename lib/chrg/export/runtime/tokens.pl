chrg_tokens([], End, End).
chrg_tokens([Word|Words], From, End) :-
    To is From + 1,
    token(From, To, Word),
    chrg_tokens(Words, To, End).

chrg_show_text(Words) :-
    ( chrg_setting(show_text, on) -> chrg_show_text(Words, 0) ; true ).

chrg_show_text([], End) :-
    format('<~d>~n', [End]).
chrg_show_text([Word|Words], From) :-
    format('<~d> ~w ', [From, Word]),
    To is From + 1,
    chrg_show_text(Words, To).
