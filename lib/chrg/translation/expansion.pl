:- module(chrg_expansion, [where_expansion/2, grammar_expansion/3]).

/** Compile on consult (3.4): which terms of a file are CHRG's, and what they become.

A declaration or a rule is translated where it stands, so grammar rules and plain CHR rules keep
their order. The rules that a grammar implies but does not write, its support, are added at the
end of the file, or before a directive that could run the grammar.
*/

:- use_module(library(chrg/checks/checks)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/translation/rules)).

:- op(1190, xfx, pragma).
:- op(1180, xfx, [==>, <=>]).
:- op(1100, xfx, \).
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
    rules(Term, Source).
expansion((:- Directive), Source) --> !,
    { nonvar(Directive) },
    directive(Directive, Source).
expansion((?- Directive), Source) --> !,
    expansion((:- Directive), Source).
expansion(end_of_CHRG_source, _) --> !.
expansion(end_of_file, Source) --> !,
    final_checks(Source),
    support(Source).
expansion(Term, Source) -->
    declaration(Term, Source), !.
expansion(Term, Source) -->
    { misspelt_arrow(Term, Source) }, !.
expansion(Term, Source) -->
    { note_plain_term(Term, Source),
      is_chr_rule(Term),
      settle_option(readings, Source),
      Source = source(Module, _, _),
      option_on(readings, Module)
    },
    chrg_readings_translation:integrity_constraint(Source, Term).

is_chr_rule(_ ==> _).
is_chr_rule(_ <=> _).
is_chr_rule(_ pragma _).
is_chr_rule(@(_, _)).

directive(Directive, Source) -->
    declaration(Directive, Source), !.
directive(Directive, Source) -->
    { note_plain_term((:- Directive), Source),
      \+ only_declares(Directive)
    },
    support(Source),
    [(:- Directive)].

only_declares(Directive) :-
    functor(Directive, Name, _),
    memberchk(Name, [ chr_constraint, chr_constraints, constraints, chr_option, chr_type, handler,
                      compile, discontiguous, dynamic, ensure_loaded, include, module, multifile,
                      op, set_prolog_flag, style_check, use_module ]).


                 /* Declarations */

declaration(grammar_symbols(Specs), Source) --> paper_guards, declare(Specs, symbol, Source).
declaration(chrg_symbols(Specs), Source)    --> declare(Specs, symbol, Source).
declaration(chrg_symbol(Specs), Source)     --> declare(Specs, symbol, Source).
declaration(abducibles(Specs), Source)      --> paper_guards, declare(Specs, abducible, Source).
declaration(chrg_abducibles(Specs), Source) --> declare(Specs, abducible, Source).
declaration(chrg_abducible(Specs), Source)  --> declare(Specs, abducible, Source).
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


                 /* Rules */

rules(Term, Source) -->
    { Source = source(Module, _, _),
      require(tokens, Source),
      settle_option(readings, Source),
      findall(Rule, grammar_rule(Term, Module, Rule), Rules)
    },
    (   { valid_rules(Rules, Term, Source) }
    ->  shown(Rules, Source)
    ;   []
    ).

shown(Rules, Source, Terms, Tail) :-
    Source = source(Module, _, _),
    (   option_on(readings, Module)
    ->  chrg_readings_translation:indexed_rules(Rules, Source, Terms, Tail)
    ;   chr_rules(Rules, Source, Terms, Tail)
    ),
    (   option_on(show_rules, Module)
    ->  \+ \+ ( Tail = [], chrg_show_rules:show_rules(Terms, Module) )
    ;   true
    ).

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


                 /* Support */

support(Source) -->
    { Source = source(_, File, _),
      take_pending(File, Supports)
    },
    (   { Supports == [] }
    ->  []
    ;   { supports(Supports, Source, Terms, []) },
        implied(Terms),
        support(Source)
    ).

% The pragma keeps a rule out of the trace and the profile.
implied([]) --> [].
implied([Term|Terms]) -->
    ( { is_chr_rule(Term) } -> [(Term pragma implied)] ; [Term] ),
    implied(Terms).

supports([], _) --> [].
supports([Support|Supports], Source) -->
    support(Support, Source),
    supports(Supports, Source).

% The loop of parse/1 lives in the grammar's module, where it calls token/3 directly.
% chrg/forest/forest asks for the '$derivation' records of one node, or for all of them.
support(tokens, _) -->
    [ (:- chr_constraint((token/3, all/2))),
      (:- chr_hidden('$input'/1)),
      '$tokens'([], End, End),
      ('$tokens'([Word|Words], From, End) :-
           To is From + 1, token(From, To, Word), '$tokens'(Words, To, End)),

      (:- chr_hidden('$derivation'/2)),
      (:- chr_hidden('$derivations'/2)),
      (:- chr_hidden('$derived'/1)),
      ('$derivations'(Node, Bag), '$derivation'(Node, Children) # passive ==>
           chrg_forest:gather(Bag, Children)),
      ('$derivations'(_, _) <=> true),
      ('$derived'(Bag), '$derivation'(Node, _) # passive ==> chrg_forest:gather(Bag, Node)),
      ('$derived'(_) <=> true)
    ].
% The paper's state is a set, and its cubic bound (3.5) depends on that.
support(set(Name, Arity), Source) -->
    { Source = source(Module, _, _),
      settle_option(duplicates, Source),
      functor(Term, Name, Arity)
    },
    (   { option_on(duplicates, Module), \+ option_on(readings, Module) }
    ->  []
    ;   [(Term \ Term <=> true pragma early)]
    ).
% Empty productions (3.3) need each boundary in the store. It comes as soon as it is known to
% exist, but under lr_optimize it must wait for the phrases that end there.
support(boundaries, source(Module, _, _)) -->
    [ (:- chr_hidden('$boundary'/1)),
      ('$boundary'(N) \ '$boundary'(N) <=> true pragma early),
      (token(From, _, _) ==> '$boundary'(From) pragma early),
      (all(_, To) ==> '$boundary'(To) pragma early)
    ],
    (   { option_on(lr_optimize, Module) ; detail(option(lr_optimize, on), Module, _) }
    ->  []
    ;   [(token(_, To, _) ==> '$boundary'(To) pragma early)]
    ).
support(abduction, _) -->
    chrg_abduction:common_rules.
support(abducible(Name, Arity), Source) -->
    chrg_abduction:rules(Name, Arity, Source).
support(assumptions, Source) -->
    chrg_assumptions:rules(Source).
support(indexing(Name, Arity, What), Source) -->
    chrg_readings_translation:rules(What, Name, Arity, Source).
support(readings, Source) -->
    chrg_readings_translation:common_rules(Source).
