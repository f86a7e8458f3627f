:- module(chrg_recording, [record/2, noted/3, declared/2, defined/2, called/2]).

/** Takes note of a file's terms while it loads, for chrg/export/export.

The loader shows watch/2 each term as it is read, again on its way to the grammar translation, and
what comes out of that. So the notes are taken after `where` and term_expansion/2, and include
the files that this one loads.

    noted(Section, Term, Written)   Written is written(Names, Quoted, Comment); see chrg/export/layout
    declared(Name/Arity, Spec)      a constraint, and its declaration with any modes
    defined(Name/Arity, Place)      a predicate or a constraint
    called(Name/Arity, Place)       the first call of each predicate

A CHR rule is noted as '$rule'(Name, Kept, Removed, Guard, Body, Pragmas). Name is a list of at most one.
*/

:- use_module(library(chr)).
:- use_module(library(chr/rule)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).
:- use_module(library(chrg/translation/rules)).

:- dynamic((recording/0, main_file/1, noted/3, declaration/3, definition/3, first_call/3)).

declared(Name/Arity, Spec) :- declaration(Name, Arity, Spec).
defined(Name/Arity, Place) :- definition(Name, Arity, Place).
called(Name/Arity, Place) :- first_call(Name, Arity, Place).

%!  record(+Source, -Module) is det.
%   Consults Source, whose clauses and rules go to Module.

record(Source, Module) :-
    setup_call_cleanup(assertz(recording), consult(user:Source), retractall(recording)),
    ( noted(module, module(Given, _), _) -> Module = Given ; Module = user ).

%!  watch(+Stage, +Term) is semidet.
%   Fails on a term that is not to be loaded.

watch(read, Term) :-
    ( main_file(_) -> true ; prolog_load_context(source, File), assertz(main_file(File)) ),
    (   '$clause_as_written'(Term, Names, Quoted, Text)
    ->  b_setval(chrg_written, written(Names, Quoted, Text))
    ;   true
    ).
watch(grammar, Term) :-
    (   '$load_context'(Module, chrg), is_grammar_rule(Term)
    ->  note_grammar_rule(Term, Module),
        b_setval(chrg_translated, true)
    ;   b_setval(chrg_translated, false)
    ).
watch(rules, Term) :-
    (   nb_current(chrg_translated, true)
    ->  true
    ;   '$load_context'(Module, Extension),
        \+ \+ ( Extension \== none, note_chr(Term, Module) -> true ; note_prolog(Term, Module) ),
        \+ halts(Term)
    ).

halts((:- Goal)) :- conjuncts(Goal, Goals), member(Halt, Goals), nonvar(Halt), functor(Halt, halt, _).

written(Names, Quoted, Text) :-
    (   nb_current(chrg_written, written(Names, Quoted, Text))
    ->  true
    ;   Names = [], Quoted = [], Text = ''
    ).

note(Section, Term) :- note(Section, Term, '').

note(Section, Term, Comment) :-
    written(Names, Quoted, _),
    assertz(noted(Section, Term, written(Names, Quoted, Comment))).

% The loader's own translation works on a copy, whose variables have lost their names.
note_grammar_rule(Term, Module) :-
    (   option_on(readings, Module)
    ->  true
    ;   written(_, _, Text),
        forall(( grammar_rule(Term, Module, Rule), Rule = rule(_, _, head(_, Core, _), _, _),
                 \+ memberchk(repetition, Core), chr_rule(Rule, Module, ChrRule) ),
               ignore(note_chr_rule(ChrRule, Module, Text)))
    ).

% List has the members of a conjunction or a list, however nested.
items(Term, List) :- items(Term, List, []).

items(Term, List, Tail) :-
    (   nonvar(Term), ( Term = (First, Rest) ; Term = [First|Rest] )
    ->  items(First, List, Middle),
        items(Rest, Middle, Tail)
    ;   Term == []
    ->  List = Tail
    ;   List = [Term|Tail]
    ).


                 /* CHR */

note_chr((:- Directive), _) :- nonvar(Directive), note_declaration(Directive).
note_chr((handler Name), _) :- atom(Name), note_declaration((handler Name)).
note_chr((constraints Specs), _) :- \+ atom(Specs), note_declaration((constraints Specs)).
note_chr((chr_type Type), _) :- note_declaration((chr_type Type)).
note_chr(option(Name, Value), _) :-
    atom(Name), atom(Value),
    ( chr_source:compiler_option(Name) ; chr_source:foreign_option(Name) ),
    note(option, Name-Value).
