% Choice points in bodies, exceptions, variables as keys and the history.

:- chr_constraint pick/1, seen/1, edge/2, loop/1, note/1, noted/1.

pick(X) <=> ( X = 1 ; X = 2 ), seen(X).
edge(X, Y), edge(Y, X) ==> X @< Y | loop(X).
note(X) ==> noted(X).

%?- pick(X).
%  X = 1, seen(1)
%  X = 2, seen(2)
%?- seen(0), catch(( seen(1), throw(out) ), out, true).
%  seen(0)
%?- seen(0), \+ \+ remove_all_constraints.
%  seen(0)
%?- findall(Y, ( pick(_), find_chr_constraint(seen(Y)) ), Ys).
%  Ys = [1,2]

% A constraint is found under the key that a later binding gives it.
%?- edge(a, X), X = b, edge(b, a).
%  X = b, edge(a,b), edge(b,a), loop(a)
%?- edge(a, X), edge(Y, a), X-Y = b-b.
%  X = b, Y = b, edge(a,b), edge(b,a), loop(a)

% Waking does not fire a propagation rule again.
%?- note(X), X = f(Y), Y = 1.
%  X = f(1), Y = 1, note(f(1)), noted(f(1))
