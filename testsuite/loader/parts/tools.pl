:- module(tools, [run_twice/1, where/1, remember/1, sublist/2]).

:- module_transparent((run_twice/1, run_once/1, where/1, remember/1)).

run_twice(Goal) :- run_once(Goal), forall(Goal, true).
run_once(Goal) :- prepare, Goal.
where(Module) :- context_module(Module).
remember(Fact) :- assertz(Fact).

prepare.

sublist(mine, mine).
