% A guard may not bind the variables of the head, even for a moment, so a negation tries a copy.
chrg_not(Goal) :-
    ( ground(Goal) -> Copy = Goal ; copy_term_nat(Goal, Copy) ),
    \+ Copy.
