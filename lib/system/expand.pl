% What becomes of a term that is read from a source. Each stage passes its results to the next:
%
%   where -> term_expansion -> tests -> CHRG -> CHR -> `=>` or DCG -> goal_expansion -> clause or directive
%
% The stages of CHR and CHRG are on only where the source has asked for them, which '$load_context'/2
% gives as `none`, `chr`, or `chrg` for both.

% '$wrapped'(Head, Module, Inner, Source): the clauses for Head go to Inner. See lib/wrapper.pl.
% '$last_clause'(Head, Module, Body, Source): a clause to add when Source has ended.
% '$open_unit'(Module, Unit, Source): Source has begun a unit of tests in Module. See lib/plunit.pl.
% '$transparent'(Head, Module, Home): Module has Home's transparent predicate. See lib/transparent.pl.
:- dynamic(('$wrapped'/4, '$last_clause'/4, '$open_unit'/3, '$transparent'/3)).

'$compile_term'(Term) :-
    '$watch'(read, Term),
    b_setval('$term', Term),
    '$load_context'(Module, Extension),
    ( Extension == chrg -> chrg:expand_where(Term, Plain) ; Plain = Term ),
    '$user_expansion'(Plain, Module, Terms),
    '$each_term'(Terms, grammar).

'$load_start' :-
    '$load_context'(Module, _),
    (   current_prolog_flag(dialect, swi), '$hooks'(term_expansion, Module, [_|_])
    ->  '$user_expansion'(begin_of_file, Module, Terms),
        forall(( '$member'(Term, Terms), Term \== begin_of_file ), '$each_term'([Term], grammar))
    ;   true
    ).

'$load_end' :-
    '$close_units',
    '$load_context'(Module, _),
    '$user_expansion'(end_of_file, Module, Terms),
    '$each_term'(Terms, grammar),
    '$load_context'(_, Extension),
    ( Extension == chrg, chrg:expand(end_of_file, Module, Last) -> '$each_term'(Last, rules) ; true ),
    ( '$has_clauses'(system, '$last_clause', 4) -> '$add_last_clauses' ; true ),
    '$compile_rules'.

'$close_units' :-
    '$load_context'(Module, _),
    (   '$open_unit'(Module, _, Source), '$loading'(Source, _, _)
    ->  '$in_library'(plunit, unended(Module)), '$close_units'
    ;   true
    ).

'$add_last_clauses' :-
    '$loading'(Source, _, _),
    style_check(-discontiguous),
    forall(retract('$last_clause'(Head, Module, Body, Source)), '$load_clause'(Module, (Head :- Body))).

'$each_term'([], _).
'$each_term'([Term|Terms], Stage) :-
    (   var(Term)
    ->  throw(error(instantiation_error, _))
    ;   Term == end_of_file
    ->  true
    ;   Term = (:- Directive), compound(Directive), functor(Directive, begin_tests, _), '$skips_tests'
    ->  '$skip_past_line'(':- end_tests(')
    ;   '$notice_declaration'(Term),
        '$load_context'(Module, Extension),
        '$stage'(Stage, Term, Module, Extension)
    ),
    '$each_term'(Terms, Stage).

'$stage'(grammar, Term, Module, Extension) :-
    '$watch'(grammar, Term),
    (   '$open_unit'(Module, _, _), '$in_library'(plunit, expand(Term, Module, Terms))
    ->  '$each_term'(Terms, rules)
    ;   Extension == chrg, chrg:expand(Term, Module, Terms)
    ->  '$each_term'(Terms, rules)
    ;   '$stage'(rules, Term, Module, Extension)
    ).
'$stage'(rules, Term, Module, Extension) :-
    '$watch'(rules, Term),
    (   Extension \== none, chr_source:load(Term, Module)
    ->  true
    ;   (   '$is_matching_rule'(Term, Module)
        ->  '$in_library'(ssu, clause_for(Term, Module, Plain))
        ;   Plain = Term
        ),
        '$expand_clause'(Plain, Module, Clause),
        (   ( Clause = (:- Goal) ; Clause = (?- Goal) )
        ->  '$directive'(Goal, Module)
        ;   '$load_clause'(Module, Clause)
        )
    ).

