:- module(quintus,
          [ abs/2, sign/2, pow/3, sqrt/2, log/2, log10/2, floor/2, ceiling/2, round/2,
            sin/2, cos/2, tan/2, asin/2, acos/2, atan/2, atan2/3,
            raise_exception/1, atom_char/2, skip_line/0, skip_line/1
          ]).

/** Names from Quintus Prolog. Most are arithmetic functions as predicates, with the value last. */

abs(X, Y) :- Y is abs(X).
sign(X, Y) :- Y is sign(X).
pow(X, Y, Z) :- Z is X ** Y.
sqrt(X, Y) :- Y is sqrt(X).
log(X, Y) :- Y is log(X).
log10(X, Y) :- Y is log10(X).
floor(X, Y) :- Y is floor(X).
ceiling(X, Y) :- Y is ceiling(X).
round(X, Y) :- Y is round(X).
sin(X, Y) :- Y is sin(X).
cos(X, Y) :- Y is cos(X).
tan(X, Y) :- Y is tan(X).
asin(X, Y) :- Y is asin(X).
acos(X, Y) :- Y is acos(X).
atan(X, Y) :- Y is atan(X).
atan2(X, Y, Z) :- Z is atan2(X, Y).

raise_exception(Ball) :- throw(Ball).
atom_char(Char, Code) :- char_code(Char, Code).
skip_line :- skip(0'\n).
skip_line(Stream) :- skip(Stream, 0'\n).
