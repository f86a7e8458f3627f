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
    wanted_features(Module, Features),
    include(is_on(Module), [readings, costs, top_down, show_text, words, rows], Flags).

is_on(Module, readings) :- once(provided(readings, Module)).
is_on(Module, costs) :- '$has_costs'(Module).
is_on(Module, top_down) :- chrg_options:option_on(top_down, Module).
is_on(Module, show_text) :- chrg:chrg_option(Module:show_text, Value), Value == on.
is_on(Module, words) :- has_plain_input(Module, words).
is_on(Module, rows) :- has_plain_input(Module, rows).

% With no goals and no requests, parse/6 then comes to one call of chrg:enter_text/4.
has_plain_input(Module, Way) :-
    input(Module, Way),
    \+ detail(deferred(_), Module, _).

constraint(Boundaries, Name/Attributes, Constraint) :-
    Arity is Attributes + Boundaries,
    functor(Constraint, Name, Arity).

%!  add_token(+Word, +From) is nondet.

add_token(Word, From) :-
    grammar_module(user, Module),
    chrg:enter_tokens(Module, [Word], From, _).

%!  known_tokens(+Module, +Words, +Rows, -Verdicts) is det.
%   Verdicts has `true` or `false` for each of Words. Rows is `none`, or has the row of each.
%   A word is known if a terminal or a feature in some rule matches it. A variable terminal in a
%   core matches the words for which its rule's guard does not fail.

known_tokens(_, [], _, []) :- !.
known_tokens(Module, [Word|Words], Rows, [Verdict|Verdicts]) :-
    ( Rows = [First|Rest] -> true ; First = none, Rest = none ),
    (   \+ \+ catch(known_token(Module, Word, First), error(_, _), true)
    ->  Verdict = true
    ;   Verdict = false
    ),
    known_tokens(Module, Words, Rest, Verdicts).

known_token(Module, Word, _) :- terminal(Module, Word).
known_token(_, Word, _) :- word_passes(Word).
known_token(_, _, Row) :- Row \== none, chrg_rows:row_feature(Row, Feature), feature_passes(Feature).

%!  compile_guards(+Module) is det.
%   Makes clauses of the guards that known_tokens/4 runs, which is quicker than to call them as terms.

:- dynamic((word_passes/1, feature_passes/1)).

compile_guards(Module) :-
    retractall(word_passes(_)),
    retractall(feature_passes(_)),
    forall(token_test(Module, word(Word), Guard), assertz((word_passes(Word) :- \+ \+ Guard))),
    forall(token_test(Module, feature(Feature), Guard), assertz((feature_passes(Feature) :- \+ \+ Guard))).

%!  aim_at(+Names) is det.
%   The option `top_down` is to aim at the symbol in Names or, if there is none, at the grammar's.

aim_at([]) :- retractall(chrg_chart:chosen_start(_)).
aim_at([Name]) :- chrg_chart:set_start(Name).

%!  parse(+Module, +Before, +Input, +After, +Requests, -Found) is nondet.
%   Parses Input between the goals Before and After. Found has Request-List for each of Requests.
%
%       Words-Rows                          a text
%       entered(End)                        the tokens up to that boundary are in the store
%       chart(Text, Starts, Accepted)       Text is parsed on the chart, if the grammar allows and it
%                                           is Accepted there; Found then has charted-[Accepted, Nodes]

parse(Module, Before, Input, After, Requests, Found) :-
    (   Input = chart(Words-none, Starts, Accepted),
        chrg_chart:parse(Module, Words, Starts, Verdict, Nodes),
        Verdict = Accepted
    ->  Found = [charted-[Accepted, Nodes]|Answers]
    ;   ( detail(deferred(_), Module, _) -> chrg_chart:load_rules(Module) ; true ),
        ( Before == true -> true ; call(user:Before) ),
        enter(Input, Module),
        ( After == true -> true ; call(user:After) ),
        Found = Answers
    ),
    answer(Requests, Module, Answers).

%!  cheapest_parse(+Module, +Before, +Input, +After, +Requests, -Found) is nondet.
%   As parse/6, cheapest first. Found also has cost-[Cost].

cheapest_parse(Module, Before, Input, After, Requests, [cost-[Cost]|Found]) :-
    cheapest:cheapest(Module:(chrg_embedding:parse(Module, Before, Input, After, [], _)), Cost),
    answer(Requests, Module, Found).

enter(Words-Rows, Module) :-
    chrg:enter_text(Module, Words, Rows).
enter(chart(Text, _, _), Module) :-
    enter(Text, Module).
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
request(best_readings(Starts, Most), Module, Readings) :-
    roots(Starts, Module, Symbols),
    findall(Order-(Cost-(Symbol-Abducibles)),
            (   member(Symbol, Symbols),
                limit(Most, chrg_best_reading:best_reading(Module, Symbol, Abducibles, Cost)),
                Order is float(Cost)
            ),
            Found),
    keysort(Found, Cheapest),
    findall(Reading, limit(Most, member(_-Reading, Cheapest)), Readings).
request(trees(Starts, Most), Module, Trees) :-
    roots(Starts, Module, Symbols),
    chrg_forest:trees(Module, Symbols, standard-Most, Trees).
request(best_trees(Starts, Most), Module, Trees) :-
    roots(Starts, Module, Symbols),
    chrg_forest:trees(Module, Symbols, cheapest-Most, Trees).
request(count(Starts), Module, [Count]) :-
    roots(Starts, Module, Symbols),
    chrg_forest:total_count(Module, Symbols, Count).
request(probability(Starts), Module, [Probability]) :-
    roots(Starts, Module, Symbols),
    chrg_forest:total_probability(Module, Symbols, Probability).
request(forest, Module, Forest) :-
    chrg_forest:labelled_forest(Module, Forest).
request(chart, Module, Forest) :-
    chrg_forest:binary_forest(Module, Forest).
request(reasons, _, Steps) :-
    chrg_reasons_embedding:steps(Steps).

%!  node_costs(+Module, +Nodes, -Costs) is det.
%!  node_trees(+Module, +Nodes, -Trees) is det.
%   The cost of the cheapest tree of each of Nodes, and those trees as Cost-Tree.

node_costs(Module, Nodes, Costs) :-
    chrg_forest:node_costs(Module, Nodes, Costs).

node_trees(Module, Nodes, Trees) :-
    maplist(node_tree(Module), Nodes, Trees).

% A node that no grammar rule has derived has no constituents.
node_tree(Module, Node, Pair) :-
    (   chrg_forest:trees(Module, [Node], cheapest-1, [Found])
    ->  Pair = Found
    ;   node(Symbol, From, To, Node),
        Pair = 0-tree(Symbol, From, To, [])
    ).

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
