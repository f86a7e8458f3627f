:- module(chrg_negation, [tests/3]).

/** Negative contexts, which go beyond the paper: `\+ Sequence` in a head becomes a test in the guard.

    \+ a -\ b /- \+ [w] ::> c      is      b(N1,N2) ==> \+ a(_,N1), \+ token(N2,_,w) | c(N1,N2)

In a left context it looks back from its boundary, and elsewhere it looks ahead. Words are looked
up in the text, which is known before any of it is entered, so the answer does not depend on what
has arrived or been consumed. Nodes are looked up in the store. Those ahead are not built yet, so a
rule that looks for one gets the end of the input as a further head.
*/

:- use_module(library(chr/rule)).
:- use_module(library(chrg/assumptions/notation)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/translation/bodies)).
:- use_module(library(chrg/translation/heads)).

:- op(1050, xfy, $$).

%!  tests(+Rule0, +Module, -Rule) is det.

tests(rule(Arrow, Label, head(Left, Core, Right0), Guard0, Body), Module,
      rule(Arrow, Label, head(Left, Core, Right), Guard, Body)) :-
    append([Left, Core, Right0], Elements),
    fixed_variables(Elements, Fixed),
    phrase(( absences(Left, looking(back, Module, _), Fixed, Guard0, Guard1),
             absences(Core, looking(ahead, Module, Waits), Fixed, Guard1, Guard2),
             absences(Right0, looking(ahead, Module, Waits), Fixed, Guard2, Guard),
             ( { Waits == true } -> [match(end, [], '$input'(_), kept, _)] ; [] )
           ),
           More),
    append(Right0, More, Right).

absences([], _, _, Guard, Guard) --> [].
absences([Element|Elements], Looking, Fixed, Guard0, Guard) -->
    (   { Element = absent(Negation, Boundary) }
    ->  ( { is_fixed(Boundary, Fixed) } -> [] ; [problem(loose_negation(Negation))] ),
        sequence(Negation, Looking, Boundary, _, Test),
        { conjoin(Guard0, Test, Guard1) }
    ;   { Guard1 = Guard0 }
    ),
    absences(Elements, Looking, Fixed, Guard1, Guard).

%   sequence(+Sequence, +Looking, ?Near, ?Far, -Goal)// is det.
%   Goal finds Sequence from the boundary Near, which is known by then, to Far. Looking is
%   looking(Direction, Module, Waits), and Waits becomes `true` if Goal looks for a node.

sequence(Variable, _, _, _, true) -->
    { var(Variable) }, !,
    [problem(not_a_symbol(Variable))].
sequence((A, B), Looking, Near, Far, (GoalA, GoalB)) --> !,
    { from_to(Looking, First, Second, A, B) },
    sequence(First, Looking, Near, Middle, GoalA),
    sequence(Second, Looking, Middle, Far, GoalB).
sequence((A ; B), Looking, Near, Far, (GoalA ; GoalB)) --> !,
    sequence(A, Looking, Near, Far, GoalA),
    sequence(B, Looking, Near, Far, GoalB).
sequence((A $$ B), Looking, Near, Far, Goal) --> !,
    (   { Looking = looking(_, Module, _), regrouped(A, B, Module, Sequence) }
    ->  sequence(Sequence, Looking, Near, Far, Goal)
    ;   { Goal = (GoalA, GoalB) },
        sequence(A, Looking, Near, Far, GoalA),
        sequence(B, Looking, Near, Far, GoalB)
    ).
sequence('|'(A, Written), Looking, Near, Far, (Goal, Guard)) --> !,
    { unbraced(Written, Guard) },
    sequence(A, Looking, Near, Far, Goal).
sequence(\+ A, Looking, Near, Far, Test) --> !,
    sequence(A, Looking, Near, _, Goal),
    { Test = (\+ Goal, Far = Near) }.
sequence(optional(A), Looking, Near, Far, Goal) --> !,
    sequence((A ; []), Looking, Near, Far, Goal).
sequence([], _, Near, Far, Far = Near) --> !.
sequence([Word|Words], Looking, Near, Far, Goal) -->
    { is_list(Words) }, !,
    (   { Words == [] }
    ->  sequence(token(Word), Looking, Near, Far, Goal)
    ;   sequence((token(Word), Words), Looking, Near, Far, Goal)
    ).
sequence(token(Written), Looking, Near, Far, Goal) --> !,
    { ( atom(Written) -> findall(Each, spelling(Written, Each), Spellings) ; Spellings = [Written] ),
      chrg_rows:row(Row, _, _, Word),
      in_text(Looking, Near, Far, Row, Found),
      (   Spellings = [Word]
      ->  Goal = Found
      ;   Goal = (Found, memberchk(Word, Spellings))
      )
    }.
sequence({Constraints}, Looking, Near, Far, (Goal, Far = Near)) --> !,
    { conjuncts(Constraints, List) },
    foldl(constraint(Looking), List, Goals),
    { conjunction(Goals, Goal) }.
sequence(A:(From, To), Looking, Near, Far, (Goal, From-To = Start-End)) --> !,
    { from_to(Looking, Near, Far, Start, End) },
    sequence(A, Looking, Near, Far, Goal).
sequence(Term, Looking, Near, Far, Goal) -->
    { Looking = looking(Direction, Module, Waits) },
    (   { is_gap(Term) }
    ->  (   { gap_limits(Term, Min, Max) }
        ->  { Goal = chrg_rows:skip(Direction, Near, Min, Max, Far) }
        ;   [problem(bad_gap(Term))]
        )
    ;   { \+ callable(Term) ; Term = [_|_] }
    ->  [problem(not_a_symbol(Term))]
    ;   { not_negatable(Term) ; is_repetition(Term, Module) }
    ->  [problem(not_negatable(Term))]
    ;   { has_role(Term, feature, Module) }
    ->  (   { chrg_features:several(Term, Sequence) }
        ->  sequence(Sequence, Looking, Near, Far, Goal)
        ;   { chrg_features:feature_test(Term, Row, Test),
              in_text(Looking, Near, Far, Row, Found),
              conjoin(Found, Test, Goal)
            }
        )
    ;   { Waits = true,
          from_to(Looking, Near, Far, From, To),
          node(Term, From, To, Node),
          Goal = chr:current_chr_constraint(Module:Node)
        },
        [mention(nonterminal, Term)]
    ).

from_to(looking(ahead, _, _), Near, Far, Near, Far).
from_to(looking(back, _, _), Near, Far, Far, Near).

in_text(Looking, Near, Far, Row, Goal) :-
    from_to(Looking, Near, Far, From, To),
    chrg_rows:row(Row, From, To, _),
    ( Looking = looking(ahead, _, _) -> Find = chrg_rows:row_from(Near, Found) ; Find = chrg_rows:row_to(Near, Found) ),
    Goal = (Find, Found = Row).

constraint(looking(_, Module, _), Written, chr:current_chr_constraint(Module:Constraint)) -->
    (   { \+ callable(Written) }
    ->  [problem(not_a_constraint(Written))]
    ;   { hypothesis_head(Written, Module, Hypothesis) -> Constraint = Hypothesis ; Constraint = Written },
        [mention(constraint, Written)]
    ).

gap_limits('...', 0, _).
gap_limits('...'(Length), Length, Length).
gap_limits('...'(Min, Max), Min, Max) :-
    \+ ( integer(Min), integer(Max), Min > Max ).

not_negatable(all).
not_negatable(!(_)).
not_negatable(#(_, _)).
not_negatable(optional(_, _)).
