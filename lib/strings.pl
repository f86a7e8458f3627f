:- module(strings,
          [ string/1, text_to_string/2, atom_string/2, string_to_atom/2, string_codes/2,
            string_chars/2, number_string/2, term_string/2, string_length/2, string_code/3,
            string_lower/2, string_upper/2, string_concat/3, text_concat/3, sub_string/5,
            split_string/4, normalize_space/2, concat_atom/2, concat_atom/3,
            term_string/3, atomics_to_string/2, atomics_to_string/3, sub_atom_icasechk/3
          ]).

/** SWI-Prolog's string predicates, for a system without a string type.

Text is an atom, a number, or a list of codes or characters; [] is the empty text. Where
SWI-Prolog gives a string, these give an atom. A result that the caller supplies is compared
as text, so string_upper("a", "A") holds.
*/

%!  string(@Term) is semidet.
%   Fails, since no term is a string.

string(_) :- fail.

% text(+Text, -Atom)

text(Text, Atom) :-
    (   Text == [] -> Atom = ''
    ;   atom(Text) -> Atom = Text
    ;   number(Text) -> number_codes(Text, Codes), atom_codes(Atom, Codes)
    ;   var(Text) -> instantiation_error(Text)
    ;   Text = [First|_]
    ->  ( integer(First) -> atom_codes(Atom, Text) ; atom_chars(Atom, Text) )
    ;   type_error(text, Text)
    ).

codes(Text, Codes) :- text(Text, Atom), atom_codes(Atom, Codes).

% known(?Text, -Atom) leaves Atom open if Text is, and result(+Atom, ?Text) closes it.

known(Text, Atom) :- ( ground(Text) -> text(Text, Atom) ; true ).

result(Atom, Text) :- ( ground(Text), Text \== Atom -> text(Text, Atom) ; Text = Atom ).

%!  text_to_string(+Text, ?Atom) is det.
%!  atom_string(?Text1, ?Text2) is det.
%!  string_to_atom(?Text1, ?Text2) is det.
%   Both arguments are the same text.

text_to_string(Text, String) :- text(Text, Atom), result(Atom, String).

atom_string(A, B) :- ( nonvar(A) -> text_to_string(A, B) ; text_to_string(B, A) ).

string_to_atom(A, B) :- atom_string(A, B).

%!  string_codes(?Text, ?Codes) is det.
%!  string_chars(?Text, ?Chars) is det.
%   Text is made of Codes, or of Chars.

string_codes(Text, Codes) :- ( nonvar(Text) -> codes(Text, Codes) ; text(Codes, Text) ).

string_chars(Text, Chars) :-
    ( nonvar(Text) -> text(Text, Atom), atom_chars(Atom, Chars) ; text(Chars, Text) ).

%!  number_string(?Number, ?Text) is semidet.
%   Text, apart from layout around it, reads as Number. Fails if it is no number.

number_string(Number, Text) :-
    (   nonvar(Text)
    ->  split_string(Text, "", " \t\n\r", [Bare]),
        atom_number(Bare, Number)
    ;   must_be(number, Number), text(Number, Text)
    ).

%!  term_string(?Term, ?Text) is det.
%   As term_to_atom/2.

term_string(Term, Text) :- known(Text, Atom), term_to_atom(Term, Atom), result(Atom, Text).

%!  term_string(?Term, ?Text, +Options) is det.
%   The same, with options for read_term/2 if Text is given and else for write_term/2.

term_string(Term, Text, Options) :-
    (   nonvar(Text) -> text(Text, Atom), read_term_from_atom(Atom, Term, Options)
    ;   merge_options(Options, [quoted(true)], All), format(atom(Text), '~W', [Term, All])
    ).

%!  atomics_to_string(+Parts, ?Text) is det.
%!  atomics_to_string(+Parts, +Separator, ?Text) is det.
%   Text is Parts, joined.

atomics_to_string(Parts, Text) :- atomics_to_string(Parts, '', Text).

atomics_to_string(Parts, Separator, Text) :-
    must_be(list, Parts),
    maplist(text, [Separator|Parts], [Between|Atoms]),
    atomic_list_concat(Atoms, Between, Atom),
    result(Atom, Text).

%!  sub_atom_icasechk(+Text, ?Before, +Part) is semidet.
%   Part stands in Text after Before characters, whatever their case.

