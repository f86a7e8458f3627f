:- module(chrg_prices, [abducibles_cost/3, cost_rule/4, final_cost/3, cost_so_far/3]).

/** What an abducible costs: the first answer of the program's abducible_cost/2, or else 1.

A clause matches an abducible as the head of a rule does, without binding its variables. A later
binding may make another clause match, so until the clauses cannot tell the instances of an
abducible apart, only a lower bound is known.

A Rule is `default`, or clauses(Module, Positions). No clause looks at the arguments of the
abducible that are not at Positions.
*/

:- use_module(library(chrg/cheapest/branches)).

%!  abducibles_cost(+Module, +Abducibles, -Cost) is det.
%   Cost is that of Abducibles, of the grammar in Module, as they now stand. Each counts once.

abducibles_cost(Module, Abducibles, Cost) :-
    ( has_costs(Module) -> Rule = clauses(Module, _) ; Rule = default ),
    sort(Abducibles, Distinct),
    maplist(final_cost(Rule), Distinct, Costs),
    sum_list(Costs, Cost).

has_costs(Module) :- predicate_property(Module:abducible_cost(_, _), defined).

%!  cost_rule(+Module, +Name, +Arity, -Rule) is det.

cost_rule(Module, Name, Arity, Rule) :-
    functor(Abducible, Name, Arity),
    (   has_costs(Module),
        findall(Abducible-Rest, limit(33, cost_clause(Module, Abducible, Rest)), Clauses),
        length(Clauses, Count),
        Count > 0
    ->  % A long table is not read through: any argument may matter to it.
        findall(Position,
                ( between(1, Arity, Position), once(( Count > 32 ; is_looked_at(Position, Clauses) )) ),
                Positions),
        Rule = clauses(Module, Positions)
    ;   Rule = default
    ).

is_looked_at(Position, Clauses) :-
    member(Abducible-Rest, Clauses),
    arg(Position, Abducible, Argument),
    \+ ( var(Argument), occurrences_of_var(Argument, Abducible-Rest, 1) ).

% Clauses that cannot be read stand for one that may do anything with the abducible.
cost_clause(Module, Abducible, (Cost :- Body)) :-
    catch(clause(Module:abducible_cost(Abducible, Cost), Body),
          error(permission_error(_, _, _), _),
          Body = call(Abducible)).

%!  final_cost(+Rule, +Abducible, -Cost) is det.
%   Cost is that of Abducible if no more of it is bound.

final_cost(default, _, 1).
final_cost(clauses(Module, _), Abducible, Cost) :-
    copy_term_nat(Abducible, Copy),
    term_variables(Copy, Variables),
    maplist(unbindable, Variables),
    first_cost(Module, Copy, Cost).

unbindable(Variable) :- put_attr(Variable, chrg_prices, unbindable).

attr_unify_hook(_, _) :- fail.

first_cost(Module, Abducible, Cost) :-
    (   Module:abducible_cost(Abducible, Given)
    ->  checked_cost(Given, abducible_cost/2, Abducible, Cost)
    ;   Cost = 1
    ).

%!  cost_so_far(+Rule, +Abducible, -Known) is det.
%   Known is the cost of every instance of Abducible, or at_least(Cost). That Cost is an integer, so
%   charging it now and the rest later rounds nothing.

cost_so_far(default, _, 1).
cost_so_far(clauses(Module, Positions), Abducible, Known) :-
    (   ground_at(Positions, Abducible)
    ->  first_cost(Module, Abducible, Known)
    ;   copy_term_nat(Abducible, Copy),
        (   is_settled(Module, Copy)
        ->  first_cost(Module, Copy, Known)
        ;   cost_clause(Module, Copy, (Cost :- Body)),
            \+ ( Body == true, number(Cost), Cost >= 1 )
        ->  Known = at_least(0)
        ;   Known = at_least(1)
        )
    ).

ground_at([], _).
ground_at([Position|Positions], Abducible) :-
    arg(Position, Abducible, Argument),
    ground(Argument),
    ground_at(Positions, Abducible).

% No clause has to do with the variables of Abducible, up to the first fact that matches it.
is_settled(Module, Abducible) :-
    term_variables(Abducible, Variables),
    \+ (   cost_clause(Module, Abducible, Rest),
           (   \+ are_untouched(Variables, Rest) -> Outcome = open
           ;   Rest = (_ :- true) -> Outcome = settled
           )
       ->  Outcome == open
       ).

are_untouched(Variables, Term) :-
    term_variables(Variables, Distinct),
    Distinct == Variables,
    term_variables(Term, Others),
    \+ ( member(Other, Others), contains_var(Other, Variables) ).
