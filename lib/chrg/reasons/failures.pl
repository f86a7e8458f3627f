:- module(chrg_reasons_failures, [outcome/2, furthest_failure/1]).

/** Finding the failure that kept a goal from having an answer.

Each goal in the body of a rule or of an interpreted clause is watched. One that has no answer, and
inside which nothing else has failed, ends an attempt. Backtracking has then restored the log to
what it was when the goal began, so the log tells which rule it stands in and what that matched.

Of all attempts, the one is kept that has read most words and, among those, taken most steps:

    failure(Kind, By, Goal, Met)

Kind is `rule`, `contradiction`, `expectation`, `goal`, not_accepted(Misses) for the goal accept/1, or
unread(Position, Rest) for a part of a DCG rule that does not match the words Rest.
By is as in chrg/reasons/graph. Met has a pair Constraint-Words for each constraint that met in the
rule, or for the head of the clause.
*/

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/reasons/clauses)).
:- use_module(library(chrg/reasons/graph)).
:- use_module(library(chrg/reasons/near_misses)).
:- use_module(library(chrg/reasons/notation)).
:- use_module(library(chrg/reasons/recording)).

%!  outcome(+Goal, -Outcome) is det.
%   Outcome is a failure, `answer`, or not_accepted(Misses, Dropped) for an answer whose text is not
%   accepted. Dropped has the failure of a node's reading, if that is among the near misses.

outcome(Goal, Outcome) :-
    '$forget_failures',
    (   watched_query(Goal)
    ->  (   misses(_, Misses)
        ->  findall(Last, last_dropped(Misses, Last), Dropped),
            Outcome = not_accepted(Misses, Dropped)
        ;   Outcome = answer
        )
    ;   furthest_failure(Outcome)
    ).

% The abducibles of a reading enter the store anew for each node, which leaves no trace of their words.
last_dropped(Misses, failure(Kind, By, Goal, Met)) :-
    memberchk(miss(_, _, _, _, consistency), Misses),
    '$furthest_failure'(failure(Kind, By, Goal, WithWords)),
    findall(Constraint-[], member(Constraint-_, WithWords), Met).

watched_query(Module:Goal) :-
    '$checked_body'(Goal, Body),
    '$watched_goals'(_, all),
    '$level'(Cut),
    run_clause(Body, Module, Cut, chrg_reasons_failures, clause_goal, unwatched).

%!  furthest_failure(-Failure) is det.

furthest_failure(Failure) :-
    ( '$furthest_failure'(Furthest) -> Failure = Furthest ; Failure = failure(goal, given, fail, []) ).

% Fails unless a text has been parsed that is no Symbol, or no start symbol if Symbol is unbound.
misses(Symbol, Misses) :-
    provided(tokens, _),
    !,
    grammar_module(user, Module),
    input_end(Module, _),
    (   callable(Symbol)
    ->  functor(Symbol, Name, Arity), Starts = [Name/Arity]
    ;   chrg_inspection:start_symbols(Module, Starts)
    ),
    \+ is_accepted(Module, Starts),
    unwatched(near_misses(Module, Starts, Misses)).

% '$watched_goals'/2 reads and sets which goals are watched: `all`, `rules` for those in the bodies of rules,
% or `none`. Trying a rule turns `all` into `rules`, so that a guard which fails is no failure.
rule_goal(Goal) :- '$watched_goals'(Watch, Watch), ( Watch == none -> call(Goal) ; watched(Goal, Watch) ).

clause_goal(Goal) :- '$watched_goals'(Watch, Watch), ( Watch == all -> watched(Goal, Watch) ; call(Goal) ).

unwatched(Goal) :- '$watched_goals'(Watch, none), call(Goal), '$watched_goals'(_, Watch).

watched(Module:Goal, Watch) :-
    '$failures_seen'(Before),
    (   ( fails_on_purpose(Goal) -> unwatched(Module:Goal) ; call(Module:Goal) ),
        '$watched_goals'(_, Watch)
    *-> count_step
    ;   '$failures_seen'(Before),
        failed(Goal),
        fail
    ).

fails_on_purpose(Goal) :-
    callable(Goal),
    functor(Goal, Name, _),
    memberchk(Name, [\+, not, findall, bagof, setof, aggregate_all, ignore, include, exclude, partition]).

