:- module(chrg_reasons_recording,
          [ entry_of/2, binding_of/2, current_cause/1, progress/2, hypothesis_entry/2,
            begin_step/3, return_to/1, count_step/0
          ]).

/** The log of what put each constraint in the store, and of what bound its variables.

The log is an ordinary term that is changed by setarg/3, so backtracking takes back what it says
along with the constraints themselves. Times come from a clock that counts its items.

    entry(Time, Constraint, Cause, Original, Earlier, Paired)
    binding(Time, Cause, Value, Original)
    step(Time, Kind, Matched, Outer, Open)

A Cause is a step, `given` outside any rule or clause, or `unrecorded`. Kind is rule(Number),
`pairing`, or a clause as chrg/reasons/clauses has it. Matched lists entries, and Outer is the cause
of the step itself. Open lists the entries with variables that the step has made so far, and Earlier
is that list as it was for an entry.

Original is the term before any later binding: `ground`, or original(Copy, Variables) with a
variable(Number, InCopy, Itself) for each of its variables. Those of helper constraints are not
followed. Paired becomes `true`, and stays so on backtracking, once an expectation has met an assumption.
*/

:- use_module(library(chrg/assumptions/notation)).

% log(Clock, Cause, Position, Entries, Variables, Hypotheses, Imports). Position counts the words that
% have entered. Entries is a table by the store's serial numbers, and Imports has the nodes of modules
% other than `user`, by where they begin. Variables is variables(Count, Numbers, Bindings): a table
% from the store's id of a variable to its number here, and one from that number to its binding.
log(Log) :-
    (   '$global'('$reasons', Log0)
    ->  Log = Log0
    ;   Log = log(0, given, 0, _, variables(0, _, _), [], _),
        b_setval('$reasons', Log)
    ),
    '$take_bindings'(Bound),
    ( Bound == [] -> true ; note_bindings(Bound, Log) ).

% The cause changes only here in this file, so the variables that the store has seen bound since
% the last call were bound by the present one.
note_bindings([], _).
note_bindings([Id-Value|Older], Log) :-
    note_bindings(Older, Log),
    Log = log(_, Cause, _, _, variables(_, Numbers, Bindings), _, _),
    '$table_slot'(Id, Numbers, Number),
    (   var(Number)
    ->  true
    ;   tick(Log, Time),
        original(Log, Value, Original),
        '$table_put'(Number, Bindings, binding(Time, Cause, Value, Original))
    ).

% This counts in the first argument of any term.
tick(Counter, Count) :-
    arg(1, Counter, Before),
    Count is Before + 1,
    setarg(1, Counter, Count).

original(Log, Term, Original) :-
    term_variables(Term, Free),
    (   Free == []
    ->  Original = ground
    ;   copy_term_nat(Term-Free, Copy-Copies),
        arg(5, Log, Variables),
        maplist(numbered(Variables), Free, Copies, Numbered),
        Original = original(Copy, Numbered)
    ).

% Unlike the store's ids, these numbers are the same each time that a text is parsed.
numbered(Variables, Itself, Copy, variable(Number, Copy, Itself)) :-
    '$variable_id'(Itself, Id),
    arg(2, Variables, Numbers),
    '$table_slot'(Id, Numbers, Number),
    ( var(Number) -> tick(Variables, Number) ; true ).


                 /* What running rules call */

added(Record) :-
    log(Log),
    arg(2, Log, Cause),
    '$constraint_id'(Record, '$id'(Serial, Module:Constraint)),
    first_cause(Module, Constraint, Cause, Log, First),
    new_entry(Log, Serial, Constraint, First, Entry),
    Entry = entry(_, _, _, Original, Earlier, _),
    (   Cause = step(_, _, _, _, Earlier)
    ->  ( Original == ground -> true ; setarg(5, Cause, [Entry|Earlier]) )
    ;   Earlier = []
    ),
    note_kind(Constraint, Entry, Log).

% A node that a library's grammar hands to its importer keeps the cause that it had there.
first_cause(Module, Constraint, Cause, Log, First) :-
    (   compound(Constraint), arg(1, Constraint, From), integer(From)
    ->  arg(7, Log, Imports),
        (   Cause = step(_, rule(_), _, _, _)
        ->  First = Cause,
            ( Module == user -> true ; push(From, Imports, Module-Constraint-Cause) )
        ;   \+ enters_text(Constraint),
            '$table_slot'(From, Imports, Known), nonvar(Known),
            member(Library-Node-Earlier, Known), Library \== Module, Node == Constraint
        ->  First = Earlier
        ;   First = Cause
        )
    ;   First = Cause
    ).

