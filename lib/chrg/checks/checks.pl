:- module(chrg_checks,
          [ valid_option/3,
            valid_declaration/4,
            note_start/2,
            valid_rules/3,
            declared/3,
            is_produced/3,
            clash/3
          ]).

/** Errors and warnings at load time: those of options, declarations and grammar rules.

Each check reports and goes on, so one run reports everything. A rule that is wrong in itself is
dropped at once. A name may be declared after its use, so what depends on declarations is noted
and judged by whole_file.pl. messages.pl has the words.
*/

:- use_module(library(chrg/assumptions/notation)).
:- use_module(library(chrg/checks/plain_terms)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

report(Problem, source(_, _, Place)) :-
    chrg_messages:report(Problem, Place).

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
            add_role(Term, refused, Source),
            fail
        ;   Kind == feature, feature_problem(Term, Source, Problem)
        ->  report(Problem, Source),
            add_role(Term, refused, Source),
            fail
        ;   true
        )
    ;   ( var(Spec) ; Spec = Name/_, var(Name) )
    ->  chrg_mistakes:report_capitals(Kind, Source),
        fail
    ;   report(bad_declaration(Kind, Spec), Source),
        fail
    ).

% The first feature changes the translation of every rule on tokens, and any other those that use it.
feature_problem(Feature, source(Module, _, _), Problem) :-
    functor(Feature, Name, Arity),
    (   Arity =:= 0
    ->  Problem = feature_without_value(Name/Arity)
    ;   has_role(Feature, symbol, Module)
    ->  Problem = feature_is_symbol(Name/Arity)
    ;   (   has_role(Feature, matched, Module)
        ;   \+ provided(features, Module), ( word(_, Module, _) ; detail(any_word(_, _), Module, _) )
        )
    ->  Problem = late_feature(Name/Arity)
    ).

%!  clash(+Kind, +Term, -BuiltIn) is semidet.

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
        chrg_mistakes:explained(Problems, Source, Explained),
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
    { ( \+ '$skips_tests', leaves_open(Rule) -> ignore(provide(open_attributes, Source)) ; true ),
      ( Pragmas == [] -> true ; note_pragmas(Pragmas, Source) ),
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

% A symbol in the body has a variable that nothing else in the rule mentions.
leaves_open(rule(_, _, Head, Guard, body(Goal, Parts))) :-
    member(node(nonterminal, Symbol, _, _), Parts),
    \+ ground(Symbol),
    goal_parts(Parts, Goals),
    term_variables(Head-Guard-Goal-Goals, Mentioned),
    term_variables(Mentioned-Symbol, Variables),
    Variables \== Mentioned.

goal_parts([], []).
goal_parts([Part|Parts], Goals) :-
    ( Part = goal(Goal, _) -> Goals = [Goal|Rest] ; Goals = Rest ),
    goal_parts(Parts, Rest).

note_pragmas([Pragmas], Source) :-
    (   sub_term(Pragma, Pragmas), nonvar(Pragma), ( Pragma = cost(_) ; Pragma = probability(_) )
    ->  ignore(provide(weights, Source))
    ;   true
    ).

% A rule from one symbol to several, or to words, may have been written top-down. What it builds is
% `expanded`, and not `produced`, until mistakes.pl has judged it.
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

%!  declared(+Kind, +Term, +Module) is semidet.

declared(symbol, Symbol, Module) :-
    ( has_role(Symbol, symbol, Module) -> true ; Symbol == all -> true ; has_role(Symbol, run, Module) ).
declared(constraint, Constraint, Module) :-
    (   has_role(Constraint, constraint, Module)
    ->  true
    ;   functor(Constraint, Name, Arity),
        ( '$is_constraint'(Module, Name/Arity) -> true ; memberchk(Name/Arity, [token/3, all/2]) )
    ).

%!  is_produced(+Name, +Arity, +Module) is semidet.
%   A grammar rule builds the symbol, or some goal may.

is_produced(Name, Arity, Module) :-
    (   role(Name, Arity, produced, Module, _)
    ->  true
    ;   Indexed is Arity + 2,
        role(Name, Indexed, called, Module, _)
    ).

parts([], _, _, _) --> [].
parts([Part|Parts], Core, Role, Source) -->
    part(Part, Core, Role, Source),
    parts(Parts, Core, Role, Source).

part(node(Kind, Symbol, _, _), Core, Role, Source) -->
    (   { Kind == nonterminal }
    ->  { add_role(Symbol, Role, Source),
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

note_production(Core, Symbol, Source) :-
    (   memberchk(match(nonterminal, First, _, _, _), Core)
    ->  add_role(Symbol, phrasal, Source),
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
        ->  add_role(Symbol, constituent, Source)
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
