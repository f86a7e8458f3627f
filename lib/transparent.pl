:- module(transparent, [(@)/2]).

/** Transparent predicates, whose goal arguments mean what they do in the module of their caller.

Such a predicate gets an inner one with that module as a last argument. Its own module, and each that
imports it, has a clause that calls the inner one and names itself. A call `Home:Goal`, or one that
reaches the predicate through `user`, therefore counts as a call from that module.
*/

:- meta_predicate(@(0, +)).

%!  @(:Goal, +Context) is nondet.
%   Calls Goal as if from the module Context.

@(Module:Goal, Context) :-
    must_be(callable, Goal),
    must_be(atom, Context),
    goal_in_context(Goal, Module, Context, Call),
    Module:Call.

% declare(+Specs, +Module): the directive module_transparent/1. A meta-predicate needs no more.

declare(Specs, Module) :-
    forall(( '$in_library'(wrapper, declared(Specs, Spec)),
             pi_head(Spec, Head),
             functor(Head, Name, Arity),
             \+ ( '$defines'(Module, Name/Arity), \+ '$transparent'(Head, Module, Module) ),
             \+ '$declares_meta'(Module, Head)
           ),
           (   inner_call(Head, _, Inner),
               inner_call(Head, Module, Body),
               '$in_library'(wrapper, wrap(Module, Head, Inner, Body)),
               register(Head, Module, Module)
           )).

register(Head, Module, Home) :-
    retractall(system:'$transparent'(Head, Module, _)),
    assertz(system:'$transparent'(Head, Module, Home)).

inner_call(Head, Context, Inner) :-
    '$in_library'(wrapper, inner_head(Head, transparent, Renamed)),
    extend_goal(Renamed, [Context], Inner).

% import(+Indicator, +From, +Into) fails unless the predicate is transparent. The clause for Into stands
% in a module apart, so that a definition in Into can still take the place of the import.

import(Indicator, From, Into) :-
    From \== Into,
    pi_head(Indicator, Head),
    '$transparent'(Head, From, Home),
    \+ '$declares_meta'(Home, Head),
    atom_concat(Into, ' imports', Apart),
    inner_call(Head, Into, Body),
    retractall(Apart:Head),
    assertz(Apart:(Head :- Home:Body)),
    '$import'(Into, Apart, Indicator),
    register(Head, Into, Home).

% in_callers_context(+Body, +Module, +Inner, -Goals): the body of a clause for the inner predicate.

in_callers_context(Body, Module, Inner, Goals) :-
    functor(Inner, _, Arity),
    arg(Arity, Inner, Context),
    goal_in_context(Body, Module, Context, Goals).

goal_in_context(Goal, Module, Context, Call) :-
    (   var(Goal)
    ->  Call = Context:Goal
    ;   is_control_goal(Goal)
    ->  mapargs(part_in_context(Module, Context), Goal, Call)
    ;   ( \+ callable(Goal) ; Goal = _:_ )
    ->  Call = Goal
    ;   ( '$transparent'(Goal, Module, Home) ; '$transparent'(Goal, user, Home) )
    ->  inner_call(Goal, Context, Inner), Call = Home:Inner
    ;   takes_callers_module(Goal)
    ->  Call = Context:Goal
    ;   '$meta_spec'(Module, Goal, Spec)
    ->  Goal =.. [Name|Arguments], Spec =.. [_|Modes],
        maplist(argument_in_context(Context), Modes, Arguments, Qualified),
        Call =.. [Name|Qualified]
    ;   Call = Goal
    ).

part_in_context(Module, Context, Goal, Call) :- goal_in_context(Goal, Module, Context, Call).

% The built-ins that ask for their caller's module, and have no declaration that says so.
takes_callers_module(Goal) :-
    functor(Goal, Name, _),
    memberchk(Name, [ call, context_module, strip_module, assert, asserta, assertz, abolish, dynamic ]).

argument_in_context(Context, Mode, Argument, Qualified) :-
    ( ( integer(Mode) ; memberchk(Mode, [:, ^, //]) ) -> Qualified = Context:Argument ; Qualified = Argument ).
