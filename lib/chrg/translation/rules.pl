:- module(chrg_translation, [is_grammar_rule/1, grammar_rule/3, chr_rule/3]).

/** A grammar rule as CHR rules: sections 3.2 to 3.4.

With x0..x3 the boundaries around left context A, core B and right context C,

    A -\ B /- C ::> G | D     is     A(x0,x1), B(x1,x2), C(x2,x3) ==> G | D(x1,x2)
    A -\ B /- C <:> G | D     is     A(x0,x1), C(x2,x3) \ B(x1,x2) <=> G | D(x1,x2)

grammar_rule/3 threads the boundaries through what was written, and chr_rule/3 assembles the
result. Neither records nor reports anything: a mistake becomes an element for the checks.

Between the two, a rule is

    rule(Arrow, label(Name, Pragmas), head(Left, Core, Right), Guard, body(Goal, Parts))

Arrow is `propagation` or `simplification`. Name and Pragmas are lists of at most one term.
heads.pl describes Left, Core and Right, and bodies.pl describes Goal and Parts.
*/

:- use_module(library(chr/rule)).
:- use_module(library(chrg/options)).
:- use_module(library(chrg/translation/bodies)).
:- use_module(library(chrg/translation/heads)).

:- op(1200, xfx, [@@, @]).
:- op(1190, xfx, [gpragma, pragma]).
:- op(1180, xfx, [::>, <:>]).
:- op(1150, xfy, [-\, /-]).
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

grammar_rule(Term, Module, Rule) :-
    label(Term, Label, Bare),
    nonvar(Bare),
    arrow(Bare, Arrow, Fate, WrittenHead, Guarded),
    (   nonvar(Guarded), Guarded = '|'(WrittenGuard, Body)
    ->  unbraced(WrittenGuard, Guard)
    ;   Guard = true,
        Body = Guarded
    ),
    contexts(WrittenHead, A, B, C),
    Uses = uses(Module, Gaps, Features, Negations, Runs),
    head(A, marks(Uses, kept, _), X0, X1, Left, []),
    head(B, marks(Uses, Fate, _), X1, X2, Elements, []),
    head(C, marks(Uses, kept, _), X2, X3, Right, []),
    core(Elements, B, Gaps, X1, X2, Core),
    body(Body, X1, X2, Goal, Parts, []),
    Rule0 = rule(Arrow, Label, head(Left, Core, Right), Guard, body(Goal, Parts)),
    ( Features == true -> chrg_features:merge_tokens(Rule0, Rule1) ; Rule1 = Rule0 ),
    ( Gaps == true -> chrg_gaps:inequations(Rule1, X0, X3, Rule2) ; Rule2 = Rule1 ),
    ( Negations == true -> chrg_negation:tests(Rule2, Module, Rule3) ; Rule3 = Rule2 ),
    ( Runs == true -> chrg_repetition:tests(Rule3, Module, Rule4) ; Rule4 = Rule3 ),
    ( unifies(Module) -> chrg_unification:unifying_heads(Rule4, Rule) ; Rule = Rule4 ).

% Under the option `readings`, each node has its own variables already.
unifies(Module) :- option_on(unification, Module), \+ option_on(readings, Module).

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
core(Elements, Written, Gaps, From, To, Core) :-
    (   Gaps == true, memberchk(gap(Gap, _, _), Elements)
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
    ;   has_symbol(Elements)
    ).

%!  chr_rule(+Rule, +Module, -ChrRule) is det.
%   Fills the holes of the body, if they are still open, and puts the heads in their places.

chr_rule(rule(_, label(Name, Written), Head, Guard, body(Goal, Parts)), Module, Rule) :-
    Head = head(Left, Core, Right),
    fill(Parts),
    (   option_on(lr_optimize, Module)
    ->  chrg_gaps:passive_but_rightmost(Head, Pragmas, Written)
    ;   Pragmas = Written
    ),
    heads(Left, Kept, Kept1, Removed, Removed1),
    heads(Core, Kept1, Kept2, Removed1, Removed2),
    heads(Right, Kept2, [], Removed2, []),
    rule_term(parts(Name, Kept, Removed, Guard, Goal, Pragmas), Rule).

fill([]).
fill([Part|Parts]) :-
    (   ( Part = node(_, _, Goal, Hole) ; Part = goal(Goal, Hole) ), var(Hole)
    ->  Hole = Goal
    ;   true
    ),
    fill(Parts).

heads([], Kept, Kept, Removed, Removed).
heads([Element|Elements], Kept0, Kept, Removed0, Removed) :-
    (   Element = match(_, _, Constraint, Fate, Id), Fate \== shared
    ->  ( var(Id) -> Head = Constraint ; Id = id(Name), Head = Constraint # Name ),
        (   Fate == kept
        ->  Kept0 = [Head|Kept1], Removed0 = Removed1
        ;   Kept0 = Kept1, Removed0 = [Head|Removed1]
        )
    ;   Kept0 = Kept1, Removed0 = Removed1
    ),
    heads(Elements, Kept1, Kept, Removed1, Removed).
