:- module(chrg_whole_file, [final_checks//1]).

/** The checks at the end of a file, when all its declarations and rules are known. */

:- use_module(library(chrg/checks/checks)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

%!  final_checks(+Source)// is det.
%   Declares the names that it reports, or the CHR compiler would report them again in the
%   notation of the translation. A bundled grammar is checked when it is tested.

final_checks(_, Terms, Tail) :-
    '$skips_tests',
    !,
    Terms = Tail.
final_checks(Source, Terms, Tail) :-
    Source = source(Module, File, _),
    findall(Term, undeclared(Source, Term), Terms, Tail),
    ( has_mistakes(Source) -> chrg_mistakes:report_mistakes(Source) ; true ),
    forall(( detail(first_call(Goal, Place), Module, File), is_suspect_call(Goal, Module) ),
           chrg_messages:report_suspect_call(Goal, Place, Module)),
    (   option_on(unification, Module)
    ->  true
    ;   ( provided(open_attributes, Module) -> chrg_open_attributes:report_open_attributes(Source) ; true ),
        (   detail(single(_, _, _), Module, File), \+ provided(weights, Module)
        ->  chrg_loops:report_loops(Module, File)
        ;   true
        )
    ).

has_mistakes(source(Module, File, _)) :-
    (   detail(expansion(_, _, _, _), Module, File)
    ;   detail(odd_word(_, _), Module, File)
    ;   detail(declared(Name, Arity, _), Module, File), \+ is_produced(Name, Arity, Module)
    ),
    !.

undeclared(Source, (:- chr_constraint(Name/Arity))) :-
    Source = source(Module, File, _),
    findall(use(Kind, Side, Term, Place),
            ( detail(unknown(Kind, Side, Term, Place), Module, File),
              \+ declared(Kind, Term, Module)
            ),
            Uses),
    Uses \== [],
    exclude(is_refused(Module), Uses, Unreported),
    ( chrg_mistakes:lost_declarations(Source) -> true ; chrg_messages:report_undeclared(Unreported, Module) ),
    member(use(Kind, _, Term, _), Uses),
    \+ clash(Kind, Term, _),
    ( Kind == symbol -> node(Term, _, _, Constraint) ; Constraint = Term ),
    functor(Constraint, Name, Arity),
    \+ current_predicate(Module:Name/Arity).

is_refused(Module, use(_, _, Term, _)) :- has_role(Term, refused, Module).

% Another file, or the host, may yet define any goal, so this selects only the likely mistakes.
is_suspect_call(Goal, Module) :-
    functor(Goal, Name, Arity),
    Goal \= _:_,
    \+ '$iso_builtin'(Name/Arity),
    \+ current_predicate(Module:Name/Arity),
    \+ declared(constraint, Goal, Module),
    \+ has_role(Goal, abducible, Module),
    (   has_role(Goal, symbol, Module)
    ->  true
    ;   findall(Known,
                ( ( Role = constraint ; Role = abducible ), role(Known, _, Role, Module, _) ),
                Names),
        '$nearest_name'(Name, Names, _)
    ),
    \+ predicate_property(Module:Goal, defined).
