:- module(operators, [push_operators/1, push_operators/2, push_op/3, pop_operators/0, pop_operators/1]).

/** Operators that hold for a part of a file. */

:- meta_predicate((push_operators(:), push_operators(:, -), push_op(+, +, :))).

:- dynamic(saved/1).

%!  push_operators(:Operators) is det.
%!  push_op(+Priority, +Type, :Name) is det.
%!  pop_operators is det.
%   Defines a list of op/3 terms, adds one to the latest list, and takes that list back.

push_operators(Operators) :- push_operators(Operators, Undo), asserta(saved(Undo)).

push_op(Priority, Type, Module:Name) :-
    push_operators(Module:[op(Priority, Type, Name)], Undo),
    ( retract(saved(Earlier)) -> append(Undo, Earlier, All) ; All = Undo ),
    asserta(saved(All)).

pop_operators :- ( retract(saved(Undo)) -> pop_operators(Undo) ; true ).

%!  push_operators(:Operators, -Undo) is det.
%!  pop_operators(+Undo) is det.

push_operators(Module:Operators, Undo) :-
    findall(Old,
            ( member(op(_, Type, Names), Operators),
              ( is_list(Names) -> member(Name, Names) ; Name = Names ),
              definition(Type, Module:Name, Old)
            ),
            Undo),
    forall(member(op(Priority, Type, Names), Operators), op(Priority, Type, Module:Names)).

pop_operators(Undo) :- maplist(call, Undo).

definition(Type, Name, Old) :-
    member(Class, [[fx, fy], [xf, yf], [xfx, xfy, yfx]]),
    memberchk(Type, Class),
    ( current_op(Priority, Was, Name), memberchk(Was, Class) -> Old = op(Priority, Was, Name) ; Old = op(0, Type, Name) ).
