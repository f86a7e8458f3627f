% SICStus's declarations `block` and `mode`.

:- mode join(+, +, -).
:- block join(-, ?, -).
join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).

:- block add(-, ?, ?).
:- block add(?, -, ?), show(-).
add(X, Y, Z) :- Z is X + Y.
show(X) :- write(X), nl.

%?- join(Xs, [c], Zs), var(Zs), Xs = [a|Tail], Zs = [_|_Rest], var(_Rest), Tail = [].
%  Xs = [a], Zs = [a,c], Tail = []
%?- join(Xs, Ys, Zs), Zs = [a].
%  Xs = [], Ys = [a], Zs = [a]
%  Xs = [a], Ys = [], Zs = [a]
%?- add(X, Y, Z), show(Z), X = 1, write(first), nl, Y = 2.
%  first
%  3
%  X = 1, Y = 2, Z = 3
%?- show(now).
%  now
%  true

% Neither word has become an operator or a predicate.
%?- current_op(_, _, block) ; current_op(_, _, mode).
%  false
%?- block(a).
%  error: existence_error(procedure,block/1)

:- block(wrong(a)).
%! error 32:1 expected a block pattern, found wrong(a)
