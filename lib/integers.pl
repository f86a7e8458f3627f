:- module(integers, [divmod/4, nth_integer_root_and_remainder/4]).

/** Divisions and roots of integers, with what they leave. */

%!  divmod(+Dividend, +Divisor, -Quotient, -Remainder) is det.
%   The results of `div` and `mod`.

divmod(Dividend, Divisor, Quotient, Remainder) :-
    must_be(integer, Dividend),
    must_be(integer, Divisor),
    Quotient is Dividend div Divisor,
    Remainder is Dividend mod Divisor.

%!  nth_integer_root_and_remainder(+N, +Integer, -Root, -Remainder) is det.
%   Integer is Root^N + Remainder, with Root as far from 0 as it can be.

nth_integer_root_and_remainder(N, Integer, Root, Remainder) :-
    must_be(positive_integer, N),
    must_be(integer, Integer),
    (   Integer < 0, N mod 2 =:= 0 -> throw(error(evaluation_error(undefined), _))
    ;   Integer =:= 0 -> Root = 0
    ;   Size is abs(Integer), Above is 1 << (msb(Size) // N + 1),
        newton(Above, N, Size, Found),
        Root is sign(Integer) * Found
    ),
    Remainder is Integer - Root ^ N.

% From above, the steps fall until they reach the root.
newton(Guess, N, Size, Root) :-
    Next is ((N - 1) * Guess + Size // Guess ^ (N - 1)) // N,
    ( Next < Guess -> newton(Next, N, Size, Root) ; Root = Guess ).
