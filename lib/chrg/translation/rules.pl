:- module(chrg_translation,
          [ is_grammar_rule/1,
            grammar_rule/3,
            chr_rule/3,
            conjunction/2,
            conjoin/3
          ]).

/** A grammar rule as CHR rules: sections 3.2 to 3.4.

With x0..x3 the boundaries around left context A, core B and right context C,

    A -\ B /- C ::> G | D     is     A(x0,x1), B(x1,x2), C(x2,x3) ==> G | D(x1,x2)
    A -\ B /- C <:> G | D     is     A(x0,x1), C(x2,x3) \ B(x1,x2) <=> G | D(x1,x2)

grammar_rule/3 threads the boundaries through what was written, and chr_rule/3 assembles the
result. Neither records nor reports anything: a mistake becomes an element for chrg/checks/checks.

Between the two, a rule is

    rule(Arrow, Label, head(Left, Core, Right), Guard, body(Goal, Parts))

Label is label(Name, Pragmas), each a list of at most one. The head's lists hold

    match(Kind, Written, Constraint, Fate, Id)    Kind: terminal, nonterminal, all, boundary or
                                                  constraint. Fate: kept or removed.
    gap(Written, From, To)
    exclamation(Written), empty                   there was a `!`, there was a `[]`
    problem(Problem)

Goal is the body with a hole for each node and each goal, and Parts describes the holes:

    node(Kind, Written, Node, Hole), goal(Goal, Hole), hypothesis, problem(Problem)
*/

:- use_module(library(chrg/grammar)).

