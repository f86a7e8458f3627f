% The order of firings under the refined semantics.

:- chr_constraint job/1, worker/0, pair/1, watch/1, a/0, b/0, lazy/0, eager/0.

worker \ job(J) <=> write(J), nl.

pair(X) \ pair(Y) <=> write(kept(X)-removed(Y)), nl.

watch(X) <=> nonvar(X) | write(saw(X)), nl.

a ==> write(first), nl, b.
a ==> write(third), nl.
b ==> write(second), nl.

lazy # passive, eager <=> write(met), nl.

% Partners come newest first.
%?- job(1), job(2), job(3), worker.
%  3
%  2
%  1
%  worker

% The active constraint tries the removed head first.
%?- pair(old), pair(new).
%  kept(old)-removed(new)
%  pair(old)

% A binding wakes a constraint before the next goal runs.
%?- watch(X), X = 1, write(after), nl.
%  saw(1)
%  after
%  X = 1

% A body runs to its end before the next rule is tried.
%?- a.
%  first
%  second
%  third
%  a, b

%?- lazy, eager.
%  met
%  true
%?- eager, lazy.
%  eager, lazy
