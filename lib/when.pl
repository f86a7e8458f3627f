:- module(when, [when/2]).

/** Goals that wait for a condition on terms.

A suspension is when(Done, Owner, Condition, Goal). Condition is what remains to be met, and
cannot be met before a watched variable is bound. Then the suspension is marked done and posted
anew, so Goal runs once. Owner is the watched variable that shows it as a residual goal.
*/

:- meta_predicate when(+, 0).

%!  when(+Condition, :Goal) is nondet.
%   Runs Goal as soon as Condition holds: nonvar(X), ground(X), ?=(X, Y), or a conjunction
%   or disjunction of conditions.
%
%       ?- when(ground(X+Y), Z is X + Y), X = 1, Y = 2.
%       X = 1, Y = 2, Z = 3

when(Condition, Goal) :- parse(Condition, Parsed), post(Parsed, Goal).

% ground/2 carries the parts not yet known to be ground, so none is walked twice.

parse(C, _) :- var(C), !, instantiation_error(C).
parse(nonvar(X), nonvar(X)) :- !.
parse(ground(X), ground(X, [X])) :- !.
parse(?=(X, Y), ?=(X, Y)) :- !.
parse((A, B), (A1, B1)) :- !, parse(A, A1), parse(B, B1).
parse((A ; B), (A1 ; B1)) :- !, parse(A, A1), parse(B, B1).
parse(C, _) :- domain_error(when_condition, C).

post(Condition, Goal) :-
    remaining(Condition, Rest, Triggers, []),
    (   Rest == true -> call(Goal)
    ;   sort(Triggers, Vars),
        Vars = [Owner|_],
        watch_all(Vars, when(_Done, Owner, Rest, Goal))
    ).

% remaining(+Condition, -Rest)// lists the variables to watch, unless Rest is `true`.

remaining(nonvar(X), Rest) -->
    ( { var(X) } -> [X], { Rest = nonvar(X) } ; { Rest = true } ).
remaining(ground(X, Parts), Rest) -->
    (   { first_variable(Parts, Var, Later) } -> [Var], { Rest = ground(X, [Var|Later]) }
    ;   { Rest = true }
    ).
remaining(?=(X, Y), Rest) -->
    (   { X \== Y, unifiable(X, Y, Unifier) } -> sides(Unifier), { Rest = ?=(X, Y) }
    ;   { Rest = true }
    ).
remaining((A, B), Rest) -->
    remaining(A, RestA),
    ( { RestA == true } -> remaining(B, Rest) ; { Rest = (RestA, B) } ).
remaining((A ; B), Rest) -->
    remaining(A, RestA),
    (   { RestA == true } -> { Rest = true }
    ;   remaining(B, RestB),
        { RestB == true -> Rest = true ; Rest = (RestA ; RestB) }
    ).

first_variable([Part|Parts], Var, Later) :-
    term_variables(Part, Vars),
    (   Vars = [Var|Others] -> append(Others, Parts, Later)
    ;   first_variable(Parts, Var, Later)
    ).

sides([]) --> [].
sides([Var = Value|Unifier]) --> [Var], ( { var(Value) } -> [Value] ; [] ), sides(Unifier).

watch_all([], _).
watch_all([Var|Vars], Suspension) :-
    ( get_attr(Var, when, Earlier0) -> drop_done(Earlier0, Earlier) ; Earlier = [] ),
    put_attr(Var, when, [Suspension|Earlier]),
    watch_all(Vars, Suspension).

drop_done([], []).
drop_done([Suspension|Suspensions], Rest) :-
    Suspension = when(Done, _, _, _),
    (   var(Done) -> Rest = [Suspension|Suspensions]
    ;   drop_done(Suspensions, Rest)
    ).

attr_unify_hook(Suspensions, _) :- reverse(Suspensions, OldestFirst), repost(OldestFirst).

repost([]).
repost([when(Done, _, Condition, Goal)|Suspensions]) :-
    ( var(Done) -> Done = done, post(Condition, Goal) ; true ),
    repost(Suspensions).

attribute_goals(Var) -->
    { get_attr(Var, when, Suspensions), reverse(Suspensions, OldestFirst) },
    residuals(OldestFirst, Var).

residuals([], _) --> [].
residuals([when(Done, Owner, Parsed, Goal)|Suspensions], Var) -->
    (   { var(Done), Owner == Var } -> { unparse(Parsed, Condition) }, [when(Condition, Goal)]
    ;   []
    ),
    residuals(Suspensions, Var).

unparse(nonvar(X), nonvar(X)).
unparse(ground(X, _), ground(X)).
unparse(?=(X, Y), ?=(X, Y)).
unparse((A, B), (A1, B1)) :- unparse(A, A1), unparse(B, B1).
unparse((A ; B), (A1 ; B1)) :- unparse(A, A1), unparse(B, B1).
