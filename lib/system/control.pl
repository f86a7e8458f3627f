% Control: calling goals that were not compiled, exceptions, cleanups, findall/3 and woken goals.
%
% The compiler puts the body of an `inline` predicate in place of each call to it, so that its
% goal arguments are compiled too.

:- meta_predicate((
    \+(0), not(0), once(0), ignore(0), forall(0, 0), apply(:, +), ^(?, 0),
    findall(?, 0, -), findall(?, 0, -, ?), catch(0, ?, 0), catch_with_backtrace(0, ?, 0),
    setup_call_cleanup(0, 0, 0), call_cleanup(0, 0), call_with_time_limit(+, 0), on_exception(?, 0, 0)
)).
:- inline((not/1, once/1, ignore/1, forall/2, findall/3, findall/4)).
:- sealed((
    '$cut'/1, '$pop_choice'/0, '$catch_here'/2, '$clean_up_here'/2, '$restore_alarm'/1, '$interpret'/3,
    '$interpret_either'/4, '$wake'/2, '$woken'/1, '$reactivate'/1,
    '$add_library_clauses'/2, '$table_for'/3, '$anonymous_table'/1, '$close_anonymous_table'/2,
    '$begin_evaluation'/1, '$solve_tabled'/3, '$add_answer'/2, '$best_answer'/2, '$next_task'/2,
    '$answers'/2, '$resume'/2
)).

% These have instructions of their own. Their clauses serve call/1.
true.
otherwise.
fail :- fail.
false :- fail.
!.
\+ Goal :- ( Goal -> fail ; true ).
X = X.
X \= Y :- X \= Y.
X == Y :- X == Y.
X \== Y :- X \== Y.
X @< Y :- X @< Y.
X @=< Y :- X @=< Y.
X @> Y :- X @> Y.
X @>= Y :- X @>= Y.
X is Y :- X is Y.
X < Y :- X < Y.
X =< Y :- X =< Y.
X > Y :- X > Y.
X >= Y :- X >= Y.
X =:= Y :- X =:= Y.
X =\= Y :- X =\= Y.
var(X) :- var(X).
nonvar(X) :- nonvar(X).
atom(X) :- atom(X).
integer(X) :- integer(X).
float(X) :- float(X).
number(X) :- number(X).
atomic(X) :- atomic(X).
compound(X) :- compound(X).
callable(X) :- callable(X).
ground(X) :- ground(X).

%!  not(:Goal) is semidet.
%!  once(:Goal) is semidet.
%!  ignore(:Goal) is det.
%!  forall(:Condition, :Action) is semidet.
%
%   Goal has no answer; its first answer; its first answer if it has one; and Action holds for each
%   answer of Condition. The first and the last bind nothing.
not(Goal) :- \+ Goal.
once(Goal) :- ( Goal -> true ).
ignore(Goal) :- ( Goal -> true ; true ).
forall(Condition, Action) :- \+ ( Condition, \+ Action ).

% In ISO Prolog only bagof/3 and setof/3 know `^`.
Variables ^ Goal :-
    ( current_prolog_flag(iso, true) -> '$unknown_procedure'(user, Variables ^ Goal) ; Goal ).

%!  apply(:Goal, +Arguments) is nondet.
%
%   Calls Goal with the list Arguments added to it.
apply(Goal, Arguments) :- Call =.. [call, Goal|Arguments], Call.

%!  repeat is multi.
%
%   Succeeds again on each backtrack, without end.
repeat.
repeat :- repeat.

halt :- halt(0).

throw(Ball) :- '$throw'(Ball).

%!  findall(?Template, :Goal, -Answers) is det.
%!  findall(?Template, :Goal, -Answers, ?Tail) is det.
%
%   Answers has a copy of Template for each answer of Goal, in order, and ends in `[]` or in Tail.
findall(Template, Goal, Answers) :-
    '$open_bag'(Answers),
    ( Goal, '$add_to_bag'(Template), fail ; '$close_bag'(Answers, []) ).

findall(Template, Goal, Answers, Tail) :-
    '$open_bag'([]),
    ( Goal, '$add_to_bag'(Template), fail ; '$close_bag'(Answers, Tail) ).

%!  catch(:Goal, ?Catcher, :Recovery) is nondet.
%
%   Calls Goal. If that throws a ball that unifies with Catcher, its bindings are undone and Recovery runs.
catch(Goal, Catcher, Recovery) :- '$catch'(_Outside, Goal, Catcher, Recovery).

% A ball backtracks to the second clause, unless Outside says that Goal has exited.
'$catch'(Outside, Goal, _, _) :-
    '$catch_here'(Outside, Level),
    Goal,
    '$level'(Now),
    ( Now =:= Level + 1 -> '$pop_choice' ; Outside = true ).
'$catch'(_, _, Catcher, Recovery) :-
    '$caught'(Ball),
    ( Ball = Catcher -> Recovery ; throw(Ball) ).

