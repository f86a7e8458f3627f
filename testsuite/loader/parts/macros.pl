:- module(macros, [mine/2]).

% The hook in `user` runs first, and the hook in `system` expands its result.
user:term_expansion(doubled(X), [doubled(X), doubled(X)]).
system:term_expansion(doubled(old), doubled(new)).

user:term_expansion(names(_, _), names(Names, Line)) :-
    prolog_load_context(variable_names, Pairs),
    findall(Name, member(Name = _, Pairs), Names),
    source_location(_, Line).

system:goal_expansion(increment(X, Y), Y is X + 1).
user:goal_expansion(renamed(A, B, C), Position, pair(A, B, C), Position).

:- redefine_system_predicate(atom_length(_, _)).
:- redefine_system_predicate(number(_)).
atom_length(_, long).
number(singular).

mine(Length, Kind) :- atom_length(abc, Length), number(Kind).
