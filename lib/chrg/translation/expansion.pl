:- module(chrg_expansion, [where_expansion/2, grammar_expansion/3]).

/** Compile on consult (3.4): which terms of a file are CHRG's, and what they become.

A declaration or a rule is translated where it stands, so grammar rules and plain CHR rules keep
their order. support.pl adds the rules that a grammar implies.
*/

:- use_module(library(chr/rule)).
:- use_module(library(chrg/assumptions/notation)).
:- use_module(library(chrg/checks/checks)).
:- use_module(library(chrg/checks/plain_terms)).
:- use_module(library(chrg/checks/whole_file)).
:- use_module(library(chrg/forest/derivations)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).
:- use_module(library(chrg/translation/rules)).
:- use_module(library(chrg/translation/support)).

:- op(500, yfx, #).

%!  where_expansion(+Term, -Plain) is semidet.
%   `Rule where Goal` is Rule once Goal has run. Fails, after reporting, if Goal does not succeed.

where_expansion(Term, Plain) :-
    (   nonvar(Term), Term = where(Rule, Goal)
    ->  prolog_load_context(module, Module),
        copy_term(Goal, Written),
        (   catch(Module:Goal, error(Error, _), true)
        ->  (   nonvar(Error) -> refuse(raised(where, Written, Error))
            ;   cyclic_term(Rule) -> refuse(cyclic(Written))
            ;   where_expansion(Rule, Plain)
            )
        ;   refuse(failed(where, Goal))
        )
    ;   Plain = Term
    ).

refuse(Problem) :-
    '$source_place'(Place),
    chrg_messages:report(Problem, Place),
    fail.

%!  grammar_expansion(+Term, +Module, -Terms) is semidet.
%   Fails on a term that is to be loaded as it is, though it may have taken note of it.

grammar_expansion(Term, Module, Terms) :-
    nonvar(Term),
    prolog_load_context(source, File),
    '$source_place'(Place),
    expansion(Term, source(Module, File, Place), Terms, []).

expansion(Term, Source) -->
    { is_grammar_rule(Term) }, !,
    grammar_rules(Term, Source).
expansion((:- Directive), Source) --> !,
    { nonvar(Directive) },
    directive(Directive, Source).
expansion((?- Directive), Source) --> !,
    expansion((:- Directive), Source).
expansion(end_of_CHRG_source, _) --> !.
expansion(end_of_file, Source) --> !,
    final_checks(Source),
    completion(Source),
    { Source = source(Module, _, _),
      ( '$exports'(Module, [_|_]), provided(tokens, Module) -> chrg_imports:note_exports(Source) ; true )
    }.
expansion(Term, Source) -->
    declaration(Term, Source), !.
expansion(Term, Source) -->
    { misspelt_arrow(Term, Source) }, !.
expansion(Term, Source) -->
    { note_plain_term(Term, Source), is_chr_rule(Term) },
    plain_rule(Term, Source).

directive(Directive, Source) -->
    declaration(Directive, Source), !.
directive(Directive, Source) -->
    { note_plain_term((:- Directive), Source),
      \+ only_declares(Directive)
    },
    completion(Source),
    [(:- Directive)].

only_declares(Directive) :-
    functor(Directive, Name, _),
    memberchk(Name, [ chr_constraint, chr_constraints, constraints, chr_option, chr_type, handler,
                      compile, discontiguous, dynamic, ensure_loaded, include, module, multifile,
                      op, set_prolog_flag, style_check, use_module ]).

% All that the grammar needs before it can run.
completion(Source) -->
    { Source = source(Module, _, _) },
    ( { imported_grammar(Module, _), provided(tokens, Module) } -> chrg_imports:declarations(Source) ; [] ),
    (   { provided(boundaries, Module) }
    ->  { chrg_empty:sharing_rules(Source, Rules) },
        foldl(translated_at_place(Source), Rules)
    ;   []
    ),
    support(Source),
    { note_input(Source) }.

translated_at_place(source(Module, File, _), Place-Rule) --> translated([Rule], source(Module, File, Place)).


                 /* Declarations */

declaration(grammar_symbols(Specs), Source) --> paper_guards, declare(Specs, symbol, Source).
declaration(chrg_symbols(Specs), Source)    --> declare(Specs, symbol, Source).
declaration(chrg_symbol(Specs), Source)     --> declare(Specs, symbol, Source).
declaration(abducibles(Specs), Source)      --> paper_guards, declare(Specs, abducible, Source).
declaration(chrg_abducibles(Specs), Source) --> declare(Specs, abducible, Source).
declaration(chrg_abducible(Specs), Source)  --> declare(Specs, abducible, Source).
declaration(chrg_features(Specs), Source)   --> declare(Specs, feature, Source).
declaration(chrg_start(Spec), Source)       --> { note_start(Spec, Source) }.
declaration(chrg_option(Name, Value), Source) -->
    {   valid_option(Name, Value, Source)
    ->  Source = source(Module, File, _),
        set_option(Name, Value, Module, file(File)),
        note_detail(option(Name, Value), Source)
    ;   true
    }.

% On the paper's system, a guard that would bind a variable of the head does not hold yet.
paper_guards --> [(:- chr_default(check_guard_bindings, on))].

declare(Specs, Kind, Source) -->
    (   { nonvar(Specs), ( Specs = (First, Rest) ; Specs = [First|Rest] ) }
    ->  declare(First, Kind, Source),
        declare(Rest, Kind, Source)
    ;   { Specs \== [], valid_declaration(Kind, Specs, Source, Term) }
    ->  declare_one(Kind, Term, Source)
    ;   []
    ).

declare_one(symbol, Symbol, Source) -->
    { require(tokens, Source) },
    (   { Symbol \= token(_), Symbol \== all, note_role(Symbol, symbol, Source) }
    ->  { functor(Symbol, Name, Arity),
          Indexed is Arity + 2,
          Source = source(_, _, Place),
          note_detail(declared(Name, Arity, Place), Source)
        },
        [(:- chr_constraint(Name/Indexed))]
    ;   []
    ).
declare_one(abducible, Abducible, Source) -->
    chrg_abduction:declaration(Abducible, Source).
declare_one(feature, Feature, Source) -->
    { maplist(required(Source), [tokens, rows, features]),
      add_role(Feature, feature, Source),
      functor(Feature, Name, Arity),
      note_detail(feature(Name/Arity), Source)
    }.

required(Source, Support) :- require(Support, Source).


                 /* Rules */

grammar_rules(Term, Source) -->
    { Source = source(Module, _, _),
      require(tokens, Source),
      settle_option(readings, Source),
      findall(Rule, grammar_rule(Term, Module, Rule), Rules)
    },
    (   { has_repetition(Rules) }
    ->  repetition_rules(Term, Source)
    ;   { valid_rules(Rules, Term, Source) }
    ->  { note_rule(Term, Source) },
        shown(Rules, Source)
    ;   []
    ).

has_repetition(Rules) :-
    member(rule(_, _, head(Left, Core, Right), _, _), Rules),
    ( memberchk(repetition, Core) ; memberchk(repetition, Left) ; memberchk(repetition, Right) ),
    !.

repetition_rules(Term, Source) -->
    (   { Source = source(Module, _, _), chrg_repetition:without_repetition(Term, Module, Runs, Terms) }
    ->  foldl(declare_run(Source), Runs),
        foldl(grammar_rules_in(Source), Terms)
    ;   []
    ).

declare_run(Source, Run) -->
    { note_role(Run, run, Source),
      node(Run, _, _, Node),
      functor(Node, Name, Arity)
    },
    [(:- chr_hidden(Name/Arity))].

grammar_rules_in(Source, Term) --> grammar_rules(Term, Source).

shown(Rules, Source, Terms, Tail) :-
    Source = source(Module, _, _),
    translated(Rules, Source, Terms, Tail),
    (   option_on(show_rules, Module)
    ->  \+ \+ ( Tail = [], chrg_show_rules:show_rules(Terms, Module) )
    ;   true
    ).

translated(Rules, Source) -->
    { Source = source(Module, _, _) },
    (   { provided(features, Module) }
    ->  { on_tokens(Rules, Source, ChrRules, []) },
        foldl(on_features, ChrRules)
    ;   on_tokens(Rules, Source)
    ).

on_tokens(Written, Source) -->
    (   { prepare_rules(Written, Source, Rules) }
    ->  prepared(Rules, Source)
    ;   []
    ).

prepared(Rules, Source) -->
    (   { Source = source(Module, _, _), option_on(readings, Module) }
    ->  chrg_readings_translation:indexed_rules(Rules, Source)
    ;   chr_rules(Rules, Source)
    ).

on_features(Rule0) -->
    { chrg_features:with_features(Rule0, Rule) },
    [Rule].

chr_rules([], _) --> [].
chr_rules([Rule|Rules], Source) -->
    { Source = source(Module, _, _),
      (   Rule = rule(propagation, _, _, _, body(_, Parts))
      ->  require_sets(Parts, Source)
      ;   true
      ),
      chr_rule(Rule, Module, ChrRule)
    },
    [ChrRule],
    chr_rules(Rules, Source).

require_sets([], _).
require_sets([Part|Parts], Source) :-
    (   Part = node(nonterminal, _, Node, _)
    ->  functor(Node, Name, Arity),
        require(set(Name, Arity), Source)
    ;   true
    ),
    require_sets(Parts, Source).

% A CHR rule in a grammar's file may match hypotheses and tokens, and be an integrity constraint
% on readings. Fails for a faulty rule, which the CHR compiler reports.
plain_rule(Term, Source) -->
    { Source = source(Module, _, _),
      settle_option(readings, Source),
      rule_parts(Term, parts(Name, Kept0, Removed0, Guard, Body, Pragmas)),
      maplist(plain_head(Source), Kept0, Kept),
      maplist(plain_head(Source), Removed0, Removed),
      rule_term(parts(Name, Kept, Removed, Guard, Body, Pragmas), Rule0),
      note_rule(Rule0, Source),
      (   option_on(readings, Module)
      ->  chrg_readings_translation:integrity_constraint(Source, Rule0, [Rule], [])
      ;   Rule = Rule0
      )
    },
    ( { provided(features, Module) } -> on_features(Rule) ; [Rule] ).

plain_head(Source, Head0, Head) :-
    Source = source(Module, _, _),
    bare_head(Head0, Written),
    (   \+ callable(Written)
    ->  Head = Head0
    ;   \+ has_role(Written, constraint, Module), hypothesis_head(Written, Module, Hypothesis)
    ->  require(assumptions, Source),
        ( Head0 = _ # Id -> Head = Hypothesis # Id ; Head = Hypothesis )
    ;   note_chr_head(Written, Source),
        Head = Head0
    ).
