:- module(dif, [dif/2]).

/** Sound disequality.

X and Y become identical just when every equation of their unifier holds. Each equation is watched
by the variables on its two sides. When one is bound, that equation alone is solved again, which
leaves none, some smaller ones, or a clash. So a binding costs the same however large X and Y are.

A constraint is dif(Done, Open, X, Y), where Open counts the equations that do not hold yet. An
attribute is a list of equation(Solved, Left, Right, Constraint), newest first, some of them spent.
*/

%!  dif(?X, ?Y) is semidet.
%   X and Y are different terms, now and after any later binding.
%
%       ?- dif(X, a), member(X, [a,b]).
%       X = b

dif(X, Y) :-
    X \== Y,
    solve(X, Y, dif(_Done, 1, X, Y)).

% Replaces one open equation of the constraint by its unifier.

solve(Left, Right, Constraint) :-
    Constraint = dif(Done, Open0, _, _),
    (   unifiable(Left, Right, Unifier)
    ->  length(Unifier, Count),
        Open is Open0 - 1 + Count,
        Open > 0,
        ( Open == Open0 -> true ; setarg(2, Constraint, Open) ),
        watch_all(Unifier, Constraint)
    ;   Done = done
    ).

watch_all([], _).
watch_all([Var = Value|Unifier], Constraint) :-
    Equation = equation(_Solved, Var, Value, Constraint),
    watch(Var, Equation),
    ( var(Value) -> watch(Value, Equation) ; true ),
    watch_all(Unifier, Constraint).

watch(Var, Equation) :-
    ( get_attr(Var, dif, Earlier) -> drop_spent(Earlier, Equations) ; Equations = [] ),
    put_attr(Var, dif, [Equation|Equations]).

% Only the front is cleaned, so that posting does not slow down as constraints pile up.

drop_spent([], []).
drop_spent([Equation|Equations], Rest) :-
    ( is_open(Equation) -> Rest = [Equation|Equations] ; drop_spent(Equations, Rest) ).

is_open(equation(Solved, _, _, dif(Done, _, _, _))) :- var(Solved), var(Done).

attr_unify_hook(Equations, _) :-
    reverse(Equations, OldestFirst),
    solve_again(OldestFirst).

solve_again([]).
solve_again([Equation|Equations]) :-
    (   is_open(Equation)
    ->  Equation = equation(solved, Left, Right, Constraint), solve(Left, Right, Constraint)
    ;   true
    ),
    solve_again(Equations).

% A constraint is marked done once it has been shown. Of several that say the same, the oldest is.

attribute_goals(Var) -->
    { get_attr(Var, dif, Equations),
      reverse(Equations, OldestFirst),
      residuals(OldestFirst, 0, Residuals),
      sort(1, @<, Residuals, Distinct),
      sort(2, @<, Distinct, InOrder)
    },
    goals(InOrder).

residuals([], _, []).
residuals([Equation|Equations], Age, Residuals) :-
    (   is_open(Equation), Equation = equation(_, _, _, dif(done, _, X, Y))
    ->  (   simplest(X, Y, A, B)
        ->  msort([A,B], Sides), Residuals = [residual(Sides, Age, dif(A, B))|Rest]
        ;   Residuals = Rest
        )
    ;   Residuals = Rest
    ),
    Next is Age + 1,
    residuals(Equations, Next, Rest).

simplest(X, Y, A, B) :-
    unifiable(X, Y, Unifier),
    (   nonvar(X), Unifier = [Var = Value] -> A = Var, B = Value
    ;   A = X, B = Y
    ).

goals([]) --> [].
goals([residual(_, _, Goal)|Residuals]) --> [Goal], goals(Residuals).