:- op(1200, xfx, [@@, @]).
:- op(1190, xfx, [gpragma, pragma]).
:- op(1180, xfx, [::>, <:>, ==>, <=>]).
:- op(1150, xfy, [-\, /-]).
:- op(1100, xfx, \).
:- op(1050, xfy, $$).
:- op(500, yfx, #).

%!  is_grammar_rule(+Term) is semidet.

is_grammar_rule(_ ::> _).
is_grammar_rule(_ <:> _).
is_grammar_rule(_ -\ _).
is_grammar_rule(_ /- _).
is_grammar_rule(_ @@ _).
is_grammar_rule(_ gpragma _).
is_grammar_rule(_ @ Rule) :- nonvar(Rule), is_grammar_rule(Rule).
is_grammar_rule(Rule pragma _) :- nonvar(Rule), is_grammar_rule(Rule).

%!  grammar_rule(+Term, +Module, -Rule) is nondet.
%   There is one Rule for each choice among the alternatives and optional symbols of the head.
%   Fails if Term has a name, a pragma or a context but no grammar arrow.

grammar_rule(Term, Module, rule(Arrow, Label, Head, Guard, body(Goal, Parts))) :-
    label(Term, Label, Bare),
    nonvar(Bare),
    arrow(Bare, Arrow, Fate, WrittenHead, Guarded),
    (   nonvar(Guarded), Guarded = '|'(WrittenGuard, Body)
    ->  unbraced(WrittenGuard, UserGuard)
    ;   UserGuard = true,
        Body = Guarded
    ),
    contexts(WrittenHead, Alpha, Beta, Gamma),
    Kept = marks(Module, kept, _),
    head(Alpha, Kept, X0, X1, Left, []),
    head(Beta, marks(Module, Fate, _), X1, X2, Elements, []),
    head(Gamma, Kept, X2, X3, Right, []),
    core(Elements, Beta, X1, X2, Core),
    (   ( memberchk(gap(_,_,_), Left) ; memberchk(gap(_,_,_), Core) ; memberchk(gap(_,_,_), Right) )
    ->  chrg_gaps:inequations(head(Left, Core, Right), X0, X3, UserGuard, Head, Guard)
    ;   Head = head(Left, Core, Right),
        Guard = UserGuard
    ),
    body(Body, X1, X2, Goal, Parts, []).

label(Term, label(Name, Pragmas), Bare) :-
    (   ( Term = (Named @@ Rest) ; Term = (Named @ Rest) )
    ->  Name = [Named]
    ;   Name = [], Rest = Term
    ),
    (   nonvar(Rest), ( Rest = (Bare gpragma Pragma) ; Rest = (Bare pragma Pragma) )
    ->  Pragmas = [Pragma]
    ;   Pragmas = [], Bare = Rest
    ).

arrow((Head ::> Body), propagation, kept, Head, Body).
arrow((Head <:> Body), simplification, removed, Head, Body).

contexts(Head, Left, Core, Right) :-
    ( nonvar(Head), Head = (Left -\ Rest) -> true ; Left = [], Rest = Head ),
    ( nonvar(Rest), Rest = (Core /- Right) -> true ; Right = [], Core = Rest ).

% The core gives the body its boundaries, so it must be bounded (3.2). An empty core matches
% every boundary, which is the recipe for empty productions at the end of 3.3.
core(Elements, Written, From, To, Core) :-
    (   memberchk(gap(Gap, _, _), Elements)
    ->  (   chrg_gaps:bounded(Elements, From, To)
        ->  Core = Elements
        ;   Core = [problem(unbounded_core(Written, Gap))|Elements]
        )
    ;   ( has_symbol(Elements) ; memberchk(problem(_), Elements) )
    ->  Core = Elements
    ;   memberchk(empty, Elements)
    ->  Core = [match(boundary, [], '$boundary'(From), kept, _)|Elements]
    ;   Core = [problem(no_symbol(Written))|Elements]
    ).

has_symbol([Element|Elements]) :-
    (   Element = match(Kind, _, _, _, _), Kind \== constraint
    ->  true
    ;   ( has_symbol(Elements) ; memberchk(problem(_), Elements) )
    ).


                 /* The head */

%   head(+Sequence, +Marks, ?From, ?To)// is nondet.
%   The elements of Sequence between two boundaries. Marks is marks(Module, Fate, Id), what the
%   arrow, `!` and `#` have said of it. An Id is unbound or id(Term).

head(Variable, _, _, _) -->
    { var(Variable) }, !,
    [problem(not_a_symbol(Variable))].
head((A, B), Marks, From, To) --> !,
    head(A, Marks, From, Middle),
    head(B, Marks, Middle, To).
head((A $$ B), Marks, From, To) --> !,
    head(A, Marks, From, To),
    head(B, Marks, From, To).
head((A ; B), Marks, From, To) --> !,
    ( head(A, Marks, From, To) ; head(B, Marks, From, To) ).
head([], _, From, To) --> !,
    same_boundary(From, To, []),
    [empty].
head([Word|Words], Marks, From, To) --> !,
    (   { is_list(Words) }
    ->  terminals(Words, Word, Marks, From, To)
    ;   [problem(not_a_symbol([Word|Words]))]
    ).
head({Constraints}, Marks, From, To) --> !,
    same_boundary(From, To, {Constraints}),
    constraints(Constraints, Marks).
head(!(A), marks(Module, _, Id), From, To) --> !,
    [exclamation(!(A))],
    head(A, marks(Module, kept, Id), From, To).
head(A # Id, marks(Module, Fate, _), From, To) --> !,
    head(A, marks(Module, Fate, id(Id)), From, To).
head(A:Range, Marks, From, To) --> !,
    ( { Range = (From, To) } -> [] ; [problem(bad_range(A:Range))] ),
    head(A, Marks, From, To).
head(optional(A), Marks, From, To) --> !,
    head((A ; []), Marks, From, To).
head(optional(A, Default), Marks, From, To) --> !,
    (   head(A, Marks, From, To)
    ;   default(Default, Marks),
        head([], Marks, From, To)
    ).
head(all, Marks, From, To) --> !,
    match(all, all, all(From, To), Marks).
head(token(Word), Marks, From, To) --> !,
    terminals([], Word, Marks, From, To).
head(Gap, _, From, To) -->
    { gap(Gap) }, !,
    [gap(Gap, From, To)].
head(Symbol, Marks, From, To) -->
    (   { callable(Symbol) }
    ->  { node(Symbol, From, To, Node) },
        match(nonterminal, Symbol, Node, Marks)
    ;   [problem(not_a_symbol(Symbol))]
    ).

terminals([], Word, Marks, From, To) -->
    match(terminal, [Word], token(From, To, Word), Marks).
terminals([Next|Words], Word, Marks, From, To) -->
    match(terminal, [Word], token(From, Middle, Word), Marks),
    terminals(Words, Next, Marks, Middle, To).

constraints(Term, _) -->
    { \+ callable(Term) }, !,
    [problem(not_a_constraint(Term))].
constraints((A, B), Marks) --> !,
    constraints(A, Marks),
    constraints(B, Marks).
constraints(!(A), marks(Module, _, Id)) --> !,
    [exclamation(!(A))],
    constraints(A, marks(Module, kept, Id)).
constraints(A # Id, marks(Module, Fate, _)) --> !,
    constraints(A, marks(Module, Fate, id(Id))).
constraints(true, _) --> !.
constraints(Written, Marks) -->
    { hypothesis(Written, _, Constraint) -> true ; Constraint = Written },
    match(constraint, Written, Constraint, Marks).

match(Kind, Written, Constraint, marks(_, Fate, Id)) -->
    { var(Id) -> true ; Own = Id },
    [match(Kind, Written, Constraint, Fate, Own)].

same_boundary(From, To, Written) -->
    ( { From = To } -> [] ; [problem(bad_range(Written))] ).

default(Goal, marks(Module, _, _)) -->
    (   { catch(Module:Goal, error(Error, _), true) }
    ->  ( { var(Error) } -> [] ; [problem(raised(optional, Goal, Error))] )
    ;   [problem(failed(optional, Goal))]
    ).

gap('...').
gap('...'(_)).
gap('...'(_, _)).

% The operators of section 6. Those that heed the order of the text are given their place in it.
hypothesis(+(A), Place, Place+A).
hypothesis(-(A), Place, Place-A).
hypothesis(*(A), Place, Place*A).
hypothesis(=+(A), _, =+(A)).
hypothesis(=-(A), _, =-(A)).
hypothesis(=*(A), _, =*(A)).


                 /* The body */

%   body(+Body, ?From, ?To, -Goal)// is det.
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
    ;   body((token(Word), Words), From, To, Goal)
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
    { hypothesis(Hypothesis, From, Constraint) }, !,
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
    ;   [problem(not_a_symbol(Symbol))]
    ).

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
    { nonvar(Hypothesis), hypothesis(Hypothesis, Place, Constraint) }, !,
    [hypothesis].
goals(Goal, _, Hole) -->
    [goal(Goal, Hole)].

unbraced(Term, Goal) :-
    ( nonvar(Term), Term = {Goal} -> true ; Goal = Term ).

needs_no_braces(_ = _).
needs_no_braces(dif(_, _)).
needs_no_braces(true).
needs_no_braces(fail).
needs_no_braces(false).

head_only(Gap) :- gap(Gap).
head_only(_ $$ _).
head_only(_ -\ _).
head_only(_ /- _).
head_only(!(_)).


                 /* The CHR rule */

%!  chr_rule(+Rule, +Module, -ChrRule) is det.
%   Fills the holes of the body, if they are still open, and puts the heads in their places.

chr_rule(rule(_, label(Name, Written), Head, Guard, body(Goal, Parts)), Module, Rule) :-
    Head = head(Left, Core, Right),
    constituents(Core, Constituents),
    fill(Parts, Constituents),
    (   option_on(lr_optimize, Module)
    ->  chrg_gaps:passive_but_rightmost(Head, Pragmas, Written)
    ;   Pragmas = Written
    ),
    heads(Left, Kept, Kept1, Removed, Removed1),
    heads(Core, Kept1, Kept2, Removed1, Removed2),
    heads(Right, Kept2, [], Removed2, []),
    ( Guard == true -> Body = Goal ; Body = '|'(Guard, Goal) ),
    chr_arrow(Kept, Removed, Body, Bare),
    ( conjunction(Pragmas, Pragma) -> Unnamed = (Bare pragma Pragma) ; Unnamed = Bare ),
    ( Name = [Named] -> Rule = (Named @ Unnamed) ; Rule = Unnamed ).

% A syntax tree has the symbols of the core below its top node (3.3). The compiler drops
% chr_when/2 unless someone asks for trees.
fill([], _).
fill([Part|Parts], Constituents) :-
    (   Part = node(nonterminal, _, Node, Hole)
    ->  Hole = (chr_when(forest, '$derivation'(Node, Constituents)), Node)
    ;   Part = node(terminal, _, Token, Hole)
    ->  Hole = Token
    ;   Part = goal(Goal, Hole)
    ->  Hole = Goal
    ;   true
    ),
    fill(Parts, Constituents).

constituents([], []).
constituents([Element|Elements], Nodes) :-
    (   Element = match(Kind, _, Node, _, _), ( Kind == terminal ; Kind == nonterminal )
    ->  Nodes = [Node|Rest]
    ;   Nodes = Rest
    ),
    constituents(Elements, Rest).

heads([], Kept, Kept, Removed, Removed).
heads([Element|Elements], Kept0, Kept, Removed0, Removed) :-
    (   Element = match(_, _, Constraint, Fate, Id)
    ->  ( var(Id) -> Head = Constraint ; Id = id(Name), Head = Constraint # Name ),
        (   Fate == kept
        ->  Kept0 = [Head|Kept1], Removed0 = Removed1
        ;   Kept0 = Kept1, Removed0 = [Head|Removed1]
        )
    ;   Kept0 = Kept1, Removed0 = Removed1
    ),
    heads(Elements, Kept1, Kept, Removed1, Removed).

chr_arrow(Kept, Removed, Body, Rule) :-
    (   conjunction(Removed, Remove)
    ->  (   conjunction(Kept, Keep)
        ->  Rule = (Keep \ Remove <=> Body)
        ;   Rule = (Remove <=> Body)
        )
    ;   conjunction(Kept, Keep),
        Rule = (Keep ==> Body)
    ).

%!  conjunction(+Goals, -Conjunction) is semidet.
%   Fails on the empty list.

conjunction([Goal|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = Goal
    ;   Conjunction = (Goal, Rest),
        conjunction(Goals, Rest)
    ).

%!  conjoin(+A, +B, -Conjunction) is det.
%   Leaves out a conjunct that is `true`.

conjoin(A, B, Conjunction) :-
    (   A == true -> Conjunction = B
    ;   B == true -> Conjunction = A
    ;   Conjunction = (A, B)
    ).
