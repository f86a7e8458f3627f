:- module(option, [option/2, option/3, select_option/3, select_option/4, merge_options/3, meta_options/3]).

/** Option lists. An option is Name(Value) or Name = Value, and the first of a name counts. */

:- meta_predicate(meta_options(1, :, -)).

%!  option(?Option, +Options) is semidet.
%!  option(?Option, +Options, +Default) is semidet.
%   Option is in Options. If Options has none of that name, its value is Default.
%
%       ?- option(depth(D), [width(3)], 10).
%       D = 10

option(Option, Options) :- select_option(Option, Options, _).

option(Option, Options, Default) :- select_option(Option, Options, _, Default).

%!  select_option(?Option, +Options, -Rest) is semidet.
%!  select_option(?Option, +Options, -Rest, +Default) is semidet.
%   As option/2,3, and Rest is the other options.

select_option(Option, Options, Rest) :- take(Option, Options, Found, Rest), Option = Found.

select_option(Option, Options, Rest, Default) :-
    (   take(Option, Options, Found, Others) -> Option = Found, Rest = Others
    ;   arg(1, Option, Default), Rest = Options
    ).

take(Option, Options, Found, Rest) :-
    must_be(list, Options),
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    select(Given, Options, Rest),
    canonical(Given, Found),
    !.

canonical(Given, Option) :-
    must_be(nonvar, Given),
    ( Given = (Name = Value) -> Option =.. [Name, Value] ; Option = Given ).

%!  merge_options(+New, +Old, -Merged) is det.
%   Merged has New, and those of Old whose names are not in New, sorted by name.

merge_options(New, Old, Merged) :-
    append(New, Old, Given),
    maplist(canonical, Given, Options),
    map_list_to_pairs(name_of, Options, Pairs),
    sort(1, @<, Pairs, Firsts),
    pairs_values(Firsts, Merged).

name_of(Option, Name/Arity) :- functor(Option, Name, Arity).

%!  meta_options(:IsMeta, :Options, -Qualified) is det.
%   Puts the module of Options before the value of each option for whose name IsMeta holds.

meta_options(IsMeta, Module:Options, Qualified) :- maplist(meta_option(IsMeta, Module), Options, Qualified).

meta_option(IsMeta, Module, Given, Option) :-
    (   canonical(Given, Plain), Plain =.. [Name, Value], call(IsMeta, Name)
    ->  Option =.. [Name, Module:Value]
    ;   Option = Given
    ).