note_chr(operator(Priority, _, _), _) :- integer(Priority).
note_chr(Rule, Module) :- note_chr_rule(Rule, Module, '').

note_declaration((chr_constraint Specs)) :- note_constraints(Specs).
note_declaration((chr_constraints Specs)) :- note_constraints(Specs).
note_declaration(chr_hidden(Specs)) :- note_constraints(Specs).
note_declaration((constraints Specs)) :- note_constraints(Specs), note_declaration((handler _)).
note_declaration((handler _)) :- note(default, check_guard_bindings-on).
note_declaration(chr_default(Name, Value)) :- note(default, Name-Value).
note_declaration(chr_option(Name, Value)) :- note(option, Name-Value).
note_declaration((chr_type Type)) :- note(declaration, (:- chr_type(Type))).

note_constraints(Specs) :-
    items(Specs, List),
    forall(( member(Spec, List), callable(Spec) ), ignore(note_constraint(Spec))).

note_constraint(Spec # _) :- !, callable(Spec), note_constraint(Spec).
note_constraint(Spec) :-
    (   Spec = Given/Arity, integer(Arity)
    ->  exported_name(Given, Name), Written = Name/Arity
    ;   functor(Spec, Name, Arity), Written = Spec
    ),
    \+ declaration(Name, Arity, _),
    assertz(declaration(Name, Arity, Written)),
    note_definition(Name, Arity).

% Of the helper constraints, the others serve trees and indexes, and are left out with their rules.
exported_name(Given, Name) :-
    atom(Given),
    (   helper(Given, Exported) -> Name = Exported
    ;   \+ memberchk(Given, ['$input', '$derivation', '$written', '$chart', '$least_cost', '$span_cost', '$indexed',
                           '$indexes', '$outcome']),
        Name = Given
    ).

helper('$boundary', chrg_boundary).
helper('$inner_boundary', chrg_inner_boundary).
helper('$use', chrg_use).
helper('$settle', chrg_settle).

note_chr_rule(Term, Module, Comment) :-
    rule_parts(Term, parts(Name, Kept0, Removed0, Guard0, Body0, Pragmas0)),
    (   maplist(exported_head, Kept0, Kept), maplist(exported_head, Removed0, Removed)
    ->  exported_body(Guard0, Module, Guard),
        exported_body(Body0, Module, Body),
        ( member(Early, Pragmas0), Early == early -> Section = early ; Section = rule ),
        include(is_exported_pragma, Pragmas0, Pragmas),
        note(Section, '$rule'(Name, Kept, Removed, Guard, Body, Pragmas), Comment)
    ;   true
    ).

is_exported_pragma(Pragma) :- nonvar(Pragma), memberchk(Pragma, [passive(_), mpassive(_), no_history, history(_, _)]).

exported_head(Head, Exported) :-
    callable(Head),
    (   Head = Constraint # Id
    ->  Exported = Renamed # Id,
        exported_head(Constraint, Renamed)
    ;   Head =.. [Given|Arguments],
        exported_name(Given, Name),
        Exported =.. [Name|Arguments]
    ).

exported_body(Body, Module, Exported) :-
    '$expand_body'(Body, Module, Expanded),
    exported_goal(Expanded, Exported),
    note_calls(Exported, Module).

exported_goal(Goal, Goal) :- var(Goal), !.
exported_goal((A, B), Goal) :- !,
    exported_goal(A, GoalA), exported_goal(B, GoalB), conjoin(GoalA, GoalB, Goal).
exported_goal((A ; B), (GoalA ; GoalB)) :- !, exported_goal(A, GoalA), exported_goal(B, GoalB).
exported_goal((If -> A), (If -> Goal)) :- !, exported_goal(A, Goal).
exported_goal((If *-> A), (If *-> Goal)) :- !, exported_goal(A, Goal).
exported_goal(chr_when(_, _), true) :- !.
exported_goal(Goal, fail) :- subsumes_term(chrg_assumptions:unmet(_), Goal), !.
exported_goal('$indexes'(_), true) :- !.
exported_goal('$boundary'(N), chrg_boundary(N)) :- !.
exported_goal('$divide'(From, To, Inner), chrg_divide(From, To, Inner)) :- !.
exported_goal(Goal, Exported) :-
    (   subsumes_term(chrg_assumptions:enter(_, _, _), Goal)
    ->  Goal = _:enter(Hypothesis, _, _), Exported = chrg_enter(Hypothesis)
    ;   Exported = Goal
    ).


                 /* Prolog */

note_prolog((?- Goal), Module) :- !, note_prolog((:- Goal), Module).
note_prolog((:- Goal), Module) :- !,
    conjuncts(Goal, Goals),
    (   Goal = [_|_] -> true
    ;   maplist(declarative, Goals) -> maplist(note_directive, Goals)
    ;   '$expand_body'(Goal, Module, Expanded),
        note_calls(Expanded, Module),
        (   memberchk(Expanded, [initialization(_), initialization(_, _)])
        ->  note(initialization, (:- Expanded))
        ;   note(directive, (:- initialization(Expanded)))
        )
    ).
note_prolog(Term, Module) :-
    '$expand_clause'(Term, Module, Clause),
    ( Clause = (Qualified :- Body) -> true ; Qualified = Clause, Body = true ),
    strip_module(Qualified, _, Head),
    (   callable(Head), functor(Head, Name, Arity), \+ has_done_its_work(Name/Arity)
    ->  note_definition(Name, Arity),
        note_calls(Body, Module),
        ( '$has_clauses'(Module, goal_expansion, 2) -> note(clause, Clause) ; note(clause, Term) )
    ;   true
    ).

has_done_its_work(term_expansion/2).
has_done_its_work(goal_expansion/2).
has_done_its_work('$tokens'/3).
has_done_its_work('$close'/1).
has_done_its_work('$divide'/3).
has_done_its_work('$use'/2).

declarative(Goal) :-
    callable(Goal),
    functor(Goal, Name, _),
    memberchk(Name, [ compile, consult, discontiguous, dynamic, encoding, ensure_loaded, include,
                      load_files, meta_predicate, mode, module, multifile, op, public, reconsult,
                      set_prolog_flag, style_check, table, use_module ]).

% Operators are found by their effect, the files that are loaded become part of the program, and
% the text has been read already. So only these directives are left.
note_directive(Goal) :-
    (   Goal = module(_, _)
    ->  note_module(Goal)
    ;   (   memberchk(Goal, [dynamic(_), discontiguous(_), multifile(_), meta_predicate(_), style_check(_), table(_)])
        ;   Goal = set_prolog_flag(Flag, _), Flag \== double_quotes
        ;   Goal = use_module(library(dcg/_))
        ;   Goal == use_module(library(clpfd))
        )
    ->  note(declaration, (:- Goal))
    ;   true
    ).

note_module(Declaration) :-
    (   prolog_load_context(source, File), \+ main_file(File)
    ->  '$report_here'(error, 'a module that another file loads cannot be exported'-[],
                       'an exported program is one file; make this one a plain file'-[])
    ;   note(module, Declaration)
    ).

note_definition(Name, Arity) :-
    (   definition(Name, Arity, _) -> true
    ;   '$source_place'(Place), assertz(definition(Name, Arity, Place))
    ).

note_calls(Goal, _) :- \+ callable(Goal), !.
note_calls(_:Goal, Module) :- !, note_calls(Goal, Module).
note_calls(_^Goal, Module) :- !, note_calls(Goal, Module).
note_calls(Goal, Module) :-
    functor(Goal, Name, Arity),
    (   first_call(Name, Arity, _) -> true
    ;   '$source_place'(Place), assertz(first_call(Name, Arity, Place))
    ),
    (   goal_arguments(Goal, Module, Spec)
    ->  forall(( arg(N, Spec, Mode), arg(N, Goal, Closure), closure_goal(Mode, Closure, Inner) ),
               note_calls(Inner, Module))
    ;   true
    ).

goal_arguments(Goal, Module, Spec) :-
    (   memberchk(Goal-Spec, [(_, _)-(0, 0), (_ ; _)-(0, 0), (_ -> _)-(0, 0), (_ *-> _)-(0, 0), call(_)-call(0)])
    ->  true
    ;   '$meta_spec'(Module, Goal, Spec)
    ).

closure_goal(Mode, Closure, Goal) :-
    callable(Closure),
    (   ( Mode == 0 ; Mode == (^) )
    ->  Goal = Closure
    ;   Mode == (//)
    ->  catch(dcg_translate_rule((phrase --> Closure), (_ :- Goal)), error(_, _), fail)
    ;   integer(Mode),
        Closure =.. Front,
        length(Extra, Mode),
        append(Front, Extra, Whole),
        Goal =.. Whole
    ).
