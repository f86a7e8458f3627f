:- module(chrg_forest, [syntax_tree/3, tree_count/3, packed_forest/2]).

/** Syntax trees (3.3), from a packed forest.

While the switch `forest` is on, each grammar rule records '$derivation'(Node, Constituents)
before it adds Node. The records outlive the nodes, so trees include what was consumed. A node
with several derivations is one vertex with several alternatives, and is visited once when trees
are counted.

A vertex is a node or, under the option `readings`, the index of one: chrg/readings/nodes keeps the
derivations there, so that no tree mixes two readings. Tokens are the leaves.
*/

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

%!  syntax_tree(+Module, ?Symbol, -Tree) is nondet.
%   As syntax_tree/2, one tree at a time. No node occurs below itself.

syntax_tree(Module, Symbol, Tree) :-
    roots(Module, Symbol, Pattern, Roots),
    member(Root, Roots),
    vertex_node(Module, Root, Node),
    Pattern = Node,
    ( var(Symbol) -> node(Symbol, _, _, Node) ; true ),
    empty_assoc(Above),
    tree(Module, Above, Root, Tree).

tree(Module, Above0, Vertex, Tree) :-
    (   Vertex = token(_, _, _)
    ->  Tree = Vertex
    ;   \+ get_assoc(Vertex, Above0, _),
        put_assoc(Vertex, Above0, true, Above),
        vertex_node(Module, Vertex, Node),
        node(Symbol, From, To, Node),
        Tree = tree(Symbol, From, To, Subtrees),
        alternatives(Module, Vertex, Alternatives),
        member(Children, Alternatives),
        maplist(tree(Module, Above), Children, Subtrees)
    ).

%!  tree_count(+Module, ?Symbol, -Count) is det.
%   As tree_count/2, in time proportional to the part of the forest below Symbol.

tree_count(Module, Symbol, Count) :-
    roots(Module, Symbol, _, Roots),
    empty_assoc(Counts),
    (   foldl(add_root(Module), Roots, 0-Counts, Finite-_)
    ->  Count = Finite
    ;   Count = inf
    ).

add_root(Module, Root, State0, State) :-
    sum_of_products([[Root]], Module, State0, State).

% A vertex is in Counts with an unbound count while the walk is below it. To meet it then is to
% have found a loop, and the count fails.
count(Vertex, Module, Count, Counts0, Counts) :-
    (   Vertex = token(_, _, _)
    ->  Count = 1,
        Counts = Counts0
    ;   get_assoc(Vertex, Counts0, Known)
    ->  integer(Known),
        Count = Known,
        Counts = Counts0
    ;   put_assoc(Vertex, Counts0, Count, Counts1),
        alternatives(Module, Vertex, Alternatives),
        sum_of_products(Alternatives, Module, 0-Counts1, Sum-Counts),
        Count = Sum
    ).

sum_of_products([], _, State, State).
sum_of_products([Children|Alternatives], Module, Sum0-Counts0, State) :-
    product(Children, Module, 1, Product, Counts0, Counts),
    Sum is Sum0 + Product,
    sum_of_products(Alternatives, Module, Sum-Counts, State).

product([], _, Product, Product, Counts, Counts).
product([Child|Children], Module, Product0, Product, Counts0, Counts) :-
    count(Child, Module, Count, Counts0, Counts1),
    Product1 is Product0 * Count,
    product(Children, Module, Product1, Product, Counts1, Counts).

%!  packed_forest(+Module, -Forest) is det.
%   Forest has an entry node(Number, Symbol, From, To, Alternatives) for every node that a rule
%   has derived or used as a constituent, consumed or not, numbered from 0. An alternative is a
%   list of children, each the number of an entry or token(From, To, Word).

packed_forest(Module, Forest) :-
    must_have_forest(Module),
    derived(Module, Derived),
    maplist(alternatives(Module), Derived, Nested),
    append(Nested, Alternatives),
    append([Derived|Alternatives], Mentioned),
    exclude(subsumes_term(token(_, _, _)), Mentioned, Nonterminals),
    sort(Nonterminals, Vertices),
    foldl(number_vertex, Vertices, Numbered, 0, _),
    list_to_assoc(Numbered, Numbers),
    maplist(entry(Module, Numbers), Numbered, Forest).

