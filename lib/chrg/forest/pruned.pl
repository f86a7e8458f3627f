:- module(chrg_pruned, [declarations//0, enter_tokens/5, add_node/3]).

/** The options `beam` and `top_down` for rules that run as CHR. The chart has its own.

Under either option a rule does not add its node, but offers it to add_node/3.

A beam must know the cheapest node over some words before it lets another in. So the nodes that a word
leads to wait on an agenda, and enter the shortest first and then the cheapest first. As in Dijkstra's
algorithm, the first derivation of a node is then its cheapest, and so is the first node of a span.

    '$least_cost'(Key, Cost)                a node has entered; Key is the same for its variants
    '$span_cost'(From, To, Cost)            the first node over these words had this cost
*/

:- use_module(library(chr)).
:- use_module(library(chrg/options)).
:- use_module(library(heaps)).

%!  declarations// is det.

declarations -->
    [(:- chr_hidden(('$least_cost'/2, '$span_cost'/3)))].

%!  enter_tokens(+Module, +Words, +Rows, +From, -To) is nondet.
%   As chrg:enter_tokens/5, and empties the agenda after each word.

enter_tokens(_, [], _, End, End).
enter_tokens(Module, [Word|Words], Rows, From, End) :-
    ( Rows = [First|Later] -> OfWord = [First] ; OfWord = Rows, Later = Rows ),
    empty_heap(Agenda),
    b_setval(chrg_agenda, Agenda),
    chrg:enter_words(Module, [Word], OfWord, From, To),
    empty_agenda(Module),
    enter_tokens(Module, Words, Later, To, End).

empty_agenda(Module) :-
    b_getval(chrg_agenda, Agenda0),
    (   get_from_heap(Agenda0, _, Cost-Derivation, Agenda)
    ->  b_setval(chrg_agenda, Agenda),
        enter_within_beam(Module, Derivation, Cost),
        empty_agenda(Module)
    ;   b_setval(chrg_agenda, none)
    ).

%!  add_node(+Module, +Arrow, +Derivation) is nondet.
%   A node does not wait on the agenda if its rule has consumed the core, or if no word is being entered.

add_node(Module, Arrow, Derivation) :-
    Derivation = '$derivation'(From, To, Node, Constituents, RuleCost, _, _),
    (   From \== To, option_on(top_down, Module), \+ chrg_top_down:is_predicted(Module, Node)
    ->  true
    ;   option_value(beam, Module, off)
    ->  enter(Module, Derivation)
    ;   '$cost_value'(RuleCost, Cost0),
        foldl(add_least_cost(Module), Constituents, Cost0, Cost),
        (   Arrow == propagation, number(From), number(To), nb_current(chrg_agenda, Agenda0), Agenda0 \== none
        ->  Length is To - From,
            Order is float(Cost),
            add_to_heap(Agenda0, To-Length-Order, Cost-Derivation, Agenda),
            b_setval(chrg_agenda, Agenda)
        ;   enter_within_beam(Module, Derivation, Cost)
        )
    ).

add_least_cost(Module, Node, Sum0, Sum) :-
    ( least_cost(Module, Node, Cost) -> Sum is Sum0 + Cost ; Sum = Sum0 ).

least_cost(Module, Node, Cost) :-
    key(Node, Key),
    find_hidden_constraint(Module:'$least_cost'(Key, Cost)),
    !.

key(Node, Key) :-
    copy_term_nat(Node, Key),
    numbervars(Key, 0, _).

enter_within_beam(Module, Derivation, Cost) :-
    Derivation = '$derivation'(From, To, Node, _, _, _, _),
    (   find_hidden_constraint(Module:'$span_cost'(From, To, Best))
    ->  true
    ;   Best = Cost,
        Module:'$span_cost'(From, To, Cost)
    ),
    option_value(beam, Module, Width),
    (   least_cost(Module, Node, _)
    ->  enter(Module, Derivation)
    ;   ( From == To ; Cost =< Best + Width )
    ->  key(Node, Key),
        Module:'$least_cost'(Key, Cost),
        enter(Module, Derivation)
    ;   true
    ).

enter(Module, Derivation) :-
    ( option_on(forest, Module) -> call(Module:Derivation) ; true ),
    arg(3, Derivation, Node),
    call(Module:Node).
