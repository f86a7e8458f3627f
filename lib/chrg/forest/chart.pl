:- module(chrg_chart, [parse/5, fill_store/2, source/2, set_start/1, start_nodes/2, load_rules/1]).

/** Parsing on the native chart, in place of the CHR rules.

Propagation rules over sets, with no guard and no effect, are a Datalog program, and its result does
not depend on the order of firings. The chart finds the same nodes and the same trees, without that
order. So it is used where the caller does not ask for the store, and where an option has given up the
order: `unification`, `beam` and `top_down`. For a large context-free grammar the order is worked out
separately, which is far quicker than running the rules.

A chart is named by a term chart(Module, Words, Beam, Starts). The hidden constraint '$chart'(Chart,
Store) says that the input was parsed so, with the Store left `empty` or `filled`.
*/

:- use_module(library(chr)).
:- use_module(library(chrg/forest/derivations)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

:- dynamic(chosen_start/1).

% For a longer text, parsing it again on the chart is no quicker than searching the store for derivations.
max_words_to_parse_again(512).

%!  parse(+Module, +Words, +Starts, -Accepted, -NodeCount) is semidet.
%   Parses Words for their trees alone, and leaves the store empty. Accepted tells whether one of the
%   symbols Starts spans them. Fails if the chart cannot do that.

parse(Module, Words, Starts, Accepted, NodeCount) :-
    Starts \== [],
    chart(Module, Words, Starts, Chart),
    '$parse_chart'(Chart, Starts, Accepted, NodeCount),
    Module:'$chart'(Chart, empty),
    length(Words, End),
    Module:'$input'(End).

%!  fill_store(+Module, +Words) is semidet.
%   Enters Words and all their nodes, into an empty store.

fill_store(Module, Words) :-
    \+ current_chr_constraint(Module:_),
    start_nodes(Module, Starts),
    chart(Module, Words, Starts, Chart),
    ( has_no_order(Module) -> '$fill_store'(Chart) ; '$replay_rules'(Module, Words) ),
    Module:'$chart'(Chart, filled).

chart(Module, Words, Starts, chart(Module, Words, Beam, Wanted)) :-
    option_on(chart, Module),
    \+ '$is_observed',
    \+ option_on(duplicates, Module),
    \+ provided(readings, Module),
    \+ provided(rows, Module),
    option_value(beam, Module, Beam),
    ( option_on(top_down, Module), Starts \== [] -> Wanted = Starts ; Wanted = off ).

%!  set_start(+Name) is det.
%!  start_nodes(+Module, -Starts) is det.
%   Starts are the symbols that the option `top_down` aims at: those of this Name, or else the grammar's.

set_start(Name) :-
    retractall(chosen_start(_)),
    assertz(chosen_start(Name)).

start_nodes(Module, Starts) :-
    (   \+ option_on(top_down, Module)
    ->  Specs = []
    ;   chosen_start(Name)
    ->  '$taken_name'(Name, Taken),
        findall(Declared/Arity, ( member(Declared, [Name, Taken]), role(Declared, Arity, symbol, Module, _) ), Specs)
    ;   chrg_inspection:start_symbols(Module, Specs)
    ),
    maplist(most_general, Specs, Starts).

most_general(Name/Arity, Symbol) :- functor(Symbol, Name, Arity).

%!  source(+Module, -Chart) is semidet.
%   Chart has the derivations of the nodes in the store. If CHR has made them, the tokens are parsed again.

source(Module, Chart) :-
    (   find_hidden_constraint(Module:'$chart'(Noted, Store))
    ->  Chart = Noted,
        ( Store == empty -> true ; '$chart_is_store'(Chart) )
    ;   option_on(forest, Module),
        option_on(chart, Module),
        \+ provided(rules_beyond_chart, Module),
        input_end(Module, End),
        max_words_to_parse_again(Most),
        integer(End), End =< Most,
        '$has_chart'(Module),
        findall(From-To-Word, current_chr_constraint(Module:token(From, To, Word)), Newest),
        reverse(Newest, Tokens),
        foldl(next_word, Tokens, Words, 0, End),
        Chart = chart(Module, Words, off, off),
        '$chart_is_store'(Chart)
    ).

next_word(From-To-Word, Word, Boundary, Next) :-
    Next is Boundary + 1,
    From-To == Boundary-Next.


                 /* Grammar files whose rules are deferred */

% The directive that ends such a file. See loader/cfg.
add_deferred_productions :-
    prolog_load_context(module, Module),
    prolog_load_context(source, File),
    '$source_place'(Place),
    Source = source(Module, File, Place),
    ( option_on(unification, Module) -> Unifies = true ; Unifies = false ),
    '$add_deferred_productions'(Module, Unifies, Nodes, Words),
    forall(member(Node, Nodes), note_symbol(Node, Source)),
    forall(member(Word, Words), note_word(Word, Source)),
    '$loading'(Number, _, _),
    note_detail(deferred(Number), Source).

note_symbol(Node, Source) :-
    functor(Node, Name, Indexed),
    Arity is Indexed - 2,
    functor(Symbol, Name, Arity),
    ignore(note_role(Symbol, symbol, Source)),
    ignore(note_role(Symbol, produced, Source)).

%!  load_rules(+Module) is det.
%   Loads the grammar of Module again, with its CHR rules, if they were deferred.

load_rules(Module) :-
    ( detail(deferred(Number), Module, _) -> consult(Module:'$source'(Number)) ; true ).
