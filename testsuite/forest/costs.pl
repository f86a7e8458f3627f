% The costs of rules, and the trees in their order.
:- chrg_option(show_text, off).
:- chrg_symbols e/0, n/1, loop/0, never/0.

[x] ::> e gpragma cost(1).
e, e ::> e gpragma cost(2).
e, e, e ::> e gpragma cost(1 + 2).
twice @@ [y] ::> e gpragma cost(7).
[y] ::> e gpragma cost(2), cost(3).
priced @@ [price(C)] ::> n(C) gpragma cost(C).
n(A), n(B) ::> n(both) gpragma cost(max(A, B)).
[o] ::> loop gpragma cost(1).
loop ::> loop gpragma cost(1).

costs(Words, Symbol, Costs) :- findall(Cost, (parse(Words), best_tree(Symbol, _, Cost)), Costs).
xs(Length, Words) :- findall(x, between(1, Length, _), Words).

%?- costs([x,x,x], e, Costs).
%  Costs = [6,7,7]
%?- findall(T, (parse([x,x,x]), once(best_tree(_, T, _))), [Tree]).
%  Tree = tree(e,0,3,[tree(e,0,1,[token(0,1,x)]),tree(e,1,2,[token(1,2,x)]),tree(e,2,3,[token(2,3,x)])])
%?- costs([x,z], e, Costs).
%  Costs = []

% Two rules with the same constituents give one tree, at the lower cost.
%?- costs([y], e, Costs).
%  Costs = [5]

% Only the trees that are asked for are found.
%?- xs(41, _Ws), findall(C, (parse(_Ws), limit(2, best_tree(e, _, C))), Costs).
%  Costs = [101,101]

% A cost may come from the words. It is checked when costs are asked for.
%?- costs([price(2),price(0.5)], n(_), Costs).
%  Costs = [4.5]
%?- findall(N, (parse([price(-1)]), tree_count(n(_), N)), Counts).
%  Counts = [1]
%?- catch(costs([price(-1)], n(_), _), error(Error, context(_, Where)), true).
%  Error = domain_error(cost,-1), Where = 'in the cost of the rule priced at testsuite/forest/costs.pl:10'
%?- catch(costs([price(dear)], n(_), _), error(Error, _), true).
%  Error = type_error(evaluable,dear/0)
%?- catch(costs([price("1")], n(_), _), error(Error, _), true).
%  Error = type_error(number,[49])

% A loop adds no tree, and a geometric series to the probability.
%?- costs([o], loop, Costs).
%  Costs = [1]
%?- \+ \+ (parse([o]), inside_probability(loop, _P), abs(_P - 1 / (e - 1)) < 1.0e-12).
%  true
%?- findall(P, (parse([o]), inside_probability(e, P)), Sums).
%  Sums = [0.0]

[a] ::> never gpragma cost(-1).
named @@ [a] ::> never gpragma cost(high).
[a] ::> never gpragma probability(1.5).
[a] ::> never gpragma cost(_Unknown).
%! error 53:23 the cost of this rule is negative
%! error 54:32 the cost of the rule named is not a number
%! error 55:23 the probability of this rule is not between 0 and 1
%! error 56:23 the cost of this rule has a variable that the rule does not bind
