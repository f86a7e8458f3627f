% cheapest/2 on plain clauses: order, laziness, endless searches, control and errors.

road(a, b, 4).  road(a, c, 1).  road(c, b, 2).  road(b, d, 1).  road(c, a, 1).

% The recursive clause comes first, and the roads have a cycle.
route(From, To, [Next|Stops]) :- road(From, Next, Miles), add_cost(Miles), route(Next, To, Stops).
route(Place, Place, []).

%?- limit(4, cheapest(route(a, d, Stops), Cost)).
%  Stops = [c,b,d], Cost = 4
%  Stops = [b,d], Cost = 5
%  Stops = [c,a,c,b,d], Cost = 6
%  Stops = [c,a,b,d], Cost = 7

% Answers of equal cost keep the goal's order, even when there are infinitely many.
%?- cheapest(( member(X-C, [a-2, b-1.0, c-2, d-1]), add_cost(C) ), Cost).
%  X = b, C = 1.0, Cost = 1.0
%  X = d, C = 1, Cost = 1
%  X = a, C = 2, Cost = 2
%  X = c, C = 2, Cost = 2
%?- limit(3, cheapest(( add_cost(2), between(1, inf, X) ), Cost)).
%  X = 1, Cost = 2
%  X = 2, Cost = 2
%  X = 3, Cost = 2
%?- limit(2, cheapest(( add_cost(3), between(1, inf, X) ; add_cost(1), add_cost(1.5), X = 0 ), Cost)).
%  X = 0, Cost = 2.5
%  X = 1, Cost = 3
%?- cheapest(fail, Cost).
%  false
%?- cheapest(route(a, b, Stops), 4).
%  Stops = [b]

% More answers than one iteration of the search buffers, each with a different cost.
shuffled(X) :- between(1, 400, N), X is N * 173 mod 401, add_cost(X).
%?- findall(_X, cheapest(shuffled(_X), _), _Xs), numlist(1, 400, _Xs).
%  true

% Pruning opens no branch that a cut, a condition or a negation closes.
dear(first) :- add_cost(5), !.
dear(second) :- add_cost(1).
%?- cheapest(dear(X), Cost).
%  X = first, Cost = 5
%?- cheapest(( member(X, [5, 1]), add_cost(X), !, member(Y, [2, 0]), add_cost(Y) ), Cost).
%  X = 5, Y = 0, Cost = 5
%  X = 5, Y = 2, Cost = 7
%?- cheapest(( add_cost(5) -> X = then ; X = else ), Cost).
%  X = then, Cost = 5
%?- cheapest(( add_cost(5) *-> X = then ; X = else ), Cost).
%  X = then, Cost = 5
%?- cheapest(\+ add_cost(5), Cost).
%  false
%?- cheapest(findall(_X, ( member(_X, [1, 9]), add_cost(_X) ), Xs), Cost).
%  Xs = [1,9], Cost = 0
%?- cheapest(( freeze(X, add_cost(5)), ( X = 1 -> true ; Y = else ) ), Cost).
%  X = 1, Cost = 5

% An inner search is part of the outer one's cost.
%?- cheapest(( member(To, [d, b]), once(cheapest(route(a, To, _), Inner)), add_cost(10) ), Cost).
%  To = b, Inner = 3, Cost = 13
%  To = d, Inner = 4, Cost = 14

% The search runs the goal several times, but only the run that gives an answer prints its output.
%?- once(cheapest(( write(start), nl, route(a, b, Stops) ), Cost)).
%  start
%  Stops = [c,b], Cost = 3
%?- add_cost(3).
%  true

%?- cheapest(add_cost(-1), Cost).
%  error: domain_error(cost,-1)
%?- cheapest(add_cost(much), Cost).
%  error: type_error(evaluable,much/0)
%?- cheapest(add_cost(_), Cost).
%  error: instantiation_error
%?- cheapest(add_cost(inf), Cost).
%  error: domain_error(cost,1.0Inf)
%?- cheapest(_, Cost).
%  error: instantiation_error
%?- catch(cheapest(( add_cost(2), throw(oops) ), _), oops, write(caught)).
%  caught
%  true
%?- catch(cheapest(( flag(runs, _N, _N + 1), _N =:= 0 ), _), error(domain_error(Domain, _), _), true).
%  Domain = repeatable_goal
