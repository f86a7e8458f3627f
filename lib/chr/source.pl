:- module(chr_source, [load/2]).

/** The front end of CHR: it picks declarations and rules apart for the compiler.

Both families of declarations are taken, those of SWI-Prolog and those of SICStus 3. Modes and types
are read and have no further use, since indexes follow from the rules.
*/

:- use_module(library(chr)).
:- use_module(library(chr/rule)).

%!  load(+Term, +Module) is semidet.
%
%   Takes Term in if it is CHR, and reports what is wrong with it. It fails for any other term.
load((:- Directive), Module) :- nonvar(Directive), declaration(Directive, Module).
load((Name @ Rule), Module) :- load_rule((Name @ Rule), Module).
load((Rule pragma Pragmas), Module) :- load_rule((Rule pragma Pragmas), Module).
load((Heads <=> Rest), Module) :- load_rule((Heads <=> Rest), Module).
load((Heads ==> Rest), Module) :- load_rule((Heads ==> Rest), Module).
load((handler Name), Module) :- atom(Name), declaration((handler Name), Module).
load((constraints Specs), Module) :- \+ atom(Specs), declaration((constraints Specs), Module).
load((chr_type _), _).
load(option(Name, Value), Module) :-
    atom(Name), atom(Value), memberchk(Value, [on, off, full]),
    ( compiler_option(Name) ; foreign_option(Name) ), !,
    set_option(Name, Value, Module).
load(option(Name, Spec), _) :-
    atom(Name), compound(Spec), memberchk(Name, [mode, type_declaration, type_definition]).
load(operator(Priority, Type, Name), Module) :-
    integer(Priority), atom(Type), memberchk(Type, [xfx, xfy, yfx, fy, fx, xf, yf]),
    op(Priority, Type, Module:Name).


                 /* Declarations */

declaration((chr_constraint Specs), Module) :- declare(Specs, false, Module).
declaration((chr_constraints Specs), Module) :- declare(Specs, false, Module).
declaration((constraints Specs), Module) :- guards_ask(Module), declare(Specs, false, Module).
declaration((handler _), Module) :- guards_ask(Module).
declaration((chr_type _), _).
declaration((chr_declaration _), _).
declaration(chr_hidden(Specs), Module) :- declare(Specs, true, Module).
declaration(chr_option(Name, Value), Module) :- set_option(Name, Value, Module).
declaration(chr_default(check_guard_bindings, on), Module) :- guards_ask(Module).

guards_ask(Module) :- '$set_chr_option'(Module, guards_ask_by_default, true).

declare(Specs, Hidden, Module) :-
    (   \+ callable(Specs)
    ->  fault(Specs, 'this does not declare a constraint'-[], 'write Name/Arity, as in leq/2'-[])
    ;   ( Specs = (First, Rest) ; Specs = [First|Rest] )
    ->  declare(First, Hidden, Module), declare(Rest, Hidden, Module)
    ;   Specs == []
    ->  true
    ;   Specs = Spec # _Annotation
    ->  declare(Spec, Hidden, Module)
    ;   Specs = _/Arity, \+ compound(Arity)
    ->  '$declare_constraint'(Module, Specs, Hidden)
    ;   functor(Specs, Name, Arity),
        '$declare_constraint'(Module, Name/Arity, Hidden)
    ).

set_option(Name, Value, Module) :-
    (   atom(Name), foreign_option(Name)
    ->  true
    ;   Value \== on, Value \== off, atom(Name), compiler_option(Name)
    ->  fault(Value, 'the option ~q is either on or off'-[Name], none)
    ;   ( Value == on -> On = true ; Value == off, On = false ),
        atom(Name),
        '$set_chr_option'(Module, Name, On)
    ->  true
    ;   '$report_here'(warning, 'the CHR option ~q is not known here, and has no effect'-[Name], none)
    ).

compiler_option(check_guard_bindings).
compiler_option(already_in_store).

% Options that tune other compilers, and change no answer.
foreign_option(Name) :-
    memberchk(Name, [
        debug, debug_compile, optimize, line_numbers, verbosity, toplevel_show_store, mode,
        type_declaration, type_definition, already_in_heads, guard_simplification, rule_ordering,
        check_unnecessary_active, check_impossible_rules, store_counter, experiment, dynattr,
        observation, observation_analysis, late_allocation, storage_analysis, set_semantics_rule,
        functional_dependency_analysis, reduced_indexing, occurrence_subsumption, reorder_heads
    ]).


                 /* Rules */

