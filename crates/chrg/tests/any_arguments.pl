% Terms of every kind, and calls of any predicate with them. See any_arguments.rs.

:- use_module(library(chr)).
:- chr_constraint holds/1.
:- dynamic fact/1.
:- op(800, xfx, where).

holds(X) \ holds(X) <=> true.

fact(1).

attr_unify_hook(_, _).

%!  offered(-Name, -Arity) is nondet.
%   A predicate that any program has: one of the system's, or a library's export. The system's hidden
%   ones are among them, as a program can name their module.
offered(Name, Arity) :-
    member(Module, [system, '$library']),
    current_predicate(Module:Name/Arity).

%!  attempt(+Name, +Choices) is det.
%   Asks for a few answers of a predicate. Each choice is a number that picks an argument.
attempt(Name, Choices) :-
    goal(Name, Choices, Goal),
    forall(catch(limit(3, Goal), _, true), collect_now_and_then(Choices)).

% Garbage collection exposes a malformed term that nothing else might look at.
collect_now_and_then(Choices) :-
    ( sum_list(Choices, Sum), Sum mod 16 =:= 0 -> garbage_collect ; true ).

%!  goal(+Name, +Choices, -Goal) is det.
%   Goal is the call that Choices pick. Query it to see what a failing attempt called.
goal(Name, Choices, Goal) :-
    maplist(argument(_Shared), Choices, Arguments),
    Plain =.. [Name|Arguments],
    ( sub_atom(Name, 0, _, _, $) -> Goal = system:Plain ; Goal = Plain ).

% Most predicates look no further unless their outputs are unbound, so a quarter of all arguments are.
argument(Shared, Choice, Term) :-
    (   Choice mod 4 =:= 1
    ->  true
    ;   Inner is Choice >> 10,
        pick(Inner, simple(Shared), Part),
        Outer is Choice >> 2,
        ( Choice mod 4 =:= 2 -> pick(Outer, around(Part), Term) ; Term = Part )
    ).

pick(Choice, Kind, Term) :-
    call(Kind, Samples),
    length(Samples, Count),
    Position is Choice mod Count,
    nth0(Position, Samples, Sample),
    ( nonvar(Sample), Sample = (Term where Goal) -> call(Goal) ; Term = Sample ).

simple(Shared, [
    Shared, Shared, X where put_attr(X, user, 1), X where freeze(X, fail), X where dif(X, a),
    X where holds(X),
    0, 1, 2, 3, -1, 97, 255, 1200, 1025, 0xD800, 0x110000, 4294967296, 1152921504606846975,
    -1152921504606846976, 9223372036854775807, -9223372036854775808, 18446744073709551616,
    -100000000000000000000000000000,
    0.0, -0.0, 1.5, 1.0e308, -1.0e308, 5.0e-324,
    a, '', [], {}, 'é😀\0\', '12', 'f(X', '~a~*c~t~20|', true, fail, !, user, fact, holds, xfx, read,
    write, <, -, end_of_file, user_input, user_output, X where current_input(X),
    X where current_output(X), '$stream'(-1), '$stream'(99999), '$VAR'(-1),
    f(Shared), f(a, b, c), fact(_), holds(_), fact/1, holds/1, a/100000, a-1, a=b, 1+2,
    [a, b], [3, 1, 2], "12", [a-1, b-2], [[a], [b]], [a|_], [a|b], [_, _],
    X where X = f(X), X where X = [a|X], X where X = [X], X where X = (true, X), X where X = user:X,
    X where X = X+X, X where functor(X, wide, 1100),
    X where list_to_assoc([a-1], X), X where assertz(fact(2), X)
]).

around(X, [
    [X], [X, X], [a|X], [X-X], [X=X], f(X), -X, X-X, X/X, fact/X, X^X, user:X, X:fact(_), {X}, (X, X),
    (X ; X), (X -> X), \+ X, (fact(X) :- X), (X :- true), (X --> X), [X]>>X, fact(X), holds(X),
    atom(X), codes(X), library(X), '$VAR'(X), '$stream'(X), error(X, X), [quoted(X)], [max_depth(X)],
    [variable_names(X)], [priority(X)], [alias(X)]
]).
