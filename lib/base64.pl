:- module(base64, [base64/2, base64url/2, base64//1, base64url//1]).

/** Base64 (RFC 4648). The form for URLs has `-` and `_` in its alphabet, and no padding. */

alphabet(classic, 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/').
alphabet(url,     'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_').

%!  base64(?Plain, ?Encoded) is det.
%!  base64url(?Plain, ?Encoded) is det.
%   Between two atoms. Plain is taken as Latin-1 by the first, and as UTF-8 by the second.

base64(Plain, Encoded) :- texts(classic, Plain, Encoded).
base64url(Plain, Encoded) :- texts(url, Plain, Encoded).

texts(Kind, Plain, Encoded) :-
    (   nonvar(Plain)
    ->  encoding(Kind, Encoding), string_bytes(Plain, Bytes, Encoding), codes(Kind, Bytes, Digits, []),
        atom_codes(Encoded, Digits)
    ;   string_codes(Encoded, Digits),
        ( codes(Kind, Bytes, Digits, []) -> true ; syntax_error(base64) ),
        encoding(Kind, Encoding), string_bytes(Plain, Bytes, Encoding)
    ).

encoding(classic, iso_latin_1).
encoding(url, utf8).

%!  base64(?Bytes)// is det.
%!  base64url(?Bytes)// is det.

base64(Bytes, Digits, Rest) :- codes(classic, Bytes, Digits, Rest).
base64url(Bytes, Digits, Rest) :- codes(url, Bytes, Digits, Rest).

codes(Kind, Bytes, Digits, Rest) :-
    alphabet(Kind, Alphabet),
    (   is_list(Bytes)
    ->  must_be(list(between(0, 255)), Bytes),
        regroup(Bytes, 8, 6, 0, 0, Values),
        foldl(digit(Alphabet), Values, Digits, Padded),
        length(Values, Count),
        ( Kind == classic -> Missing is -Count mod 4 ; Missing = 0 ),
        format(codes(Padded, Rest), '~*c', [Missing, 0'=])
    ;   values(Digits, Alphabet, Values, Rest),
        regroup(Values, 6, 8, 0, 0, Bytes)
    ).

digit(Alphabet, Value, [Code|Rest], Rest) :- once(sub_atom(Alphabet, Value, 1, _, Char)), char_code(Char, Code).

values(Digits, Alphabet, Values, Rest) :-
    (   Digits = [0'=|More] -> values(More, Alphabet, Values, Rest)
    ;   Digits = [Code|More], char_code(Char, Code), sub_atom(Alphabet, Value, 1, _, Char)
    ->  Values = [Value|Others], values(More, Alphabet, Others, Rest)
    ;   Values = [], Rest = Digits
    ).

% regroup(+Groups, +From, +To, +Bits, +Count, -New): Bits holds Count bits that wait for more.
regroup(Groups, From, To, Bits, Count, New) :-
    (   Count >= To
    ->  Left is Count - To, Group is Bits >> Left, Kept is Bits /\ (1 << Left - 1),
        New = [Group|More], regroup(Groups, From, To, Kept, Left, More)
    ;   Groups = [Group|Rest]
    ->  Longer is Bits << From \/ Group, Total is Count + From, regroup(Rest, From, To, Longer, Total, New)
    ;   Count > 0, To < From
    ->  Last is Bits << (To - Count), New = [Last]
    ;   New = []
    ).
