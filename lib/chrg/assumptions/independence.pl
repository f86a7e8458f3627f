:- module(chrg_independence, [independent/2]).

/** Whether a grammar makes the same hypotheses however they are paired, as pruning.pl's dry run needs.

A pairing acts on the rest of a parse only by binding variables. So the analysis finds which parts
of which constraints may be unbound, or open, and which rules test such a part. A rule that does may
apply in one branch and not in another. That is harmless if nothing depends on the rule, or if it is
an integrity constraint, which can only cut a branch off. The dry run also repeats the parse, so
every goal in a rule must be free of effects. Where the analysis cannot tell, it says no.

A rule is first reduced to rule(Heads, Guard, Body), where a head is Fate-Constraint, and then to

    summary(Heads, Tests, Effects)

Here a head is head(Fate, Name/Arity, Open). Tests is `closed` if the rule tests nothing open,
`monotonic` if further bindings cannot make its tests fail, and else `any`. Effects lists
made(Shape), `hypothesis` and `check`, which is a goal that may fail or bind. A shape is a
constraint with '$open' for each variable that may be unbound and '$closed' for the others.
*/

:- use_module(library(chr/rule)).
:- use_module(library(chrg/assumptions/notation)).
:- use_module(library(chrg/assumptions/purity)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).
:- use_module(library(chrg/translation/heads)).
:- use_module(library(chrg/translation/rules)).

%!  independent(+Module, -Countable) is semidet.
%   Countable is `true` if every branch also makes each hypothesis equally often. It need not, if
%   two nodes can become one by a binding.

independent(Module, Countable) :-
    \+ provided(readings, Module),
    \+ imported_grammar(Module, _),
    findall(Rule, reduced_rule(Module, Rule), Rules),
    summaries(Rules, Module, [], Summaries),
    \+ ( member(summary(Heads, _, _), Summaries), member(Head, Heads), sees_pairing(Head) ),
    depended_on(has_effect([hypothesis, check]), Summaries, [], Relevant),
    include(reaches(has_effect([hypothesis, check]), Relevant), Summaries, Deciding),
    depended_on(shapes_parse, Deciding, [], Structural),
    include(reaches(shapes_parse, Structural), Deciding, Shaping),
    forall(member(summary(_, Tests, _), Deciding), Tests \== any),
    forall(member(summary(_, Tests, _), Shaping), Tests == closed),
    \+ depends_on_order(Shaping, Summaries, Module),
    ( member(summary(Shaped, _, _), Shaping), has_open_set(Shaped, Module) -> Countable = false ; Countable = true ).

% Pairing removes these from the store, and the dry run does not.
sees_pairing(head(Fate, Name/Arity, _)) :-
    functor(Constraint, Name, Arity),
    chrg_assumptions:hypothesis(Constraint, Use, _, _, _),
    ( Fate == removed ; Use \== often ).

has_effect(Wanted, summary(_, _, Effects)) :-
    member(Effect, Wanted),
    memberchk(Effect, Effects).

shapes_parse(Summary) :-
    ( has_effect([hypothesis], Summary) ; Summary = summary(Heads, _, _), memberchk(head(removed, _, _), Heads) ).

% Specs are the heads of the rules that pass Test, and of those that add or remove such a head.
depended_on(Test, Summaries, Specs0, Specs) :-
    findall(Spec,
            ( member(Summary, Summaries),
              reaches(Test, Specs0, Summary),
              Summary = summary(Heads, _, _),
              member(head(_, Spec, _), Heads)
            ),
            Found, Specs0),
    sort(Found, Specs1),
    ( Specs1 == Specs0 -> Specs = Specs0 ; depended_on(Test, Summaries, Specs1, Specs) ).

reaches(Test, Specs, Summary) :-
    Summary = summary(Heads, _, Effects),
    (   call(Test, Summary)
    ;   member(made(Shape), Effects), functor(Shape, Name, Arity), memberchk(Name/Arity, Specs)
    ;   member(head(removed, Spec, _), Heads), memberchk(Spec, Specs)
    ),
    !.

% A binding wakes a constraint that is still trying its rules, and may merge two that are sets.
% Either can change which of two rules gets to consume something.
depends_on_order(Shaping, Summaries, Module) :-
    member(summary(Heads, _, _), Shaping),
    memberchk(head(removed, _, _), Heads),
    ( Heads = [head(_, _, Open)] -> Open == true ; member(head(_, Spec, _), Heads), Spec \== token/3 ),
    !,
    member(summary(Others, _, Effects), Shaping),
    (   has_open_set(Others, Module)
    ;   memberchk(head(kept, _, true), Others),
        depended_on(has_effect([hypothesis]), Summaries, [], Leading),
        reaches(has_effect([hypothesis]), Leading, summary([], closed, Effects))
    ).

has_open_set(Heads, Module) :-
    member(head(_, Name/Arity, true), Heads),
    provided(set(Name, Arity), Module).


                 /* Rules */

reduced_rule(Module, rule(Heads, Guard, Body)) :-
    written_rule(Module, Term, _, _),
    (   is_grammar_rule(Term)
    ->  grammar_rule(Term, Module, rule(_, _, head(Left, Core, Right), Guard, body(Body, Parts))),
        append([Left, Core, Right], Elements),
        convlist(element_head, Elements, Heads),
        maplist(fill_hole, Parts)
    ;   rule_parts(Term, parts(_, Kept, Removed, Guard, Body, _)),
        foldl(plain_head(kept), Kept, Heads, Rest),
        foldl(plain_head(removed), Removed, Rest, [])
    ).
reduced_rule(Module, rule([kept-Abducible, kept-Negated], true, fail)) :-
    role(Name, Arity, abducible, Module, _),
    atom_concat(Name, '_', NegatedName),
    role(NegatedName, Arity, abducible, Module, _),
    functor(Abducible, Name, Arity),
    Abducible =.. [_|Arguments],
    Negated =.. [NegatedName|Arguments].

