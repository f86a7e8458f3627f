% A time limit ends arithmetic on huge integers in the middle of one operation.

%?- catch(call_with_time_limit(0.001, ( _ is 7 ** 1500000, throw(finished) )), Ball, true).
%  Ball = time_limit_exceeded
%?- _X is 3 ** 170000, Digit is (_X * _X // _X + 1) mod 10.
%  Digit = 2
