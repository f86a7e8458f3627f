:- module(clpfd_residuals, [goals//1]).

/** The constraints on a variable as goals, in the forms that SWI-Prolog shows.

This runs where bindings are undone afterwards. A propagator is marked `shown`, so that it gives its
goal under the first of its variables alone.
*/

:- use_module(library(clpfd)).

%!  goals(+Var)// is det.
%   The domain of Var, unless it is that of all integers and some other goal says as much, and then
%   the constraints on it that have not been shown.

goals(Var) -->
    { get_attr(Var, clpfd, fd(_, _, _, _, OnFixed, OnBounds, OnDomain)),
      append([OnFixed, OnBounds, OnDomain], All),
      exclude(is_entailed, All, Propagators),
      fd_dom(Var, Domain)
    },
    ( { Domain == inf..sup, Propagators \== [] } -> [] ; [clpfd:(Var in Domain)] ),
    foldl(propagator, Propagators).

is_entailed(propagator(State, _, _, _)) :- State == entailed.

propagator(propagator(State, _, _, Constraint)) -->
    ( { var(State) } -> { State = shown, goal(Constraint, Goal) }, [clpfd:Goal] ; [] ).

goal(linear(Relation, Terms, Constant), Goal) :-
    (   Relation == (#=), Constant == 0, addition(Terms, Goal)
    ->  true
    ;   sides(Terms, Constant, Added, Subtracted, Rest),
        once(linear_goal(Relation, Added, Subtracted, Rest, Goal))
    ).
goal(reified(linear(Relation, Terms, Constant), Truth), Goal) :-
    sides(Terms, Constant, Added, Subtracted, Rest),
    (   Truth == 0
    ->  negation(Relation, Added, Subtracted, Rest, Goal)
    ;   once(linear_goal(Relation, Added, Subtracted, Rest, Formula)),
        equivalence(Formula, Truth, Goal)
    ).
goal(differs(X, Y, Offset), Goal) :- goal(linear(#\=, terms(1, X, -1, Y), Offset), Goal).
goal(distance(X, Y, Distance), abs(X - Y) #\= Distance).
goal(function(Operation, Z), Goal) :-
    (   Operation = X * Y, X == Y
    ->  Goal = (X^2 #= Z)
    ;   functor(Operation, Name, _), memberchk(Name, [*, //, div, mod, rem, rdiv, ^, <<])
    ->  Goal = (Operation #= Z)
    ;   Goal = (Z #= Operation)
    ).
goal(connective(Formula, Truth), Goal) :-
    (   Formula = (P #\ One), One == 1 -> Goal = (#\ P #<==> Truth)
    ;   Formula = (_ #\/ _) -> Goal = (Formula #<==> Truth)
    ;   equivalence(Formula, Truth, Goal)
    ).
goal(membership(Var, Domain, Truth), Var in Domain #<==> Truth).
goal(all_different(Vars, _), all_different(Vars)).
goal(all_distinct(Vars, _), all_distinct(Vars)).
goal(element(Index, Vars, Value), element(Index, Vars, Value)).
goal(tuple(Vars, Rows), tuples_in([Vars], Rows)).
goal(circuit(Vars), circuit(Vars)).
goal(cardinality(Vars, Counts), global_cardinality(Vars, Counts)).
goal(lex(Lesser, Greater), lex_chain([Lesser, Greater])).

equivalence(Formula, Truth, Goal) :- ( Truth == 1 -> Goal = Formula ; Goal = (Formula #<==> Truth) ).

negation(#=, Added, Subtracted, Constant, Goal) :-
    once(linear_goal(#\=, Added, Subtracted, Constant, Goal)).
negation(#\=, Added, Subtracted, Constant, Goal) :-
    once(linear_goal(#=, Added, Subtracted, Constant, Goal)).
negation(#=<, Added, Subtracted, Constant, Goal) :-
    Opposite is -Constant - 1,
    once(linear_goal(#=<, Subtracted, Added, Opposite, Goal)).


                 /* Linear constraints */

% A sum of two keeps its form when one of them gets a value.
addition(terms(1, X, 1, Y, -1, Z), X + Y #= Z) :- X \== Y.
addition(terms(1, Z, -1, X, -1, Y), X + Y #= Z) :- X \== Y.
addition(terms(1, Z, -1, Y, 1, X), Z + X #= Y) :- X \== Z.

% sides(+Terms, +Constant, -Added, -Subtracted, -Rest): the sum of Terms less Constant is the sum of
% Added less that of Subtracted less Rest. The two are lists of Coefficient*Var with positive
% coefficients, and no variable is in them twice.
sides(Terms, Constant, Added, Subtracted, Rest) :-
    Terms =.. [_|Arguments],
    open_terms(Arguments, 1, Constant, Rest, ByVariable),
    keysort(ByVariable, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(merged, Groups, ByPlace),
    keysort(ByPlace, InOrder),
    convlist(with_sign(1), InOrder, Added),
    convlist(with_sign(-1), InOrder, Subtracted).

open_terms([], _, Constant, Constant, []).
open_terms([Coefficient, Var|Arguments], Place, Constant, Rest, Open) :-
    (   var(Var)
    ->  Open = [Var-(Place-Coefficient)|More], Less = Constant
    ;   Open = More, Less is Constant - Coefficient * Var
    ),
    Next is Place + 1,
    open_terms(Arguments, Next, Less, Rest, More).

merged(Var-Occurrences, First-Sum*Var) :-
    pairs_keys_values(Occurrences, [First|_], Coefficients),
    sum_list(Coefficients, Sum).

with_sign(Sign, _-Coefficient*Var, Magnitude*Var) :- Magnitude is Sign * Coefficient, Magnitude > 0.

% linear_goal(+Relation, +Added, +Subtracted, +Constant, -Goal): the first clause that applies counts.
linear_goal(#=, [1*X], [1*Y], C, Y + C #= X) :- C > 0.
linear_goal(#=, [1*X], [A*Y], 0, A*Y #= X) :- A > 1.
linear_goal(#=, [1*X, 1*Y], [], 0, -1*Y #= X).
linear_goal(#\=, [1*X], [1*Y], C, Y #\= X + Gap) :- C < 0, Gap is -C.
linear_goal(#=<, [1*X], [1*Y], 0, Y #>= X).
linear_goal(#=<, [1*X], [1*Y], C, X #=< Y + C).
linear_goal(#=<, [1*X], [], C, C #>= X).
linear_goal(#=<, [], [1*X], C, X #>= Min) :- Min is -C.
linear_goal(Relation, [], [Term|Terms], C, Goal) :-
    Relation \== (#=<),
    Opposite is -C,
    linear_goal(Relation, [Term|Terms], [], Opposite, Goal).
linear_goal(Relation, Added, Subtracted, C, Goal) :-
    (   C < 0, Subtracted \== []
    ->  Opposite is -C, side(Added, Opposite, Left), side(Subtracted, 0, Right)
    ;   side(Added, 0, Left), side(Subtracted, C, Right)
    ),
    Goal =.. [Relation, Left, Right].

side([], Constant, Constant).
side([First|Terms], Constant, Side) :-
    product(First, Product),
    foldl(add, Terms, Product, Sum),
    ( Constant =:= 0 -> Side = Sum ; Side = Sum + Constant ).

add(Term, Sum, Sum + Product) :- product(Term, Product).

product(Coefficient*Var, Product) :- ( Coefficient =:= 1 -> Product = Var ; Product = Coefficient*Var ).
