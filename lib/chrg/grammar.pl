:- module(chrg_grammar,
          [ node/4,
            spanning_node/3,
            input_end/2,
            grammar_module/2,
            note_role/3,
            add_role/3,
            has_role/3,
            role/5,
            note_word/2,
            word/3,
            note_partner/3,
            partner/4,
            note_detail/2,
            detail/3,
            note_rule/2,
            written_rule/4,
            imported_grammar/2,
            wanted_features/2,
            note_input/1,
            input/2,
            new_number/1,
            require/2,
            provide/2,
            provided/2,
            take_pending/2,
            forget_file/1
          ]).

/** What is known of each module's grammar.

Every fact names the file that it came from, so consulting a file again starts afresh. A fact
about a symbol has the symbol's name first, so a look-up costs the same in a grammar of any size.

A Source is source(Module, File, Place), where a term is being loaded.
*/

:- inline(support_key/2).
:- dynamic((role/5, word/3, partner/4, detail/3, written_rule/4, input/3, last_number/1,
            provision/4, pending/2)).

%!  node(+Symbol, ?From, ?To, -Node) is det.
%!  node(-Symbol, ?From, ?To, +Node) is det.
%   Node is the indexed grammar symbol of section 3.3: Symbol with its two boundaries in front.
%   A name such as `close`, which is taken, is declared under another name, and shown as written.

node(Symbol, From, To, Node) :-
    (   nonvar(Symbol)
    ->  Symbol =.. [Name|Attributes],
        Node =.. [Name,From,To|Attributes]
    ;   Node =.. [Declared,From,To|Attributes],
        ( '$taken_name'(Written, Declared) -> Name = Written ; Name = Declared ),
        Symbol =.. [Name|Attributes]
    ).

%!  spanning_node(+Module, ?Symbol, -Node) is nondet.
%   Node is the nonterminal Symbol over the whole input. An unbound Symbol is each one in turn.

spanning_node(Module, Symbol, Node) :-
    (   var(Symbol)
    ->  findall(Name/Arity, role(Name, Arity, symbol, Module, _), Specs),
        list_to_set(Specs, Symbols),
        member(Name/Arity, Symbols),
        functor(Declared, Name, Arity)
    ;   ( has_role(Symbol, symbol, Module) ; Symbol = token(_) )
    ->  Declared = Symbol
    ;   callable(Symbol),
        Symbol =.. [Written|Attributes],
        '$taken_name'(Written, Name),
        Declared =.. [Name|Attributes],
        has_role(Declared, symbol, Module)
    ->  true
    ;   functor(Symbol, Name, Arity),
        throw(error(existence_error(grammar_symbol, Name/Arity), _))
    ),
    input_end(Module, End),
    node(Declared, 0, End, Node),
    ( var(Symbol) -> node(Symbol, _, _, Node) ; true ).

%!  input_end(+Module, -End) is semidet.
%   The input has ended at boundary End. A rule may consume all/2, so parse/1 keeps its own
%   record; all/2 serves for tokens that were entered by hand.

input_end(Module, End) :-
    (   find_hidden_constraint(Module:'$input'(Last))
    ->  End = Last
    ;   current_chr_constraint(Module:all(0, Last))
    ->  End = Last
    ).

%!  grammar_module(+Caller, -Module) is det.
%   Module holds the grammar that a goal in Caller means: its own, or else the one loaded last
%   that is no part of another.

grammar_module(Caller, Module) :-
    (   provided(tokens, Caller)
    ->  Module = Caller
    ;   provided(tokens, Latest),
        \+ ( imported_grammar(Importer, Latest), provided(tokens, Importer) )
    ->  Module = Latest
    ;   throw(error(existence_error(grammar, Caller),
                    context(_, 'no file that declares grammar_symbols has been loaded')))
    ).

%!  note_role(+Term, +Role, +Source) is semidet.
%!  add_role(+Term, +Role, +Source) is det.
%!  has_role(+Term, +Role, +Module) is semidet.
%   The name and arity of Term play Role. note_role/3 fails if the file has said so before.
%
%       symbol, abducible, constraint,
%       feature                         it is declared as one
%       exported, imported              a symbol that the module exports, or has from another
%       importable                      a constraint that an imported grammar exports
%       run                             the hidden symbol of a repetition
%       matched, produced               a symbol in some head, in some body
%       expanded                        a symbol in a body that may be backwards; see checks/mistakes.pl
%       constituent                     a symbol in the core of a rule for another symbol
%       phrasal                         a symbol that some rule builds from nonterminals
%       called                          it occurs in the body of a clause or a plain CHR rule
%       goal                            a goal in the body of a grammar rule
%       refused                         its declaration was an error
%       shared, watched, checked_once   see chrg/readings/translation

note_role(Term, Role, source(Module, File, _)) :-
    functor(Term, Name, Arity),
    \+ role(Name, Arity, Role, Module, File),
    assertz(role(Name, Arity, Role, Module, File)).

