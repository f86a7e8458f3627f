% accept(?Symbol): the store holds a node Symbol that spans the whole input.
accept(Symbol) :-
    (   nonvar(Symbol), Symbol = token(Word)
    ->  Node = token(0, End, Word)
    ;   Symbol == all
    ->  Node = none
    ;   \+ chrg_node(Symbol, _, _, _)
    ->  functor(Symbol, Name, Arity),
        throw(error(existence_error(grammar_symbol, Name/Arity), _))
    ;   chrg_node(Symbol, 0, End, Node)
    ),
    (   nb_current(chrg_end, Last), integer(Last)
    ->  End = Last
    ;   once(find_chr_constraint(all(0, End)))
    ),
    ( Node == none -> true ; find_chr_constraint(Node) ).
