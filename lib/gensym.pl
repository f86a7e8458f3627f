:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1]).

/** Numbered atoms. Each base has one counter, which backtracking does not undo. */

:- dynamic(counter/2).

%!  gensym(+Base, -Atom) is det.
%   Atom is Base followed by the next number, from 1.

gensym(Base, Atom) :-
    must_be(atomic, Base),
    ( retract(counter(Base, Last)) -> Next is Last + 1 ; Next = 1 ),
    assertz(counter(Base, Next)),
    atomic_list_concat([Base, Next], Atom).

%!  reset_gensym is det.
%!  reset_gensym(+Base) is det.
%   Start every counter again, or that of Base.

reset_gensym :- retractall(counter(_, _)).

reset_gensym(Base) :- must_be(atomic, Base), retractall(counter(Base, _)).
