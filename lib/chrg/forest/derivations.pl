:- module(chrg_derivations, [prepare_rules/3, declarations//0, note_words/3, prefers_chart/1, has_no_order/1]).

/** What a grammar rule must do so that its derivations can be known.

There are three ways to know them, and a rule is prepared for each that can serve it:

  - It records each firing, as '$derivation'(From, To, Node, Constituents, Cost, Instance). The
    compiler drops that goal unless the switch `forest` is on. Instance is [] but under `unification`.
  - They are found again in the store. That keeps long heads cubic, and serves a rule that only tests
    and adds nodes, unless its constraints can be removed: then the switch `transient` is on for it.
  - The chart finds them without running CHR, if every rule of the module is a production.
*/

:- use_module(library(chr)).
:- use_module(library(chr/rule)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

%!  declarations// is det.
%   The hidden constraints of every grammar. No rule matches them.

declarations -->
    [(:- chr_hidden(('$derivation'/6, '$written'/3, '$chart'/2)))].

%!  note_words(+Module, +Words, +From) is det.
%   Keeps the words of the text, consumed or not, for the gaps of trees and for the option `top_down`.

note_words(Module, Words, From) :-
    (   ( '$switch'(forest, State), State == on ; provided(pruning, Module) )
    ->  words(Words, Module, From)
    ;   true
    ).

words([], _, _).
words([Word|Words], Module, From) :-
    To is From + 1,
    Module:'$written'(From, To, Word),
    words(Words, Module, To).

%!  prepare_rules(+Rules0, +Source, -Rules) is semidet.
%   Rules have no costs among their pragmas, and the holes of their nodes are filled. Fails, after
%   reporting, if a cost is wrong.

prepare_rules([], _, []).
prepare_rules([Rule0|Rules0], Source, [Rule|Rules]) :-
    prepare_rule(Rule0, Source, Rule),
    prepare_rules(Rules0, Source, Rules).

prepare_rule(Rule0, Source, Rule) :-
    Source = source(Module, _, _),
    settle_option(unification, Source),
    (   arg(2, Rule0, label(_, []))
    ->  Rule = Rule0, Cost = 0
    ;   chrg_rule_costs:take_cost(Rule0, Source, Rule, Cost)
    ),
    (   option_on(readings, Module)
    ->  true
    ;   Rule = rule(_, _, head(_, Core, _), _, body(_, Parts)),
        constituents(Core, Constituents),
        (   option_on(unification, Module)
        ->  Unifies = true, chrg_unification:instance(Rule, Instance)
        ;   Unifies = false, Instance = []
        ),
        register(Rule, Constituents, Cost, Unifies, Source, Recording),
        fill(Parts, Recording, Constituents, Cost, Instance)
    ).

% A syntax tree has the symbols of the core below its top node (3.3).
constituents([], []).
constituents([Element|Elements], Nodes) :-
    (   Element = match(Kind, _, Node, _, _), ( Kind == nonterminal ; Kind == terminal )
    ->  Nodes = [Node|Rest]
    ;   % A run is consumed by a goal, which the compiler does not see through.
        ( Element = run(_, _, removed) -> chr_switch(transient, on) ; true ),
        Nodes = Rest
    ),
    constituents(Elements, Rest).

fill([], _, _, _, _).
fill([Part|Parts], Recording, Constituents, Cost, Instance) :-
    (   Part = node(nonterminal, _, Node, Hole)
    ->  arg(1, Node, From),
        arg(2, Node, To),
        hole(Recording, '$derivation'(From, To, Node, Constituents, Cost, Instance), Node, Hole)
    ;   true
    ),
    fill(Parts, Recording, Constituents, Cost, Instance).

hole(always, Record, Node, (chr_when(forest, Record), Node)).
hole(if_transient, Record, Node, (chr_when(forest, chr_when(transient, Record)), Node)).
hole(pruned(Module, Arrow), Record, _, chrg_pruned:add_node(Module, Arrow, Record)).

% Tells the native half of a rule that it can use. Recording says when the rule records its firings.
register(Rule, Constituents, Cost, Unifies, Source, Recording) :-
    Source = source(Module, _, _),
    Rule = rule(Arrow, _, _, _, _),
    (   only_adds_nodes(Rule, Module, Nodes)
    ->  (   production(Rule, Nodes, Constituents, Cost, Unifies, Parents, Children)
        ->  IsProduction = true
        ;   IsProduction = false, Parents = Nodes, Children = Constituents
        ),
        (   Unifies == false, Constituents = [_, _|_], can_be_found_again(Rule, Nodes, Cost, Others, Tests)
        ->  IsFoundAgain = true
        ;   IsFoundAgain = false, Others = [], Tests = []
        )
    ;   IsProduction = false, IsFoundAgain = false
    ),
    (   IsProduction == false, provide(rules_beyond_chart, Source)
    ->  settle_option(beam, Source), settle_option(top_down, Source)
    ;   true
    ),
    (   is_pruned(Module)
    ->  require(pruning, Source),
        Recording = pruned(Module, Arrow), Uses = uses(IsProduction, false, Unifies)
    ;   ( IsFoundAgain == true -> Recording = if_transient ; Recording = always ),
        Uses = uses(IsProduction, IsFoundAgain, Unifies)
    ),
    (   Uses = uses(false, false, _)
    ->  true
    ;   '$add_grammar_rule'(Module, rule(Parents, Children, Others, Tests, Cost, Uses))
    ).

%!  prefers_chart(+Module) is semidet.
%!  has_no_order(+Module) is semidet.
%   The chart may fill the store sooner than CHR: no rule is known to need CHR, and the grammar is large,
%   or an option has given up the order of firings.

prefers_chart(Module) :-
    \+ provided(rules_beyond_chart, Module),
    ( '$is_large_grammar'(Module) -> true ; has_no_order(Module) ).

has_no_order(Module) :-
    ( option_on(unification, Module) -> true ; is_pruned(Module) ).

is_pruned(Module) :-
    ( option_on(top_down, Module) -> true ; option_value(beam, Module, Width), Width \== off ).

% Every head sets the rule off, nothing is consumed, and the body is a conjunction of nodes.
only_adds_nodes(rule(propagation, label(_, []), _, _, body(Goal, Parts)), Module, Nodes) :-
    ( var(Goal) -> true ; conjuncts(Goal, Holes), all_variables(Holes) ),
    nodes(Parts, Nodes),
    \+ option_on(lr_optimize, Module),
    \+ provided(rows, Module).

all_variables([]).
all_variables([Hole|Holes]) :- var(Hole), all_variables(Holes).

nodes([], []).
nodes([node(nonterminal, _, Node, _)|Parts], [Node|Nodes]) :- nodes(Parts, Nodes).

% Variables has no variable that Known does not.
covered(Term, Known) :-
    term_variables(Known, Variables),
    term_variables(Variables-Term, All),
    All == Variables.


                 /* Productions */

% The core is a sequence, and the nodes span it. Without the option `unification` the nodes must be
% ground, so that to match one is to unify with it. The chart needs no rule in which two heads share
% an empty node, so such a rule has no Parents.
production(rule(_, _, head(Left, Core, Right), Guard, body(_, Parts)), Nodes, Constituents, Cost, Unifies,
           Parents, Children) :-
    number(Cost),
    no_context(Left),
    no_context(Right),
    (   memberchk(match(_, _, _, shared, _), Core)
    ->  Parents = [], Children = []
    ;   Parents = Nodes,
        Nodes = [Node|_],
        arg(1, Node, From),
        sequence(Core, From, To, Boundaries, Symbols),
        span(Parts, From, To, Made),
        independent(Boundaries, Symbols-Made),
        (   Unifies == true
        ->  chrg_unification:as_written(Core, Guard, Children)
        ;   Guard == true,
            Children = Constituents,
            ( ground(Made) -> true ; covered(Made, Symbols) )
        )
    ).

no_context([]).
no_context([empty|Elements]) :- no_context(Elements).

sequence([], To, To, [To], []).
sequence([Element|Elements], From, To, Boundaries, Symbols) :-
    (   Element = match(Kind, Symbol, Node, _, Id)
    ->  var(Id),
        Kind \== constraint,
        arg(1, Node, Begin),
        Begin == From,
        (   Kind == boundary
        ->  sequence(Elements, From, To, Boundaries, Symbols)
        ;   ( Kind == terminal -> true ; Kind == nonterminal, \+ is_run(Symbol) ),
            arg(2, Node, Next),
            Boundaries = [From|MoreBoundaries],
            Symbols = [Symbol|MoreSymbols],
            sequence(Elements, Next, To, MoreBoundaries, MoreSymbols)
        )
    ;   Element == empty,
        sequence(Elements, From, To, Boundaries, Symbols)
    ).

is_run(Symbol) :- compound(Symbol), functor(Symbol, Name, _), sub_atom(Name, 0, _, _, '$repeated').

span([], _, _, []).
span([node(_, Symbol, Node, _)|Parts], From, To, [Symbol|Symbols]) :-
    arg(1, Node, Begin), Begin == From,
    arg(2, Node, End), End == To,
    span(Parts, From, To, Symbols).

% The boundaries are distinct variables, and no attribute mentions one.
independent(Boundaries, Symbols) :-
    term_variables(Symbols, Attributes),
    append(Attributes, Boundaries, All),
    term_variables(All, Distinct),
    Distinct == All.


                 /* Finding derivations again */

% A rule with one phrase in its head fires only a quadratic number of times, and so may one with a gap
% between two. To record those firings is quicker than to look for them again.
can_be_found_again(rule(_, _, head(Left, Core, Right), Guard, _), Nodes, Cost, Others, Tests) :-
    chain(Core, _, 0, Phrases),
    ( memberchk(gap(_, _, _), Core) -> Phrases >= 3 ; Phrases >= 2 ),
    (   no_context(Left), no_context(Right), \+ memberchk(match(constraint, _, _, _, _), Core)
    ->  Others = []
    ;   other_heads(Left, Core, Right, Others)
    ),
    (   Guard == true
    ->  Tests = [], Known = Core-Others
    ;   conjuncts(Guard, Tests),
        constituents(Core, Constituents),
        foldl(pure_test, Tests, Constituents-Others, Known)
    ),
    covered(Nodes-Cost, Known).

% Each element begins where the one before it ends, so no constraint can fill two heads but an empty node.
chain([], _, Phrases, Phrases).
chain([Element|Elements], Boundary, Phrases0, Phrases) :-
    (   Element = match(Kind, _, Node, kept, Id), Kind \== constraint
    ->  var(Id),
        ( Kind == nonterminal -> Phrases1 is Phrases0 + 1 ; Kind == terminal, Phrases1 = Phrases0 ),
        arg(1, Node, From), arg(2, Node, To),
        continues(Boundary, From),
        chain(Elements, at(To), Phrases1, Phrases)
    ;   Element = gap(_, From, To)
    ->  continues(Boundary, From),
        chain(Elements, at(To), Phrases0, Phrases)
    ;   ( Element == empty -> true ; Element = match(constraint, _, _, kept, Id), var(Id) ),
        chain(Elements, Boundary, Phrases0, Phrases)
    ).

continues(Boundary, From) :- ( var(Boundary) -> true ; Boundary == at(From) ).

% The heads that are no constituents, those next to the core first.
other_heads(Left, Core, Right, Others) :-
    append([Left, Core, Right], Elements),
    chain(Elements, _, 0, _),
    reverse(Left, Leftwards),
    append(Leftwards, Right, Contexts),
    constituents(Contexts, Neighbours),
    convlist(constraint_head, Elements, Constraints),
    constituents(Elements, Phrases),
    \+ ( select(Constraint, Constraints, Rest),
         ( member(Other, Rest) ; member(Other, Phrases) ),
         unifiable(Constraint, Other, _)
       ),
    append(Neighbours, Constraints, Others).

constraint_head(match(constraint, _, Constraint, _, _), Constraint).

pure_test(Test, Known, Known-Test) :-
    compound(Test),
    (   Test = (_ is Expression)
    ->  covered(Expression, Known)
    ;   is_test(Test),
        covered(Test, Known)
    ).

% The tests that libraries/forest/joins.rs can make. Each gives the same answer whenever it is made.
is_test(_ < _).
is_test(_ =< _).
is_test(_ =:= _).
is_test(_ =\= _).
is_test(_ >= _).
is_test(_ > _).
is_test(_ == _).
is_test(_ \== _).
is_test(_ \= _).
is_test(atom(_)).
is_test(atomic(_)).
is_test(compound(_)).
is_test(integer(_)).
is_test(nonvar(_)).
is_test(number(_)).
