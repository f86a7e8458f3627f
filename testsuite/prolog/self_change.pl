% A program may change the code that is running, and the terms that the store holds.

:- use_module(library(chr)).
:- chr_constraint held/1, run/1, guarded/1.
:- dynamic step/1.

held(X) \ held(X) <=> true.
run(Goal) <=> Goal.
guarded(Goal) <=> Goal | true.

% A clause is compiled once it has been called a few times.
warm :- forall(between(1, 5, _), step(true)).

% Compiles new clauses, which would overwrite any code that was freed too early.
churn :-
    forall(between(1, 20, N), (
        assertz((other(X) :- X < N)), other(0), other(0), other(0), retract((other(_) :- _))
    )),
    garbage_collect.

%?- assertz((step(_G) :- _G, churn, write(after), nl)), with_output_to(atom(_), warm), step(abolish(step/1)).
%  after
%  true
%?- assertz((step(_G) :- _G, churn)), assertz(step(_)), warm, findall(x, step(retractall(step(_))), L).
%  L = [x,x]
%?- run((assertz(step(1)), churn, retract(step(X)))).
%  X = 1
%?- guarded((assertz(step(2)), churn)), retract(step(X)).
%  X = 2
%?- _T = f(1), held(_T), setarg(1, _T, 2), garbage_collect, held(g).
%  held(f(2)), held(g)
%?- put_attr(_X, a, 1), get_attrs(_X, _A), setarg(1, _A, 7), get_attr(_X, a, V), del_attrs(_X).
%  V = 1