number_vertex(Vertex, Vertex-Number, Number, Next) :-
    Next is Number + 1.

entry(Module, Numbers, Vertex-Number, node(Number, Symbol, From, To, Entries)) :-
    vertex_node(Module, Vertex, Node),
    node(Symbol, From, To, Node),
    alternatives(Module, Vertex, Alternatives),
    maplist(maplist(child(Numbers)), Alternatives, Entries).

child(Numbers, Vertex, Child) :-
    ( get_assoc(Vertex, Numbers, Number) -> Child = Number ; Child = Vertex ).


                 /* The records */

% Roots are the vertices whose nodes unify with Pattern, the node that Symbol stands for.
roots(Module, Symbol, Pattern, Roots) :-
    must_have_forest(Module),
    (   var(Symbol)
    ->  derived(Module, Vertices),
        ( input_end(Module, End) -> include(spans(Module, End), Vertices, Roots) ; Roots = [] )
    ;   pattern(Module, Symbol, Pattern)
    ->  (   ground(Pattern), \+ provided(readings, Module)
        ->  ( exists(Module, Pattern) -> Roots = [Pattern] ; Roots = [] )
        ;   derived(Module, Vertices),
            include(could_be(Module, Pattern), Vertices, Roots)
        )
    ;   Roots = []
    ).

pattern(Module, Symbol, Pattern) :-
    functor(Symbol, Name, Indexed),
    Arity is Indexed - 2,
    (   \+ has_role(Symbol, symbol, Module), role(Name, Arity, symbol, Module, _)
    ->  Pattern = Symbol
    ;   spanning_node(Module, Symbol, Pattern)
    ).

exists(Module, Node) :-
    (   derivations(Module, Node, [_|_])
    ->  true
    ;   \+ \+ current_chr_constraint(Module:Node)
    ).

spans(Module, End, Vertex) :-
    vertex_node(Module, Vertex, Node),
    arg(1, Node, 0),
    arg(2, Node, End).

could_be(Module, Pattern, Vertex) :-
    vertex_node(Module, Vertex, Node),
    unifiable(Pattern, Node, _).

must_have_forest(Module) :-
    (   ( option_on(forest, Module) ; provided(readings, Module) )
    ->  true
    ;   throw(error(existence_error(setting, chrg_option(forest, on)),
                    context(_, 'call it before parsing, so that trees are recorded')))
    ).

vertex_node(Module, Vertex, Node) :-
    (   integer(Vertex)
    ->  chrg_readings:reading_of(Module, Vertex, reading(Stored, _, _)),
        copy_term_nat(Stored, Node)
    ;   Node = Vertex
    ).

derived(Module, Vertices) :-
    (   provided(readings, Module)
    ->  findall(Index, find_hidden_constraint(Module:'$reading'(Index, _, _, _)), Found)
    ;   Bag = bag([]),
        Module:'$derived'(Bag),
        arg(1, Bag, Found)
    ),
    sort(Found, Vertices).

% A node that no grammar rule derived was put into the store by other means, and is a leaf.
alternatives(Module, Vertex, Alternatives) :-
    (   integer(Vertex)
    ->  findall(Children, find_hidden_constraint(Module:'$step'(Vertex, _, Children, _)), Found)
    ;   derivations(Module, Vertex, Found)
    ),
    ( Found == [] -> Alternatives = [[]] ; sort(Found, Alternatives) ).

% Through a rule and not findall/3, which would part a node from its variables.
derivations(Module, Node, Found) :-
    Bag = bag([]),
    Module:'$derivations'(Node, Bag),
    arg(1, Bag, Found).

gather(Bag, Term) :-
    arg(1, Bag, Terms),
    setarg(1, Bag, [Term|Terms]).
