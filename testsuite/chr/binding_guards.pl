% An unchecked guard may bind variables and add constraints. The rules that this wakes may remove the
% rule's own heads, and the rule then does not fire on them.

:- chr_constraint same/2, wrapped/1, job/1, worker/0, cancel/1, seen/1.
:- chr_option(check_guard_bindings, off).

same(X, Y) <=> X = Y | write(joined), nl.
wrapped(X) <=> X = f(_) | write(opened), nl.
seen(X) ==> X = 1 | write(noted), nl.

cancel(N), job(N) <=> true.
worker \ job(N) <=> ( N == 2 -> cancel(N) ; true ) | write(N), nl.

%?- same(_X, _Y), _X == _Y.
%  joined
%  true
%?- wrapped(f(1)), wrapped(_).
%  opened
%  opened
%  true
%?- seen(X).
%  noted
%  X = 1, seen(1)
%?- job(1), job(2), job(3), worker.
%  3
%  1
%  worker

% Constraints have no clauses to list, and their code is out of a program's reach.
%?- listing(same).
%  % same/2 has no clauses: rules or the host define it.
%
%  true
%?- findall(_Name, ( current_predicate(_Name/_), sub_atom(_Name, 0, 1, _, $) ), Hidden).
%  Hidden = []
