:- module(chrg,
          [ parse/1,
            accept/1,
            acceptc/1,
            reading/2,
            interpretation/2,
            syntax_tree/2,
            tree_count/2,
            best_tree/3,
            best_reading/3,
            inside_probability/2,
            chrg_option/2,
            current_chrg_option/2,
            chrg_version/1,
            unifiable/2,
            op(1200, yfx, where),
            op(1200, xfx, @@),
            op(1190, xfx, gpragma),
            op(1180, xfx, ::>),
            op(1180, xfx, <:>),
            op(1150, xfy, -\),
            op(1150, xfy, /-),
            op(1150, fx, grammar_symbols),
            op(1150, fx, chrg_symbol),
            op(1150, fx, chrg_symbols),
            op(1150, fx, abducibles),
            op(1150, fx, chrg_abducible),
            op(1150, fx, chrg_abducibles),
            op(1150, fx, chrg_features),
            op(1050, xfy, $$),
            op(700, xfx, ...),
            op(700, fy, ...),
            op(500, fx, *),
            op(500, fx, =+),
            op(500, fx, =-),
            op(500, fx, =*),
            op(500, fy, !)
          ]).

/** CHR Grammars, after Henning Christiansen, "CHR Grammars", TPLP 2005.

A grammar is a CHR program in disguise: a grammar symbol is a constraint with two word
boundaries in front of its attributes, and parsing is entering the tokens from left to right.
This file is what a user calls. Section numbers, here and under chrg/, are the paper's.

    chrg/grammar.pl     what is known of each module's grammar
    chrg/options.pl     the options
    chrg/translation/   grammar rules to CHR rules (3.3, 3.4)
    chrg/checks/        errors and warnings
    chrg/abduction/     explicit negation and compaction (5.2)
    chrg/readings/      all abductive readings side by side (5.3)
    chrg/assumptions/   assumption grammars (6)
    chrg/words/         features of tokens, and the text as a table
    chrg/libraries/     grammars that build on others
    chrg/forest/        syntax trees, their costs, and the chart
    chrg/cheapest/      the search of cheapest/2
    chrg/reasons/       why/1, why_not/1 and near misses
    chrg/export/        a grammar as plain CHR
    chrg/tools/         what the Rust API and other tools call

Only what every grammar needs loads with this file. The other modules are called by name, which
loads them when a grammar first needs them.
*/