add_role(Term, Role, Source) :-
    ( note_role(Term, Role, Source) -> true ; true ).

has_role(Term, Role, Module) :-
    functor(Term, Name, Arity),
    role(Name, Arity, Role, Module, _),
    !.

%!  note_word(+Word, +Source) is det.
%!  word(?Word, ?Module, ?File) is nondet.
%   Word is a terminal in some head.

note_word(Word, source(Module, File, _)) :-
    ( atomic(Word), word(Word, Module, File) -> true ; assertz(word(Word, Module, File)) ).

%!  note_partner(+Constraint, +Partner, +Source) is det.
%!  partner(?Constraint, ?Partner, ?Module, ?File) is nondet.
%   Under `readings`, the two stand together in the head of some rule.

note_partner(Constraint, Partner, source(Module, File, _)) :-
    assertz(partner(Constraint, Partner, Module, File)).

%!  note_detail(+Detail, +Source) is det.
%!  detail(?Detail, ?Module, ?File) is nondet.
%   Facts that are only ever listed, by their principal functor.

note_detail(Detail, source(Module, File, _)) :-
    assertz(detail(Detail, Module, File)).

%!  note_rule(+Term, +Source) is det.
%!  written_rule(?Module, ?Term, ?File, ?Place) is nondet.
%   Term is a grammar rule or a CHR rule, as it was written. The analyses of a whole grammar,
%   which few grammars need, translate it again.

note_rule(Term, source(Module, File, Place)) :-
    assertz(written_rule(Module, Term, File, Place)).

%!  imported_grammar(?Module, ?Library) is nondet.
%   Module imports grammar symbols from Library.

imported_grammar(Module, Library) :-
    detail(library(Library), Module, _).

%!  wanted_features(+Module, -Specs) is det.
%   Specs has Name/Arity for each feature that Module, or a grammar that it builds on, declares.

wanted_features(Module, Specs) :-
    (   provided(rows, Module)
    ->  findall(Spec, declared_feature(Module, [Module], Spec), All),
        sort(All, Specs)
    ;   Specs = []
    ).

declared_feature(Module, _, Spec) :-
    detail(feature(Spec), Module, _).
declared_feature(Module, Importers, Spec) :-
    imported_grammar(Module, Library),
    \+ memberchk(Library, Importers),
    declared_feature(Library, [Library|Importers], Spec).

%!  note_input(+Source) is det.
%!  input(+Module, -Way) is det.
%   How the grammar takes a whole text, which is asked for each sentence. Way is `words` or `rows` if
%   it needs nothing but those, `assumptions`, or else `any`.

note_input(source(Module, File, _)) :-
    (   provided(assumptions, Module) -> Way = assumptions
    ;   ( provided(pruning, Module) ; imported_grammar(Module, _) ) -> Way = any
    ;   provided(rows, Module) -> Way = rows
    ;   provided(rules_beyond_chart, Module) -> Way = words
    ;   Way = any
    ),
    retractall(input(Module, _, File)),
    asserta(input(Module, Way, File)).

input(Module, Way) :-
    ( input(Module, Latest, _) -> Way = Latest ; Way = any ).

%!  new_number(-Number) is det.
%   Number tells a rule or a symbol that the translation makes from all others.

new_number(Number) :-
    ( retract(last_number(Last)) -> Number is Last + 1 ; Number = 1 ),
    assertz(last_number(Number)).

%!  require(+Support, +Source) is det.
%!  provide(+Support, +Source) is semidet.
%!  provided(+Support, ?Module) is nondet.
%!  take_pending(+File, -Supports) is det.
%   A Support, an atom or Kind(Name, Arity), names rules that a grammar implies but does not
%   write. A module gets each once. They wait as pending until the options are known.
%   provide/2 is for a caller that adds the rules itself, and fails if that has been done.

require(Support, Source) :-
    (   provide(Support, Source)
    ->  Source = source(_, File, _),
        assertz(pending(File, Support))
    ;   true
    ).

provide(Support, source(Module, File, _)) :-
    support_key(Support, Key),
    \+ provision(Key, Support, Module, _),
    asserta(provision(Key, Support, Module, File)).

provided(Support, Module) :-
    support_key(Support, Key),
    provision(Key, Support, Module, _).

support_key(Support, Key) :-
    ( atom(Support) -> Key = Support ; arg(1, Support, Key) ).

take_pending(File, Supports) :-
    findall(Support, pending(File, Support), Supports),
    retractall(pending(File, _)).

%!  forget_file(+File) is det.

forget_file(File) :-
    retractall(role(_, _, _, _, File)),
    retractall(word(_, _, File)),
    retractall(partner(_, _, _, File)),
    retractall(detail(_, _, File)),
    retractall(provision(_, _, _, File)),
    retractall(written_rule(_, _, File, _)),
    retractall(input(_, _, File)),
    retractall(pending(File, _)).
