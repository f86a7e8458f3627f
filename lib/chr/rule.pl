:- module(chr_rule, [is_chr_rule/1, rule_parts/2, rule_term/2, bare_head/2, conjuncts/2, conjunction/2, conjoin/3]).

/** A CHR rule and its parts. The parts of

    Name @ Kept \ Removed <=> Guard | Body pragma Pragmas

are parts(Name, Kept, Removed, Guard, Body, Pragmas). Name is a list of at most one. Kept, Removed
and Pragmas are lists, and a propagation rule is one that removes nothing.
*/

:- op(1200, xfx, @).
:- op(1190, xfx, pragma).
:- op(1180, xfx, [==>, <=>]).
:- op(1100, xfx, \).
:- op(500, yfx, #).

%!  is_chr_rule(+Term) is semidet.
%   Term can only be meant as a CHR rule, though it may be a faulty one.

is_chr_rule(_ ==> _).
is_chr_rule(_ <=> _).
is_chr_rule(_ pragma _).
is_chr_rule(_ @ _).

%!  rule_parts(+Term, -Parts) is semidet.
%   Fails if Term has no arrow. What stands in the heads is not checked.

rule_parts(Term, parts(Name, Kept, Removed, Guard, Body, Pragmas)) :-
    ( Term = (Given @ Unnamed) -> Name = [Given] ; Name = [], Unnamed = Term ),
    without_pragmas(Unnamed, Bare, [], Pragmas),
    heads(Bare, Kept, Removed, Guarded),
    ( nonvar(Guarded), Guarded = '|'(Guard, Body) -> true ; Guard = true, Body = Guarded ).

without_pragmas(Term, Bare, Outer, Pragmas) :-
    nonvar(Term),
    (   Term = (Inner pragma Written)
    ->  conjuncts(Written, More, Outer),
        without_pragmas(Inner, Bare, More, Pragmas)
    ;   Bare = Term, Pragmas = Outer
    ).

heads((Heads ==> Guarded), Kept, [], Guarded) :-
    conjuncts(Heads, Kept, []).
heads((Heads <=> Guarded), Kept, Removed, Guarded) :-
    (   nonvar(Heads), Heads = (Left \ Right)
    ->  conjuncts(Left, Kept, []), conjuncts(Right, Removed, [])
    ;   Kept = [], conjuncts(Heads, Removed, [])
    ).

%!  rule_term(+Parts, -Term) is det.

rule_term(parts(Name, Kept, Removed, Guard, Body, Pragmas), Term) :-
    ( Guard == true -> Guarded = Body ; Guarded = '|'(Guard, Body) ),
    (   conjunction(Removed, Remove)
    ->  ( conjunction(Kept, Keep) -> Bare = (Keep \ Remove <=> Guarded) ; Bare = (Remove <=> Guarded) )
    ;   conjunction(Kept, Keep),
        Bare = (Keep ==> Guarded)
    ),
    ( conjunction(Pragmas, Pragma) -> Unnamed = (Bare pragma Pragma) ; Unnamed = Bare ),
    ( Name = [Given] -> Term = (Given @ Unnamed) ; Term = Unnamed ).

%!  bare_head(+Head, -Constraint) is det.
%   Constraint is Head without its identifier.

bare_head(Head, Constraint) :-
    ( nonvar(Head), Head = Bare # _ -> Constraint = Bare ; Constraint = Head ).

%!  conjuncts(+Conjunction, -Goals) is det.
%!  conjunction(+Goals, -Conjunction) is semidet.
%   conjunction/2 fails on the empty list.

conjuncts(Conjunction, Goals) :- conjuncts(Conjunction, Goals, []).

conjuncts(Term, Goals, Tail) :-
    (   nonvar(Term), Term = (First, Rest)
    ->  conjuncts(First, Goals, Middle),
        conjuncts(Rest, Middle, Tail)
    ;   Goals = [Term|Tail]
    ).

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
