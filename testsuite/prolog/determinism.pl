% `det/1`, `$/1` and `$/0`.

:- det(digit/2).
digit(one, 1).
digit(many, 2).
digit(many, 3).

after_mark(List, Element) :- List \== none, $, member(Element, List).
after_mark(_, none).

in_branch(List) :- ( List == [] -> true ; $, List = [_] ).

%?- digit(one, N).
%  N = 1
%?- digit(many, _).
%  error: determinism_error(digit/2,det,nondet,property)
%?- digit(none, _).
%  error: determinism_error(digit/2,det,fail,property)
%?- $member(X, [a]).
%  X = a
%?- $member(_, [a,b]).
%  error: determinism_error(member(a,[a,b]),det,nondet,goal)
%?- $fail.
%  error: determinism_error(fail,det,fail,goal)
%?- after_mark([a], X).
%  X = a
%?- after_mark(none, X).
%  X = none
%?- after_mark([a,b], _).
%  error: determinism_error(after_mark/2,det,nondet,guard)
%?- in_branch([a,b]).
%  error: determinism_error(in_branch/1,det,fail,guard)
