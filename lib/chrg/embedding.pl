:- module(chrg_embedding, []).

/** The goals by which the Rust API parses. It calls them by this module's name. */

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/inspection)).

%!  grammar(-Module, -Nodes, -Abducibles, -Start) is det.
%   The lists have the most general constraint for each symbol, for each abducible, and for the
%   start symbol if there is one.

grammar(Module, Nodes, Abducibles, Start) :-
    grammar_module(user, Module),
    declared_symbols(Module, Symbols),
    maplist(constraint(2), Symbols, Nodes),
    declared_abducibles(Module, Specs),
    maplist(constraint(0), Specs, Abducibles),
    ( start_symbol(Module, Spec) -> constraint(2, Spec, Node), Start = [Node] ; Start = [] ).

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

wish(readings(Symbols), Module, Readings) :-
    provided(readings, Module),
    findall(Symbol-Abducibles,
            ( member(Symbol, Symbols), chrg_interpretation:reading(Module, Symbol, Abducibles) ),
            Readings).
wish(trees(Symbols, Most), Module, Trees) :-
    findall(Tree,
            limit(Most, ( member(Symbol, Symbols), chrg_forest:syntax_tree(Module, Symbol, Tree) )),
            Trees).
wish(count(Symbols), Module, [Count]) :-
    maplist(chrg_forest:tree_count(Module), Symbols, Counts),
    ( memberchk(inf, Counts) -> Count = inf ; sum_list(Counts, Count) ).
wish(forest, Module, Forest) :-
    chrg_forest:packed_forest(Module, Forest).
