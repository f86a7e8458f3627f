% Directives and import lists as programs for other systems write them.

:- use_module(library(lists), [append/3 as join, pairs_keys/2, memberchk/2]).
:- use_module(parts/gallery).
:- autoload(library(assoc), [list_to_assoc/2]).
:- require([member/2]).
:- license(mit).
:- expects_dialect(sicstus).
:- thread_local seen/1.
:- volatile seen/1.
:- module_transparent run/1.
:- det(run/1).
:- set_prolog_stack(global, limit(1000000000)).
:- unknown(error, error).
:- no_style_check(single_var).

run(Unused).

%?- join([1], [2], L), pairs_keys([k-v], Keys).
%  L = [1,2], Keys = [k]
%?- picture(Module), box(S), circle(C), each(run, [1]).
%  Module = gallery, S = s, C = c
%?- square(_).
%  error: existence_error(procedure,square/1)
%?- seen(_).
%  false
%?- det(the).
%  error: existence_error(procedure,det/1)
%?- exists_source(library(lists)), exists_source('testsuite/loader/parts/shapes'), \+ exists_source(library(clpr)).
%  true

% A program's own predicate of such a name is called.
index(X) :- assertz(seen(X)).
:- initialization(retractall(seen(_))).
:- index(2).
:- seen(2).

%?- consult('old/chrg.txt'), current_op(Priority, _, ::>).
%  Priority = 1180
