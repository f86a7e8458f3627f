% SICStus 3's declarations, its guards and its predicates on the store.

handler bounds.
option(already_in_store, on).
constraints below/2, zero/1, fact/1.

below(X, Y) <=> X < Y | true.
zero(X) <=> X = 0 | fact(was_zero).

% An instantiation error means that the guard does not hold yet.
%?- below(X, 2), X = 1.
%  X = 1
%?- below(X, 2), X = 3.
%  X = 3, below(3,2)

% Nor does a guard that would bind a variable of the head.
%?- zero(_X), var(_X), \+ find_constraint(fact(_)), _X = 0.
%  fact(was_zero)

%?- fact(a), fact(a), fact(b).
%  fact(a), fact(b)
%?- insert_constraint(below(1, 2), _).
%  below(1,2)
%?- fact(a), fact(b), find_constraint(fact(a), _ # _Id), remove_constraint(_Id).
%  fact(b)
%?- fact(f(1)), fact(g), fact(f(2)), remove_all_constraints(fact(f(_))).
%  fact(g)
%?- fact(a), fact(b), findall_constraints(fact(_), [A # _, B # _]), remove_all_constraints.
%  A = fact(b), B = fact(a)
