:- module(chrg_export, [export/2]).

/** A grammar as one plain CHR program that SWI-Prolog runs.

The file is consulted as usual while chrg/export/recording takes note of its terms. This module then puts
them in order, and adds what stands in for the built-in run-time support. The longer pieces of
that are the files under chrg/export/runtime, which are copied into the program and never loaded here.

A program is a list of heading(Text), text(Text) and entry(Term, Written); see chrg/export/layout.
*/

:- use_module(library(chr)).
:- use_module(library(chr/rule)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).
:- use_module(library(chrg/export/layout)).
:- use_module(library(chrg/export/portability)).
:- use_module(library(chrg/export/recording)).

%!  export(+Source, -Text) is det.
%   Text is the program for Source. What cannot be exported is reported as an error in loading.
%   The operators are left as the program declares them.

export(Source, Text) :-
    operators(Standard),
    record(Source, Module),
    report_unportable(Module),
    exported_operators(Standard, Module, Operators),
    phrase(program(Module, Operators), Program),
    with_output_to(atom(Text), write_program(Program, Module)).

program(Module, Operators) -->
    [text('% Written by `chrg expand`: plain CHR, for SWI-Prolog.\n')],
    generated((:- encoding(utf8))),
    module_header(Module),
    generated((:- use_module(library(chr)))),
    foldl(compiler_option, [debug-off, optimize-full, observation-off, verbosity-off]),
    { guard_mode(runs) -> Check = off ; Check = on },
    compiler_option(check_guard_bindings-Check),
    generated((:- set_prolog_flag(double_quotes, codes))),
    foldl(generated, Operators),
    { findall((:- Directive), needed_directive(Module, Directive), Needed) },
    foldl(generated, Needed),
    entries(declaration),
    { findall(Spec, constraint(Module, Spec), Specs) },
    only_if(Specs \== [], constraint_declaration(Specs)),
    section('Rules that come first: sets, negation, compaction and boundaries', rules(early)),
    section('Rules', rules(rule)),
    section('Clauses', entries(clause)),
    section('Run-time support', support(Module)),
    section('Goals to run once the rules are compiled', goals).

% With `observation` on, SWI-Prolog may store a constraint only after a rule has bound its variables,
% and then never wakes it. With `verbosity` on, it warns of support rules that a grammar does not need.
compiler_option(Name-Value) --> generated((:- chr_option(Name, Value))).

generated(Term) --> [entry(Term, written([], [], ''))].

only_if(Condition, Part) --> ( { Condition } -> Part ; [] ).

section(Title, Part) -->
    { phrase(Part, Items) },
    ( { Items == [] } -> [] ; [heading(Title)], items(Items) ).

items(Items, List, Tail) :- append(Items, Tail, List).

entries(Section) -->
    { findall(entry(Term, Written), noted(Section, Term, Written), Entries) },
    items(Entries).

goals --> entries(directive), entries(initialization).

module_header(Module) -->
    (   { noted(module, module(Module, Written), _) }
    ->  { findall(Spec, ( entry_point(Spec), offers(Module, Spec) ), Added),
          append(Written, Added, Exports)
        },
        generated((:- module(Module, Exports)))
    ;   []
    ).

entry_point(parse/1).
entry_point(accept/1).
entry_point(acceptc/1).
entry_point(chrg_option/2).
entry_point(unifiable/2).

% The file's own definition of a name comes before ours, as it does when the file is consulted.
offers(Module, Spec) :-
    ( entry_point(Spec) -> provided(tokens, Module) ; called(Spec, _) ),
    \+ defined(Spec, _),
    \+ ( Spec == acceptc/1, defined(accept/1, _) ),
    !.


                 /* Operators */

operators(Operators) :-
    findall(op(Priority, Type, Name), user:current_op(Priority, Type, Name), Found),
    sort(Found, Operators).

library_operator(Library, op(Priority, Type, Name)) :-
    '$load_library'(Library, Module),
    '$exports'(Module, Exports),
    member(op(Priority, Type, Names), Exports),
    ( is_list(Names) -> member(Name, Names) ; Name = Names ).

% The program is written under the operators that it declares: the file's, and of CHRG's only
% those that it needs. They are found by their effect, since any goal can call op/3.
exported_operators(Standard, Module, Directives) :-
    forall(( library_operator(chrg, op(Priority, Type, Name)),
             user:current_op(Priority, Type, Name),
             \+ ( provided(assumptions, Module), memberchk(Name, [*, =+, =-, =*]) )
           ),
           op(0, Type, user:Name)),
    findall(Operator, library_operator(chr, Operator), OfChr),
    append(Standard, OfChr, Given),
    operators(Final),
    findall((:- op(0, Type, Name)),
            ( member(op(_, Type, Name), Given), \+ memberchk(op(_, Type, Name), Final) ),
            Directives, Added),
    findall((:- Operator), ( member(Operator, Final), \+ memberchk(Operator, Given) ), Added).


                 /* Constraints and rules */

