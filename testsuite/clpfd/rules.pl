% Constraints over integers in the guards and bodies of CHR rules.

:- use_module(library(chr)).
:- use_module(library(clpfd)).

:- chr_constraint before/2, due/2, total/1, part/1, known/1.

before(A, B) ==> A #< B.
due(Task, Day) \ due(Task, Later) <=> Day #=< Later | true.
part(X), total(Sum) <=> More #= Sum + X, total(More).
known(X) <=> integer(X) | format("known ~d~n", [X]).

%?- [A, B, C] ins 1..3, before(A, B), before(B, C).
%  A = 1, B = 2, C = 3, before(1,2), before(2,3)
%?- due(report, 9), due(report, 4), due(report, 6).
%  due(report,4)
%?- total(0), part(X), part(Y), find_chr_constraint(total(10)), X = 4.
%  X = 4, Y = 6, total(10)

% A binding that propagation makes wakes the rules.
%?- known(X), known(Y), Y #= 2 * X, X in 1..5, Y #> 8.
%  known 5
%  known 10
%  X = 5, Y = 10

% With check_guard_bindings on, a guard holds only if it binds nothing.
:- chr_option(check_guard_bindings, on).
:- chr_constraint three/1.
three(X) <=> X #= 3 | write(three), nl.

%?- X in 1..5, three(X).
%  three(X), X in 1..5
%?- X in 1..5, three(X), X #> 2, X #< 4.
%  three
%  X = 3
