:- module(chrg_best_reading, [best_reading/4]).

/** The readings of reading/2, cheapest first.

The option `readings` has worked out every reading while parsing, so it only remains to price them. A
reading costs its cheapest derivation, with what add_cost/1 added in it, and each of its abducibles once.
*/

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/readings/interpretation)).

%!  best_reading(+Module, ?Symbol, -Abducibles, -Cost) is nondet.

best_reading(Module, Symbol, Abducibles, Cost) :-
    chrg_interpretation:must_have_readings(Module, best_reading/3),
    findall(Index-reading(Key, Copy, Waiting, Price),
            (   priced_reading(Module, Symbol, Found, Index, Price),
                answer_key(Symbol, Found, Key),
                copy_term(Symbol-Found, Copy, Waiting)
            ),
            Readings),
    pairs_keys(Readings, Indexes),
    derivation_costs(Module, Indexes, Costs),
    maplist(with_total, Readings, Costs, Totals),
    sort(1, @=<, Totals, Cheapest),
    distinct(Key, member(total(_, Total, reading(Key, Copy, Waiting, _)), Cheapest)),
    maplist(call_in(Module), Waiting),
    Copy = Symbol-Abducibles,
    b_setval('$tree_cost', Total),
    Cost = Total.

% Pairing the assumptions may add costs too.
priced_reading(Module, Symbol, Abducibles, Index, Price) :-
    cheapest:added_cost(Before),
    spanning_reading(Module, Symbol, Abducibles, Index),
    cheapest:added_cost(After),
    include(is_abducible(Module), Abducibles, Supposed),
    chrg_prices:abducibles_cost(Module, Supposed, Cost),
    Price is Cost + (After - Before).

is_abducible(Module, Constraint) :- has_role(Constraint, abducible, Module).

derivation_costs(Module, Indexes, Costs) :-
    chrg_readings:derivations(Module, Nodes, Steps0),
    maplist(with_added_cost, Steps0, Steps),
    '$forest_costs'(steps(Module, Nodes, Steps), exactly(Indexes), Costs).

with_added_cost(step(Index, Constituents, Cost, Added), step(Index, Constituents, Cost + Added, 0)).

with_total(_-Reading, Derivation, total(Order, Total, Reading)) :-
    arg(4, Reading, Price),
    Total is Derivation + Price,
    Order is float(Total).

call_in(Module, Goal) :- call(Module:Goal).