'$load_clause'(Module, Clause) :-
    (   '$has_clauses'(system, '$wrapped', 4),
        strip_module(Module:Clause, Context, Plain),
        nonvar(Plain),
        ( Plain = (Qualified :- Body) -> true ; Qualified = Plain, Body = true ),
        strip_module(Context:Qualified, Home, Head),
        nonvar(Head),
        '$wrapped'(Head, Home, Inner, _)
    ->  (   \+ \+ '$transparent'(Head, Home, Home)
        ->  '$in_library'(transparent, in_callers_context(Body, Context, Inner, Goals))
        ;   Goals = Body
        ),
        '$add_clause'(Context, (Home:Inner :- Goals))
    ;   '$add_clause'(Module, Clause)
    ).

% To a program that declares `=>` itself, as an operator or a predicate, such a term is a fact.
'$is_matching_rule'((_ => _), Module) :- \+ '$declares_operator'(Module, =>), \+ '$defines'(Module, (=>)/2).

% A file that is being exported shows the exporter its terms.
'$watch'(Stage, Term) :-
    ( '$has_clauses'(chrg_recording, recording, 0) -> chrg_recording:watch(Stage, Term) ; true ).

% Declarations that plain Prolog could read but not run. The reader notices the others.
'$notice_declaration'(Term) :-
    (   Term = (:- Directive), compound(Directive),
        functor(Directive, Name, _),
        '$declares'(Name, Library)
    ->  '$load_library'(Library, _)
    ;   true
    ).

'$declares'(chr_constraint, chr).
'$declares'(chr_constraints, chr).
'$declares'(chr_option, chr).
'$declares'(chrg_option, chrg).
'$declares'(chrg_features, chrg).
'$declares'(chrg_symbol, chrg).
'$declares'(chrg_symbols, chrg).
'$declares'(chrg_abducible, chrg).
'$declares'(chrg_abducibles, chrg).

% The hooks of the module, of `user` and of `system` each work on what the one before has made.
'$user_expansion'(Term, Module, Terms) :-
    '$hooks'(term_expansion, Module, Hooks),
    ( Hooks == [] -> Terms = [Term] ; '$in_library'(expansion, expanded_terms(Hooks, [Term], Terms)) ).

'$expand_clause'(Term, Module, Expanded) :-
    ( nonvar(Term), Term = (_ --> _) -> dcg_translate_rule(Term, Clause) ; Clause = Term ),
    (   var(Clause)
    ->  Expanded = Clause
    ;   Clause = (Head :- Body)
    ->  Expanded = (Head :- NewBody),
        '$expand_body'(Body, Module, Plain),
        (   '$has_det_mark'(Plain), \+ '$defines'(Module, ($)/0)
        ->  '$in_library'(determinism, guarded_body(Plain, Module, Head, NewBody))
        ;   NewBody = Plain
        )
    ;   Clause = (:- Body)
    ->  Expanded = (:- NewBody), '$expand_body'(Body, Module, NewBody)
    ;   Expanded = Clause
    ).

'$expand_body'(Body, Module, Expanded) :-
    (   ( '$hooks'(goal_expansion, Module, [_|_]) ; '$may_rewrite'(Body) )
    ->  '$in_library'(expansion, expanded_goal(Body, Module, [], Expanded))
    ;   Expanded = Body
    ).

%!  expand_term(+Term, -Expanded) is det.
%!  expand_goal(+Goal, -Expanded) is det.
%
%   What term_expansion/2, the DCG translation and goal_expansion/2 make of a term or a goal.
expand_term(Term, Expanded) :-
    '$load_context'(Module, _),
    '$user_expansion'(Term, Module, Terms),
    maplist('$expand_in'(Module), Terms, Clauses),
    ( Clauses = [Clause] -> Expanded = Clause ; Expanded = Clauses ).

'$expand_in'(Module, Term, Clause) :- '$expand_clause'(Term, Module, Clause).

expand_goal(Goal, Expanded) :-
    '$load_context'(Module, _),
    '$expand_body'(Goal, Module, Expanded).