push(Key, Table, Value) :-
    '$table_slot'(Key, Table, Values),
    ( var(Values) -> Values = [Value] ; '$table_put'(Key, Table, [Value|Values]) ).

new_entry(Log, Serial, Constraint, Cause, Entry) :-
    tick(Log, Time),
    ( '$is_helper'(Constraint) -> Original = ground ; original(Log, Constraint, Original) ),
    Entry = entry(Time, Constraint, Cause, Original, _, false),
    arg(4, Log, Entries),
    '$table_put'(Serial, Entries, Entry).

note_kind(Constraint, Entry, Log) :-
    (   enters_text(Constraint)
    ->  (   Entry = entry(_, _, step(_, rule(_), _, _, _), _, _, _)
        ->  true
        ;   arg(3, Log, Before), Position is Before + 1, setarg(3, Log, Position)
        )
    ;   is_hypothesis(Constraint)
    ->  arg(6, Log, Hypotheses), setarg(6, Log, [Entry|Hypotheses])
    ;   true
    ).

enters_text(token(_, _, _)).
enters_text(all(_, _)).

fired(Rule, Kept, Removed, Outer) :-
    log(Log),
    entries(Kept, Log, Matched, Rest),
    entries(Removed, Log, Rest, []),
    begin_step(Log, rule(Rule), Matched, Outer).

entries([], _, Tail, Tail).
entries([Record|Records], Log, [Entry|Entries], Tail) :-
    entry_of(Log, Record, Entry),
    entries(Records, Log, Entries, Tail).

% The pairing is the cause of what follows, until the rule that it happens in is done.
paired(Assumption, Expectation) :-
    (   hypothesis_entry(Assumption, Assumed), hypothesis_entry(Expectation, Expected)
    ->  nb_setarg(6, Expected, true),
        begin_step(pairing, [Assumed, Expected], _)
    ;   true
    ).

%!  begin_step(+Kind, +Matched, -Outer) is det.
%!  return_to(+Outer) is det.
%   Make a new step the cause of what happens, and then the cause that held before it.

begin_step(Kind, Matched, Outer) :-
    log(Log),
    begin_step(Log, Kind, Matched, Outer).

begin_step(Log, Kind, Matched, Outer) :-
    tick(Log, Time),
    arg(2, Log, Outer),
    setarg(2, Log, step(Time, Kind, Matched, Outer, [])).

return_to(Outer) :-
    log(Log),
    setarg(2, Log, Outer).

count_step :- log(Log), tick(Log, _).


                 /* Reading the log */

%!  entry_of(+Record, -Entry) is det.
%!  hypothesis_entry(+Hypothesis, -Entry) is semidet.
%!  binding_of(+Number, -Binding) is semidet.

entry_of(Record, Entry) :-
    log(Log),
    entry_of(Log, Record, Entry).

entry_of(Log, Record, Entry) :-
    '$constraint_id'(Record, '$id'(Serial, _:Constraint)),
    arg(4, Log, Entries),
    '$table_slot'(Serial, Entries, Known),
    (   nonvar(Known)
    ->  Entry = Known
    ;   new_entry(Log, Serial, Constraint, unrecorded, Entry),
        arg(5, Entry, [])
    ).

hypothesis_entry(Hypothesis, Entry) :-
    log(log(_, _, _, _, _, Hypotheses, _)),
    member(Entry, Hypotheses),
    arg(2, Entry, Stored),
    Stored == Hypothesis,
    !.

binding_of(Number, Binding) :-
    log(log(_, _, _, _, variables(_, _, Bindings), _, _)),
    '$table_slot'(Number, Bindings, Slot),
    nonvar(Slot),
    Binding = Slot.

%!  current_cause(-Cause) is det.
%!  progress(-Position, -Time) is det.

current_cause(Cause) :- log(log(_, Cause, _, _, _, _, _)).

progress(Position, Time) :- log(log(Time, _, Position, _, _, _, _)).
