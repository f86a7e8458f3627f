:- module(chrg_joins, [join/5, constituents/2, covered/2]).

/** Which grammar rules need not record their firings, since their heads can be joined again in the store.

A head of k symbols can fire n^(k+1) times, but libraries/forest/joins.rs finds all those derivations in
cubic time. It can match heads and run simple tests. It cannot call a predicate, so a rule that does notes
the outcome: the node, and the values that went into the goals.

    a(X), b, c, d(Y) ::> fits(X,Y,Z) | e(Z)       adds       '$outcome'(From, To, e(From,To,Z), Tag-[X,Y])

Outcomes are a set, which does not grow with the ways to divide the words among a, b, c and d. The join
matches it as one more head. That is right only if the same values always have the same outcome. The CHR
compiler finds out whether they do, and otherwise has the rule record its firings after all.
*/

:- use_module(library(chr/rule)).
:- use_module(library(chrg/grammar)).

%!  join(+Rule, +Cost, +Module, -Heads, -Outcomes) is semidet.
%   Heads is heads(Constituents, Others, Tests), as they are to be matched in the store. Outcomes has a
%   pair Node-Outcome for each node of the body, or is `none` if Heads alone decide the nodes.

join(rule(_, _, head(Left, Core, Right), Guard, Body), Cost, Module, Heads, Outcomes) :-
    degree(Left, 0, LeftDegree),
    degree(Core, LeftDegree, InnerDegree),
    degree(Right, InnerDegree, Degree),
    Degree >= 2,
    append([Left, Core, Right], Elements),
    ( Degree >= 3 -> true ; \+ memberchk(gap(_, _, _), Elements), \+ provided(rows, Module) ),
    chains(Elements, Chains),
    are_apart(Chains),
    constituents(Core, Constituents),
    Constituents = [_|_],
    other_heads(Left, Elements, Right, Others),
    ( Guard == true -> Goals = [] ; conjuncts(Guard, Goals) ),
    leading_tests(Goals, Constituents-Others, Known, Tests, Calls),
    (   Calls == [], always_adds(Body, Nodes), covered(Nodes-Cost, Known)
    ->  Outcomes = none
    ;   Degree >= 3,
        outcomes(Body, Calls, Cost, Known, Outcomes)
    ),
    (   provided(features, Module)
    ->  with_features(heads(Constituents, Others, Tests), Heads)
    ;   Heads = heads(Constituents, Others, Tests)
    ).

%!  constituents(+Elements, -Nodes) is det.
%   Nodes are the symbols and words among Elements. A syntax tree has those of the core below its top (3.3).

constituents([], []).
constituents([Element|Elements], Nodes) :-
    (   Element = match(Kind, _, Node, _, _), ( Kind == nonterminal ; Kind == terminal )
    ->  Nodes = [Node|Rest]
    ;   Nodes = Rest
    ),
    constituents(Elements, Rest).

%!  covered(@Term, @Known) is semidet.
%   Term has no variable that Known does not.

covered(Term, Known) :-
    term_variables(Known, Variables),
    term_variables(Variables-Term, All),
    All == Variables.


                 /* Heads */

% A head of this Degree can fire n^(Degree+1) times. Up to degree 2 its records are cubic, and they are
% quicker than a join that has to search across a gap or to read outcomes. Fails for a head that a join
% cannot match.
degree([], Degree, Degree).
degree([Element|Elements], Degree0, Degree) :-
    element_degree(Element, Its),
    Degree1 is Degree0 + Its,
    degree(Elements, Degree1, Degree).

element_degree(empty, 0).
element_degree(match(Kind, _, _, kept, Id), Degree) :-
    var(Id),
    ( Kind == nonterminal -> Degree = 1 ; Kind \== boundary, Degree = 0 ).
element_degree(gap(Written, _, _), Degree) :-
    ( compound(Written), functor(Written, _, Last), arg(Last, Written, Most), integer(Most) -> Degree = 0 ; Degree = 1 ).

% In a chain each symbol or gap begins where the one before it ends. So no constraint can fill two heads
% of one chain, except for an empty node, which may. Each side of a `$$` is a chain.
chains(Elements, [Chain|Chains]) :- chains(Elements, start, Chain, Chains).

