:- module(chrg_checks,
          [ valid_option/3,
            valid_declaration/4,
            note_start/2,
            valid_rules/3,
            misspelt_arrow/2,
            note_plain_term/2,
            final_checks//1
          ]).

/** Errors and warnings at load time.

Each check reports and goes on, so one run reports everything. A rule that is wrong in itself is
dropped at once. A name may be declared after its use, so what depends on declarations is noted
and judged at the end of the file. chrg/checks/messages has the words.
*/

:- use_module(library(chrg/grammar)).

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
    \+ ( atom(Value), switch(Value) ).
option_problem(Name, Value, source(Module, File, _), late_option(Name)) :-
    (   Name == readings, provided(tokens, Module)
    ->  settled_otherwise(Name, Value, Module, _)
    ;   settled_otherwise(Name, Value, Module, File)
    ).

%!  valid_declaration(+Kind, +Spec, +Source, -Term) is semidet.
%   Spec may be declared as a `symbol` or an `abducible`, and Term has its name and arity.

valid_declaration(Kind, Spec, Source, Term) :-
    (   nonvar(Spec), Spec = Name/Arity, atom(Name), integer(Arity), between(0, 255, Arity)
    ->  functor(Term, Name, Arity),
        (   clash(Kind, Term, BuiltIn)
        ->  report(clash(Kind, Spec, BuiltIn), Source),
            note(Term, refused, Source),
            fail
        ;   true
        )
    ;   report(bad_declaration(Kind, Spec), Source),
        fail
    ).

clash(Kind, Term, Name/Arity) :-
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
        chrg_messages:report_each_once(Problems, Place),
        fail
    ).

rules([], _) --> [].
rules([rule(Arrow, _, head(Left, Core, Right), Guard, body(_, Parts))|Rules], Source) -->
    elements(Left, Arrow, Source),
    elements(Core, Arrow, Source),
    elements(Right, Arrow, Source),
    (   { Arrow == simplification,
          memberchk(exclamation(Kept), Core),
          \+ memberchk(match(_, _, _, removed, _), Core),
          \+ memberchk(empty, Core)
        }
    ->  [nothing_removed(Kept)]
    ;   []
    ),
    parts(Parts, Core, Source),
    { note_words(Left, Guard, context, Source),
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

matched(terminal, _, _) --> [].
matched(all, _, _) --> [].
matched(boundary, _, Source) --> { require(boundaries, Source) }.
matched(nonterminal, Symbol, Source) -->
    {   note_role(Symbol, matched, Source)
    ->  Source = source(_, _, Place),
        note_detail(first_match(Symbol, Place), Source)
    ;   true
    },
    used(symbol, head, Symbol, Source).
matched(constraint, Constraint, Source) -->
    (   { is_hypothesis(Constraint) }
    ->  { require(assumptions, Source) }
    ;   used(constraint, head, Constraint, Source)
    ).

% A name that no later declaration could make right keeps the rule from the CHR compiler.
used(Kind, Side, Term, Source) -->
    (   { Source = source(Module, _, _), declared(Kind, Term, Module) }
    ->  []
    ;   { Source = source(_, _, Place), note_detail(unknown(Kind, Side, Term, Place), Source) },
        ( { clash(Kind, Term, _) } -> [reported_later] ; [] )
    ).

declared(symbol, Symbol, Module) :-
    ( has_role(Symbol, symbol, Module) -> true ; Symbol == all ).
declared(constraint, Constraint, Module) :-
    (   has_role(Constraint, constraint, Module)
    ->  true
    ;   functor(Constraint, Name, Arity),
        ( '$is_constraint'(Module, Name/Arity) -> true ; memberchk(Name/Arity, [token/3, all/2]) )
    ).

parts([], _, _) --> [].
parts([Part|Parts], Core, Source) -->
    part(Part, Core, Source),
    parts(Parts, Core, Source).

part(node(Kind, Symbol, _, _), Core, Source) -->
    (   { Kind == nonterminal }
    ->  { note(Symbol, produced, Source),
          note_production(Core, Symbol, Source)
        },
        used(symbol, body, Symbol, Source)
    ;   []
    ).
part(goal(Goal, _), _, Source) -->
    {   note_calls(Goal, Source),
        (   callable(Goal), note_role(Goal, goal, Source)
        ->  Source = source(_, _, Place),
            note_detail(first_call(Goal, Place), Source)
        ;   true
        )
    }.
part(hypothesis, _, Source) --> { require(assumptions, Source) }.
part(problem(Problem), _, _) --> [Problem].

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
    (   Element = match(Kind, Symbol, _, _, _), Kind \== constraint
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
    ->  (   nonvar(Word) -> note_word(Word, Source)
        ;   Where == core -> note_detail(any_word(Word, Guard), Source)
        ;   true
        )
    ;   true
    ),
    note_words(Elements, Guard, Where, Source).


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
    ->  note_calls(Body, Source),
        note_chr_heads(Term, Source)
    ;   true
    ).