constraint(Module, Spec) :-
    declared(Name/Arity, Written),
    ( has_boundaries(Name, Arity, Module) -> boundary_modes(Name, Arity, Spec) ; Spec = Written ).
constraint(Module, chrg_clear/0) :- clears(Module).
constraint(Module, chrg_drop_boundaries/0) :- kept_boundaries(Module, [_|_]).

kept_boundaries(Module, Constraints) :-
    findall(Constraint,
            ( member(Support-Constraint, [boundaries-chrg_boundary(_), division-chrg_inner_boundary(_)]),
              provided(Support, Module)
            ),
            Constraints).

% SWI-Prolog indexes an argument only if it is declared ground.
boundary_modes(Name, Arity, Spec) :-
    findall(Mode, ( between(1, Arity, N), ( N =< 2 -> Mode = (+) ; Mode = (?) ) ), Modes),
    Spec =.. [Name|Modes].

constraint_declaration(Specs) --> generated((:- chr_constraint(Specs))).

rules(Section) -->
    only_if(( Section == early, noted(option, already_in_store-on, _) ), set_rules),
    { findall(entry(Rule, Written), ( noted(Section, Noted, Written), guarded(Noted, Rule) ), Rules) },
    items(Rules).

set_rules -->
    { findall('$rule'([], [C], [C], true, true, []), declared_term(C), Rules) },
    foldl(generated, Rules).

declared_term(Constraint) :-
    declared(Name/Arity, _),
    functor(Constraint, Name, Arity).


                 /* Support */

support(Module) -->
    only_if(provided(tokens, Module), grammar_support(Module)),
    only_if(provided(assumptions, Module), copied(assumptions)),
    only_if(provided(division, Module), copied(division)),
    { kept_boundaries(Module, Boundaries) },
    only_if(Boundaries \== [], sweep(chrg_drop_boundaries, Boundaries)),
    only_if(clears(Module), clearing),
    { findall(Clause, ( stand_in(Spec, Clause), offers(Module, Spec) ), Clauses) },
    foldl(generated, Clauses),
    { findall(Piece, guard_support(Piece), Pieces) },
    foldl(copied, Pieces).

copied(Piece) -->
    { '$library_text'(chrg/export/runtime/Piece, Text) },
    [text(Text)].

grammar_support(Module) -->
    only_if(offers(Module, parse/1), parsing(Module)),
    only_if(offers(Module, accept/1), accepting(Module)),
    only_if(offers(Module, chrg_option/2), copied(options)),
    generated((:- dynamic(chrg_setting/2))),
    { findall(chrg_setting(Name, Value),
              ( member(Name, [show_text, verbose_AG]), option_value(Name, Module, Value) ),
              Settings)
    },
    foldl(generated, Settings).

parsing(Module) -->
    { findall(Goal, last_step(Module, Goal), Last),
      conjunction([ must_be(list, Words), chrg_show_text(Words), chrg_tokens(Words, 0, End),
                    b_setval(chrg_end, End), all(0, End)
                  | Last ], Body),
      Comment = 'parse(+Words): enters Words as tokens from boundary 0.'
    },
    [entry((parse(Words) :- Body), written(['Words' = Words, 'End' = End], [], Comment))],
    copied(tokens).

last_step(Module, ( chrg_setting(verbose_AG, on) -> true ; chrg_settle )) :- provided(assumptions, Module).
last_step(Module, chrg_drop_boundaries) :- kept_boundaries(Module, [_|_]).

accepting(Module) -->
    copied(accept),
    { findall(Entry, node_entry(Module, Entry), Entries) },
    ( { Entries == [] } -> generated((:- dynamic(chrg_node/4))) ; items(Entries) ).

node_entry(Module, entry(chrg_node(Symbol, From, To, Node), written(['From' = From, 'To' = To], [], ''))) :-
    declared_term(Node),
    functor(Node, Name, Indexed),
    Arity is Indexed - 2,
    once(role(Name, Arity, symbol, Module, _)),
    node(Symbol, From, To, Node).

clears(Module) :- ( offers(Module, acceptc/1) -> true ; offers(Module, remove_all_constraints/0) ).

clearing -->
    { findall(Constraint, declared_term(Constraint), Constraints) },
    sweep(chrg_clear, Constraints).

% The rules by which Trigger takes Constraints out of the store, and then leaves it.
sweep(Trigger, Constraints) -->
    { findall('$rule'([], [Trigger], [C # passive], true, true, []), member(C, Constraints), Rules) },
    foldl(generated, Rules),
    generated('$rule'([], [], [Trigger], true, true, [])).

stand_in(acceptc/1, (acceptc(Symbol) :- accept(Symbol), chrg_clear)).
stand_in(remove_all_constraints/0, (remove_all_constraints :- chrg_clear)).
stand_in(find_constraint/1, (find_constraint(Constraint) :- find_chr_constraint(Constraint))).
stand_in(chrg_version/1, chrg_version(Version)) :- chrg:chrg_version(Version).
stand_in(unifiable/2, (unifiable(X, Y) :- unifiable(X, Y, _))).
