% What the example programs of SICStus 3's CHR use beyond the rules.

:- use_module(library(chr)).
:- use_module(library('chr/getval')).
:- use_module(library('chr/ordering'), [globalize/1, var_compare/3]).

handler examples.
option(mode, offer(?)).
constraints offer/1, want/1, met/1, link/2.
operator(700, xfx, likes).

% The second part of a guard may bind variables.
offer(X), want(Y) <=> true & X = Y | met(X).

%?- offer(tea), want(X).
%  X = tea, met(tea)
%?- offer(tea), want(milk).
%  offer(tea), want(milk)
%?- current_op(_, _, &).
%  false

% This declares no operator, so it is a fact.
operator(1, plus, add).
%?- operator(N, Name, _), current_op(P, _, likes).
%  N = 1, Name = plus, P = 700

%?- link(_X, _Y), link(_Y, _), findall_constraints(_X, link(_, _), [_]), findall_constraints(_Y, _, [_, _]), remove_all_constraints.
%  true
%?- link(_X, a), link(_, b), find_constraint(_X, link(_, To), _), remove_all_constraints.
%  To = a
%?- setval(count, 1), ( incval(count), fail ; decval(count, A), incval(count, B), getval(count, C) ).
%  A = 1, B = 2, C = 2
%?- globalize(_X-_Y), var_compare(_Order, _X, _Y), link(_Y, 1), link(_X, 2), var_compare(_Order, _X, _Y), _X-_Y = x-y.
%  link(y,1), link(x,2)

%?- link(1, 2), met(a), link(2, 3), chr_show_store(user).
%  met(a)
%  link(2,3)
%  link(1,2)
%  link(1,2), met(a), link(2,3)
%?- link(_X, a), frozen(_X, Goal), call_residue_vars(link(_Y, b), [_V]), _V == _Y, remove_all_constraints.
%  Goal = true