% A CHR rule sees a symbol with its boundaries. One without them is a grammar rule's head.
note_chr_heads(Term, Source) :-
    Source = source(Module, _, Place),
    (   var(Term)
    ->  true
    ;   around_heads(Term, Inner)
    ->  note_chr_heads(Inner, Source)
    ;   ( Term = (A, B) ; Term = \(A, B) )
    ->  note_chr_heads(A, Source),
        note_chr_heads(B, Source)
    ;   has_role(Term, symbol, Module)
    ->  note_detail(unknown(constraint, chr_head, Term, Place), Source)
    ;   true
    ).

around_heads(==>(Heads, _), Heads).
around_heads(<=>(Heads, _), Heads).
around_heads(@(_, Rule), Rule).
around_heads(pragma(Rule, _), Rule).
around_heads(#(Head, _), Head).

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

is_hypothesis(+(_)).
is_hypothesis(-(_)).
is_hypothesis(*(_)).
is_hypothesis(Term) :- is_timeless(Term).

is_timeless(=+(_)).
is_timeless(=-(_)).
is_timeless(=*(_)).


                 /* The end of the file */

%!  final_checks(+Source)// is det.
%   Declares the names that it reports, or the CHR compiler would report them again in the
%   notation of the translation.

final_checks(Source, Terms, Tail) :-
    Source = source(Module, File, _),
    findall(Term, undeclared(Source, Term), Terms, Tail),
    forall(( detail(declared(Name, Arity, Place), Module, File),
             never_produced(Name, Arity, Module)
           ),
           report_never_produced(Name/Arity, Place, Source)),
    forall(( detail(first_call(Goal, Place), Module, File), is_stray(Goal, Module) ),
           chrg_messages:report_stray(Goal, Place, Module)),
    ( detail(single(_, _, _), Module, File) -> chrg_loops:report_loops(Module, File) ; true ).

undeclared(Source, (:- chr_constraint(Name/Arity))) :-
    Source = source(Module, File, _),
    findall(use(Kind, Side, Term, Place),
            ( detail(unknown(Kind, Side, Term, Place), Module, File),
              \+ declared(Kind, Term, Module),
              \+ has_role(Term, refused, Module)
            ),
            Uses),
    Uses \== [],
    chrg_messages:report_undeclared(Uses, Module),
    member(use(Kind, _, Term, _), Uses),
    \+ clash(Kind, Term, _),
    ( Kind == symbol -> node(Term, _, _, Constraint) ; Constraint = Term ),
    functor(Constraint, Name, Arity),
    \+ current_predicate(Module:Name/Arity).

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

never_produced(Name, Arity, Module) :-
    \+ role(Name, Arity, produced, Module, _),
    Indexed is Arity + 2,
    \+ role(Name, Indexed, called, Module, _).

report_never_produced(Name/Arity, Declaration, source(Module, File, _)) :-
    functor(Symbol, Name, Arity),
    (   has_role(Symbol, matched, Module),
        detail(first_match(Symbol, Place), Module, File)
    ->  (   sub_atom(File, _, _, 0, '.cfg')
        ->  chrg_messages:report(no_production(Name/Arity, Symbol), Place)
        ;   chrg_messages:report(never_produced(Name/Arity, Symbol), Place)
        )
    ;   chrg_messages:report(never_produced(Name/Arity, Name/Arity), Declaration)
    ).
