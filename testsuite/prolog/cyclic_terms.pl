% Cyclic terms give an answer or an error.

:- dynamic kept/1.

% Goal raises an error with this name.
raises(Goal, Name) :- catch((Goal, fail), error(Formal, _), functor(Formal, Name, _)).

%?- _X = f(_X), _Y = f(f(_Y)), _X = _Y, _X == _Y, compare(O, _X, _Y).
%  O = (=)
%?- _X = f(_X, a), _Y = f(_Y, b), _X \= _Y, _X \== _Y.
%  true
%?- _X = f(_X), cyclic_term(_X), \+ acyclic_term(g(_X)), ground(_X).
%  true
%?- _X = f(_X, _V), term_variables(_X, [_W]), _V == _W, copy_term(_X, _Y), _X =@= _Y, _X \== _Y, subsumes_term(_Y, _X).
%  true
%?- _X = [a|_X], findall(_X, true, [_Y]), garbage_collect, _X == _Y.
%  true
%?- _X = f(_X), assertz(kept(_X)), kept(_Y), _X == _Y.
%  true
%?- _X = f(_X), nb_setval(ring, _X), nb_getval(ring, _Y), catch(throw(_Y), _Z, true), _X == _Z, term_hash(_X, _).
%  true
%?- _X = [a,b|_X], \+ is_list(_X), memberchk(b, _X).
%  true
%?- _X = [a|_X], member(_G, [length(_X,_),memberchk(b,_X),msort(_X,_),atom_chars(_,_X),_ =.. _X]), raises(_G, E).
%  E = type_error
%  E = type_error
%  E = type_error
%  E = type_error
%  E = type_error
%?- _X = _X + 1, raises(_ is _X, _), _G = (true, _G), raises(_G, _).
%  true
% These have no consistent order.
%?- _A = s(_B, 0), _B = s(_A, 1), findall(_T, (between(1, 20, _), member(_T, [_A,_B,s(_A,0),s(_B,1)])), _L), msort(_L, _M), length(_M, N).
%  N = 80