catch_with_backtrace(Goal, Catcher, Recovery) :- catch(Goal, Catcher, Recovery).
on_exception(Catcher, Goal, Recovery) :- catch(Goal, Catcher, Recovery).

%!  setup_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%
%   Cleanup runs once Goal has no more answers to give: it has exited for the last time, failed,
%   thrown, or been cut.
setup_call_cleanup(Setup, Goal, Cleanup) :-
    once(Setup),
    (   Cleanup = _:Plain, var(Plain)
    ->  throw(error(instantiation_error, context(setup_call_cleanup/3, _)))
    ;   '$call_cleanup'(Goal, Cleanup)
    ).

call_cleanup(Goal, Cleanup) :- setup_call_cleanup(true, Goal, Cleanup).

'$call_cleanup'(Goal, Cleanup) :-
    '$clean_up_here'(Cleanup, Level),
    Goal,
    '$level'(Now),
    ( Now =:= Level + 1 -> '$pop_choice', ignore(Cleanup) ; true ).
'$call_cleanup'(_, Cleanup) :-
    ignore(Cleanup),
    fail.

%!  call_with_time_limit(+Seconds, :Goal) is semidet.
%
%   As once(Goal), but throws `time_limit_exceeded` when Seconds have passed.
call_with_time_limit(Seconds, Goal) :-
    '$set_alarm'(Seconds, Outer),
    once(Goal),
    '$restore_alarm'(Outer).

% '$interpret'(+Body, +Module, +CutLevel): call/1 has checked Body, and no goal in it is a variable.
'$interpret'((A, B), Module, Cut) :- !, '$interpret'(A, Module, Cut), '$interpret'(B, Module, Cut).
'$interpret'(!, _, Cut) :- !, '$cut'(Cut).
'$interpret'((A ; B), Module, Cut) :- !, '$interpret_either'(A, B, Module, Cut).
'$interpret'('|'(A, B), Module, Cut) :- !, '$interpret_either'(A, B, Module, Cut).
'$interpret'((If -> Then), Module, Cut) :- !, '$interpret_either'((If -> Then), fail, Module, Cut).
'$interpret'((If *-> Then), Module, Cut) :- !, '$interpret_either'((If *-> Then), fail, Module, Cut).
'$interpret'(Module:Goal, _, Cut) :- atom(Module), nonvar(Goal), !, '$interpret'(Goal, Module, Cut).
'$interpret'(Goal, Module, _) :- Module:Goal.

'$interpret_either'((If -> Then), Else, Module, Cut) :- !,
    (   '$interpret_condition'(If, Module)
    ->  '$interpret'(Then, Module, Cut)
    ;   '$interpret'(Else, Module, Cut)
    ).
'$interpret_either'((If *-> Then), Else, Module, Cut) :- !,
    (   '$interpret_condition'(If, Module)
    *-> '$interpret'(Then, Module, Cut)
    ;   '$interpret'(Else, Module, Cut)
    ).
'$interpret_either'(Either, Or, Module, Cut) :-
    ( '$interpret'(Either, Module, Cut) ; '$interpret'(Or, Module, Cut) ).

% call/1 would check the condition once more, and one that is nested N deep N times.
'$interpret_condition'(If, Module) :- '$level'(Cut), '$interpret'(If, Module, Cut).

% '$solve_tabled'(:Goal, +Table, ?Answer): the continuation of a tabled call ends in this clause.
'$solve_tabled'(Goal, Table, Answer) :- Goal, '$add_answer'(Table, Answer), fail.

% '$wake'(+Work, +Constraints): what bindings and cuts have set off.
'$wake'([], Constraints) :- '$reactivate'(Constraints).
'$wake'([Work|More], Constraints) :- '$woken'(Work), '$wake'(More, Constraints).

'$woken'(cleanup(Goal)) :- ignore(Goal).
'$woken'(bound(Attributes, Value)) :- '$unify_hooks'(Attributes, Value).

'$unify_hooks'([], _).
'$unify_hooks'([Module-Attribute|More], Value) :-
    Module:attr_unify_hook(Attribute, Value),
    '$unify_hooks'(More, Value).

% '$undefined'(+Module, +Goal): Goal has no code yet. It may be in a library, or be a constraint.
'$undefined'(Module, Goal) :-
    (   '$provide'(Module, Goal, Waiting)
    ->  (   Waiting = Library-Rules
        ->  maplist(dcg_translate_rule, Rules, Clauses),
            '$add_library_clauses'(Library, Clauses)
        ;   true
        ),
        Module:Goal
    ;   '$unknown_procedure'(Module, Goal)
    ).

'$unknown_procedure'(Module, Goal) :-
    functor(Goal, Name, Arity),
    ( Module == user -> Indicator = Name/Arity ; Indicator = Module:Name/Arity ),
    Error = error(existence_error(procedure, Indicator), Indicator),
    current_prolog_flag(unknown, Action),
    ( Action == error -> throw(Error) ; Action == warning, print_message(warning, Error), fail ).
