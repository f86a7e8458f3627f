:- module(chrg_embedding, []).

/** The goals by which the Rust API parses. It calls them by this module's name. */

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/tools/inspection)).

%!  grammar(-Module, -Nodes, -Abducibles, -Starts, -Matched, -Features, -Flags) is det.
%   Four lists have the most general constraint for each symbol, each abducible, each start symbol
%   and each symbol that is a match. Features has Name/Arity, and Flags the names of what is on.

grammar(Module, Nodes, Abducibles, Starts, Matched, Features, Flags) :-
    grammar_module(user, Module),
    declared_symbols(Module, Symbols),
    maplist(constraint(2), Symbols, Nodes),
    declared_abducibles(Module, Specs),
    maplist(constraint(0), Specs, Abducibles),
    start_symbols(Module, Tops),
    maplist(constraint(2), Tops, Starts),
    match_symbols(Module, Sought),
    maplist(constraint(2), Sought, Matched),
    features(Module, Features),
    include(is_on(Module), [readings, show_text], Flags).

features(Module, Specs) :- wanted_features(Module, Specs).

is_on(Module, readings) :- once(provided(readings, Module)).
is_on(Module, show_text) :- chrg:chrg_option(Module:show_text, Value), Value == on.

constraint(Boundaries, Name/Attributes, Constraint) :-
    Arity is Attributes + Boundaries,
    functor(Constraint, Name, Arity).

%!  add_token(+Word, +From) is nondet.

add_token(Word, From) :-
    grammar_module(user, Module),
    chrg:enter_tokens(Module, [Word], From, _).

%!  known_tokens(+Module, +Words, +Features, -Verdicts) is det.
%   Verdicts has `true` or `false` for each of Words. Features is `none`, or has a list for each.

known_tokens(_, [], _, []) :- !.
known_tokens(Module, [Word|Words], Features, [Verdict|Verdicts]) :-
    ( Features = [First|Rest] -> true ; First = [], Rest = none ),
    ( known_token(Module, Word, First) -> Verdict = true ; Verdict = false ),
    known_tokens(Module, Words, Rest, Verdicts).

%!  parse(+Module, +Before, +Input, +After, +Requests, -Found) is nondet.
%   Parses Input between the goals Before and After. It is Words-Features, or entered(End) if the
%   tokens up to that boundary are in the store. Found has Request-List for each of Requests.

parse(Module, Before, Input, After, Requests, Found) :-
    ( Before == true -> true ; call(user:Before) ),
    enter(Input, Module),
    ( After == true -> true ; call(user:After) ),
    answer(Requests, Module, Found).

enter(Words-Features, Module) :-
    chrg:enter_text(Module, Words, Features).
enter(entered(End), Module) :-
    chrg:end_input(Module, End).

answer([], _, []).
answer([Request|Requests], Module, [Request-List|Found]) :-
    ( request(Request, Module, List) -> true ; List = [] ),
    answer(Requests, Module, Found).

request(readings(Starts), Module, Readings) :-
    roots(Starts, Module, Symbols),
    findall(Symbol-Abducibles,
            ( member(Symbol, Symbols), chrg_interpretation:reading(Module, Symbol, Abducibles) ),
            Readings).
request(trees(Starts, Most), Module, Trees) :-
    roots(Starts, Module, Symbols),
    findall(Tree,
            limit(Most, ( member(Symbol, Symbols), chrg_forest:syntax_tree(Module, Symbol, Tree) )),
            Trees).
request(count(Starts), Module, [Count]) :-
    roots(Starts, Module, Symbols),
    maplist(chrg_forest:tree_count(Module), Symbols, Counts),
    ( memberchk(inf, Counts) -> Count = inf ; sum_list(Counts, Count) ).
request(reasons, _, Steps) :-
    chrg_reasons_embedding:steps(Steps).
request(forest, Module, Forest) :-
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
