:- module(utf8, [utf8_codes//1]).

/** Between character codes and their bytes in UTF-8. */

%!  utf8_codes(?Codes)// is det.
%   The list is the bytes of Codes. Either may be given.

utf8_codes(Codes, Bytes, Rest) :- ( is_list(Codes) -> foldl(encode, Codes, Bytes, Rest) ; decode(Codes, Bytes, Rest) ).

encode(Code, [First|Bytes], Rest) :-
    (   Code < 0x80 -> First = Code, Bytes = Rest
    ;   ( Code < 0x800 -> More = 1 ; Code < 0x10000 -> More = 2 ; More = 3 ),
        First is (0xFF80 >> More) /\ 0xFF \/ Code >> (6 * More),
        put_following(More, Code, Bytes, Rest)
    ).

put_following(Count, Code, Bytes, Rest) :-
    (   Count =:= 0 -> Bytes = Rest
    ;   Left is Count - 1,
        Byte is 0x80 \/ (Code >> (6 * Left) /\ 0x3F),
        Bytes = [Byte|More],
        put_following(Left, Code, More, Rest)
    ).

decode(Codes, Bytes, Rest) :-
    (   Bytes = [First|Following], one_code(First, Code, Following, After)
    ->  Codes = [Code|More], decode(More, After, Rest)
    ;   Codes = [], Rest = Bytes
    ).

one_code(First, Code, Bytes, Rest) :-
    (   First < 0x80 -> Code = First, Rest = Bytes
    ;   between(0xC0, 0xF7, First),
        ( First < 0xE0 -> More = 1 ; First < 0xF0 -> More = 2 ; More = 3 ),
        length(Following, More),
        append(Following, Rest, Bytes),
        Start is First /\ (0x3F >> More),
        foldl(add_bits, Following, Start, Code)
    ).

add_bits(Byte, Before, After) :- Byte >> 6 =:= 2, After is Before << 6 \/ (Byte /\ 0x3F).
