% Assumptions and expectations wait in lists, latest place first. Of two that could be paired,
% the one that enters later decides: it takes each earlier partner in turn, and lastly none.
% An entry is entry(Place, Term, Hypothesis, Gone), and binding Gone takes it out of its list.

chrg_hypothesis(+(Place, A), once,     chrg_assumed,           chrg_expected,           Place, A).
chrg_hypothesis(*(Place, A), often,    chrg_assumed,           chrg_expected,           Place, A).
chrg_hypothesis(-(Place, A), expected, chrg_expected,          chrg_assumed,            Place, A).
chrg_hypothesis(=+(A),       once,     chrg_timeless_assumed,  chrg_timeless_expected,  0,     A).
chrg_hypothesis(=*(A),       often,    chrg_timeless_assumed,  chrg_timeless_expected,  0,     A).
chrg_hypothesis(=-(A),       expected, chrg_timeless_expected, chrg_timeless_assumed,   0,     A).

chrg_enter(Hypothesis) :-
    once(chrg_hypothesis(Hypothesis, Use, List, Opposite, Place, Term)),
    Entry = entry(Place, Term, Hypothesis, _),
    chrg_waiting(Opposite, Partners),
    (   Use == expected
    ->  ( chrg_meet(Partners, Entry) ; chrg_add_waiting(List, Entry) )
    ;   chrg_add_waiting(List, Entry),
        chrg_serve(Partners, Entry)
    ).

chrg_meet([Assumption|Assumptions], Expectation) :-
    (   chrg_could_pair(Assumption, Expectation),
        chrg_pair(Assumption, Expectation)
    ;   chrg_meet(Assumptions, Expectation)
    ).

chrg_serve([], _).
chrg_serve([Expectation|Expectations], Assumption) :-
    (   chrg_could_pair(Assumption, Expectation)
    ->  ( chrg_pair(Assumption, Expectation) ; true )
    ;   true
    ),
    chrg_serve(Expectations, Assumption).

chrg_could_pair(entry(Earlier, A, _, Used), entry(Later, B, _, Met)) :-
    var(Used),
    var(Met),
    Earlier @=< Later,
    unifiable(A, B, _).

chrg_pair(Assumption, Expectation) :-
    chrg_take(Assumption, A),
    chrg_take(Expectation, B),
    A = B.

chrg_take(entry(_, Term, Hypothesis, Gone), Term) :-
    ( chrg_hypothesis(Hypothesis, often, _, _, _, _) -> true ; Gone = true ),
    chrg_use(Hypothesis).

chrg_waiting(List, Entries) :-
    ( nb_current(List, Stored) -> Entries = Stored ; Entries = [] ).

chrg_add_waiting(List, Entry) :-
    chrg_waiting(List, Before),
    chrg_insert(Before, Entry, After),
    b_setval(List, After).

chrg_insert(Before, Entry, After) :-
    (   Before = [First|Rest], arg(1, First, Later), arg(1, Entry, Place), Later @> Place
    ->  After = [First|Others],
        chrg_insert(Rest, Entry, Others)
    ;   After = [Entry|Before]
    ).