:- use_module(library(chrg/translation/expansion)).
:- use_module(library(chrg/forest/derivations)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

:- meta_predicate((
    parse(:), accept(:), acceptc(:), reading(:, -), interpretation(:, -),
    syntax_tree(:, -), tree_count(:, -), best_tree(:, -, -), best_reading(:, -, -), inside_probability(:, -),
    chrg_option(:, ?), current_chrg_option(:, ?))).

%!  parse(+Words) is nondet.
%   Enters Words as token/3 constraints from boundary 0, then all(0,N). The grammar is that of
%   the calling module or, if it has none, the one loaded last. There is more than one answer
%   only when a rule's body, compaction or the pairing of assumptions leaves a choice.
%
%       ?- parse([dogs,bark]).
%       <0> dogs <1> bark <2>
%       noun(0,1), verb(1,2), sentence(0,2), token(0,1,dogs), token(1,2,bark).

parse(Caller:Words) :-
    ( is_list(Words) -> true ; chrg_messages:not_words(Words) ),
    grammar_module(Caller, Module),
    ( Words = [Code, _|_], integer(Code), Code >= 0'A -> check_not_codes(Words, Module) ; true ),
    parse_words(Module, Words, none).

check_not_codes(Words, Module) :-
    ( word(Word, Module, _), number(Word) -> true ; chrg_messages:codes_as_words(Words, Module) ).

%!  parse_words(+Module, +Words, +Rows) is nondet.
%!  enter_text(+Module, +Words, +Rows) is nondet.
%   parse/1 for tools, with and without the option show_text. Rows has the features of each
%   word (see chrg/words/rows.pl), or is `none` if they are to follow from the words.

parse_words(Module, Words, Rows) :-
    ( option_on(show_text, Module) -> show_text(Words, 0) ; true ),
    enter_text(Module, Words, Rows).

enter_text(Module, Words, Rows) :-
    input(Module, Way),
    enter_text(Way, Module, Words, Rows).

enter_text(words, Module, Words, _) :-
    note_words_for_trees(Module, Words, 0),
    Module:'$tokens'(Words, 0, End),
    Module:'$close'(End).
enter_text(rows, Module, Words, Rows) :-
    note_words_for_trees(Module, Words, 0),
    chrg_input:enter_whole_text(Module, Words, Rows, End),
    Module:'$close'(End).
enter_text(assumptions, Module, Words, Rows) :-
    chrg_pruning:search(Module, Words, Rows).
enter_text(any, Module, Words, Rows) :-
    (   prefers_chart(Module), chrg_chart:fill_store(Module, Words)
    ->  length(Words, End),
        close_input(Module, End)
    ;   ( provided(pruning, Module) -> chrg_top_down:note_length(Words) ; true ),
        enter_tokens(Module, Words, Rows, 0, End),
        end_input(Module, End)
    ).

show_text(Words, Boundary) :-
    write(<), write(Boundary), write(>),
    (   Words = [Word|Rest]
    ->  write(' '), write(Word), write(' '),
        Next is Boundary + 1,
        show_text(Rest, Next)
    ;   nl
    ).

%!  enter_tokens(+Module, +Words, +From, -To) is nondet.
%!  enter_tokens(+Module, +Words, +Rows, +From, -To) is nondet.
%   The first half of parse/1: enters Words between the boundaries From and To. A tool that
%   reads step by step calls it as often as it likes, then chrg:end_input/2.

enter_tokens(Module, Words, From, To) :-
    enter_tokens(Module, Words, none, From, To).

enter_tokens(Module, Words, Rows, From, To) :-
    note_words(Module, Words, From),
    (   provided(pruning, Module)
    ->  chrg_pruned:enter_tokens(Module, Words, Rows, From, To)
    ;   enter_words(Module, Words, Rows, From, To)
    ).

enter_words(Module, Words, Rows, From, To) :-
    (   provided(rows, Module)
    ->  chrg_input:enter_words(Module, Words, Rows, From, To)
    ;   Module:'$tokens'(Words, From, To)
    ).

%!  end_input(+Module, +End) is nondet.
%   The second half of parse/1: enters all(0,End) and settles the assumptions.

end_input(Module, End) :-
    ( provided(whole_text, Module) -> chrg_input:enter_kept_words(Module, End) ; true ),
    close_input(Module, End).

close_input(Module, End) :-
    Module:'$close'(End),
    (   provided(assumptions, Module)
    ->  chrg_assumptions:settle(Module)
    ;   true
    ).

%!  accept(?Symbol) is nondet.
%   The store holds a node Symbol that spans the whole input. `all` does once the input has ended.
%
%       ?- parse([dogs,bark]), accept(sentence).

accept(Caller:Symbol) :-
    grammar_module(Caller, Module),
    (   Symbol == all
    ->  input_end(Module, _)
    ;   spanning_node(Module, Symbol, Node),
        current_chr_constraint(Module:Node),
        b_setval('$accepted', Module:Node)
    ).

%!  acceptc(?Symbol) is nondet.
%   As accept/1, and then empties the store, so that an answer shows Symbol alone.

acceptc(Symbol) :-
    accept(Symbol),
    remove_all_constraints.

%!  reading(?Symbol, -Abducibles) is nondet.
%   With the option `readings` on: Symbol spans the whole input, provided that Abducibles hold.
%   There is one answer for each such node and each way to meet its expectations.

reading(Caller:Symbol, Abducibles) :-
    grammar_module(Caller, Module),
    chrg_interpretation:reading(Module, Symbol, Abducibles).

%!  interpretation(-Phrases, -Abducibles) is nondet.
%   With the option `readings` on: Phrases is a maximal unambiguous set of nodes (section 3.3)
%   whose Abducibles are consistent together. Each node comes before the nodes below it.

interpretation(Qualified, Abducibles) :-
    strip_module(Qualified, Caller, Phrases),
    grammar_module(Caller, Module),
    chrg_interpretation:interpretation(Module, Phrases, Abducibles).

%!  syntax_tree(?Symbol, -Tree) is nondet.
%   Tree is a syntax tree of Symbol over the whole input, consumed nodes included. Symbol may
%   also be a node as the store shows it, such as np(2,4,dog), for a tree over those boundaries.
%   A tree is tree(Symbol, From, To, Subtrees) or token(From, To, Word).
%
%       ?- parse([dogs]), syntax_tree(noun, Tree).
%       Tree = tree(noun,0,1,[token(0,1,dogs)])

syntax_tree(Caller:Symbol, Tree) :-
    grammar_module(Caller, Module),
    chrg_forest:syntax_tree(Module, Symbol, Tree).

%!  tree_count(?Symbol, -Count) is det.
%   Symbol, as for syntax_tree/2, has Count trees. They are counted without being listed.
%   Count is `inf` if some node in them is derived from itself.

tree_count(Caller:Symbol, Count) :-
    grammar_module(Caller, Module),
    chrg_forest:tree_count(Module, Symbol, Count).

%!  best_tree(?Symbol, -Tree, -Cost) is nondet.
%   The trees of syntax_tree/2, the cheapest first. Each is found when it is asked for. A tree costs
%   the sum of its rules, which `gpragma cost(C)` and `gpragma probability(P)` give.

best_tree(Caller:Symbol, Tree, Cost) :-
    grammar_module(Caller, Module),
    chrg_forest:best_tree(Module, Symbol, Tree, Cost).

%!  best_reading(?Symbol, -Abducibles, -Cost) is nondet.
%   The readings of reading/2, the cheapest first. A reading costs its cheapest tree, each of its
%   abducibles once, and what add_cost/1 added on the way.

best_reading(Caller:Symbol, Abducibles, Cost) :-
    grammar_module(Caller, Module),
    chrg_best_reading:best_reading(Module, Symbol, Abducibles, Cost).

%!  inside_probability(?Symbol, -Probability) is det.
%   Probability is the sum of exp(-Cost) over all trees of Symbol, as for syntax_tree/2, and over
%   those that go round a loop of single productions.

inside_probability(Caller:Symbol, Probability) :-
    grammar_module(Caller, Module),
    chrg_forest:inside_probability(Module, Symbol, Probability).

%!  chrg_option(+Name, ?Value) is semidet.
%   Turns an option `on` or `off`, or reads it. `show_text`, `verbose_AG`, `prune_AG`, `forest`
%   and `chart` take effect at once. The others steer the translation of the rules that are loaded afterwards.

chrg_option(Module:Name, Value) :-
    (   atom(Name), option_scope(Name, _)
    ->  true
    ;   must_be(atom, Name),
        throw(error(domain_error(chrg_option, Name), context(chrg_option/2, _)))
    ),
    (   var(Value)
    ->  option_value(Name, Module, Value)
    ;   \+ is_option_value(Name, Value)
    ->  ( option_values(Name, switch) -> Domain = oneof([on,off]) ; option_values(Name, Domain) ),
        throw(error(domain_error(Domain, Value), context(chrg_option/2, _)))
    ;   (   settled_otherwise(Name, Value, Module, _)
        ->  chrg_messages:option_waits(Name)
        ;   true
        ),
        set_option(Name, Value, Module, goal)
    ).

%!  current_chrg_option(?Name, ?Value) is nondet.
%   The option Name has Value. It sets nothing.

current_chrg_option(Qualified, Value) :-
    strip_module(Qualified, Module, Name),
    option_scope(Name, _),
    option_value(Name, Module, Present),
    Value = Present.

%!  chrg_version(?Version) is det.
%   Version is the release of Christiansen's CHRG whose programs load here.

chrg_version('1.2').

%!  unifiable(@X, @Y) is semidet.
%   X and Y could be unified. Nothing is bound and no constraint wakes, so it is safe in a guard.

unifiable(X, Y) :-
    unifiable(X, Y, _).

% The loader's entries, for each file in which CHRG is on.

expand_where(Term, Plain) :-
    where_expansion(Term, Plain).

expand(Term, Module, Terms) :-
    grammar_expansion(Term, Module, Terms).

forget(File) :-
    forget_file(File),
    forget_options(File),
    '$forget_grammar_rules'.

import_grammar(Library, Module, Imports, Others) :-
    (   role(_, _, exported, Library, _)
    ->  chrg_imports:import_grammar(Library, Module, Imports, Others)
    ;   Others = Imports
    ).

% phrase/2,3 would call a grammar symbol as a constraint, with two lists for its boundaries.
check_phrase(Module, Body) :-
    (   has_role(Body, symbol, Module)
    ->  throw(error(type_error(dcg_nonterminal, Body),
                    context(phrase/2, 'it is a grammar symbol; call parse/1 or parse_text/1, and then accept/1')))
    ;   true
    ).
