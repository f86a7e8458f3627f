% What compiled CHR rules call. The rest of CHR is in library(chr), which loads on first use.

:- sealed((
    '$begin_guard'/1, '$end_guard'/1, '$candidates'/4, '$next_match'/4, '$stored'/3, '$all_constraints'/1,
    '$insert_constraint'/3, '$add_rule'/6
)).

% '$ask'(:Guard): Guard holds without binding a variable of the store.
'$ask'(Guard) :-
    '$begin_guard'(Outer),
    catch(Guard, error(instantiation_error, _), fail),
    '$end_guard'(Outer).
