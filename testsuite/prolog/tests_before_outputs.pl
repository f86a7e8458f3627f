% A clause whose head binds outputs, and whose tests are followed by a cut, runs those tests first
% where that cannot be noticed. These calls are the ones in which it could.

larger(X, Y, X) :- X >= Y, !.
larger(_, Y, Y).

wrapped(X, box(_), yes) :- compound(X), !.
wrapped(_, _, no).

both(N, a, b) :- N > 0, !.
both(_, c, c).

same(X, Y, 1) :- X == Y, !.
same(_, _, 0).

%?- larger(2, 1, A), larger(1, 2, B), larger(1+1, 1, C).
%  A = 2, B = 2, C = 1+1

% The first head does not unify, so its cut is never reached.
%?- larger(2, 1, 1).
%  true

% The head binds the very variable that is tested.
%?- wrapped(X, X, Answer).
%  X = box(_A), Answer = yes

%?- same(X, 1, X).
%  X = 1

% The two outputs are one variable.
%?- both(1, X, X).
%  X = c

% A goal that waits on an output runs before the cut, and may refuse the clause.
%?- freeze(X, X == c), both(1, X, Y).
%  X = c, Y = c
