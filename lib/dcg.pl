:- module(dcg, [dcg_translate_rule/2, dcg_translate_body/4]).

/** The translation of definite clause grammars.

A body becomes a goal on two lists: what is left of the input before it, and after it. The
translation is steadfast: the list after a body is never bound before a cut or a goal in braces
has run, so giving it beforehand changes no answer.
*/

%!  dcg_translate_rule(+Rule, -Clause) is semidet.
%
%   Clause is the translation of `Head --> Body` or `Head, Pushback --> Body`. Terminals that
%   begin the body go into the head, where indexing sees them.
%
%       ?- dcg_translate_rule((np --> [the], noun), Clause).
%       Clause = (np([the|_A],_B) :- noun(_A,_B)).

dcg_translate_rule((Left --> Body), Clause) :-
    (   nonvar(Left), Left = (Nonterminal, Pushback)
    ->  head(Nonterminal, S0, S, Head),
        body(Body, S0, S1, Goal),
        pushback(Pushback, S1, S, Push),
        Clause = (Head :- Goal, Push)
    ;   head(Left, S0, S, Head),
        rule_body(Body, S0, S, Goal),
        ( Goal == true -> Clause = Head ; Clause = (Head :- Goal) )
    ).

% A pushback that is not complete yet is looked at when the body has run.
pushback(Pushback, Left, S, Goal) :-
    '$skip_list'(_, Pushback, End),
    ( var(End) -> Goal = phrase(Pushback, S, Left) ; terminals(Pushback, Pushed, Left), Goal = (S = Pushed) ).

head(Nonterminal, S0, S, Head) :-
    (   nonvar(Nonterminal), Nonterminal = Module:Plain
    ->  Head = Module:Inner,
        head(Plain, S0, S, Inner)
    ;   nonvar(Nonterminal), '$grammar_control'(Nonterminal)
    ->  throw(error(permission_error(define, dcg_nonterminal, Nonterminal), _))
    ;   nonterminal(Nonterminal, S0, S, Head)
    ).

% Nothing runs before the first terminals, so they are unified now and not when the clause runs.
rule_body(Body, S0, S, Goal) :-
    (   is_literal(Body)
    ->  terminals(Body, S0, S),
        Goal = true
    ;   nonvar(Body), Body = (First, Rest), is_literal(First)
    ->  terminals(First, S0, S1),
        rule_body(Rest, S1, S, Goal)
    ;   body(Body, S0, S, Goal)
    ).

is_literal(Body) :- ( is_list(Body) -> true ; string(Body) ).

%!  dcg_translate_body(+Body, ?S0, ?S, -Goal) is det.
%
%   Goal holds when Body describes the part of S0 before S. Neither list is bound until it runs.

dcg_translate_body(Body, S0, S, Goal) :- body(Body, S0, S, Goal).

body(Body, S0, S, Goal) :-
    (   var(Body)
    ->  Goal = phrase(Body, S0, S)
    ;   consumes_nothing(Body, S0, Test)
    ->  Goal = (Test, S0 = S)
    ;   string(Body)
    ->  terminals(Body, List, S), Goal = (S0 = List)
    ;   construct(Body, S0, S, Translated)
    ->  Goal = Translated
    ;   nonterminal(Body, S0, S, Goal)
    ).

consumes_nothing(!, _, !).
consumes_nothing({}, _, true).
consumes_nothing({Goal}, _, Goal).
consumes_nothing(\+ Body, S0, \+ Goal) :- body(Body, S0, _, Goal).

construct([], S0, S, S0 = S).
construct([Word|Words], S0, S, S0 = List) :- terminals([Word|Words], List, S).
construct((A, B), S0, S, (GoalA, GoalB)) :- sequence(A, B, S0, S, GoalA, GoalB).
construct((A -> B), S0, S, (GoalA -> GoalB)) :- sequence(A, B, S0, S, GoalA, GoalB).
construct((A *-> B), S0, S, (GoalA *-> GoalB)) :- sequence(A, B, S0, S, GoalA, GoalB).
construct((A ; B), S0, S, (GoalA ; GoalB)) :- body(A, S0, S, GoalA), body(B, S0, S, GoalB).
construct('|'(A, B), S0, S, Goal) :- construct((A ; B), S0, S, Goal).
construct(Module:Body, S0, S, Module:Goal) :- body(Body, S0, S, Goal).

sequence(A, B, S0, S, GoalA, GoalB) :-
    (   nonvar(A), consumes_nothing(A, S0, Test)
    ->  GoalA = Test, S1 = S0
    ;   body(A, S0, S1, GoalA)
    ),
    body(B, S1, S, GoalB).

% This serves call//N too.
nonterminal(Nonterminal, S0, S, Goal) :-
    (   callable(Nonterminal)
    ->  Nonterminal =.. Parts,
        followed_by(Parts, Longer, [S0, S]),
        Goal =.. Longer
    ;   refuse(callable, Nonterminal, Nonterminal)
    ).

terminals(Words, S0, S) :- string(Words), !, string_codes(Words, Codes), followed_by(Codes, S0, S).
terminals(Words, S0, S) :-
    '$skip_list'(_, Words, End),
    ( End == [] -> followed_by(Words, S0, S) ; refuse(list, Words, End) ).

followed_by([], Tail, Tail).
followed_by([X|Xs], [X|Ys], Tail) :- followed_by(Xs, Ys, Tail).

refuse(Type, Culprit, Fault) :-
    (   var(Fault)
    ->  throw(error(instantiation_error, _))
    ;   throw(error(type_error(Type, Culprit), _))
    ).
