% Transparent predicates, and other ways of loading into a module.

:- module(caller, []).
:- use_module(parts/tools).
:- use_module(library(lists)).

local :- write(here).

%?- caller:run_twice(local), caller:where(Here), tools:where(Home), @(tools:where(Other), elsewhere).
%  herehere
%  Here = caller, Home = tools, Other = elsewhere
%?- caller:remember(noted), caller:noted, \+ current_predicate(tools:noted/0).
%  true
%?- caller:sublist(X, _).
%  X = mine
%?- open_string("given --> [].", _In), load_files(text, [stream(_In), module(apart)]), apart:given([], Rest).
%  Rest = []
%?- unload_file('testsuite/loader/parts/tools'), tools:prepare.
%  error: existence_error(procedure,tools:prepare/0)
%?- setenv('CHRG_COLOUR', red), getenv('CHRG_COLOUR', Value), unsetenv('CHRG_COLOUR'), \+ getenv('CHRG_COLOUR', _).
%  Value = red
