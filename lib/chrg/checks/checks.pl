:- module(chrg_checks,
          [ valid_option/3,
            valid_declaration/4,
            note_start/2,
            valid_rules/3,
            misspelt_arrow/2,
            note_plain_term/2,
            note_chr_head/2,
            final_checks//1
          ]).

/** Errors and warnings at load time.

Each check reports and goes on, so one run reports everything. A rule that is wrong in itself is
dropped at once. A name may be declared after its use, so what depends on declarations is noted
and judged at the end of the file. slips.pl has the warnings about a whole grammar, and messages.pl
has the words.
*/

:- use_module(library(chrg/assumptions/notation)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

report(Problem, source(_, _, Place)) :-
    chrg_messages:report(Problem, Place).

% Notes a role whether or not it is new.
note(Term, Role, Source) :-
    ( note_role(Term, Role, Source) -> true ; true ).

%!  valid_option(+Name, +Value, +Source) is semidet.

valid_option(Name, Value, Source) :-
    (   option_problem(Name, Value, Source, Problem)
    ->  report(Problem, Source),
        fail
    ;   true
    ).

option_problem(Name, _, _, unknown_option(Name)) :-
    \+ ( atom(Name), option_scope(Name, _) ).
option_problem(Name, Value, _, bad_option_value(Name, Value)) :-
    \+ is_option_value(Name, Value).
option_problem(Name, Value, source(Module, File, _), late_option(Name)) :-
    (   Name == readings, provided(tokens, Module)
    ->  settled_otherwise(Name, Value, Module, _)
    ;   settled_otherwise(Name, Value, Module, File)
    ).

%!  valid_declaration(+Kind, +Spec, +Source, -Term) is semidet.
%   Spec may be declared as a `symbol`, an `abducible` or a `feature`, and Term has its name and arity.

valid_declaration(Kind, Spec, Source, Term) :-
    (   nonvar(Spec), Spec = Name/Arity, atom(Name), integer(Arity), between(0, 255, Arity)
    ->  functor(Term, Name, Arity),
        (   clash(Kind, Term, BuiltIn)
        ->  report(clash(Kind, Spec, BuiltIn), Source),
            note(Term, refused, Source),
            fail
        ;   Kind == feature, feature_problem(Term, Source, Problem)
        ->  report(Problem, Source),
            note(Term, refused, Source),
            fail
        ;   true
        )
    ;   ( var(Spec) ; Spec = Name/_, var(Name) )
    ->  chrg_slips:report_capitals(Kind, Source),
        fail
    ;   report(bad_declaration(Kind, Spec), Source),
        fail
    ).

% The first feature changes the translation of every rule on tokens, and any other those that use it.
feature_problem(Feature, source(Module, _, _), Problem) :-
    functor(Feature, Name, Arity),
    (   has_role(Feature, symbol, Module)
    ->  Problem = feature_is_symbol(Name/Arity)
    ;   (   has_role(Feature, matched, Module)
        ;   \+ provided(features, Module), ( word(_, Module, _) ; detail(any_word(_, _), Module, _) )
        )
    ->  Problem = late_feature(Name/Arity)
    ).

clash(Kind, Term, Name/Arity) :-
    Kind \== feature,
    functor(Term, Name, Written),
    ( Kind == symbol -> Arity is Written + 2 ; Arity = Written ),
    '$iso_builtin'(Name/Arity).

%!  note_start(+Spec, +Source) is det.
%   Spec is the argument of chrg_start/1.

note_start(Spec, Source) :-
    (   valid_declaration(symbol, Spec, Source, Symbol)
    ->  note_detail(start(Spec), Source),
        used(symbol, declaration, Symbol, Source, _, _)
    ;   true
    ).


                 /* Grammar rules */

%!  valid_rules(+Rules, +Term, +Source) is semidet.
%   Rules, the variants of the written Term, can be compiled. Takes note of them either way.

valid_rules(Rules, Term, Source) :-
    (   Rules == []
    ->  Problems = [no_arrow(Term)]
    ;   rules(Rules, Source, Problems, [])
    ),
    (   Problems == []
    ->  true
    ;   Source = source(_, _, Place),
        chrg_slips:explained(Problems, Source, Explained),
        chrg_messages:report_each_once(Explained, Place),
        fail
    ).

rules([], _) --> [].
rules([Rule|Rules], Source) -->
    { Rule = rule(Arrow, label(_, Pragmas), head(Left, Core, Right), Guard, body(_, Parts)) },
    elements(Left, Arrow, Source),
    elements(Core, Arrow, Source),
    elements(Right, Arrow, Source),
    (   { Arrow == simplification,
          memberchk(exclamation(Kept), Core),
          \+ memberchk(match(_, _, _, removed, _), Core),
          \+ memberchk(run(_, _, removed), Core),
          \+ memberchk(empty, Core)
        }
    ->  [nothing_removed(Kept)]
    ;   []
    ),
    { Parts = [node(nonterminal, _, _, _)] -> Role = produced ; note_direction(Rule, Source, Role) },
    parts(Parts, Core, Role, Source),
    { ( Pragmas == [] -> true ; note_pragmas(Pragmas, Source) ),
      note_words(Left, Guard, context, Source),
      note_words(Core, Guard, core, Source),
      note_words(Right, Guard, context, Source)
    },
    rules(Rules, Source).

elements([], _, _) --> [].
elements([Element|Elements], Arrow, Source) -->
    element(Element, Arrow, Source),
    elements(Elements, Arrow, Source).

element(match(Kind, Written, _, _, _), _, Source) --> matched(Kind, Written, Source).
element(exclamation(Kept), Arrow, _) -->
    ( { Arrow == propagation } -> [kept_in_propagation(Kept)] ; [] ).
element(problem(Problem), _, _) --> [Problem].
element(gap(_, _, _), _, _) --> [].
element(empty, _, _) --> [].
element(run(_, _, _), _, _) --> [].
element(absent(_, _), _, Source) --> { require(rows, Source), require(whole_text, Source) }.
element(mention(Kind, Written), _, Source) --> matched(Kind, Written, Source).

matched(terminal, _, _) --> [].
matched(feature, _, _) --> [].
matched(all, _, _) --> [].
matched(end, _, _) --> [].
matched(boundary, _, Source) --> { require(boundaries, Source) }.
matched(nonterminal, Symbol, Source) -->
    {   note_role(Symbol, matched, Source)
    ->  Source = source(_, _, Place),
        note_detail(first_match(Symbol, Place), Source)
    ;   true
    },
    used(symbol, head, Symbol, Source).
matched(constraint, Constraint, Source) -->
    (   { Source = source(Module, _, _), hypothesis_head(Constraint, Module, _) }
    ->  { require(assumptions, Source) }
    ;   { note_matched_import(Constraint, Source) },
        used(constraint, head, Constraint, Source)
    ).

note_matched_import(Constraint, Source) :-
    (   Source = source(Module, _, _), has_role(Constraint, importable, Module)
    ->  functor(Constraint, Name, Arity),
        note(Constraint, constraint, Source),
        require(matched_import(Name, Arity), Source)
    ;   true
    ).

note_pragmas([Pragmas], Source) :-
    (   sub_term(Pragma, Pragmas), nonvar(Pragma), ( Pragma = cost(_) ; Pragma = probability(_) )
    ->  ignore(provide(weights, Source))
    ;   true
    ).

% A rule from one symbol to several, or to words, may have been written top-down. What it builds is
% `expanded`, and not `produced`, until slips.pl has judged it.
note_direction(rule(Arrow, _, Head, _, body(_, Parts)), Source, Role) :-
    (   Head = head([empty], [match(nonterminal, Symbol, _, _, _)], [empty]),
        findall(Written, member(node(_, Written, _, _), Parts), Made),
        ( Made = [_, _|_] ; Made = [[_]] )
    ->  Source = source(_, _, Place),
        note_detail(expansion(Arrow, Symbol, Made, Place), Source),
        Role = expanded
    ;   Role = produced
    ).

% A name that no later declaration could make right keeps the rule from the CHR compiler.
used(Kind, Side, Term, Source) -->
    (   { Source = source(Module, _, _), declared(Kind, Term, Module) }
    ->  []
    ;   { Source = source(_, _, Place), note_detail(unknown(Kind, Side, Term, Place), Source) },
        ( { clash(Kind, Term, _) } -> [reported_later] ; [] )
    ).

declared(symbol, Symbol, Module) :-
    ( has_role(Symbol, symbol, Module) -> true ; Symbol == all -> true ; has_role(Symbol, run, Module) ).
declared(constraint, Constraint, Module) :-
    (   has_role(Constraint, constraint, Module)
    ->  true
    ;   functor(Constraint, Name, Arity),
        ( '$is_constraint'(Module, Name/Arity) -> true ; memberchk(Name/Arity, [token/3, all/2]) )
    ).

parts([], _, _, _) --> [].
parts([Part|Parts], Core, Role, Source) -->
    part(Part, Core, Role, Source),
    parts(Parts, Core, Role, Source).

part(node(Kind, Symbol, _, _), Core, Role, Source) -->
    (   { Kind == nonterminal }
    ->  { note(Symbol, Role, Source),
          ( compound(Symbol) -> note_open(Symbol, Core, Source) ; true ),
          note_production(Core, Symbol, Source)
        },
        used(symbol, body, Symbol, Source)
    ;   []
    ).
part(goal(Goal, _), _, _, Source) -->
    {   note_calls(Goal, Source),
        (   callable(Goal), note_role(Goal, goal, Source)
        ->  Source = source(_, _, Place),
            note_detail(first_call(Goal, Place), Source)
        ;   true
        )
    }.
part(division, _, _, Source) --> { require(division, Source) }.
part(hypothesis, _, _, Source) --> { require(assumptions, Source) }.
part(problem(Problem), _, _, _) --> [Problem].

% A quick test, for which open_attributes.pl has the exact one.
note_open(Symbol, Core, Source) :-
    term_variables(Core, Matched),
    term_variables(Matched-Symbol, Variables),
    ( Variables == Matched -> true ; ignore(provide(new_variables, Source)) ).

note_production(Core, Symbol, Source) :-
    (   memberchk(match(nonterminal, First, _, _, _), Core)
    ->  note(Symbol, phrasal, Source),
        note_constituents(Core, Symbol, Source, 0, Count),
        (   Count =:= 1
        ->  Source = source(_, _, Place),
            note_detail(single(First, Symbol, Place), Source)
        ;   true
        )
    ;   true
    ).

note_constituents([], _, _, Count, Count).
note_constituents([Element|Elements], Parent, Source, Count0, Count) :-
    (   Element = match(Kind, Symbol, _, _, _), Kind \== constraint, Kind \== feature
    ->  Count1 is Count0 + 1,
        (   Kind == nonterminal,
            \+ ( functor(Symbol, Name, Arity), functor(Parent, Name, Arity) )
        ->  note(Symbol, constituent, Source)
        ;   true
        )
    ;   Count1 = Count0
    ),
    note_constituents(Elements, Parent, Source, Count1, Count).

% A variable terminal knows the words that its guard lets through, or in a core any word.
note_words([], _, _, _).
note_words([Element|Elements], Guard, Where, Source) :-
    (   Element = match(terminal, [Word], _, _, _)
    ->  (   nonvar(Word) -> note_word(Word, Source), note_odd_word(Word, Source)
        ;   Where == core, \+ Elements = [match(feature, _, _, _, _)|_] -> note_detail(any_word(Word, Guard), Source)
        ;   true
        )
    ;   Element = match(feature, Feature, _, _, _)
    ->  note_detail(feature_test(Feature, Guard), Source)
    ;   true
    ),
    note_words(Elements, Guard, Where, Source).

note_odd_word(Word, Source) :-
    (   (   atom(Word) -> sub_atom(Word, _, _, _, ' ')
        ;   compound(Word) -> ( Word = [_|_] ; Word = _-_ )
        ;   string(Word)
        )
    ->  Source = source(_, _, Place),
        note_detail(odd_word(Word, Place), Source)
    ;   true
    ).


                 /* Clauses, directives and plain CHR */

%!  misspelt_arrow(+Term, +Source) is semidet.
%   Term can only be meant as a grammar rule, but has another arrow. That has been reported.

misspelt_arrow((Head --> Body), Source) :-
    Source = source(Module, _, _),
    first_conjunct(Head, Symbol),
    is_symbol(Symbol, Module),
    report(wrong_arrow(-->, (Head --> Body)), Source).
misspelt_arrow((Head -> Body), Source) :- joins_symbols(->, Head, Body, Source).
misspelt_arrow('=>'(Head, Body), Source) :- joins_symbols(=>, Head, Body, Source).

joins_symbols(Arrow, Head, Body, Source) :-
    Source = source(Module, _, _),
    first_conjunct(Head, First),
    is_symbol(First, Module),
    is_symbol(Body, Module),
    Rule =.. [Arrow, Head, Body],
    report(wrong_arrow(Arrow, Rule), Source).

first_conjunct(Term, First) :-
    ( nonvar(Term), Term = (Left, _) -> First = Left ; First = Term ).

is_symbol(Term, Module) :-
    callable(Term),
    ( Term = [_|_] -> true ; has_role(Term, symbol, Module) ).

%!  note_plain_term(+Term, +Source) is det.
%   Notes the constraints that Term declares, and the nodes and hypotheses that it may add.

note_plain_term(Term, Source) :-
    (   ( Term = (:- Declaration) -> true ; Declaration = Term ),
        constraint_declaration(Declaration, Specs)
    ->  note_constraints(Specs, Source)
    ;   body_of(Term, Body)
    ->  note_calls(Body, Source)
    ;   true
    ).

%!  note_chr_head(+Constraint, +Source) is det.
%   A CHR rule sees a symbol with its boundaries. One without them is a grammar rule's head.

note_chr_head(Constraint, Source) :-
    Source = source(Module, _, Place),
    note_matched_import(Constraint, Source),
    (   has_role(Constraint, symbol, Module)
    ->  note_detail(unknown(constraint, chr_head, Constraint, Place), Source)
    ;   true
    ).

constraint_declaration(chr_constraint(Specs), Specs).
constraint_declaration(chr_constraints(Specs), Specs).
constraint_declaration(constraints(Specs), Specs).

note_constraints(Specs, Source) :-
    (   \+ callable(Specs)
    ->  true
    ;   ( Specs = (First, Rest) ; Specs = [First|Rest] )
    ->  note_constraints(First, Source),
        note_constraints(Rest, Source)
    ;   Specs = Name/Arity, atom(Name), integer(Arity), between(0, 255, Arity)
    ->  functor(Constraint, Name, Arity),
        note(Constraint, constraint, Source)
    ;   note(Specs, constraint, Source)
    ).

body_of((_ :- Body), Body).
body_of((:- Body), Body).
body_of((_ --> Body), Body).
body_of(==>(_, Body), Body).
body_of(<=>(_, Body), Body).
body_of(@(_, Rule), Body) :- nonvar(Rule), body_of(Rule, Body).
body_of(pragma(Rule, _), Body) :- nonvar(Rule), body_of(Rule, Body).

% Any subterm might be called. Erring that way at worst withholds a warning.
note_calls(Term, Source) :-
    (   compound(Term)
    ->  (   Term = [First|Rest]
        ->  note_calls(First, Source),
            note_calls(Rest, Source)
        ;   (   is_timeless(Term)
            ->  require(assumptions, Source)
            ;   note(Term, called, Source)
            ),
            Term =.. [_|Arguments],
            note_calls(Arguments, Source)
        )
    ;   true
    ).


                 /* The end of the file */

%!  final_checks(+Source)// is det.
%   Declares the names that it reports, or the CHR compiler would report them again in the
%   notation of the translation.

final_checks(Source, Terms, Tail) :-
    Source = source(Module, File, _),
    findall(Term, undeclared(Source, Term), Terms, Tail),
    ( has_slips(Source) -> chrg_slips:report_slips(Source) ; true ),
    forall(( detail(first_call(Goal, Place), Module, File), is_stray(Goal, Module) ),
           chrg_messages:report_stray(Goal, Place, Module)),
    (   option_on(unification, Module)
    ->  true
    ;   ( provided(new_variables, Module) -> chrg_open_attributes:report_open_attributes(Source) ; true ),
        (   detail(single(_, _, _), Module, File), \+ provided(weights, Module)
        ->  chrg_loops:report_loops(Module, File)
        ;   true
        )
    ).

has_slips(source(Module, File, _)) :-
    (   detail(expansion(_, _, _, _), Module, File)
    ;   detail(odd_word(_, _), Module, File)
    ;   detail(declared(Name, Arity, _), Module, File), \+ role(Name, Arity, produced, Module, _)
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
    ( chrg_slips:lost_declarations(Source) -> true ; chrg_messages:report_undeclared(Unreported, Module) ),
    member(use(Kind, _, Term, _), Uses),
    \+ clash(Kind, Term, _),
    ( Kind == symbol -> node(Term, _, _, Constraint) ; Constraint = Term ),
    functor(Constraint, Name, Arity),
    \+ current_predicate(Module:Name/Arity).

is_refused(Module, use(_, _, Term, _)) :- has_role(Term, refused, Module).

% Another file, or the host, may yet define any goal, so this only selects what deserves a look.
is_stray(Goal, Module) :-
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
