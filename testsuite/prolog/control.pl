% Cuts, conditions, exceptions and cleanups, both compiled and called.

t(1).
t(2).
t(3).

first(X) :- t(X), !.
first(none).
in_branch(X) :- ( t(X), X > 1, ! ; X = other ).
in_branch(last).
in_condition(X) :- ( t(X), !, X > 1 -> true ; X = else ).
in_condition(last).
in_then(X) :- ( true -> t(X), ! ; true ).
in_then(last).
in_call(X) :- call((t(X), !)).
in_call(last).
in_negation(X) :- \+ ( t(Y), !, Y > 1 ), t(X).
in_variable(X) :- Cut = !, t(X), Cut.
soft(X, Y) :- ( t(X), X > 1 *-> Y = then ; Y = else ).
sign(X, S) :- ( X < 0 -> S = minus ; X =:= 0 -> S = zero ; S = plus ).

count(N, N) :- !.
count(I, N) :- J is I + 1, count(J, N).

%?- first(X).
%  X = 1
%?- in_branch(X).
%  X = 2
%?- in_condition(X).
%  X = else
%  X = last
%?- in_then(X).
%  X = 1
%?- in_call(X).
%  X = 1
%  X = last
%?- in_negation(X).
%  X = 1
%  X = 2
%  X = 3
%?- in_variable(X).
%  X = 1
%  X = 2
%  X = 3
%?- soft(X, Y).
%  X = 2, Y = then
%  X = 3, Y = then
%?- soft(0, Y).
%  Y = else
%?- maplist(sign, [-2,0,5], L).
%  L = [minus,zero,plus]
%?- ( t(X) *-> X > 2 ; X = none ).
%  X = 3
%?- ( fail -> true ).
%  false
%?- once(t(X)), ignore(t(5)), ignore(t(Y)), not(t(0)), forall(t(_Z), _Z < 4).
%  X = 1, Y = 1
%?- call(t, X), call(call, call(<, 2), X).
%  X = 3
%?- call(',', t(X), X > 2).
%  X = 3
%?- call(_).
%  error: instantiation_error
%?- call((fail, 1)).
%  error: type_error(callable,(fail,1))
%?- never_defined(1).
%  error: existence_error(procedure,never_defined/1)
%?- count(0, 3000000).
%  true

%?- catch(throw(ball), B, true).
%  B = ball
%?- catch(catch(throw(outer), inner, R = wrong), outer, R = right).
%  R = right
%?- catch((X = 1, throw(f(X))), f(Y), X = 2).
%  X = 2, Y = 1
%?- catch(t(X), _, true).
%  X = 1
%  X = 2
%  X = 3
%?- catch(t(X), _, true), X > 1, throw(after(X)).
%  thrown: after(2)
%?- catch((t(X), ( X > 1 -> throw(late) ; true )), late, X = caught).
%  X = 1
%  X = caught
%?- catch(throw(a), a, throw(b)).
%  thrown: b
%?- throw(_).
%  error: instantiation_error
%?- catch(atom_length(_, _), error(_, context(Where, _)), true).
%  Where = atom_length/2
%?- catch(sub_atom(_, _, _, _, _), error(_, context(Where, _)), true).
%  Where = sub_atom/5

%?- forall(setup_call_cleanup(true, t(_X), writeln(done)), writeln(_X)).
%  1
%  2
%  done
%  3
%  true
%?- setup_call_cleanup(true, t(X), writeln(cut)), !.
%  cut
%  X = 1
%?- setup_call_cleanup(true, fail, writeln(failed)).
%  failed
%  false
%?- catch(setup_call_cleanup(true, throw(x), writeln(thrown)), x, writeln(caught)).
%  thrown
%  caught
%  true
%?- setup_call_cleanup(fail, true, writeln(never)).
%  false
%?- catch(call_with_time_limit(0.05, (repeat, fail)), B, true).
%  B = time_limit_exceeded
%?- _G = (_M = user, _M:_), call(_G).
%  error: instantiation_error
%?- _G = ((member(X, [1,2]), !, X > 1) -> Y = then ; Y = else), call(_G).
%  Y = else