load_rule(Rule, Module) :-
    (   rule_parts(Rule, Written)
    ->  ( arg(6, Written, []) -> Parts = Written ; named_history(Written, Module, Parts) ),
        Parts = parts(Name, Kept, Removed, Test, Goals, Pragmas),
        heads(Kept, false, Heads, Tail),
        heads(Removed, true, Tail, []),
        guard(Test, Goals, Module, Guard, Body),
        Flags = pragmas(_, _, _),
        (   sound_heads(Heads), apply_pragmas(Pragmas, Heads, Flags)
        ->  '$expand_body'(Guard, Module, NewGuard),
            '$expand_body'(Body, Module, NewBody),
            rule_name(Name, Atom),
            '$add_rule'(Module, Atom, Heads, NewGuard, NewBody, Flags)
        ;   true
        )
    ;   unlabelled(Rule, Culprit),
        fault(Culprit, 'this is not a CHR rule'-[], 'a rule has `<=>` or `==>` between its head and its body'-[])
    ).

named_history(Written, Module, Parts) :-
    (   arg(6, Written, Pragmas), member(Pragma, Pragmas), subsumes_term(history(_, _), Pragma)
    ->  chr_history:with_history(Written, Module, Parts)
    ;   Parts = Written
    ).

unlabelled(Term, Bare) :-
    ( nonvar(Term), ( Term = (_ @ Inner) ; Term = (Inner pragma _) ) -> unlabelled(Inner, Bare) ; Bare = Term ).

% In SICStus 3's `Ask & Tell` the second part may bind variables, and the rule fires only if it can.
guard(Test, Goals, Module, Guard, Body) :-
    (   nonvar(Test), Test = &(Ask, Tell), \+ '$declares_operator'(Module, &)
    ->  Guard = (Ask, \+ \+ Tell), Body = (once(Tell), Goals)
    ;   Guard = Test, Body = Goals
    ).

rule_name([], []).
rule_name([Name], Atom) :- ( atom(Name) -> Atom = Name ; format(atom(Atom), '~q', [Name]) ).

% The compiler takes a head as head(Constraint, Removed, Passive, Id).
heads([], _, Heads, Heads).
heads([Term|Terms], Removed, [Head|Heads], Tail) :-
    (   nonvar(Term), Term = Constraint # Id
    ->  ( Id == passive -> Head = head(Constraint, Removed, true, _) ; Head = head(Constraint, Removed, _, Id) )
    ;   Head = head(Term, Removed, _, _)
    ),
    heads(Terms, Removed, Heads, Tail).

sound_heads([]).
sound_heads([head(Constraint, _, _, Id)|Heads]) :-
    (   \+ callable(Constraint)
    ->  fault(Constraint, 'the head of a rule holds only constraints'-[], none), fail
    ;   Constraint = (_ \ _)
    ->  fault(Constraint, 'a propagation rule removes nothing, and has no `\\`'-[], 'write `<=>` for `==>`'-[]), fail
    ;   nonvar(Id)
    ->  fault(Id, 'after `#` comes a variable, or `passive`'-[], none), fail
    ;   sound_heads(Heads)
    ).

apply_pragmas([], _, _).
apply_pragmas([Pragma|Pragmas], Heads, Flags) :-
    (   nonvar(Pragma), pragma(Pragma, Heads, Flags)
    ->  true
    ;   '$source_place'(Place),
        '$report'(warning, Place, term(Pragma), 'this pragma is not known here, and has no effect'-[], none)
    ),
    apply_pragmas(Pragmas, Heads, Flags).

pragma(passive(Id), Heads, _) :-
    (   member(head(_, _, Passive, Other), Heads), Other == Id
    ->  Passive = true
    ;   fault(passive(Id), 'no head of this rule has this identifier'-[], 'write `Head # Id`'-[])
    ).
pragma(mpassive(Ids), Heads, Flags) :- is_list(Ids), maplist(passive_in(Heads, Flags), Ids).
pragma(early, _, pragmas(true, _, _)).
pragma(no_history, _, pragmas(_, true, _)).
pragma(implied, _, pragmas(_, _, true)).
pragma(already_in_heads, _, _).
pragma(already_in_head(_), _, _).

passive_in(Heads, Flags, Id) :- pragma(passive(Id), Heads, Flags).

fault(Culprit, Message, Help) :- '$source_place'(Place), '$report'(error, Place, term(Culprit), Message, Help).