sub_atom_icasechk(Text, Before, Part) :-
    string_lower(Text, Whole), string_lower(Part, Lower),
    once(sub_atom(Whole, Before, _, _, Lower)).

%!  string_length(+Text, ?Length) is det.
%!  string_code(+Index, +Text, ?Code) is semidet.
%   The number of characters, and the one at Index, counting from 1.

string_length(Text, Length) :- text(Text, Atom), atom_length(Atom, Length).

string_code(Index, Text, Code) :-
    must_be(nonneg, Index),
    Index > 0,
    Before is Index - 1,
    sub_string(Text, Before, 1, _, Char),
    char_code(Char, Code).

%!  string_lower(+Text, ?Lower) is det.
%!  string_upper(+Text, ?Upper) is det.
%   Text in lower or upper case.

string_lower(Text, Lower) :- text(Text, Atom), downcase_atom(Atom, New), result(New, Lower).

string_upper(Text, Upper) :- text(Text, Atom), upcase_atom(Atom, New), result(New, Upper).

%!  string_concat(?Front, ?Back, ?Whole) is nondet.
%!  text_concat(?Front, ?Back, ?Whole) is nondet.
%!  sub_string(+Text, ?Before, ?Length, ?After, ?Sub) is nondet.
%   As atom_concat/3 and sub_atom/5.

string_concat(Front, Back, Whole) :-
    known(Front, F), known(Back, B), known(Whole, W),
    atom_concat(F, B, W),
    result(F, Front), result(B, Back), result(W, Whole).

text_concat(Front, Back, Whole) :- string_concat(Front, Back, Whole).

sub_string(Text, Before, Length, After, Sub) :-
    text(Text, Atom),
    known(Sub, Part),
    sub_atom(Atom, Before, Length, After, Part),
    result(Part, Sub).

%!  split_string(+Text, +Separators, +Pad, ?Fields) is det.
%   Splits Text at each character of Separators, and strips those of Pad from the fields.
%   Separators that are also in Pad act as one when they stand together.
%
%       ?- split_string("a, b,,c", ",", " ", L).
%       L = [a,b,'',c]

split_string(Text, Separators, Pad, Fields) :-
    codes(Text, Codes), codes(Separators, SeparatorCodes), codes(Pad, PadCodes),
    strip_end(Codes, PadCodes, Stripped),
    fields(Stripped, SeparatorCodes, PadCodes, Atoms),
    maplist(result, Atoms, Fields).

fields(Codes0, Separators, Pad, [Atom|Atoms]) :-
    strip_start(Codes0, Pad, Codes),
    field(Codes, Separators, Padded, Rest),
    strip_end(Padded, Pad, Field),
    atom_codes(Atom, Field),
    ( Rest = [_|More] -> fields(More, Separators, Pad, Atoms) ; Atoms = [] ).

field([], _, [], []).
field([C|Cs], Separators, Field, Rest) :-
    (   memberchk(C, Separators) -> Field = [], Rest = [C|Cs]
    ;   Field = [C|Field1], field(Cs, Separators, Field1, Rest)
    ).

strip_start(Codes, Pad, Stripped) :-
    (   Codes = [C|Cs], memberchk(C, Pad) -> strip_start(Cs, Pad, Stripped)
    ;   Stripped = Codes
    ).

strip_end(Codes, Pad, Stripped) :-
    reverse(Codes, Backwards),
    strip_start(Backwards, Pad, Kept),
    reverse(Kept, Stripped).

%!  normalize_space(+Output, +Text) is det.
%   Writes the words of Text with one space between them. Output is a stream, atom(A),
%   string(A), codes(Cs) or chars(Cs).

normalize_space(Output, Text) :-
    codes(Text, Codes),
    include(is_space, Codes, Found),
    sort(Found, Spaces),
    split_string(Codes, Spaces, Spaces, Words),
    atomic_list_concat(Words, ' ', Normal),
    (   nonvar(Output), Output = string(String) -> result(Normal, String)
    ;   format(Output, '~a', [Normal])
    ).

is_space(Code) :- code_type(Code, space).

%!  concat_atom(+Parts, ?Atom) is det.
%!  concat_atom(?Parts, +Separator, ?Atom) is det.
%   Older names for atomic_list_concat/2,3.

concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).

concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).
