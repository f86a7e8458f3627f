:- module(chrg_reasons_graph, [graph/4, words_of/2, words_without_bindings/2, visible_entries/2]).

/** From the log to an explanation.

An explanation is a graph without cycles, since one node may serve several others. It is a list of

    reason(Kind, Term, Original, By, Parts)

Parts has the positions in that list, from 1, of reasons that come before. Kind is `word`, or `added`
for a constraint, `bound` for Variable = Value, or `called` for the head of a clause. Original is
the constraint as it was added. By is rule(Number), clause(Number), `pairing`, `given` or `unrecorded`.

A constraint that a rule matched is explained as it was at that time, with only the bindings that
came before. So the rule that bound its variable is no part of its own explanation.
*/

:- use_module(library(chrg/reasons/clauses)).
:- use_module(library(chrg/reasons/notation)).
:- use_module(library(chrg/reasons/recording)).

%!  graph(+Entries, -Roots, -Reasons, -Variables) is det.
%   Roots has the position of each entry's reason. Variables has Number-Variable for the variables
%   of its constraints, by their numbers in the log.

graph(Entries, Roots, Reasons, Variables) :-
    Graph = graph(0, [], _Seen, _StandIns, []),
    maplist(constraint(Graph, now), Entries, Roots),
    Graph = graph(_, Reversed, _, _, Variables),
    reverse(Reversed, Reasons).

%!  words_of(+Entry, -Words) is det.
%   Words has the tokens that Entry rests on, in the order of the text.

words_of(Entry, Words) :-
    graph([Entry], _, Reasons, _),
    convlist(word, Reasons, All),
    sort(All, Words).

%!  words_without_bindings(+Entry, -Words) is det.
%   The same, leaving out the words that only bound a variable on the way.

words_without_bindings(Entry, Words) :-
    graph([Entry], [Root], Reasons, _),
    maplist(unvisited, Reasons, Marked),
    Graph =.. [graph|Marked],
    reached_words(Graph, Root, All, []),
    sort(All, Words).

unvisited(Reason, _-Reason).

reached_words(Graph, Number, Words, Tail) :-
    arg(Number, Graph, Visited-reason(Kind, Term, _, _, Parts)),
    (   ( Visited == true ; Kind == bound )
    ->  Words = Tail
    ;   Visited = true,
        ( Kind == word -> Words = [Term|Tail] ; foldl(reached_words(Graph), Parts, Words, Tail) )
    ).

word(reason(word, Token, _, _, _), Token).

add(Graph, Reason, Number) :-
    Graph = graph(Count, Reasons, _, _, _),
    Number is Count + 1,
    setarg(1, Graph, Number),
    setarg(2, Graph, [Reason|Reasons]).

% Number is unbound if this version of the log's item has no reason yet.
known(graph(_, _, Seen, _, _), Time, Version, Number) :-
    '$table_slot'(Time, Seen, Versions),
    memberchk(Version-Number, Versions).

% Before is a time, or `now`, which comes after all numbers in the standard order.
constraint(Graph, Before, entry(Time, Stored, Cause, Original, Earlier, _), Number) :-
    bindings(Original, Before, Later),
    length(Later, Version),
    known(Graph, Time, Version, Number),
    (   nonvar(Number)
    ->  true
    ;   Stored = token(_, _, _), Later == [], Cause \= step(_, rule(_), _, _, _)
    ->  add(Graph, reason(word, Stored, Stored, given, []), Number)
    ;   as_it_was(Graph, Original, Stored, First),
        ( Later == [] -> Last = First ; Last = Stored ),
        shown(First, AsAdded),
        shown(Last, Term),
        cause(Graph, Cause, By, Parts, BindingParts),
        foldl(bound_before(Time, Stored), Earlier, All, Later),
        sort(All, Bindings),
        maplist(binding(Graph), Bindings, BindingParts),
        add(Graph, reason(added, Term, AsAdded, By, Parts), Number)
    ).


                 /* Bindings */

% Bindings has Time-Id for the variables of a term, and for those of their values, in order of time.
bindings(ground, _, []).
bindings(original(_, Variables), Before, Bindings) :-
    follow(Variables, Before, _Seen, Found),
    sort(Found, Bindings).

follow([], _, _, []).
follow([variable(Id, _, _)|Variables], Before, Seen, Found) :-
    (   binding_of(Id, binding(Time, _, _, Original)), Time @< Before,
        '$table_slot'(Id, Seen, Slot), var(Slot)
    ->  Slot = true,
        Found = [Time-Id|More],
        ( Original = original(_, Inner) -> append(Inner, Variables, Rest) ; Rest = Variables )
    ;   Found = More, Rest = Variables
    ),
    follow(Rest, Before, Seen, More).