element_head(match(_, _, Constraint, Fate, _), Fate-Constraint).

plain_head(Fate, Head) --> { bare_head(Head, Constraint) }, [Fate-Constraint].

fill_hole(Part) :-
    ( ( Part = node(_, _, Goal, Hole) ; Part = goal(Goal, Hole) ) -> Hole = Goal ; true ).

% Open lists the shapes with an open part. It grows until the rules make no other.
summaries(Rules, Module, Open0, Summaries) :-
    maplist(summary(Module, Open0), Rules, Summaries0),
    findall(Shape,
            ( member(summary(_, _, Effects), Summaries0), member(made(Shape), Effects), is_open(Shape) ),
            Found, Open0),
    sort(Found, Open),
    ( Open == Open0 -> Summaries = Summaries0 ; summaries(Rules, Module, Open, Summaries) ).

is_open(Shape) :- once(( sub_term(Part, Shape), Part == '$open' )).

summary(Module, Shapes, rule(Heads0, Guard, Body), summary(Heads, Tests, Effects)) :-
    foldl(summary_head(Shapes), Heads0, Heads, AtOpenParts, []),
    term_variables(AtOpenParts, Open),
    term_variables(Heads0, Matched),
    exclude(is_among(Open), Matched, Closed0),
    conjuncts(Guard, Goals),
    partition(mentions(Open), Goals, OnOpen, OnClosed),
    (   OnOpen == [], forall(member(Part, AtOpenParts), ( var(Part), occurrences_of_var(Part, Heads0, 1) ))
    ->  Tests = closed
    ;   maplist(is_monotonic_test, OnOpen)
    ->  Tests = monotonic
    ;   Tests = any
    ),
    maplist(is_pure(Module), OnOpen),
    foldl(closed_goal(Module), OnClosed, Closed0-(Matched-OnOpen), Closed-_),
    phrase(effects(Body, Module, Closed-(Matched-Guard), _), Effects).

is_among(Variables, Variable) :- among(Variable, Variables).

mentions(Variables, Goal) :-
    term_variables(Goal, Others),
    member(Variable, Others),
    among(Variable, Variables),
    !.

summary_head(Shapes, Fate-Constraint, head(Fate, Name/Arity, Open), Parts, Tail) :-
    functor(Constraint, Name, Arity),
    foldl(at_open_parts(Constraint), Shapes, Parts, Tail),
    ( Parts == Tail -> Open = false ; Open = true ).

% The parts of Pattern that meet something open in Shape.
at_open_parts(Pattern, Shape) -->
    (   { Shape == '$open' ; var(Pattern), is_open(Shape) }
    ->  [Pattern]
    ;   { compound(Pattern), compound(Shape),
          Pattern =.. [Name|Parts], Shape =.. [Name|Shapes], same_length(Parts, Shapes)
        }
    ->  foldl(at_open_parts, Parts, Shapes)
    ;   []
    ).


                 /* Bodies. A state is Closed-Seen: the variables that are ground, and a term with all so far. */

effects(Goal, _, _, _) --> { var(Goal), !, fail }.
effects(true, _, State, State) --> !.
effects((A, B), Module, State0, State) --> !,
    effects(A, Module, State0, State1),
    effects(B, Module, State1, State).
effects((A ; B), Module, Closed0-Seen, Closed-(Seen-A-B)) --> !,
    effects(A, Module, Closed0-Seen, ClosedA-_),
    effects(B, Module, Closed0-Seen, ClosedB-_),
    { include(is_among(ClosedB), ClosedA, Closed) }.
effects((If -> Then), Module, State0, State) --> !,
    { closed_goal(Module, If, State0, State1) },
    [check],
    effects(Then, Module, State1, State).
effects(A = B, _, Closed0-Seen, Closed-(Seen-A-B)) --> !,
    [check],
    { ( is_fixed(A, Closed0) ; is_fixed(B, Closed0) ) -> term_variables(Closed0-A-B, Closed) ; Closed = Closed0 }.
effects(dif(A, B), _, Closed-Seen, Closed-(Seen-A-B)) --> !,
    [check].
effects('$divide'(_, _, Inner), _, Closed0-Seen, Closed-Seen) --> !,
    { term_variables(Closed0-Inner, Closed) }.
effects(Goal, Module, Closed-Seen, State) -->
    (   { callable(Goal), functor(Goal, Name, Arity), '$is_constraint'(Module, Name/Arity) }
    ->  { shape(Closed, Goal, Shape), State = Closed-(Seen-Goal) },
        [made(Shape)],
        ( { is_hypothesis(Goal) } -> [hypothesis] ; [] )
    ;   [check],
        {   is_table(Module, Goal)
        ->  term_variables(Closed-Goal, More),
            State = More-(Seen-Goal)
        ;   closed_goal(Module, Goal, Closed-Seen, State)
        }
    ).

% Goal has the same answers in every branch, as each of its variables is ground or new.
closed_goal(Module, Goal, Closed0-Seen, Closed-(Seen-Goal)) :-
    term_variables(Seen, Old),
    exclude(is_among(Closed0), Old, Open),
    \+ mentions(Open, Goal),
    is_pure(Module, Goal),
    grounded(Module, Goal, Closed0, Closed).

shape(Closed, Term, Shape) :-
    (   var(Term)
    ->  ( among(Term, Closed) -> Shape = '$closed' ; Shape = '$open' )
    ;   compound(Term)
    ->  Term =.. [Name|Arguments],
        maplist(shape(Closed), Arguments, Shapes),
        Shape =.. [Name|Shapes]
    ;   Shape = Term
    ).
