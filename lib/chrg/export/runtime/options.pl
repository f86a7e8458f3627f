% chrg_option(+Name, ?Value): reads or sets one of the options that matter while parsing.
chrg_option(Name, Value) :-
    (   var(Value)
    ->  once(chrg_setting(Name, Value))
    ;   retractall(chrg_setting(Name, _)),
        assertz(chrg_setting(Name, Value))
    ).
