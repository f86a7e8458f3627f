:- module(chrg_options,
          [ option_scope/2,
            option_values/2,
            is_option_value/2,
            option_on/2,
            option_value/3,
            set_option/4,
            settle_option/2,
            settled_otherwise/4,
            forget_options/1
          ]).

/** The options of chrg_option/2, and their settings in each module. */

:- dynamic((setting/4, settled/4)).

%   option(?Name, ?Scope, ?Values, ?Default)
%   Scope is `run` for an option that is read while parsing, `rule` for one that applies to the
%   rules that follow it, and `grammar` for one that must be the same for a whole grammar.

option(show_text,         run,     switch, on).
option(verbose_AG,        run,     switch, off).
option(prune_AG,          run,     switch, on).
option(forest,            run,     switch, off).
option(chart,             run,     switch, on).
option(show_rules,        rule,    switch, off).
option(lr_optimize,       rule,    switch, off).
option(duplicates,        grammar, switch, off).
option(compact_abduction, grammar, switch, off).
option(readings,          grammar, switch, off).
option(unification,       grammar, switch, off).
option(top_down,          grammar, switch, off).
option(beam,              grammar, width,  off).

%!  option_scope(?Name, ?Scope) is nondet.
%!  option_values(+Name, -Values) is semidet.
%!  is_option_value(+Name, @Value) is semidet.

option_scope(Name, Scope) :- option(Name, Scope, _, _).

option_values(Name, Values) :- option(Name, _, Values, _).

is_option_value(Name, Value) :-
    option(Name, _, Values, _),
    among_values(Values, Value).

among_values(switch, Value) :- ( Value == on -> true ; Value == off ).
among_values(width, Value) :- ( Value == off -> true ; number(Value), Value >= 0 ).

%!  option_on(+Name, +Module) is semidet.
%!  option_value(+Name, +Module, -Value) is semidet.
%   The latest setting counts. One made by a goal, or of scope `run`, holds in every module.

option_on(Name, Module) :-
    (   setting(Name, Module, Value, _)
    ->  Value == on
    ;   Name == forest
    ->  chr_switch(forest, Value), Value == on
    ;   option(Name, _, _, on)
    ).

option_value(Name, Module, Value) :-
    (   Name == forest
    ->  chr_switch(forest, Value)
    ;   setting(Name, Module, Set, _)
    ->  Value = Set
    ;   option(Name, _, _, Value)
    ).

%!  set_option(+Name, +Value, +Module, +Origin) is det.
%   Origin is file(File) or `goal`.

set_option(forest, Value, _, _) :-
    !,
    chr_switch(forest, Value).
set_option(Name, Value, Module, Origin) :-
    ( ( Origin == goal ; option_scope(Name, run) ) -> true ; Scope = Module ),
    retractall(setting(Name, Scope, _, Origin)),
    asserta(setting(Name, Scope, Value, Origin)).

%!  settle_option(+Name, +Source) is det.
%!  settled_otherwise(+Name, +Value, +Module, ?File) is semidet.
%   Rules in File have been translated under the option's present value, and not under Value.

settle_option(Name, source(Module, File, _)) :-
    (   settled(Name, Module, File, _)
    ->  true
    ;   option_value(Name, Module, Value),
        assertz(settled(Name, Module, File, Value))
    ).

settled_otherwise(Name, Value, Module, File) :-
    settled(Name, Module, File, Settled),
    Settled \== Value,
    !.

%!  forget_options(+File) is det.

forget_options(File) :-
    retractall(setting(_, _, _, file(File))),
    retractall(settled(_, _, File, _)).
