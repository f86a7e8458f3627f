:- module(settings,
          [ setting/4, setting/2, set_setting/2, set_setting_default/2, restore_setting/1,
            current_setting/1, setting_property/2, load_settings/1, save_settings/1
          ]).

/** The settings of a module: each has a type, a default and perhaps a value of its own. */

:- meta_predicate((
    setting(:, +, +, +), setting(:, ?), set_setting(:, +), set_setting_default(:, +), restore_setting(:),
    current_setting(:), setting_property(:, ?)
)).

% declared(Name, Module, Type, Default, Comment), new_default(Name, Module, Default), changed(Name, Module, Value)
:- dynamic((declared/5, new_default/3, changed/3)).

%!  setting(:Name, +Type, +Default, +Comment) is det.
%   Declares a setting. Default may be env(Variable, Otherwise), setting(Other), an arithmetic
%   expression for a number, or `A+B` for an atom.

setting(Module:Name, Type, Default, Comment) :-
    must_be(atom, Name),
    retractall(declared(Name, Module, _, _, _)),
    assertz(declared(Name, Module, Type, Default, Comment)).

%!  setting(:Name, ?Value) is nondet.
%!  current_setting(:Name) is nondet.

setting(Module:Name, Value) :-
    ( ground(Module:Name) -> must_exist(Module:Name, Type) ; declared(Name, Module, Type, _, _) ),
    (   changed(Name, Module, Found) -> true
    ;   setting_property(Module:Name, default(Default)) -> evaluated(Default, Module, Type, Found)
    ),
    Value = Found.

current_setting(Module:Name) :- declared(Name, Module, _, _, _).

must_exist(Module:Name, Type) :-
    ( declared(Name, Module, Type, _, _) -> true ; existence_error(setting, Module:Name) ).

evaluated(Default, Module, Type, Value) :-
    (   var(Default) -> Value = Default
    ;   ( Default = env(Variable) ; Default = env(Variable, _) ), getenv(Variable, Text)
    ->  ( Type == atom -> Value = Text ; term_to_atom(Value, Text) )
    ;   Default = env(_, Otherwise) -> evaluated(Otherwise, Module, Type, Value)
    ;   Default = env(Variable) -> existence_error(environment_variable, Variable)
    ;   Default = setting(Other) -> setting(Module:Other, Value)
    ;   compound(Default), memberchk(Type, [integer, nonneg, positive_integer, float, number, between(_, _)])
    ->  mapargs(part(Module, Type), Default, Expression), Value is Expression
    ;   Type == atom, Default = _ + _
    ->  mapargs(part(Module, Type), Default, Front + Back), atom_concat(Front, Back, Value)
    ;   Value = Default
    ).

part(Module, Type, Default, Value) :- evaluated(Default, Module, Type, Value).

%!  set_setting(:Name, +Value) is det.
%!  set_setting_default(:Name, +Default) is det.
%!  restore_setting(:Name) is det.

set_setting(Module:Name, Value) :-
    must_exist(Module:Name, Type),
    must_be(Type, Value),
    setting(Module:Name, Old),
    restore_setting(Module:Name),
    assertz(changed(Name, Module, Value)),
    ( Old == Value -> true ; broadcast(settings(changed(Module:Name, Old, Value))) ).

set_setting_default(Module:Name, Default) :- asserta(new_default(Name, Module, Default)).

restore_setting(Module:Name) :- retractall(changed(Name, Module, _)).

%!  setting_property(:Name, ?Property) is nondet.
%   Property is type(Type), default(Default) or comment(Text).

setting_property(Module:Name, Property) :-
    declared(Name, Module, Type, First, Comment),
    ( new_default(Name, Module, Default) -> true ; Default = First ),
    member(Property, [type(Type), default(Default), comment(Comment)]).

%!  save_settings(+File) is det.
%!  load_settings(+File) is det.
%   The values that were set, as terms setting(Module:Name, Value). A missing file sets nothing.

save_settings(File) :-
    setup_call_cleanup(open(File, write, Stream),
                       forall(changed(Name, Module, Value), portray_clause(Stream, setting(Module:Name, Value))),
                       close(Stream)).

load_settings(File) :-
    ( exists_file(File) -> read_file_to_terms(File, Terms, []) ; Terms = [] ),
    forall(member(setting(Name, Value), Terms), set_setting(Name, Value)).
