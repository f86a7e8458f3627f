:- module(freeze, [freeze/2, frozen/2]).

/** Goals that wait for a variable to be bound.

An attribute is Module:Goal or and(Earlier, Later), so adding a goal and joining two variables
take one step, and one variable's goals run in the order in which they were frozen.
*/

:- meta_predicate freeze(?, 0).

%!  freeze(?Var, :Goal) is nondet.
%   Runs Goal as soon as Var is bound.
%
%       ?- freeze(X, Y is X + 1), X = 1.
%       X = 1, Y = 2

freeze(Var, Goal) :- ( var(Var) -> suspend(Var, Goal) ; call(Goal) ).

suspend(Var, Goals) :-
    (   get_attr(Var, freeze, Earlier) -> put_attr(Var, freeze, and(Earlier, Goals))
    ;   put_attr(Var, freeze, Goals)
    ).

attr_unify_hook(Goals, Value) :- ( var(Value) -> suspend(Value, Goals) ; run(Goals) ).

run(and(Earlier, Later)) :- run(Earlier), run(Later).
run(Module:Goal) :- call(Module:Goal).

attribute_goals(Var) --> { get_attr(Var, freeze, Goals) }, residuals(Goals, Var).

residuals(and(Earlier, Later), Var) --> residuals(Earlier, Var), residuals(Later, Var).
residuals(Module:Goal, Var) --> [freeze(Var, Module:Goal)].

%!  frozen(@Term, -Goal) is det.
%   Goal is the conjunction of the goals for the attributes in Term, or `true`.

frozen(Term, Goal) :-
    term_attvars(Term, AttVars),
    % The goals may hold plain variables too, which must come back as themselves.
    convlist(get_attrs, AttVars, Attributes),
    residual_goals(AttVars-Attributes, Goals),
    (   Goals = [First|Rest] -> conjunction(Rest, First, Goal)
    ;   Goal = true
    ).

conjunction([], Goal, Goal).
conjunction([Next|Goals], Goal, (Goal, Rest)) :- conjunction(Goals, Next, Rest).
