% What rules and clauses call while they are watched: by the trace, the debugger or the recording of
% reasons. Code that is compiled while none of these is on calls nothing here.

:- meta_predicate(('$watched'(0), '$unwatched'(0))).

% A rule fires, and its body ends. Kept and Removed are lists of the store's records.
'$rule_fired'(Rule, Kept, Removed, outer(Depth, Cause)) :-
    '$count_firing'(Rule),
    ( '$trace_depth'(Depth) -> chr_trace:fired(Rule, Kept, Removed, Depth) ; true ),
    ( '$is_recording' -> chrg_reasons_recording:fired(Rule, Kept, Removed, Cause) ; true ).

'$rule_done'(outer(Depth, Cause)) :-
    ( integer(Depth) -> '$set_trace_depth'(Depth) ; true ),
    ( nonvar(Cause) -> chrg_reasons_recording:return_to(Cause) ; true ).

'$constraint_added'(Record) :-
    ( '$trace_depth'(Depth) -> chr_trace:added(Record, Depth) ; true ),
    ( '$is_recording' -> chrg_reasons_recording:added(Record) ; true ).

% A goal in the body of a rule, and the condition of an if-then-else there.
'$watched'(Goal) :-
    (   '$failures_seen'(_) -> chrg_reasons_failures:rule_goal(Goal)
    ;   '$debugger_mode'(off) -> Goal
    ;   '$in_library'(debugger, traced(Goal))
    ).

'$unwatched'(Goal) :- ( '$failures_seen'(_) -> chrg_reasons_failures:unwatched(Goal) ; Goal ).

% An assumption is about to meet an expectation, and an expectation is about to fail for want of one.
'$note_pairing'(Assumption, Expectation) :-
    ( '$is_recording' -> chrg_reasons_recording:paired(Assumption, Expectation) ; true ).

'$note_unmet'(Expectation) :-
    ( '$failures_seen'(_) -> chrg_reasons_failures:unmet(Expectation) ; true ).

'$debugged_query'(Goal) :- '$in_library'(debugger, query(Goal)).

% The machine calls this in place of a predicate whose clauses are to be interpreted.
'$intercepted'(Module, Goal, Predicate) :-
    (   '$debugger_mode'(off)
    ->  chrg_reasons_clauses:recorded(Module, Goal, Predicate)
    ;   '$in_library'(debugger, stepped(Module, Goal, Predicate))
    ).
