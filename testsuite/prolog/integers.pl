% between/3, succ/2, plus/3 and the seed of the random numbers.

det(Goal) :- call_cleanup(Goal, Done = true), ( var(Done) -> !, fail ; true ).

%?- between(1, 3, X).
%  X = 1
%  X = 2
%  X = 3
%?- between(3, 1, _).
%  false
%?- det(between(2, 2, X)).
%  X = 2
%?- between(1, 3, 3), \+ between(1, 3, 4), \+ between(1, 3, 0), between(1, inf, 100000000000000000000).
%  true
%?- between(1, infinite, X), X * X > 50, !.
%  X = 8
%?- between(1152921504606846975, 1152921504606846976, X).
%  X = 1152921504606846975
%  X = 1152921504606846976
%?- between(100000000000000000000, 100000000000000000001, X).
%  X = 100000000000000000000
%  X = 100000000000000000001
%?- between(_, 3, _).
%  error: instantiation_error
%?- between(1, 3.0, _).
%  error: type_error(integer,3.0)
%?- between(1, 3, a).
%  error: type_error(integer,a)

%?- succ(3, X), succ(Y, 3).
%  X = 4, Y = 2
%?- succ(9223372036854775807, X), succ(Y, X).
%  X = 9223372036854775808, Y = 9223372036854775807
%?- succ(_, 0).
%  false
%?- succ(_, _).
%  error: instantiation_error
%?- succ(-1, _).
%  error: domain_error(not_less_than_zero,-1)
%?- succ(a, _).
%  error: type_error(integer,a)
%?- plus(1, 2, X), plus(1, Y, 5), plus(Z, 1, -5), plus(1, 1, 2).
%  X = 3, Y = 4, Z = -6
%?- plus(100000000000000000000, X, 1).
%  X = -99999999999999999999
%?- plus(_, _, 1).
%  error: instantiation_error
%?- plus(1.0, 1, _).
%  error: type_error(integer,1.0)

%?- set_random(seed(7)), _X is random(1000000000), set_random(seed(7)), _X =:= random(1000000000).
%  true
%?- set_random(seed(7)), _X is random(1000000000), set_random(seed(8)), _X =\= random(1000000000).
%  true
%?- set_random(sow).
%  error: domain_error(random_option,sow)
