:- module(recorded, [recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, current_key/1]).

/** The recorded database: terms kept in order under a key.

A key is an atom, an integer, or a compound term of which only the name and arity count. Each
record is a clause, so erase/1 takes its reference and the logical update view holds.
*/

:- dynamic(record/2).

%!  recorda(+Key, +Term) is det.
%!  recorda(+Key, +Term, -Reference) is det.
%!  recordz(+Key, +Term) is det.
%!  recordz(+Key, +Term, -Reference) is det.
%
%   Keeps a copy of Term as the first, or the last, under Key.

recorda(Key, Term) :- recorda(Key, Term, _).
recorda(Key, Term, Reference) :- general_key(Key, General), asserta(record(General, Term), Reference).

recordz(Key, Term) :- recordz(Key, Term, _).
recordz(Key, Term, Reference) :- general_key(Key, General), assertz(record(General, Term), Reference).

%!  recorded(?Key, ?Term) is nondet.
%!  recorded(?Key, ?Term, ?Reference) is nondet.
%
%   Term is kept under Key.

recorded(Key, Term) :- record(Key, Term).
recorded(Key, Term, Reference) :- clause(record(Key, Term), true, Reference).

%!  current_key(?Key) is nondet.
%
%   Some term is kept under Key.

current_key(Key) :-
    setof(Name/Arity, Term^Found^( record(Found, Term), functor(Found, Name, Arity) ), Keys),
    '$member'(Name/Arity, Keys),
    functor(Key, Name, Arity).

general_key(Key, General) :-
    functor(Key, Name, Arity),
    functor(General, Name, Arity).
