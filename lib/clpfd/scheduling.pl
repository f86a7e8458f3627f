:- module(clpfd_scheduling, [serialized/2, disjoint2/1, cumulative/1, cumulative/2]).

/** Tasks and rectangles that must not overlap. Each constraint is a formula for every pair. */

:- use_module(library(clpfd)).
:- use_module(library(clpfd/solver)).

%!  serialized(+Starts, +Durations) is semidet.
%   No two of the tasks with these Starts and integer Durations overlap.

serialized(Starts, Durations) :-
    must_be_variables(Starts),
    must_be(list(integer), Durations),
    pairs_keys_values(Tasks, Starts, Durations),
    each_pair(Tasks, one_after_other).

one_after_other(Start-Duration, Other-OtherDuration) :-
    Start + Duration #=< Other #\/ Other + OtherDuration #=< Start.

%!  disjoint2(+Rectangles) is semidet.
%   No two of Rectangles overlap. Each is a term of any name with the arguments X, Width, Y, Height.

disjoint2(Rectangles) :-
    must_be(list(nonvar), Rectangles),
    maplist(extents, Rectangles, Extents),
    each_pair(Extents, apart).

extents(Rectangle, Extents) :-
    (   Rectangle =.. [_|Extents], Extents = [_, _, _, _]
    ->  must_be_variables(Extents)
    ;   domain_error(rectangle, Rectangle)
    ).

apart([X1, W1, Y1, H1], [X2, W2, Y2, H2]) :-
    X1 + W1 #=< X2 #\/ X2 + W2 #=< X1 #\/ Y1 + H1 #=< Y2 #\/ Y2 + H2 #=< Y1.

each_pair([], _).
each_pair([First|Rest], Constraint) :-
    maplist(call(Constraint, First), Rest),
    each_pair(Rest, Constraint).

%!  cumulative(+Tasks) is semidet.
%!  cumulative(+Tasks, +Options) is semidet.
%   At no time do Tasks use more of a resource than the option limit(Limit) allows, or else 1. Each
%   is task(Start, Duration, End, Use, Identifier), with a positive Duration.

cumulative(Tasks) :- cumulative(Tasks, []).

cumulative(Tasks, Options) :-
    must_be(list(nonvar), Tasks),
    must_be(list(nonvar), Options),
    (   Options == [] -> Limit = 1
    ;   Options = [limit(Limit)] -> must_be(integer, Limit)
    ;   domain_error(cumulative_options, Options)
    ),
    maplist(task, Tasks),
    maplist(fits_at_start(Tasks, Limit), Tasks).

task(Task) :-
    (   Task = task(Start, Duration, End, Use, _)
    ->  must_be_variables([Start, Duration, End, Use]),
        Duration #> 0,
        Use #>= 0,
        Start + Duration #= End
    ;   domain_error(cumulative_task, Task)
    ).

% The load rises only when a task starts.
fits_at_start(Tasks, Limit, task(Time, _, _, _, _)) :-
    foldl(add_load(Time), Tasks, 0, Load),
    Load #=< Limit.

add_load(Time, task(Start, _, End, Use, _), Load, Load + Use * Runs) :-
    ( Start == Time -> Runs = 1 ; Start #=< Time #/\ Time #< End #<==> Runs ).
