:- module(chrg_derivations, [prepare_rules/3, declarations//0, note_words/3, note_words_for_trees/3, prefers_chart/1, has_no_order/1]).

/** What a grammar rule must do so that its derivations can be known.

There are three ways to know them, and a rule is prepared for each that can serve it:

  - It records each firing, as '$derivation'(From, To, Node, Constituents, Cost, Instance, Place). The
    compiler drops that goal unless the switch `forest` is on. Instance is [] except under `unification`,
    and Place is where the rule is written.
  - They are found again in the store, which keeps long heads cubic (see joins.pl). A rule whose
    constraints can be removed records them after all: the compiler turns the switch `transient` on for it.
  - The chart finds them without running CHR, if every rule of the module is a production (see
    productions.pl).
*/

:- use_module(library(chr)).
:- use_module(library(chrg/forest/joins)).
:- use_module(library(chrg/forest/productions)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

:- op(1190, xfx, pragma).
:- op(1180, xfx, <=>).
:- op(1100, xfx, \).

%!  declarations// is det.
%   The hidden constraints of every grammar. No rule of the grammar matches them.

declarations -->
    { Outcome = '$outcome'(_, _, _, _) },
    [ (:- chr_hidden(('$derivation'/7, '$outcome'/4, '$written'/3, '$chart'/2))),
      (Outcome \ Outcome <=> true pragma early)
    ].

%!  note_words(+Module, +Words, +From) is det.
%!  note_words_for_trees(+Module, +Words, +From) is det.
%   Keeps the words of the text, consumed or not, for the gaps of trees and for the option `top_down`.

note_words(Module, Words, From) :-
    ( provided(pruning, Module) -> words(Words, Module, From) ; note_words_for_trees(Module, Words, From) ).

note_words_for_trees(Module, Words, From) :-
    '$switch'(forest, State),
    ( State == on -> words(Words, Module, From) ; true ).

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
    Source = source(Module, _, Place),
    settle_option(unification, Source),
    (   arg(2, Rule0, label(_, []))
    ->  Rule = Rule0, Cost = 0
    ;   chrg_rule_costs:take_cost(Rule0, Source, Rule, Cost)
    ),
    Rule = rule(_, _, head(_, Core, _), _, body(_, Parts)),
    ( memberchk(run(_, _, removed), Core) -> consumes_repetition(Source) ; true ),
    (   option_on(readings, Module)
    ->  true
    ;   constituents(Core, Constituents),
        (   option_on(unification, Module)
        ->  Unifies = true, chrg_unification:instance(Rule, Instance)
        ;   Unifies = false, Instance = []
        ),
        register(Rule, Constituents, Cost, Unifies, Source, Recording),
        fill(Parts, Recording, derived(Constituents, Cost, Instance, Place))
    ).

% A repetition is consumed by a goal, which the compiler does not see through.
consumes_repetition(Source) :-
    Source = source(Module, _, _),
    chr_switch(transient, on),
    ( provided(features, Module) -> require(word_removal, Source) ; true ).

fill([], _, _).
fill([Part|Parts], Recording0, Derived) :-
    (   Part = node(nonterminal, _, Node, Hole)
    ->  Derived = derived(Constituents, Cost, Instance, Place),
        arg(1, Node, From),
        arg(2, Node, To),
        Record = '$derivation'(From, To, Node, Constituents, Cost, Instance, Place),
        hole(Recording0, Record, Node, Hole),
        ( Recording0 = outcomes([_|Later]) -> Recording = outcomes(Later) ; Recording = Recording0 )
    ;   Recording = Recording0
    ),
    fill(Parts, Recording, Derived).

hole(always, Record, Node, (chr_when(forest, Record), Node)).
hole(if_transient, Record, Node, (chr_when(forest, chr_when(transient, Record)), Node)).
hole(outcomes([_-Outcome|_]), Record, Node, (chr_when(forest, chr_when(functional, Outcome, Record)), Node)).
hole(pruned(Module, Arrow), Record, _, chrg_pruned:add_node(Module, Arrow, Record)).

% Gives the native half the rule, if the chart or a join can use it. Recording says what the rule records.
register(Rule, Constituents, Cost, Unifies, Source, Recording) :-
    Source = source(Module, _, Place),
    ( fires_on_every_match(Rule, Module) -> IsComplete = true ; IsComplete = false ),
    (   IsComplete == true,
        \+ provided(rows, Module),
        production(Rule, Constituents, Cost, Unifies, Parents, Children)
    ->  IsProduction = true
    ;   IsProduction = false,
        ( provide(rules_beyond_chart, Source) -> settle_option(beam, Source), settle_option(top_down, Source) ; true )
    ),
    (   is_pruned(Module)
    ->  require(pruning, Source),
        arg(1, Rule, Arrow),
        Recording = pruned(Module, Arrow)
    ;   IsComplete-Unifies == true-false, join(Rule, Cost, Module, Heads, Outcomes)
    ->  ( Outcomes == none -> Recording = if_transient ; Recording = outcomes(Outcomes) )
    ;   Recording = always
    ),
    (   IsProduction == true
    ->  ( Recording == if_transient -> IsJoined = true ; IsJoined = false ),
        '$add_grammar_rule'(Module, rule(Parents, Children, [], [], Cost, uses(true, IsJoined, Unifies), Place))
    ;   Recording == if_transient
    ->  Rule = rule(_, _, _, _, body(_, Parts)),
        convlist(made_node, Parts, Nodes),
        add_join(Nodes, [], Heads, Cost, Source)
    ;   Recording = outcomes(_)
    ->  forall(member(Node-Outcome, Outcomes), add_join([Node], [Outcome], Heads, Cost, Source))
    ;   true
    ).

fires_on_every_match(rule(propagation, label(_, []), _, _, _), Module) :-
    \+ option_on(lr_optimize, Module).

made_node(node(nonterminal, _, Node, _), Node).

add_join(Nodes, Outcomes, heads(Constituents, Contexts, Tests), Cost, source(Module, _, Place)) :-
    append(Outcomes, Contexts, Others),
    '$add_grammar_rule'(Module, rule(Nodes, Constituents, Others, Tests, Cost, uses(false, true, false), Place)).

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
