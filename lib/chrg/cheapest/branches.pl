:- module(chrg_branches,
          [abducible_kinds/1, outer_branch/1, return_to/1, answer/4, in_store/3, add_to_branch/1,
           checked_cost/4]).

/** The cost and the path of the branch that a goal under cheapest/2 is on, and pruning it.

Invariant: what a branch has been charged is at most the cost of any answer that it leads to. So an
abducible is charged only once it cannot become one with another that has been: when the two do not
unify, or compaction has kept them apart. One that a rule may remove is charged at the answer.

A step is a charge or an answer. The steps that follow one step, in all the branches from it, are
numbered in the order of the search, and a path is a list of such numbers. Pruning does not change
them, so a path found in one run leads to the same place in another.

The global variable '$cheapest' holds branch(Run, Charged, Added, Entries, Step), where Added is the
part of Charged that came from add_cost/1.

    Run     run(Kinds, Control, Frames, Bags, Ahead). Frames and Bags are what '$nesting'/2 gave at the
            start, and the conjuncts that have not begun will cost at least Ahead.
    Kind    kind(Module, Name, Arity, Charging, Rule): chrg/cheapest/prices makes the Rule, and
            Charging is `compacted`, `mergeable` or `removable`
    Entry   entry(Abducible, Cost), or entry(Abducible, at_least(Cost)) while bindings may raise it
    Step    step(Following, ReversedPath, From, To), where Following counts the steps seen after it
    Control bounds(Limit, Best, Frontier) in a round. paths(Cost, First, Last) keeps a run between
            two paths, and From and To are what is left of those, or `any` once it is inside.
*/

%!  abducible_kinds(-Kinds) is det.
%   Kinds describes the abducibles of all grammars, and these report to this module from now on.

abducible_kinds(Kinds) :-
    (   '$has_clauses'(chrg_grammar, role, 5)
    ->  findall(Module:Name/Arity, chrg_grammar:role(Name, Arity, abducible, Module, _), All),
        sort(All, Declared),
        convlist(kind, Declared, Kinds)
    ;   Kinds = []
    ).

% Under `readings` an abducible belongs to a node, and is part of the cost of a reading.
kind(Module:Name/Arity, kind(Module, Name, Arity, Charging, Rule)) :-
    \+ chrg_options:option_on(readings, Module),
    chrg_prices:cost_rule(Module, Name, Arity, Rule),
    (   '$is_removed_by_rule'(Module, Name/Arity)
    ->  Charging = removable
    ;   '$hook_constraint'(Module, Name/Arity, false, chrg_branches:before_rules),
        (   chrg_options:settled_otherwise(compact_abduction, off, Module, _)
        ->  Charging = compacted,
            '$hook_constraint'(Module, Name/Arity, true, chrg_branches:after_rules)
        ;   Charging = mergeable
        )
    ).

%!  outer_branch(-Outer) is det.
%!  return_to(+Outer) is semidet.
%   A search may run on a branch of another. That is charged what add_cost/1 has added meanwhile.

outer_branch(Outer) :- ( '$global'('$cheapest', Branch) -> Outer = Branch ; Outer = none ).

return_to(Outer) :-
    b_getval('$cheapest', branch(_, _, Added, _, _)),
    b_setval('$cheapest', Outer),
    add_to_branch(Added).

%!  answer(+Task, +Control, -Cost, -Path) is nondet.
%   Runs the goal of task(Goal, Kinds), and prunes it as Control says. Goal is Module:Plain, or what
%   chrg/cheapest/lookahead has made of that.

answer(task(Goal, Kinds), Control, Cost, Path) :-
    ( Control = paths(_, From, To) -> true ; From = any, To = any ),
    '$nesting'(Frames, Bags),
    Run = run(Kinds, Control, Frames, Bags, 0),
    b_setval('$cheapest', branch(Run, 0, 0, [], step(0, [], From, To))),
    b_setval('$tree_cost', none),
    b_setval('$accepted', none),
    foldl(in_store, Kinds, Earlier, []),
    maplist(abduced_earlier, Earlier),
    (   Goal = ahead(Conjuncts)
    ->  Conjuncts = [_-(Module:_)|_],
        solve_each(Conjuncts, Run)
    ;   strip_module(Goal, Module, Plain),
        solve(Plain, Module)
    ),
    b_getval('$cheapest', branch(_, Charged, _, Entries, Step)),
    '$count_one'(Step),
    Step = step(Number, Reversed, _, _),
    reverse([Number|Reversed], Path),
    foldl(in_store, Kinds, Stored, []),
    sort(Stored, Distinct),
    foldl(add_uncharged(Entries), Distinct, Charged, Abduced),
    tree_cost(Module, Tree),
    Cost is Abduced + Tree.

solve_each([], _).
solve_each([Ahead-Conjunct|Conjuncts], Run) :-
    setarg(5, Run, Ahead),
    call(Conjunct),
    solve_each(Conjuncts, Run).

% The machine sees a cut coming only in compiled code, so one in the goal itself becomes a condition.
solve(Goal, Module) :-
    (   acyclic_term(Goal), around_cut(Goal, Before, After)
    ->  ( Module:Before -> solve(After, Module) )
    ;   Module:Goal
    ).

around_cut(Goal, Before, After) :-
    (   Goal == !
    ->  Before = true, After = true
    ;   nonvar(Goal), Goal = (First, Rest),
        (   First == !
        ->  Before = true, After = Rest
        ;   Before = (First, Between), around_cut(Rest, Between, After)
        )
    ).

% The abducibles of one kind that are in the store, each as Kind-Abducible.
in_store(Kind, Found, Tail) :-
    Kind = kind(Module, Name, Arity, _, _),
    functor(Pattern, Name, Arity),
    findall_constraints(Module:Pattern, Constraints),
    foldl(with_kind(Kind), Constraints, Found, Tail).

