:- module(chrg_bodies, [body//4, unbraced/2]).

/** The body of a grammar rule (3.2, 3.3): each symbol gets the boundaries of the core.

    b(X), {p(X)}, -h(X)      is      b(From,To,X), p(X), From-h(X)

The goal that comes out has a hole for each node and each goal, since the option `readings` fills
them in another way. A list of parts describes the holes:

    node(Kind, Written, Node, Hole)     Kind is terminal or nonterminal
    goal(Goal, Hole)
    hypothesis, division                the body has a hypothesis, or divides the core among words
    problem(Problem)
*/

:- use_module(library(chrg/assumptions/notation)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/translation/heads)).

:- op(1150, xfy, [-\, /-]).
:- op(1050, xfy, $$).

%!  body(+Body, ?From, ?To, -Goal)// is det.
%   Every symbol of Body spans From to To, the core, unless it has a range of its own.

body(Variable, _, _, true) -->
    { var(Variable) }, !,
    [problem(not_a_symbol(Variable))].
body((A, B), From, To, (GoalA, GoalB)) --> !,
    body(A, From, To, GoalA),
    body(B, From, To, GoalB).
body((A ; B), From, To, (GoalA ; GoalB)) --> !,
    body(A, From, To, GoalA),
    body(B, From, To, GoalB).
body((If -> Then), From, To, (Condition -> Goal)) --> !,
    condition(If, Condition),
    body(Then, From, To, Goal).
body((If *-> Then), From, To, (Condition *-> Goal)) --> !,
    condition(If, Condition),
    body(Then, From, To, Goal).
body({Goals}, From, _, Goal) --> !,
    goals(Goals, From, Goal).
body([], _, _, true) --> !.
body([Word|Words], From, To, Goal) --> !,
    (   { Words == [] }
    ->  body(token(Word), From, To, Goal)
    ;   { is_list(Words) }
    ->  { Goal = (Divide, Tokens) },
        [division, goal('$divide'(From, To, Inner), Divide)],
        words(Words, Word, From, Inner, To, Tokens)
    ;   [problem(not_a_symbol([Word|Words]))]
    ).
body(token(Word), From, To, Hole) --> !,
    [node(terminal, [Word], token(From, To, Word), Hole)].
body(A:Range, _, _, Goal) --> !,
    (   { var(Range) }
    ->  { Goal = (Range = (From, To), Rest) }
    ;   { Range = (From, To) }
    ->  { Goal = Rest }
    ;   [problem(bad_range(A:Range))]
    ),
    body(A, From, To, Rest).
body(Hypothesis, From, _, Constraint) -->
    { placed_hypothesis(Hypothesis, From, Constraint) }, !,
    [hypothesis].
body(Goal, _, _, Hole) -->
    { needs_no_braces(Goal) }, !,
    [goal(Goal, Hole)].
body(Term, _, _, true) -->
    { head_only(Term) }, !,
    [problem(head_only(Term))].
body(Symbol, From, To, Hole) -->
    (   { callable(Symbol) }
    ->  { node(Symbol, From, To, Node) },
        [node(nonterminal, Symbol, Node, Hole)]
    ;   { string(Symbol) }
    ->  { string_codes(Symbol, Codes) },
        body(Codes, From, To, Hole)
    ;   [problem(not_a_symbol(Symbol))]
    ).

% Words follow each other, so the core is divided at run time. See words/division.pl.
words([], Word, From, [], To, Goal) -->
    body(token(Word), From, To, Goal).
words([Next|Words], Word, From, [Middle|Inner], To, (Goal, Goals)) -->
    body(token(Word), From, Middle, Goal),
    words(Words, Next, Middle, Inner, To, Goals).

condition(If, Condition) -->
    { unbraced(If, Goal) },
    [goal(Goal, Condition)].

goals(Goals, Place, (GoalA, GoalB)) -->
    { nonvar(Goals), Goals = (A, B) }, !,
    goals(A, Place, GoalA),
    goals(B, Place, GoalB).
goals(Goals, Place, (GoalA ; GoalB)) -->
    { nonvar(Goals), Goals = (A ; B) }, !,
    goals(A, Place, GoalA),
    goals(B, Place, GoalB).
goals(Goals, Place, (Condition -> Goal)) -->
    { nonvar(Goals), Goals = (If -> Then) }, !,
    goals(If, Place, Condition),
    goals(Then, Place, Goal).
goals(Hypothesis, Place, Constraint) -->
    { nonvar(Hypothesis), placed_hypothesis(Hypothesis, Place, Constraint) }, !,
    [hypothesis].
goals(Goal, _, Hole) -->
    [goal(Goal, Hole)].

%!  unbraced(+Term, -Goal) is det.

unbraced(Term, Goal) :-
    ( nonvar(Term), Term = {Goal} -> true ; Goal = Term ).

needs_no_braces(_ = _).
needs_no_braces(dif(_, _)).
needs_no_braces(true).
needs_no_braces(fail).
needs_no_braces(false).

head_only(Gap) :- is_gap(Gap).
head_only(_ $$ _).
head_only(_ -\ _).
head_only(_ /- _).
head_only(!(_)).
