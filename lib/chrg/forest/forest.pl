:- module(chrg_forest,
          [ syntax_tree/3,
            best_tree/4,
            trees/4,
            tree_count/3,
            total_count/3,
            inside_probability/3,
            total_probability/3,
            has_costs/1,
            node_costs/3,
            answer_cost/3,
            packed_forest/2,
            labelled_forest/2,
            binary_forest/2
          ]).

/** Syntax trees (3.3), their number and their costs, from a native packed forest.

The forest is made for each question, of the derivations below the nodes that it is about. They come
from the chart, from the store (see derivations.pl), or under the option `readings` from the steps that
library(chrg/readings/nodes) records. The built-ins are in crates/prolog/src/libraries/forest.

Symbols is a list of what syntax_tree/2 takes as its Symbol.
*/

:- use_module(library(chr)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

%!  syntax_tree(+Module, ?Symbol, -Tree) is nondet.
%!  best_tree(+Module, ?Symbol, -Tree, -Cost) is nondet.
%   As syntax_tree/2 and best_tree/3. Within cheapest/2 the tree is part of an answer, whose cost it
%   leaves in '$tree_cost'.

syntax_tree(Module, Symbol, Tree) :-
    ( '$global'('$cheapest', Branch), Branch \== none, has_costs(Module) -> Order = cheapest ; Order = standard ),
    tree(Module, Symbol, Order, Tree, _).

best_tree(Module, Symbol, Tree, Cost) :-
    tree(Module, Symbol, cheapest, Tree, Cost).

tree(Module, Symbol, Order, Tree, Cost) :-
    source(Module, Source),
    selection(Module, Symbol, Selection),
    each_tree(Source, Selection, Order, Root, Found, Total),
    ( Selection = nodes([Pattern]) -> Pattern = Root ; arg(1, Found, Symbol) ),
    ( Order == cheapest -> b_setval('$tree_cost', Total) ; true ),
    Found-Total = Tree-Cost.

each_tree(Source, Selection, Order, Root, Tree, Cost) :-
    '$open_trees'(Source, Selection, Order, Cursor),
    Cursor = cursor(Number, _),
    call_cleanup(next_tree(Cursor, Root, Tree, Cost), '$close_trees'(Number)).

next_tree(Cursor, Root, Tree, Cost) :-
    repeat,
    (   '$next_tree'(Cursor, Root, Tree, Cost, IsLast)
    ->  ( IsLast == true -> ! ; true )
    ;   !, fail
    ).

%!  trees(+Module, +Symbols, +Order-Most, -Trees) is det.
%   Trees has Cost-Tree for the first Most trees of Symbols. Order is `cheapest`, or `standard`, in
%   which every Cost is 0.

trees(Module, Symbols, Order-Most, Trees) :-
    roots(Module, Symbols, Source, Selection),
    Given = count(0),
    findall(Cost-Tree,
            (   Most > 0,
                each_tree(Source, Selection, Order, _, Tree, Cost),
                arg(1, Given, Before),
                Count is Before + 1,
                ( Count >= Most -> ! ; nb_setarg(1, Given, Count) )
            ),
            Trees).

%!  tree_count(+Module, ?Symbol, -Count) is det.
%!  total_count(+Module, +Symbols, -Count) is det.
%   As tree_count/2, in time proportional to the part of the forest below the symbols.

tree_count(Module, Symbol, Count) :-
    source(Module, Source),
    selection(Module, Symbol, Selection),
    '$forest_count'(Source, Selection, Count).

total_count(Module, Symbols, Count) :-
    roots(Module, Symbols, Source, Selection),
    '$forest_count'(Source, Selection, Count).

%!  inside_probability(+Module, ?Symbol, -Probability) is det.
%!  total_probability(+Module, +Symbols, -Probability) is det.
%   As inside_probability/2.

inside_probability(Module, Symbol, Probability) :-
    source(Module, Source),
    selection(Module, Symbol, Selection),
    '$forest_probability'(Source, Selection, Probability).

total_probability(Module, Symbols, Probability) :-
    roots(Module, Symbols, Source, Selection),
    '$forest_probability'(Source, Selection, Probability).

%!  has_costs(+Module) is semidet.
%   Some rule of the grammar has a cost.

has_costs(Module) :- '$has_costs'(Module).

%!  node_costs(+Module, +Nodes, -Costs) is det.
%   Costs has the cost of the cheapest tree of each of Nodes, which are constraints of the store.

node_costs(Module, Nodes, Costs) :-
    source(Module, Source),
    '$forest_costs'(Source, exactly(Nodes), Found),
    maplist(cost_or_zero, Found, Costs).

cost_or_zero(Found, Cost) :- ( Found == none -> Cost = 0 ; Cost = Found ).

%!  answer_cost(+Module, ?Node, -Cost) is det.
%   What the grammar's rules add to the cost of an answer: that of the cheapest tree of Node. If that is
%   unbound, it is a start symbol over the whole input, or else any symbol. Cost is 0 if there is none.

answer_cost(Module, Node, Cost) :-
    (   \+ ( has_costs(Module), has_forest(Module) )
    ->  Cost = 0
    ;   nonvar(Node)
    ->  node_costs(Module, [Node], [Cost])
    ;   input_end(Module, End)
    ->  chrg_inspection:start_symbols(Module, Specs),
        findall(Start, ( member(Name/Arity, Specs), functor(Start, Name, Arity) ), Starts),
        roots(Module, Starts, Source, Preferred),
        (   member(Selection, [Preferred, between(0, End)]),
            '$forest_costs'(Source, Selection, Found),
            exclude(==(none), Found, Costs),
            min_list(Costs, Least)
        ->  Cost = Least
        ;   Cost = 0
        )
    ;   Cost = 0
    ).

%!  packed_forest(+Module, -Forest) is det.
%   Forest has an entry node(Number, Symbol, From, To, Alternatives) for every node that a rule
%   has derived or used as a constituent, consumed or not, numbered from 0. An alternative is a
%   list of children, each the number of an entry or token(From, To, Word).

packed_forest(Module, Forest) :-
    source(Module, Source),
    '$forest_entries'(Source, packed, Forest).

%!  labelled_forest(+Module, -Forest) is det.
%   As packed_forest/2, but an alternative is by(Rule, Children). Rule is an atom `FILE:LINE`, or 0 if
%   it is not known.

labelled_forest(Module, Forest) :-
    source(Module, Source),
    '$forest_entries'(Source, labelled, Forest).

%!  binary_forest(+Module, -Forest) is det.
%   The same forest, in a size that is cubic however long the heads are. An entry is node(Number,
%   Symbol, From, To, LeastCost, Ways) or item(Number, Ways), and a way is Cost-Children, with at most
%   two children. The children of an item stand in its place.

binary_forest(Module, Forest) :-
    source(Module, Source),
    '$forest_entries'(Source, binary, Forest).


                 /* Sources and selections */

source(Module, Source) :-
    (   provided(readings, Module)
    ->  chrg_readings:derivations(Module, Nodes, Steps),
        Source = steps(Module, Nodes, Steps)
    ;   chrg_chart:source(Module, Chart)
    ->  Source = Chart
    ;   option_on(forest, Module)
    ->  (   option_on(unification, Module) -> Mode = variants
        ;   find_hidden_constraint(Module:'$chart'(_, filled)) -> Mode = unrecorded
        ;   Mode = plain
        ),
        Source = store(Module, Mode)
    ;   throw(error(existence_error(setting, chrg_option(forest, on)),
                    context(_, 'call it before parsing, so that trees are recorded')))
    ).

has_forest(Module) :-
    (   option_on(forest, Module) -> true
    ;   provided(readings, Module) -> true
    ;   find_hidden_constraint(Module:'$chart'(_, _)) -> true
    ).

roots(Module, Symbols, Source, nodes(Patterns)) :-
    source(Module, Source),
    convlist(pattern(Module), Symbols, Patterns).

selection(Module, Symbol, Selection) :-
    (   var(Symbol)
    ->  ( input_end(Module, End) -> Selection = between(0, End) ; Selection = nodes([]) )
    ;   pattern(Module, Symbol, Pattern)
    ->  Selection = nodes([Pattern])
    ;   Selection = nodes([])
    ).

% Pattern is the node that Symbol stands for. There is none before the input has ended.
pattern(Module, Symbol, Pattern) :-
    functor(Symbol, Name, Indexed),
    Arity is Indexed - 2,
    (   \+ has_role(Symbol, symbol, Module), role(Name, Arity, symbol, Module, _)
    ->  Pattern = Symbol
    ;   spanning_node(Module, Symbol, Pattern)
    ).