with_kind(Kind, '#'(Abducible, _), [Kind-Abducible|Tail], Tail).

abduced_earlier(kind(Module, _, _, _, _)-Abducible) :- before_rules(Module, Abducible).

add_uncharged(Entries, kind(_, _, _, _, Rule)-Abducible, Before, After) :-
    '$closest_entry'(Entries, Abducible, Closest),
    (   Closest = entry(_, Known), number(Known)
    ->  After = Before
    ;   ( Closest = entry(_, at_least(Paid)) -> true ; Paid = 0 ),
        chrg_prices:final_cost(Rule, Abducible, Cost),
        After is Before + (Cost - Paid)
    ).

% A goal that picks a tree or a reading leaves its cost in '$tree_cost', and accept/1 leaves its node
% in '$accepted'. Otherwise the cheapest over the input counts.
tree_cost(Caller, Cost) :-
    (   b_getval('$tree_cost', Picked), number(Picked)
    ->  Cost = Picked
    ;   '$has_clauses'(chrg_grammar, role, 5),
        chrg_grammar:provided(tokens, _)
    ->  ( b_getval('$accepted', Module:Node) -> true ; chrg_grammar:grammar_module(Caller, Module) ),
        parse_cost(Module, Node, Cost)
    ;   Cost = 0
    ).

parse_cost(Module, Node, Cost) :-
    (   chrg_grammar:provided(readings, Module)
    ->  findall(Least, once(( chrg_grammar:input_end(Module, _), best_reading(Module:_, _, Least) )), Found),
        sum_list(Found, Cost)
    ;   '$has_costs'(Module)
    ->  chrg_forest:answer_cost(Module, Node, Cost)
    ;   Cost = 0
    ).


                 /* Charges */

%!  checked_cost(+Expression, +Predicate, +Culprit, -Cost) is det.
%   Cost is the value of Expression, which Predicate has given for Culprit. It must be a cost.

checked_cost(Expression, Predicate, Culprit, Cost) :-
    (   number(Expression)
    ->  Cost = Expression
    ;   catch(Cost is Expression, error(Error, _), bad_cost(Error, Predicate, Culprit))
    ),
    ( Cost >= 0, Cost < inf -> true ; bad_cost(domain_error(cost, Cost), Predicate, Culprit) ).

bad_cost(Error, Predicate, Culprit) :-
    format(atom(Advice), 'the cost of ~W must be a finite number that is not negative',
           [Culprit, [quoted(true), max_depth(8)]]),
    throw(error(Error, context(Predicate, Advice))).

%!  add_to_branch(+Cost) is semidet.

add_to_branch(Cost) :-
    (   Cost > 0, '$global'('$cheapest', branch(Run, Charged, Added, Entries, Step))
    ->  More is Added + Cost,
        charge(Cost, Run, Charged, More, Entries, Step)
    ;   true
    ).

% An abducible calls these two whenever it is added or woken.
before_rules(Module, Abducible) :- abduced(Module, Abducible, mergeable).
after_rules(Module, Abducible) :- abduced(Module, Abducible, compacted).

abduced(Module, Abducible, Stage) :-
    (   '$global'('$cheapest', branch(Run, Charged, Added, Entries, Step)),
        '$closest_entry'(Entries, Abducible, Closest),
        ( Closest == 1 -> Stage == compacted ; Closest == 0 -> true ; Closest = entry(_, at_least(_)) ),
        functor(Abducible, Name, Arity),
        Run = run(Kinds, _, _, _, _),
        memberchk(kind(Module, Name, Arity, Charging, Rule), Kinds),
        ( Charging == compacted -> true ; Charging == Stage )
    ->  chrg_prices:cost_so_far(Rule, Abducible, Known),
        ( Known = at_least(Cost) -> true ; Cost = Known ),
        (   Closest = entry(_, at_least(Paid))
        ->  setarg(2, Closest, Known),
            Rest is Cost - Paid,
            charge(Rest, Run, Charged, Added, Entries, Step)
        ;   charge(Cost, Run, Charged, Added, [entry(Abducible, Known)|Entries], Step)
        )
    ;   true
    ).

% Where a cut, a condition or findall/3 would see a failure, pruning would let a branch run that the
% goal itself never takes. It then waits for a later step.
charge(Cost, Run, Before, Added, Entries, Step) :-
    Run = run(_, Control, Frames, Bags, Ahead),
    Charged is Before + Cost,
    Least is Charged + Ahead,
    '$count_one'(Step),
    Step = step(Number, Path, From, To),
    (   Control = bounds(Limit, Best, Frontier)
    ->  (   ( Least =< Limit, Least < Best ; '$is_failure_observed'(Frames, Bags) )
        ->  Next = step(0, [Number|Path], any, any)
        ;   Least < Frontier, Least < Best,
            nb_setarg(3, Control, Least),
            fail
        )
    ;   Control = paths(Most, _, _), Charged =< Most,
        follows(From, Number, >, RestFrom),
        follows(To, Number, <, RestTo)
    ->  Next = step(0, [Number|Path], RestFrom, RestTo)
    ;   '$is_failure_observed'(Frames, Bags),
        Next = step(0, [Number|Path], [], [])
    ),
    b_setval('$cheapest', branch(Run, Charged, Added, Entries, Next)).

% The step Number is on a path, of which Rest is then left, or on the Inner side of it.
follows(any, _, _, any).
follows([Next|Later], Number, Inner, Rest) :-
    compare(Order, Number, Next),
    ( Order == (=) -> Rest = Later ; Order == Inner, Rest = any ).