chains([], _, [], []).
chains([Element|Elements], Boundary, Chain, Chains) :-
    (   span(Element, From, To, Heads, Rest)
    ->  (   ( Boundary == start ; Boundary == at(From) )
        ->  Chain = Heads, Chains = Later
        ;   Chain = [], Chains = [Heads|Later]
        ),
        chains(Elements, at(To), Rest, Later)
    ;   ( Element = match(Kind, _, Head, _, _), Kind \== feature -> Chains = [[Head]|Later] ; Chains = Later ),
        chains(Elements, Boundary, Chain, Later)
    ).

span(gap(_, From, To), From, To, Heads, Heads).
span(match(Kind, _, Node, _, _), From, To, [Node|Heads], Heads) :-
    ( Kind == nonterminal -> true ; Kind == terminal ),
    arg(1, Node, From),
    arg(2, Node, To).

% CHR gives each head a constraint of its own, which a join does not check.
are_apart([_]) :- !.
are_apart([Chain|Chains]) :-
    \+ ( member(Head, Chain), member(Other, Chains), member(Rival, Other), unifiable(Head, Rival, _) ),
    are_apart(Chains).

% The heads that are no constituents. The contexts come first, from the core outwards.
other_heads(Left, Elements, Right, Others) :-
    reverse(Left, Leftwards),
    append(Leftwards, Right, Contexts),
    constituents(Contexts, Neighbours),
    convlist(constraint_head, Elements, Constraints),
    append(Neighbours, Constraints, Others).

constraint_head(match(Kind, _, Constraint, _, _), Constraint) :- Kind \== nonterminal, Kind \== terminal.

% The heads as words/features.pl will rewrite them.
with_features(heads(Constituents0, Others0, Tests0), heads(Constituents, Others, Tests)) :-
    append(Constituents0, Others0, Kept0),
    rule_term(parts([], Kept0, [], true, true, []), Rule0),
    chrg_features:with_features(Rule0, Rule),
    rule_parts(Rule, parts(_, Kept, _, Guard, _, _)),
    same_length(Constituents0, Constituents),
    append(Constituents, Others, Kept),
    ( Guard == true -> Tests = Tests0 ; conjuncts(Guard, Added), append(Added, Tests0, Tests) ).


                 /* Guards and bodies */

% Tests are the goals at the front of a guard that a join can run, and Calls are the rest. Known has
% the variables that are bound after the Tests.
leading_tests(Goals, Known0, Known, Tests, Calls) :-
    (   Goals = [Test|Later], compound(Test), can_run(Test, Known0)
    ->  Tests = [Test|More],
        leading_tests(Later, Known0-Test, Known, More, Calls)
    ;   Known = Known0, Tests = [], Calls = Goals
    ).

can_run(Test, Known) :-
    (   Test = (_ is Expression)
    ->  covered(Expression, Known)
    ;   is_test(Test),
        covered(Test, Known)
    ),
    \+ ( sub_term(Part, Test), '$is_varying_function'(Part) ).

% Once one of these holds, no binding can make it fail. That is not so of `\==`.
is_test(_ < _).
is_test(_ =< _).
is_test(_ =:= _).
is_test(_ =\= _).
is_test(_ >= _).
is_test(_ > _).
is_test(_ == _).
is_test(_ \= _).
is_test(atom(_)).
is_test(atomic(_)).
is_test(compound(_)).
is_test(integer(_)).
is_test(nonvar(_)).
is_test(number(_)).

% Each firing adds all Nodes of the body, whatever its goals do, since none stands in a branch.
always_adds(body(Goal, Parts), Nodes) :-
    ( var(Goal) -> Goals = [Goal] ; conjuncts(Goal, Goals) ),
    foldl(unconditional_node(Goals), Parts, Nodes, []).

unconditional_node(Goals, Part) -->
    (   { Part = node(nonterminal, _, Node, Hole) }
    ->  { once(( member(Goal, Goals), Goal == Hole )) },
        [Node]
    ;   []
    ).

outcomes(body(Goal, Parts), Calls, Cost, Known, Outcomes) :-
    convlist(goal_part, Parts, Goals),
    term_variables(Calls-Goal-Goals, Used),
    include(is_among(Known), Used, Inputs),
    term_variables(Inputs-Cost, Values),
    convlist(outcome(Values), Parts, Outcomes).

goal_part(goal(Goal, _), Goal).

is_among(Known, Variable) :- covered(Variable, Known).

outcome(Values, node(nonterminal, _, Node, _), Node-'$outcome'(From, To, Node, Tag-Values)) :-
    arg(1, Node, From),
    arg(2, Node, To),
    new_number(Tag).
