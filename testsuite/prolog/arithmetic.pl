% Integers of any size, floats, and the errors of arithmetic.

% The same operations in compiled code, where small integers take a path of their own.
compiled(X, Y, [Sum,Difference,Product,Quotient,Modulus]) :-
    Sum is X + Y, Difference is X - Y, Product is X * Y, Quotient is X // Y, Modulus is X mod Y.

factorial(0, 1) :- !.
factorial(N, F) :- M is N - 1, factorial(M, G), F is N * G.

%?- A is 7 // -2, B is 7 div -2, C is 7 mod -2, D is 7 rem -2, E is -7 mod 2.
%  A = -3, B = -4, C = -1, D = 1, E = 1
%?- A is 6 / 3, B is 1 / 4, C is 2 ** 10, D is 2 ** -1, E is 2 ^ 0, F is 2.0 ^ 2.
%  A = 2, B = 0.25, C = 1024, D = 0.5, E = 1, F = 4.0
%?- X is 2 ^ -1.
%  X = 0.5
%?- A is 5 /\ 3, B is 5 \/ 3, C is 5 xor 3, D is \ 5, E is -9 >> 1, F is msb(1000).
%  A = 1, B = 7, C = 6, D = -6, E = -5, F = 9
%?- _ is gcd(1 << 5000000, 3 << 5000000).
%  error: resource_error(memory)
%?- A is gcd(1 << 5000000, 12).
%  A = 4
%?- A is lcm(4, -6), B is lcm(0, 3), C is lsb(40), D is popcount(255), E is lcm(2 ** 70, 6).
%  A = 12, B = 0, C = 3, D = 8, E = 3541774862152233910272
%?- A is abs(-3), B is sign(-2.5), C is min(2, 1.5), D is max(2, 1.5), E is gcd(12, -18).
%  A = 3, B = -1.0, C = 1.5, D = 2, E = 6
%?- A is round(2.5), B is round(-2.5), C is truncate(-2.7), D is floor(-2.1), E is ceiling(2.1), F is integer(2.5).
%  A = 3, B = -3, C = -2, D = -3, E = 3, F = 3
%?- A is sqrt(16), B is float(3), C is float_integer_part(-2.5), D is float_fractional_part(2.75), E is 0.1 + 0.2.
%  A = 4.0, B = 3.0, C = -2.0, D = 0.75, E = 0.30000000000000004
%?- A is cos(0), B is exp(0), C is log(1), D is atan2(1, 1) * 4 - pi.
%  A = 1.0, B = 1.0, C = 0.0, D = 0.0
%?- A is "a" + 0, B is [1] + 1.
%  A = 97, B = 2
%?- _E = 1 + 2 * 3, X is _E - 1.
%  X = 6

%?- compiled(-7, 2, L).
%  L = [-5,-9,-14,-3,1]
%?- compiled(1152921504606846975, 1, L).
%  L = [1152921504606846976,1152921504606846974,1152921504606846975,1152921504606846975,0]
%?- compiled(-1152921504606846976, -1, L).
%  L = [-1152921504606846977,-1152921504606846975,1152921504606846976,1152921504606846976,0]
%?- compiled(9223372036854775807, 2, L).
%  L = [9223372036854775809,9223372036854775805,18446744073709551614,4611686018427387903,1]
%?- compiled(-9223372036854775808, -1, L).
%  L = [-9223372036854775809,-9223372036854775807,9223372036854775808,9223372036854775808,0]
%?- compiled(100000000000000000000, -7, L).
%  L = [99999999999999999993,100000000000000000007,-700000000000000000000,-14285714285714285714,-5]
%?- factorial(25, F).
%  F = 15511210043330985984000000
%?- A is 1 << 64, B is A >> 60, C is -A /\ (A * 4 - 1), D is abs(-9223372036854775808).
%  A = 18446744073709551616, B = 16, C = 55340232221128654848, D = 9223372036854775808
%?- A is 10 ^ 30 / 10 ^ 28, B is 10 ^ 30 + 0.0, C is truncate(1.0e22), D is gcd(2 ^ 80, 6 ^ 40).
%  A = 100, B = 1.0e+30, C = 10000000000000000000000, D = 1099511627776
%?- _X is 2 ^ 70 - 2 ^ 70 + 1, _X == 1, _Y is 2 ^ 70, _Y == 1180591620717411303424.
%  true
%?- 1 =:= 1.0, 1 \== 1.0, 2 ^ 70 > 2 ^ 69, -(2 ^ 70) < 0.5, 2 ^ 70 =\= 2 ^ 70 + 1.
%  true

%?- _ is _ + 1.
%  error: instantiation_error
%?- _ is three + 1.
%  error: type_error(evaluable,three/0)
%?- _ is f(1, 2).
%  error: type_error(evaluable,f/2)
%?- compiled(1, 0, _).
%  error: evaluation_error(zero_divisor)
%?- compiled(1.5, 1, _).
%  error: type_error(integer,1.5)
%?- _ is 1 / 0.0.
%  error: evaluation_error(zero_divisor)
%?- _ is sqrt(-1).
%  error: evaluation_error(undefined)
%?- _ is log(0).
%  error: evaluation_error(undefined)
%?- _ is 1.0e308 * 10.
%  error: evaluation_error(float_overflow)
%?- _ is float(10 ^ 400).
%  error: evaluation_error(float_overflow)
%?- a < 1.
%  error: type_error(evaluable,a/0)
%?- _ is 7 ^ (10 ^ 12).
%  error: resource_error(memory)