% In the body `-named(P), person(P)`, the expectation has P bound before person/1 is added.
bound_before(Time, Constraint, Sibling, Bindings, Tail) :-
    arg(4, Sibling, Original),
    bindings(Original, Time, All),
    include(gave_part_of(Constraint), All, Relevant),
    append(Relevant, Tail, Bindings).

gave_part_of(Constraint, _-Id) :-
    binding_of(Id, binding(_, _, Value, _)),
    item(Constraint, Item),
    ( Item = span(_, _, Term) -> true ; Term = Constraint ),
    acyclic_term(Term),
    sub_term(Part, Term),
    Part == Value,
    !.

binding(Graph, Time-Id, Number) :-
    known(Graph, Time, 0, Number),
    (   nonvar(Number)
    ->  true
    ;   binding_of(Id, binding(_, Cause, Now, Original)),
        as_it_was(Graph, Original, Now, Value),
        stand_in(Graph, variable(Id, _, _), Variable),
        cause(Graph, Cause, By, Parts, []),
        add(Graph, reason(bound, Variable = Value, Variable = Value, By, Parts), Number)
    ).

% A variable that has since been bound has one stand-in throughout the graph.
as_it_was(_, ground, Term, Term).
as_it_was(Graph, original(Copy, Variables), _, Term) :-
    maplist(arg(2), Variables, InCopy),
    maplist(stand_in(Graph), Variables, Values),
    copy_term(Copy-InCopy, Term-Values).

stand_in(Graph, variable(Id, _, Itself), Variable) :-
    Graph = graph(_, _, _, StandIns, Variables),
    ( binding_of(Id, _) -> '$table_slot'(Id, StandIns, Variable) ; Variable = Itself ),
    setarg(5, Graph, [Id-Variable|Variables]).


                 /* Causes */

cause(Graph, Cause, By, Parts, Tail) :-
    (   Cause = step(Time, clause(Number, Head, Phrase), _, Outer, _)
    ->  By = clause(Number),
        (   '$is_dcg_rule'(Number)
        ->  phrase_words(Phrase, Words),
            foldl(add_word(Graph), Words, Parts, Tail)
        ;   Parts = [Call|Tail],
            call_of(Graph, Time, Head, Outer, Call)
        )
    ;   Cause = step(Time, By, Matched, _, _)
    ->  visible_at(Time, Matched, Timed),
        maplist(matched(Graph), Timed, Numbers),
        append(Numbers, Tail, Parts)
    ;   By = Cause, Parts = Tail
    ).

add_word(Graph, Token, [Number|Tail], Tail) :- add(Graph, reason(word, Token, Token, given, []), Number).

matched(Graph, Time-Entry, Number) :- constraint(Graph, Time, Entry, Number).

call_of(Graph, Time, Head, Outer, Number) :-
    known(Graph, Time, 0, Number),
    (   nonvar(Number)
    ->  true
    ;   past_recursion(Outer, Head, Caller),
        cause(Graph, Caller, By, Parts, []),
        add(Graph, reason(called, Head, Head, By, Parts), Number)
    ).

past_recursion(Cause, Head, Caller) :-
    (   Cause = step(_, clause(_, Other, _), _, Outer, _),
        functor(Head, Name, Arity), functor(Other, Name, Arity)
    ->  past_recursion(Outer, Head, Caller)
    ;   Caller = Cause
    ).

%!  visible_entries(+Matched, -Visible) is det.
%   Visible has the entries in the order of the text, with each helper constraint replaced by what
%   it was made from.

visible_entries(Matched, Visible) :-
    visible_at(now, Matched, Timed),
    pairs_values(Timed, Visible).

visible_at(Time, Matched, Timed) :-
    foldl(visible(Time), Matched, Keyed, []),
    sort(1, @<, Keyed, Distinct),
    pairs_values(Distinct, Unordered),
    maplist(timed_constraint, Unordered, Constraints),
    in_text_order(Constraints, Unordered, Timed).

timed_constraint(_-Entry, Constraint) :- arg(2, Entry, Constraint).

visible(Time, Entry, Keyed, Tail) :-
    Entry = entry(Added, Constraint, Cause, _, _, _),
    (   shown(Constraint, _)
    ->  Keyed = [Added-(Time-Entry)|Tail]
    ;   Cause = step(Fired, rule(_), Matched, _, _), Constraint \= '$boundary'(_)
    ->  foldl(visible(Fired), Matched, Keyed, Tail)
    ;   Keyed = Tail
    ).
