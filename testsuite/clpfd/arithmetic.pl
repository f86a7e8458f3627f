% Arithmetic relations, domains and the goals that are shown for them.

:- use_module(library(clpfd)).

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

% Plain arithmetic, in any direction and on integers of any size.
%?- X #= 2^100 // 3 - 7 mod -2, Y #= -7 div 2, Z #= -7 rem 2.
%  X = 422550200076076467165567735126, Y = -4, Z = -1
%?- factorial(25, F).
%  F = 15511210043330985984000000
%?- once(factorial(N, 15511210043330985984000000)).
%  N = 25
%?- factorial(N, 100).
%  false
%?- 3 * X + 2^70 #= 2^71 + 2.
%  X = 393530540239137101142
%?- X^2 #= 10^40.
%  X in -100000000000000000000\/100000000000000000000
%?- X^3 #= -27, 2^Y #= 2^200.
%  X = -3, Y = 200
%?- X #= (-1)^(-3), Y #= 1 << 70 >> 68, Z #= xor(12, 10) /\ \ 2.
%  X = -1, Y = 4, Z = 4
%?- X #= 1 // 0.
%  false
%?- X #= 2^(-1).
%  false
%?- X #= 7^(10^30).
%  error: resource_error(memory)

% Domains.
%?- X #> 3, X #\= 10, Y #=< X.
%  X in 4..9\/11..sup, X#>=Y
%?- X in 9 \/ 1..3 \/ 4..5 \/ 20..10, Y in \ (0..sup).
%  X in 1..5\/9, Y in inf.. -1
%?- X in 1..9, X in 9..12.
%  X = 9
%?- X in 0..1180591620717411303424, X #\= 1180591620717411303423, fd_size(X, Size).
%  Size = 1180591620717411303424, X in 0..1180591620717411303422\/1180591620717411303424
%?- X in 1..3 \/ 7, fd_inf(X, Min), fd_sup(X, Max), fd_size(X, Size), fd_dom(X, Domain), fd_degree(X, Degree).
%  Min = 1, Max = 7, Size = 4, Domain = 1..3\/7, Degree = 0, X in 1..3\/7
%?- fd_dom(_, Any), fd_size(_, Size), fd_dom(3, One), \+ fd_var(_), \+ fd_var(3).
%  Any = inf..sup, Size = sup, One = 3..3
%?- X #= X.
%  X in inf..sup

% How far each operation narrows.
%?- X * Y #= 12.
%  X in -12.. -1\/1..12, X*Y#=12, Y in -12.. -1\/1..12
%?- X in -5..5, X #\= 3, X #\= -3, Y #= abs(X).
%  X in -5.. -4\/ -2..2\/4..5, Y#=abs(X), Y in 0..2\/4..5
%?- X in 0..20, X mod 3 #= 1.
%  X in 1..19, X mod 3#=1
%?- X // 3 #= -2, Y div 3 #= -2.
%  X in -8.. -6, Y in -6.. -4
%?- 20 // X #= 2.
%  X in 7..10, 20//X#=2
%?- X in 1..3, Y in 4..5, Z #= min(X, Y), W #= max(X, Y).
%  X = Z, Y = W, Z in 1..3, W in 4..5
%?- X in 1..5, Y #= X + 2, X #\= 3.
%  X in 1..2\/4..5, X+2#=Y, Y in 3..4\/6..7
%?- [X, Y] ins 1..8, abs(X - Y) #\= 2, X = 4.
%  X = 4, Y in 1\/3..5\/7..8
%?- 2 * X + 4 * Y #= 13.
%  false
%?- [Hens, Cows] ins 0..sup, Hens + Cows #= 30, 2 * Hens + 4 * Cows #= 74.
%  Hens = 23, Cows = 7

% The forms of residual goals.
%?- X #< Y, Y #=< Z, Z #\= W + 3.
%  X#=<Y+ -1, Z#>=Y, Z#\=W+3
%?- X #= Y + Z, Y = 2.
%  Y = 2, 2+Z#=X
%?- 2 * X + 3 * Y - Z #= 4.
%  2*X+3*Y#=Z+4
%?- X * X #= Y.
%  X^2#=Y, Y in 0..sup
%?- X #> 3, copy_term(X, Y, Goals).
%  Goals = [clpfd:(Y in 4..sup)], X in 4..sup

% Two constrained variables become one.
%?- X in 1..5, Y in 4..9, X = Y.
%  X = Y, Y in 4..5
%?- X in 1..4, Y in 4..9, X = Y.
%  X = 4, Y = 4
%?- X #< Y, X = Y.
%  false
%?- X #\= Y, X = Y.
%  false
%?- X + Y #= Z, X = Z.
%  X = Z, Y = 0, Z in inf..sup
%?- X in 1..3, dif(Y, 2), freeze(Y, Bound = yes), X = Y, X #> 2.
%  X = 3, Y = 3, Bound = yes
%?- X #< Y, Y in 0..9, [X, Y] = [3, 12].
%  false

% A bound that could move for ever stops moving, and the constraints still hold.
%?- \+ \+ ( _X #> 0, _X #< _Y, _Y #< _X ).
%  true
%?- \+ \+ ( _X #> 1, _X * _X #< _X ).
%  true
%?- X #> 0, X #< Y, Y #< X, X #< 1000.
%  false

% A long propagation heeds a time limit.
%?- catch(call_with_time_limit(0.05, ( [_X, _Y] ins 0..1000000000000000, _X #< _Y, _Y #< _X )), Ball, true).
%  Ball = time_limit_exceeded

% Backtracking, exceptions, copies and collections.
%?- X in 1..9, ( X #> 5, fail ; catch(( X #< 3, throw(out) ), out, true) ).
%  X in 1..9
%?- findall(_X-_Y, ( _X in 1..3, _Y #= _X + 1 ), [A-B]), A = 2.
%  A = 2, B = 3
%?- X #= Y + 1, copy_term(X-Y, A-B), garbage_collect, A = 5, Y = 1.
%  X = 2, Y = 1, A = 5, B = 4
%?- call_residue_vars(_ #> 3, _Vars), length(_Vars, Count).
%  Count = 1

% Errors.
%?- X #= 1.5.
%  error: domain_error(clpfd_expression,1.5)
%?- X #= 7 / 2.
%  error: domain_error(clpfd_expression,7/2)
%?- X #= Y + foo.
%  error: domain_error(clpfd_expression,foo)
%?- _X = 1 + _X, catch(_ #= _X, error(domain_error(Domain, _), _), true).
%  Domain = clpfd_expression
%?- X in 1..3, X = a.
%  error: type_error(integer,a)
%?- X #< Y, [X, Y] = [1, a].
%  error: type_error(integer,a)
%?- X in 0..2^70.
%  error: domain_error(clpfd_domain,0..2^70)
%?- X in 1..Y.
%  error: instantiation_error
%?- X ins 1..3.
%  error: instantiation_error
