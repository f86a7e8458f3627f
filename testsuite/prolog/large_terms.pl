% Terms nested a million deep, in any argument, and terms that are much shared.

:- dynamic kept/1.

% nested(+Side, ?Core, -Term): Core lies a million deep in the first, middle or last argument.
% Collecting garbage after each step would take minutes, so gc_eagerly is off while Term is built.
nested(Side, Core, Term) :-
    current_prolog_flag(gc_eagerly, Eagerly),
    set_prolog_flag(gc_eagerly, false),
    nested(1000000, Side, Core, Term),
    set_prolog_flag(gc_eagerly, Eagerly),
    garbage_collect.

nested(0, _, Term, Term) :- !.
nested(N, Side, Inner, Term) :- wrap(Side, Inner, Outer), M is N - 1, nested(M, Side, Outer, Term).

wrap(first, X, X + 1).
wrap(middle, X, f(a, X, b)).
wrap(last, X, [a|X]).
wrap(condition, X, (X -> true ; fail)).

side(Side) :- member(Side, [first, middle, last]).

% Written out, Term has 2^N leaves.
doubled(0, Term, Term) :- !.
doubled(N, Inner, Term) :- M is N - 1, doubled(M, f(Inner, Inner), Term).

%?- side(S), nested(S, x, _A), nested(S, _X, _B), _A \== _B, _A = _B, _A == _B, _X == x.
%  S = first
%  S = middle
%  S = last
%?- side(S), nested(S, 1, _A), nested(S, 2, _B), compare(O, _A, _B), _A \= _B.
%  S = first, O = (<)
%  S = middle, O = (<)
%  S = last, O = (<)
%?- side(S), nested(S, _, _A), copy_term(_A, _B), _A =@= _B, term_variables(_A-_B, [_,_]), acyclic_term(_A).
%  S = first
%  S = middle
%  S = last
%?- side(S), nested(S, x, _A), assertz(kept(_A)), retract(kept(_B)), findall(_B, true, [_C]), garbage_collect, _A == _C.
%  S = first
%  S = middle
%  S = last
%?- nested(middle, x, _A), catch(throw(_A), _B, true), term_hash(_A, _H), term_hash(_B, _H).
%  true
%?- nested(first, 0, _E), X is _E.
%  X = 1000000
%?- length(_L, 10000000), copy_term(_L, _M), _L = _M, garbage_collect, length(_M, N).
%  N = 10000000
%?- doubled(100, _X, _A), copy_term(_A, _B), _A = _B, _A == _B, term_variables(_A, [_]), acyclic_term(_A).
%  true
%?- doubled(100, x, _A), assertz(kept(_A)), retract(kept(_B)), compare(O, _A, _B).
%  O = (=)
%?- nested(condition, true, _G), set_prolog_flag(gc_eagerly, false), call(_G).
%  true