failed(Goal) :-
    current_cause(Cause),
    past_pairings(Cause, Step),
    (   Step = step(_, rule(Rule), Matched, _, _)
    ->  (   '$describe_rule'(Rule, written, _, _)
        ->  end_attempt(Step, in_rule(Rule, Goal, Matched))
        ;   Matched = [_, _], forall(member(entry(_, Constraint, _, _, _, _), Matched), shown(Constraint, _))
        ->  end_attempt(Step, contradiction(Matched))
        )
    ;   end_attempt(Step, in_clause(Step, Goal))
    ).

past_pairings(Cause, Step) :-
    ( Cause = step(_, pairing, _, Outer, _) -> past_pairings(Outer, Step) ; Step = Cause ).

% An expectation that has had a partner is unmet only because that led to another failure, which
% is the one to report.
unmet(Expectation) :-
    (   '$watched_goals'(Watch, Watch), Watch \== none,
        hypothesis_entry(Expectation, Entry)
    ->  (   arg(6, Entry, true)
        ->  keep_if_furthest(-1, 0, expectation(Entry))
        ;   current_cause(Cause),
            end_attempt(Cause, expectation(Entry))
        )
    ;   true
    ).

end_attempt(Cause, How) :-
    progress(Entered, Time),
    ( innermost_phrase(Cause, Phrase), phrase_position(Phrase, Read) -> true ; Read = 0 ),
    Position is Entered + Read,
    keep_if_furthest(Position, Time, How).

innermost_phrase(step(_, Kind, _, Outer, _), Phrase) :-
    ( Kind = clause(_, _, Inner) -> Phrase = Inner ; innermost_phrase(Outer, Phrase) ).

keep_if_furthest(Position, Time, How) :-
    (   '$is_furthest'(Position, Time)
    ->  failure(How, Failure),
        '$keep_failure'(Failure)
    ;   true
    ).

failure(in_rule(Rule, Goal, Matched), failure(rule, rule(Rule), Short, Met)) :-
    shortened(Goal, Short),
    met(Matched, Met).
% No user wrote the rule against an abducible and its negation, so the place is the later one's.
failure(contradiction(Matched), failure(contradiction, By, fail, Met)) :-
    sort(1, @<, Matched, [Earlier, Later]),
    made_by(Later, By),
    maplist(with_words, [Earlier, Later], Met).
failure(expectation(Entry), failure(expectation, By, fail, [Expectation-Words])) :-
    made_by(Entry, By),
    arg(2, Entry, Expectation),
    words_without_bindings(Entry, Words).
failure(in_clause(Step, Goal), failure(Kind, By, Short, Met)) :-
    (   ( Goal = accept(Symbol) ; Goal = acceptc(Symbol) ), misses(Symbol, Misses)
    ->  Kind = not_accepted(Misses), Failed = Goal
    ;   Step = step(_, clause(_, _, Phrase), _, _, _), reads(Phrase, Goal, Failed, Position, Rest)
    ->  shortened(Rest, ShortRest), Kind = unread(Position, ShortRest)
    ;   Kind = goal, Failed = Goal
    ),
    shortened(Failed, Short),
    (   Step = step(_, clause(Number, Head, Around), _, _, _)
    ->  By = clause(Number),
        ( '$is_dcg_rule'(Number) -> nonterminal(Head, Shown) ; Shown = Head ),
        shortened(Shown, ShortHead),
        ( Around == none -> Words = [] ; phrase_words(Around, Words) ),
        Met = [ShortHead-Words]
    ;   By = given, Met = []
    ).

made_by(entry(_, _, Cause, _, _, _), By) :-
    past_pairings(Cause, Step),
    (   Step = step(_, Kind, _, _, _)
    ->  ( Kind = clause(Number, _, _) -> By = clause(Number) ; By = Kind )
    ;   By = given
    ).

met(Matched, Met) :-
    visible_entries(Matched, Entries),
    maplist(with_words, Entries, Met).

with_words(Entry, Constraint-Words) :-
    arg(2, Entry, Stored),
    shown(Stored, Constraint),
    words_of(Entry, Words).

% A long run ends many attempts, and must not copy a large term for each.
shortened(Term, Short) :- shortened(Term, Short, 60, _).

shortened(Term, Short, Room, Left) :-
    (   \+ compound(Term)
    ->  Short = Term, Left = Room
    ;   Room =< 0
    ->  Short = '...', Left = 0
    ;   Term =.. [Name|Arguments],
        Less is Room - 1,
        foldl(shortened, Arguments, Shorts, Less, Left),
        Short =.. [Name|Shorts]
    ).
