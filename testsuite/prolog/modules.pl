% Modules: where a name is looked up, and which module a goal or a clause belongs to.

:- meta_predicate qualified(:, -), each(1, +).

where(user).
only_in_user(yes).
qualified(Term, Term).

left:where(left).
left:ask(X) :- left:where(X).
right:where(right).

each(_, []).
each(Goal, [X|Xs]) :- call(Goal, X), each(Goal, Xs).

reverse(_, mine).

%?- where(A), left:where(B), right:where(C), left:right:where(D).
%  A = user, B = left, C = right, D = right
%?- left:only_in_user(X).
%  X = yes
%?- left:(where(A), right:where(B)).
%  A = left, B = right
%?- _M = right, _M:where(X), call(left:where, Y).
%  X = right, Y = left
%?- left:findall(_X, where(_X), L), right:setof(_X, where(_X), M).
%  L = [left], M = [right]
%?- left:each(where, [X]), left:qualified(term, Q), qualified(right:term, R).
%  X = left, Q = left:term, R = right:term
%?- left:assertz(kept(1)), assertz(right:kept(2)), left:kept(A), right:kept(B), \+ current_predicate(kept/1).
%  A = 1, B = 2
%?- assertz((left:seen(_X) :- where(_X))), assertz(right:(seen(_X) :- where(_X))), left:seen(A), right:seen(B).
%  A = user, B = right
%?- right:retract(kept(X)), left:clause(kept(Y), true).
%  X = 2, Y = 1
%?- reverse([1,2], A), lists:reverse([1,2], B).
%  A = mine, B = [2,1]
%?- current_module(left).
%  true
%?- left:missing.
%  error: existence_error(procedure,left:missing/0)
%?- _:where(_).
%  error: instantiation_error
%?- 1:where(_).
%  error: type_error(module,1)
