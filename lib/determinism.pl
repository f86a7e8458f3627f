:- module(determinism, [($)/0, ($)/1]).

/** Checks that a goal succeeds and leaves no choice point: `$Goal`, `$` and `:- det(Name/Arity)`.

The error is determinism_error(Culprit, det, Found, Kind), where Found is `fail` or `nondet`.
*/

:- meta_predicate($(0)).

%!  $(:Goal) is det.

$(Module:Goal) :- checked(Module:Goal, Goal, goal).

%!  $ is det.
%   In a clause, a cut after which the rest of the body is checked. The loader rewrites such a clause,
%   so this definition serves only a goal that is built at run time.

($).

checked(Goal, Culprit, Kind) :-
    (   call_cleanup(Goal, IsLast = true),
        ( IsLast == true -> true ; throw(error(determinism_error(Culprit, det, nondet, Kind), _)) )
    ->  true
    ;   throw(error(determinism_error(Culprit, det, fail, Kind), _))
    ).

% declare(+Specs, +Module): the directive det/1.

declare(Specs, Context) :-
    forall('$in_library'(wrapper, declared(Specs, Spec)),
           (   strip_module(Context:Spec, Module, Indicator),
               pi_head(Indicator, Head),
               (   ( '$wrapped'(Head, Module, _, _) ; is_dynamic(Module, Head) )
               ->  true
               ;   '$in_library'(wrapper, inner_head(Head, det, Inner)),
                   culprit(Module, Head, Culprit),
                   check_goal(Module:Inner, Culprit, property, Body),
                   '$in_library'(wrapper, wrap(Module, Head, Inner, Body))
               )
           )).

is_dynamic(Module, Head) :-
    functor(Head, Name, Arity),
    '$defines'(Module, Name/Arity),
    predicate_property(Module:Head, dynamic).

culprit(Module, Head, Culprit) :-
    functor(Head, Name, Arity),
    ( Module == user -> Culprit = Name/Arity ; Culprit = Module:Name/Arity ).

check_goal(Goal, Culprit, Kind, Library:checked(Goal, Culprit, Kind)) :- context_module(Library).

% guarded_body(+Body, +Module, +Head, -Guarded): each `$` becomes a cut and a check of what follows it.

guarded_body(Body, Module, Head, Guarded) :-
    (   var(Body) -> Guarded = Body
    ;   Body == ($) -> Guarded = !
    ;   Body = (First, Rest), First == ($)
    ->  guarded_body(Rest, Module, Head, Goal),
        culprit(Module, Head, Culprit),
        check_goal(Module:Goal, Culprit, guard, Check),
        Guarded = (!, Check)
    ;   Body =.. [Control, Left, Right], memberchk(Control, [',', ;, ->, *->])
    ->  guarded_body(Left, Module, Head, NewLeft),
        guarded_body(Right, Module, Head, NewRight),
        Guarded =.. [Control, NewLeft, NewRight]
    ;   Guarded = Body
    ).
