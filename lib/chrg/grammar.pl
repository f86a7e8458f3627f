:- module(chrg_grammar,
          [ node/4,
            spanning_node/3,
            input_end/2,
            grammar_module/2,
            note_role/3,
            has_role/3,
            role/5,
            note_word/2,
            word/3,
            note_partner/3,
            partner/4,
            note_detail/2,
            detail/3,
            require/2,
            provided/2,
            take_pending/2,
            option_scope/2,
            switch/1,
            option_on/2,
            option_value/3,
            set_option/4,
            settle_option/2,
            settled_otherwise/4,
            forget_file/1
          ]).

/** What is known of each module's grammar, and the options.

Every fact names the file that it came from, so consulting a file again starts afresh. A fact
about a symbol has the symbol's name first, so a look-up costs the same in a grammar of any size.

A Source is source(Module, File, Place), where a term is being loaded.
*/

:- dynamic((role/5, word/3, partner/4, detail/3, provision/4, pending/2, setting/4, settled/4)).

%!  node(+Symbol, ?From, ?To, -Node) is det.
%!  node(-Symbol, ?From, ?To, +Node) is det.
%   Node is the indexed grammar symbol of section 3.3: Symbol with its two boundaries in front.
%   A name such as `close`, which is taken, is declared with a space at its end and shown without.

node(Symbol, From, To, Node) :-
    (   nonvar(Symbol)
    ->  Symbol =.. [Name|Attributes],
        Node =.. [Name,From,To|Attributes]
    ;   Node =.. [Own,From,To|Attributes],
        ( atom_concat(Bare, ' ', Own) -> Name = Bare ; Name = Own ),
        Symbol =.. [Name|Attributes]
    ).

%!  spanning_node(+Module, ?Symbol, -Node) is nondet.
%   Node is the nonterminal Symbol over the whole input. An unbound Symbol is each one in turn.

spanning_node(Module, Symbol, Node) :-
    (   var(Symbol)
    ->  findall(Name/Arity, role(Name, Arity, symbol, Module, _), Declared),
        list_to_set(Declared, Symbols),
        member(Name/Arity, Symbols),
        functor(Own, Name, Arity)
    ;   ( has_role(Symbol, symbol, Module) ; Symbol = token(_) )
    ->  Own = Symbol
    ;   atom(Symbol), atom_concat(Symbol, ' ', Own), has_role(Own, symbol, Module)
    ->  true
    ;   functor(Symbol, Name, Arity),
        throw(error(existence_error(grammar_symbol, Name/Arity), _))
    ),
    input_end(Module, End),
    node(Own, 0, End, Node),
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
%   Module holds the grammar that a goal in Caller means: its own, or else the one loaded last.

grammar_module(Caller, Module) :-
    (   provided(tokens, Caller)
    ->  Module = Caller
    ;   provided(tokens, Latest)
    ->  Module = Latest
    ;   throw(error(existence_error(grammar, Caller),
                    context(_, 'no file that declares grammar_symbols has been loaded')))
    ).

%!  note_role(+Term, +Role, +Source) is semidet.
%!  has_role(+Term, +Role, +Module) is semidet.
%   The name and arity of Term play Role. note_role/3 fails if the file has said so before.
%
%       symbol, abducible, constraint   it is declared as one
%       matched, produced               a symbol in some head, in some body
%       constituent                     a symbol in the core of a rule for another symbol
%       phrasal                         a symbol that some rule builds from nonterminals
%       called                          it occurs in the body of a clause or a plain CHR rule
%       goal                            a goal in the body of a grammar rule
%       refused                         its declaration was an error
%       shared, watched, fleeting       see chrg/readings/translation

note_role(Term, Role, source(Module, File, _)) :-
    functor(Term, Name, Arity),
    \+ role(Name, Arity, Role, Module, File),
    assertz(role(Name, Arity, Role, Module, File)).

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

%!  require(+Support, +Source) is det.
%!  provided(+Support, ?Module) is nondet.
%!  take_pending(+File, -Supports) is det.
%   A Support, an atom or Kind(Name, Arity), names rules that a grammar implies but does not
%   write. A module gets each once. They wait as pending until the options are known.

require(Support, source(Module, File, _)) :-
    support_key(Support, Key),
    (   provision(Key, Support, Module, _)
    ->  true
    ;   asserta(provision(Key, Support, Module, File)),
        assertz(pending(File, Support))
    ).

provided(Support, Module) :-
    support_key(Support, Key),
    provision(Key, Support, Module, _).

support_key(Support, Key) :-
    ( atom(Support) -> Key = Support ; arg(1, Support, Key) ).

take_pending(File, Supports) :-
    findall(Support, pending(File, Support), Supports),
    retractall(pending(File, _)).

%!  option_scope(?Name, ?Scope) is nondet.
%   Scope is `run` for an option that is read while parsing, `rule` for one that applies to the
%   rules that follow it, and `grammar` for one that must be the same for a whole grammar.

option_scope(show_text, run).
option_scope(verbose_AG, run).
option_scope(forest, run).
option_scope(show_rules, rule).
option_scope(lr_optimize, rule).
option_scope(duplicates, grammar).
option_scope(compact_abduction, grammar).
option_scope(readings, grammar).

switch(on).
switch(off).

%!  option_on(+Name, +Module) is semidet.
%!  option_value(+Name, +Module, -Value) is det.
%   The latest setting counts. One made by a goal, or of scope `run`, holds in every module.

option_on(Name, Module) :-
    option_value(Name, Module, Value),
    Value == on.

option_value(Name, Module, Value) :-
    (   Name == forest
    ->  chr_switch(forest, Value)
    ;   setting(Name, Module, Set, _)
    ->  Value = Set
    ;   Name == show_text
    ->  Value = on
    ;   Value = off
    ).

%!  set_option(+Name, +Value, +Module, +Origin) is det.
%   Origin is file(File) or `goal`.

set_option(forest, Value, _, _) :-
    !,
    chr_switch(forest, Value).
set_option(Name, Value, Module, Origin) :-
    ( ( Origin == goal ; option_scope(Name, run) ) -> true ; Scope = Module ),
    retractall(setting(Name, Scope, _, Origin)),
    asserta(setting(Name, Scope, Value, Origin)).

%!  settle_option(+Name, +Source) is det.
%!  settled_otherwise(+Name, +Value, +Module, ?File) is semidet.
%   Rules in File have been translated under the option's present value, and not under Value.

settle_option(Name, source(Module, File, _)) :-
    (   settled(Name, Module, File, _)
    ->  true
    ;   option_value(Name, Module, Value),
        assertz(settled(Name, Module, File, Value))
    ).

settled_otherwise(Name, Value, Module, File) :-
    settled(Name, Module, File, Settled),
    Settled \== Value,
    !.

%!  forget_file(+File) is det.

forget_file(File) :-
    retractall(role(_, _, _, _, File)),
    retractall(word(_, _, File)),
    retractall(partner(_, _, _, File)),
    retractall(detail(_, _, File)),
    retractall(provision(_, _, _, File)),
    retractall(pending(File, _)),
    retractall(setting(_, _, _, file(File))),
    retractall(settled(_, _, File, _)).
