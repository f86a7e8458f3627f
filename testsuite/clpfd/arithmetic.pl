% Arithmetic relations, domains and the goals that are shown for them.

:- use_module(library(clpfd)).

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

% Plain arithmetic, in any direction and on integers of any size.
%?- X #= 2^100 // 3 - 7 mod -2, Y #= -7 div 2, Z #= -7 rem 2.
%?- factorial(25, F).
%?- once(factorial(N, 15511210043330985984000000)).
%?- factorial(N, 100).
%?- 3 * X + 2^70 #= 2^71 + 2.
%?- X^2 #= 10^40.
%?- X^3 #= -27, 2^Y #= 2^200.
%?- X #= (-1)^(-3), Y #= 1 << 70 >> 68, Z #= xor(12, 10) /\ \ 2.
%?- X #= 1 // 0.
%?- X #= 2^(-1).
%?- X #= 7^(10^30).

% Domains.
%?- X #> 3, X #\= 10, Y #=< X.
%?- X in 9 \/ 1..3 \/ 4..5 \/ 20..10, Y in \ (0..sup).
%?- X in 1..9, X in 9..12.
%?- X in 0..1180591620717411303424, X #\= 1180591620717411303423, fd_size(X, Size).
%?- X in 1..3 \/ 7, fd_inf(X, Min), fd_sup(X, Max), fd_size(X, Size), fd_dom(X, Domain), fd_degree(X, Degree).
%?- fd_dom(_, Any), fd_size(_, Size), fd_dom(3, One), \+ fd_var(_), \+ fd_var(3).
%?- X #= X.

% How far each operation narrows.
%?- X * Y #= 12.
%?- X in -5..5, X #\= 3, X #\= -3, Y #= abs(X).
%?- X in 0..20, X mod 3 #= 1.
%?- X // 3 #= -2, Y div 3 #= -2.
%?- 20 // X #= 2.
%?- X in 1..3, Y in 4..5, Z #= min(X, Y), W #= max(X, Y).
%?- X in 1..5, Y #= X + 2, X #\= 3.
%?- [X, Y] ins 1..8, abs(X - Y) #\= 2, X = 4.
%?- 2 * X + 4 * Y #= 13.
%?- [Hens, Cows] ins 0..sup, Hens + Cows #= 30, 2 * Hens + 4 * Cows #= 74.

% The forms of residual goals.
%?- X #< Y, Y #=< Z, Z #\= W + 3.
%?- X #= Y + Z, Y = 2.
%?- 2 * X + 3 * Y - Z #= 4.
%?- X * X #= Y.
%?- X #> 3, copy_term(X, Y, Goals).

% Two constrained variables become one.
%?- X in 1..5, Y in 4..9, X = Y.
%?- X in 1..4, Y in 4..9, X = Y.
%?- X #< Y, X = Y.
%?- X #\= Y, X = Y.
%?- X + Y #= Z, X = Z.
%?- X in 1..3, dif(Y, 2), freeze(Y, Bound = yes), X = Y, X #> 2.
%?- X #< Y, Y in 0..9, [X, Y] = [3, 12].

% A bound that could move for ever stops moving, and the constraints still hold.
%?- \+ \+ ( _X #> 0, _X #< _Y, _Y #< _X ).
%?- \+ \+ ( _X #> 1, _X * _X #< _X ).
%?- X #> 0, X #< Y, Y #< X, X #< 1000.

% A long propagation heeds a time limit.
%?- catch(call_with_time_limit(0.05, ( [_X, _Y] ins 0..1000000000000000, _X #< _Y, _Y #< _X )), Ball, true).

% Backtracking, exceptions, copies and collections.
%?- X in 1..9, ( X #> 5, fail ; catch(( X #< 3, throw(out) ), out, true) ).
%?- findall(_X-_Y, ( _X in 1..3, _Y #= _X + 1 ), [A-B]), A = 2.
%?- X #= Y + 1, copy_term(X-Y, A-B), garbage_collect, A = 5, Y = 1.
%?- call_residue_vars(_ #> 3, _Vars), length(_Vars, Count).

% Errors.
%?- X #= 1.5.
%?- X #= 7 / 2.
%?- X #= Y + foo.
%?- _X = 1 + _X, catch(_ #= _X, error(domain_error(Domain, _), _), true).
%?- X in 1..3, X = a.
%?- X #< Y, [X, Y] = [1, a].
%?- X in 0..2^70.
%?- X in 1..Y.
%?- X ins 1..3.
