:- module(dif, [dif/2]).

/** Sound disequality.

X and Y can only become identical when every equation of their unifier holds, so a constraint
watches the variables on either side of those equations. When one is bound, the constraint is
marked done and posted anew. Watching them all, not just one, lets it go as soon as the terms
can no longer unify.

A constraint is dif(Done, Owner, X, Y), where Owner is the one watched variable that shows it
as a residual goal. An attribute is a list of constraints, newest first, some of them done.
*/

%!  dif(?X, ?Y) is semidet.
%   X and Y are different terms, now and after any later binding.
%
%       ?- dif(X, a), member(X, [a,b]).
%       X = b

dif(X, Y) :-
    X \== Y,
    (   unifiable(X, Y, Unifier)
    ->  Unifier = [Owner = _|_],
        watch_all(Unifier, dif(_Done, Owner, X, Y))
    ;   true
    ).

watch_all([], _).
watch_all([Var = Value|Unifier], Constraint) :-
    watch(Var, Constraint),
    ( var(Value) -> watch(Value, Constraint) ; true ),
    watch_all(Unifier, Constraint).

watch(Var, Constraint) :-
    (   get_attr(Var, dif, Constraints0)
    ->  drop_done(Constraints0, Constraints),
        (   Constraints = [Newest|_], same_term(Newest, Constraint) -> true
        ;   put_attr(Var, dif, [Constraint|Constraints])
        )
    ;   put_attr(Var, dif, [Constraint])
    ).

% Only the front is cleaned, so that posting does not slow down as constraints pile up.

drop_done([], []).
drop_done([Constraint|Constraints], Rest) :-
    Constraint = dif(Done, _, _, _),
    (   var(Done) -> Rest = [Constraint|Constraints]
    ;   drop_done(Constraints, Rest)
    ).

attr_unify_hook(Constraints, _) :-
    reverse(Constraints, OldestFirst),
    repost(OldestFirst).

repost([]).
repost([dif(Done, _, X, Y)|Constraints]) :-
    ( var(Done) -> Done = done, dif(X, Y) ; true ),
    repost(Constraints).

% Of several constraints that say the same, the oldest is shown, by its owner.

attribute_goals(Var) -->
    { get_attr(Var, dif, Constraints),
      reverse(Constraints, OldestFirst),
      residuals(OldestFirst, 0, Residuals),
      sort(1, @<, Residuals, Distinct),
      sort(2, @<, Distinct, InOrder)
    },
    owned_goals(InOrder, Var).

residuals([], _, []).
residuals([dif(Done, Owner, X, Y)|Constraints], Age, Residuals) :-
    (   var(Done), simplest(X, Y, A, B)
    ->  msort([A,B], Sides),
        Residuals = [residual(Sides, Age, Owner, dif(A, B))|Rest]
    ;   Residuals = Rest
    ),
    Next is Age + 1,
    residuals(Constraints, Next, Rest).

simplest(X, Y, A, B) :-
    unifiable(X, Y, Unifier),
    (   nonvar(X), Unifier = [Var = Value] -> A = Var, B = Value
    ;   A = X, B = Y
    ).

owned_goals([], _) --> [].
owned_goals([residual(_, _, Owner, Goal)|Residuals], Var) -->
    ( { Owner == Var } -> [Goal] ; [] ),
    owned_goals(Residuals, Var).
