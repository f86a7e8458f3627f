:- module(chrg_embedding, []).

/** The goals by which the Rust API parses. It calls them by this module's name. */

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/tools/inspection)).

%!  grammar(-Module, -Nodes, -Abducibles, -Starts) is det.
%   The lists have the most general constraint for each symbol, for each abducible, and for each
%   start symbol.

grammar(Module, Nodes, Abducibles, Starts) :-
    grammar_module(user, Module),
    declared_symbols(Module, Symbols),
    maplist(constraint(2), Symbols, Nodes),
    declared_abducibles(Module, Specs),
    maplist(constraint(0), Specs, Abducibles),
    start_symbols(Module, Tops),
    maplist(constraint(2), Tops, Starts).

constraint(Boundaries, Name/Attributes, Constraint) :-
    Arity is Attributes + Boundaries,
    functor(Constraint, Name, Arity).

%!  add_token(+Word, +From) is nondet.

add_token(Word, From) :-
    grammar_module(user, Module),
    chrg:enter_tokens(Module, [Word], From, _).

%!  unknown_words(+Words, -Unknown) is det.

unknown_words(Words, Unknown) :-
    grammar_module(user, Module),
    unknown_words(Module, Words, Unknown).

%!  parse(+Module, +Before, +Words, +From, +After, +Wishes, -Found) is nondet.
%   Enters Words from the boundary From and ends the text, between the goals Before and After.
%   Found has a list for each of Wishes, where `[]` asks for nothing.

parse(Module, Before, Words, From, After, Wishes, Found) :-
    call(user:Before),
    chrg:enter_tokens(Module, Words, From, End),
    chrg:end_input(Module, End),
    call(user:After),
    grant(Wishes, Module, Found).

grant([], _, []).
grant([Wish|Wishes], Module, [List|Lists]) :-
    ( wish(Wish, Module, List) -> true ; List = [] ),
    grant(Wishes, Module, Lists).

wish(readings(Starts), Module, Readings) :-
    provided(readings, Module),
    roots(Starts, Module, Symbols),
    findall(Symbol-Abducibles,
            ( member(Symbol, Symbols), chrg_interpretation:reading(Module, Symbol, Abducibles) ),
            Readings).
wish(trees(Starts, Most), Module, Trees) :-
    roots(Starts, Module, Symbols),
    findall(Tree,
            limit(Most, ( member(Symbol, Symbols), chrg_forest:syntax_tree(Module, Symbol, Tree) )),
            Trees).
wish(count(Starts), Module, [Count]) :-
    roots(Starts, Module, Symbols),
    maplist(chrg_forest:tree_count(Module), Symbols, Counts),
    ( memberchk(inf, Counts) -> Count = inf ; sum_list(Counts, Count) ).
wish(forest, Module, Forest) :-
    chrg_forest:packed_forest(Module, Forest).

% With no start symbol, that of the newest node over the whole text is the top of its trees.
roots([Start|Starts], _, [Start|Starts]).
roots([], Module, Symbols) :-
    input_end(Module, End),
    findall(Serial-(Name/Arity),
            ( role(Name, Arity, symbol, Module, _),
              functor(Symbol, Name, Arity),
              node(Symbol, 0, End, Node),
              once(find_constraint(Module:Node, #(_, '$id'(Serial, _))))
            ),
            Spanning),
    (   max_member(_-(Name/Arity), Spanning)
    ->  functor(Top, Name, Arity),
        Symbols = [Top]
    ;   Symbols = []
    ).
