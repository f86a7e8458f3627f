:- module(block, []).

/** SICStus's `:- block p(-,?), p(?,-).`

A call waits while, for one of the patterns, all the arguments marked `-` are unbound.
*/

% pattern(Pattern, Module), since several declarations may be about one predicate.
:- dynamic(pattern/2).

%!  declare(+Specs, +Module) is det.

declare(Specs, Module) :-
    forall(in_wrapper(declared(Specs, Pattern)), declare_pattern(Pattern, Module)).

declare_pattern(Pattern, Module) :-
    Pattern =.. [Name|Modes],
    (   memberchk(-, Modes), is_of_type(list(oneof([-, ?, +])), Modes) -> true
    ;   domain_error(block_pattern, Pattern)
    ),
    length(Modes, Arity),
    functor(Head, Name, Arity),
    in_wrapper(inner_head(Head, unblocked, Inner)),
    ( \+ \+ '$wrapped'(Head, Module, Inner, _) -> true ; retractall(pattern(Head, Module)) ),
    assertz(pattern(Pattern, Module)),
    findall(Head, pattern(Head, Module), Patterns),
    maplist(unblocked(Head), Patterns, Conditions),
    joined(Conditions, ',', Condition),
    in_wrapper(wrap(Module, Head, Inner, (Condition -> Inner ; '$library':when(Condition, Module:Inner)))).

unblocked(Head, Pattern, Condition) :-
    Head =.. [_|Arguments],
    Pattern =.. [_|Modes],
    pairs_keys_values(Pairs, Modes, Arguments),
    convlist(awaited, Pairs, Tests),
    joined(Tests, ;, Condition).

awaited((-)-Argument, nonvar(Argument)).

joined([Goal|Goals], Connective, Joined) :-
    (   Goals == [] -> Joined = Goal
    ;   joined(Goals, Connective, Rest), Joined =.. [Connective, Goal, Rest]
    ).

in_wrapper(Goal) :- '$in_library'(wrapper, Goal).
