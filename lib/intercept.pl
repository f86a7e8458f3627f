:- module(intercept, [intercept/3, intercept/4, intercept_all/4, send_signal/1, send_silent_signal/1]).

/** Signals to a handler further out, after which the sender goes on.

The handlers that are in force stand in a global variable, innermost first, which backtracking restores.
*/

:- meta_predicate((intercept(0, ?, 0), intercept(0, ?, 1, ?), intercept_all(?, 0, ?, -))).

%!  intercept(:Goal, ?Signal, :Handler) is nondet.
%!  intercept(:Goal, ?Signal, :Handler, ?Argument) is nondet.
%   Calls Goal, and a copy of Handler for each signal that unifies with a copy of Signal. Argument is
%   passed to Handler without being copied.

intercept(Goal, Signal, Handler) :- with_handler(handler(Signal-Handler, []), Goal).

intercept(Goal, Signal, Handler, Argument) :- with_handler(handler(Signal-Handler, [Argument]), Goal).

with_handler(Handler, Goal) :- handlers(Outer), under([Handler|Outer], Outer, Goal).

handlers(Handlers) :- ( nb_current('$signal handlers', Found) -> Handlers = Found ; Handlers = [] ).

under(Handlers, Afterwards, Goal) :-
    b_setval('$signal handlers', Handlers),
    call(Goal),
    b_setval('$signal handlers', Afterwards).

%!  intercept_all(?Template, :Goal, ?Signal, -List) is nondet.
%   List has Template for each signal on the way to an answer of Goal.

intercept_all(Template, Goal, Signal, List) :-
    Seen = seen([]),
    intercept(Goal, Signal, note(Template), Seen),
    arg(1, Seen, Backwards),
    reverse(Backwards, List).

note(Item, Seen) :- arg(1, Seen, Items), setarg(1, Seen, [Item|Items]).

%!  send_signal(+Signal) is semidet.
%!  send_silent_signal(+Signal) is semidet.
%   Runs the innermost handler for Signal. If there is none, the first raises an error.

send_signal(Signal) :- send(Signal, throw(error(unintercepted_signal(Signal), _))).

send_silent_signal(Signal) :- send(Signal, true).

send(Signal, Otherwise) :-
    handlers(Handlers),
    (   append(_, [handler(Pattern, Extra)|Outer], Handlers), copy_term(Pattern, Signal-Handler)
    ->  under(Outer, Handlers, once(apply(Handler, Extra)))
    ;   call(Otherwise)
    ).
