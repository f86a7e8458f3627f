:- module(chrg_rule_costs, [take_cost/4]).

/** The pragmas cost/1 and probability/1 of a grammar rule.

A cost that is known at load time is checked then. Any other is kept with each derivation, and is
evaluated and checked when costs are asked for.
*/

:- use_module(library(chr/rule)).
:- use_module(library(chrg/options)).

%!  take_cost(+Rule0, +Source, -Rule, -Cost) is semidet.
%   Cost is the sum of the costs among the pragmas of Rule0, as a number or a term to evaluate. Rule is
%   without them. Fails, after reporting, if one is wrong.

take_cost(rule(Arrow, label(Name, [Written]), Head, Guard, Body0), Source,
          rule(Arrow, label(Name, Pragmas), Head, Guard, Body), Cost) :-
    conjuncts(Written, All),
    partition(is_cost, All, Costs, Others),
    ( conjunction(Others, Pragma) -> Pragmas = [Pragma] ; Pragmas = [] ),
    (   Costs == []
    ->  Cost = 0, Body = Body0
    ;   foldl(add_pragma(Name, Head-Guard-Body0, Source), Costs, 0, Cost),
        charged(Body0, Cost, Source, Body)
    ).

is_cost(Pragma) :- nonvar(Pragma), ( Pragma = cost(_) ; Pragma = probability(_) ), !.

add_pragma(Name, Rule, source(Module, _, Place), Pragma, Sum0, Sum) :-
    Pragma =.. [Kind, Expression],
    Term =.. [Kind, Expression, rule(Name, Place)],
    (   \+ \+ ( numbervars(Rule, 0, _), ground(Expression) )
    ->  catch('$rule_cost'(Module, Term, Cost), error(Error, _), refuse(Error, Pragma, Name, Place))
    ;   refuse(instantiation_error, Pragma, Name, Place)
    ),
    (   Sum0 == 0 -> Sum = Cost
    ;   number(Sum0), number(Cost) -> Sum is Sum0 + Cost
    ;   Sum = Sum0 + Cost
    ).

refuse(Error, Pragma, Name, Place) :-
    functor(Pragma, Kind, _),
    ( Name = [Given] -> format(atom(Rule), 'the rule ~q', [Given]) ; Rule = 'this rule' ),
    once(wording(Error, Fault, Help)),
    '$report'(error, Place, term(Pragma), 'the ~w of ~w ~w'-[Kind, Rule, Fault], Help-[]),
    fail.

wording(domain_error(cost, Cost), 'is negative', 'a cost is 0 or more; to favour a rule, give its rivals a cost') :-
    Cost < 0.
wording(domain_error(probability, _), 'is not between 0 and 1', 'for a weight of any size, write cost(C)').
wording(instantiation_error, 'has a variable that the rule does not bind',
        'use the variables of the head and the guard').
wording(_, 'is not a number', 'write a number, or arithmetic on the variables of the head and the guard').

% A rule that makes no node is in no tree, so its cost goes to the answer. Under the option `readings` no
% derivation is recorded, so the body passes the cost on to the step that it builds.
charged(body(Goal, Parts), Cost, source(Module, _, _), body(Charged, Parts)) :-
    (   \+ memberchk(node(nonterminal, _, _, _), Parts)
    ->  Charged = (chrg_rule_costs:charge(Module, Cost), Goal)
    ;   option_on(readings, Module)
    ->  Charged = (chrg_readings:rule_cost(Module, Cost), Goal)
    ;   Charged = Goal
    ).

charge(Module, Term) :-
    '$cost_value'(Term, Cost),
    Module:add_cost(Cost).
