:- module(strings,
          [ term_string/2, term_string/3, string_concat/3, text_concat/3, sub_string/5, normalize_space/2,
            concat_atom/2, concat_atom/3, atomics_to_string/2, atomics_to_string/3, sub_atom_icasechk/3,
            string_lines/2, string_bytes/3, indent_lines/3, dedent_lines/3, wildcard_match/2
          ]).

/** The string predicates that have several answers or are seldom used. The others are built in.

Text is a string, an atom, a number, or a list of codes or characters. A result is a string if the
calling module has turned strings on, and else an atom. That is why each predicate takes one argument
with its module: '$string_for'(Module, Text, Result) gives the result, or compares it as text.
*/

:- meta_predicate((
    term_string(?, :), term_string(?, :, +), string_concat(?, ?, :), text_concat(?, ?, :),
    sub_string(:, ?, ?, ?, ?), normalize_space(+, :), atomics_to_string(+, :), atomics_to_string(+, +, :),
    string_lines(:, ?), string_bytes(:, ?, +), indent_lines(+, :, -), dedent_lines(:, -, +)
)).

%!  term_string(?Term, ?Text) is det.
%!  term_string(?Term, ?Text, +Options) is det.
%   As term_to_atom/2, with options for read_term/2 if Text is given and else for write_term/2.

term_string(Term, Text) :- term_string(Term, Text, []).

term_string(Term, Module:Text, Options) :-
    (   nonvar(Text)
    ->  '$string'(Text, String),
        ( '$reads_strings'(Module) -> All = [double_quotes(string)|Options] ; All = Options ),
        read_term_from_atom(String, Term, All)
    ;   format(codes(Codes), '~W', [Term, [quoted(true)|Options]]),
        '$string_for'(Module, Codes, Text)
    ).

%!  string_concat(?Front, ?Back, ?Whole) is nondet.
%!  sub_string(+Text, ?Before, ?Length, ?After, ?Part) is nondet.
%   As atom_concat/3 and sub_atom/5.

string_concat(Front, Back, Module:Whole) :-
    (   ground(Front), ground(Back)
    ->  '$join_for'(Module, [Front, Back], '', Whole)
    ;   ground(Back)
    ->  sub_string(Module:Whole, Length, _, 0, Back), sub_string(Module:Whole, 0, Length, _, Front)
    ;   sub_string(Module:Whole, 0, Length, _, Front), sub_string(Module:Whole, Length, _, 0, Back)
    ).

sub_string(Module:Text, Before, Length, After, Part) :-
    ( ( string(Text) ; atom(Text), Text \== [] ) -> Whole = Text ; '$string'(Text, Whole) ),
    ( ( var(Part) ; string(Part) ) -> Wanted = Part ; '$string'(Part, Wanted) ),
    part(Module:Whole, Before, Length, After, Wanted).

part(Whole, Before, Length, After, Part) :-
    '$sub_string'(Whole, Before, Length, After, Part, Open),
    (   Open == [] -> true
    ;   '$choose_count'(Open, Before, Length), part(Whole, Before, Length, After, Part)
    ).

%!  text_concat(?Front, ?Back, ?Whole) is nondet.
%   As string_concat/3, but it gives atoms unless one of the texts is a string.

text_concat(Front, Back, Module:Whole) :-
    (   ( string(Front) ; string(Back) ; string(Whole) ) -> string_concat(Front, Back, Module:Whole)
    ;   string_concat(Front, Back, Whole)
    ).

%!  atomics_to_string(+Parts, ?Text) is det.
%!  atomics_to_string(+Parts, +Separator, ?Text) is det.
%!  string_lines(?Text, ?Lines) is det.
%   Text is the parts, joined, or the lines, each with its line end.

atomics_to_string(Parts, Text) :- atomics_to_string(Parts, '', Text).

atomics_to_string(Parts, Separator, Module:Text) :- '$join_for'(Module, Parts, Separator, Text).

string_lines(Module:Text, Lines) :-
    (   var(Text)
    ->  must_be(list, Lines), append(Lines, [''], Ended), '$join_for'(Module, Ended, '\n', Text)
    ;   '$split_for'(Module, Text, '\n', '\r', Parts),
        ( append(Full, [Last], Parts), string_length(Last, 0) -> Lines = Full ; Lines = Parts )
    ).

%!  indent_lines(+Prefix, +Text, -Indented) is det.
%!  dedent_lines(+Text, -Dedented, +Options) is det.
%   Puts Prefix before each line that is not blank, or removes the blanks that all such lines begin with.

indent_lines(Prefix, Module:Text, Indented) :-
    split_string(Text, '\n', '', Lines),
    maplist(indent(Prefix), Lines, New),
    '$join_for'(Module, New, '\n', Indented).

indent(Prefix, Line, New) :- ( indentation(Line, _) -> string_concat(Prefix, Line, New) ; New = Line ).

dedent_lines(Module:Text, Dedented, _) :-
    split_string(Text, '\n', '', Lines),
    convlist(indentation, Lines, Widths),
    ( min_list(Widths, Least) -> true ; Least = 0 ),
    maplist(dedent(Least), Lines, New),
    '$join_for'(Module, New, '\n', Dedented).

dedent(Width, Line, New) :- ( indentation(Line, _) -> sub_atom(Line, Width, _, 0, New) ; New = '' ).

indentation(Line, Width) :- sub_atom(Line, Width, 1, _, Char), \+ char_type(Char, space), !.

%!  string_bytes(?Text, ?Bytes, +Encoding) is det.
%   Encoding is `utf8`, or `iso_latin_1` or `octet` for a byte a character.

string_bytes(Module:Text, Bytes, Encoding) :-
    must_be(oneof([utf8, iso_latin_1, octet]), Encoding),
    ( nonvar(Text) -> string_codes(Text, Codes) ; must_be(list, Bytes) ),
    ( Encoding == utf8 -> utf8_codes(Codes, Bytes, []) ; Bytes = Codes, must_be(list(between(0, 255)), Bytes) ),
    '$string_for'(Module, Codes, Text).

%!  sub_atom_icasechk(+Text, ?Before, +Part) is semidet.
%   Part stands in Text after Before characters, whatever their case.

sub_atom_icasechk(Text, Before, Part) :-
    string_lower(Text, Whole), string_lower(Part, Lower),
    once(sub_atom(Whole, Before, _, _, Lower)).

%!  normalize_space(+Output, +Text) is det.
%   Writes the words of Text with one space between them. Output is a stream, atom(A),
%   string(S), codes(Cs) or chars(Cs).

normalize_space(Output, Module:Text) :-
    string_codes(Text, Codes),
    include(is_space, Codes, Found),
    sort(Found, Spaces),
    '$split_for'(Module, Codes, Spaces, Spaces, Words),
    '$join_for'(Module, Words, ' ', Normal),
    (   nonvar(Output), Output = string(String) -> '$string_for'(Module, Normal, String)
    ;   format(Output, '~a', [Normal])
    ).

is_space(Code) :- code_type(Code, space).

%!  wildcard_match(+Pattern, +Text) is semidet.
%   Pattern has `*`, `?`, `[a-z]` and `{one,other}`, as in a shell.

wildcard_match(Pattern, Text) :- string_chars(Pattern, Wanted), string_chars(Text, Chars), once(matches(Wanted, Chars)).

matches([], []).
matches([First|Pattern], Chars) :-
    (   First == (*) -> append(_, Rest, Chars), Next = Pattern
    ;   First == (?) -> Chars = [_|Rest], Next = Pattern
    ;   First == (\), Pattern = [Char|Next] -> Chars = [Char|Rest]
    ;   First == '[', append(Set, [']'|Next], Pattern) -> Chars = [Char|Rest], in_set(Set, Char)
    ;   First == '{', append(Choices, ['}'|After], Pattern)
    ->  split_string(Choices, ',', '', Texts), member(Text, Texts), atom_chars(Text, Choice),
        append(Choice, After, Next), Rest = Chars
    ;   Chars = [First|Rest], Next = Pattern
    ),
    matches(Next, Rest).

in_set([Low, -, High|Set], Char) :- !, ( Low @=< Char, Char @=< High -> true ; in_set(Set, Char) ).
in_set([First|Set], Char) :- ( First == Char -> true ; in_set(Set, Char) ).

%!  concat_atom(+Parts, ?Atom) is det.
%!  concat_atom(?Parts, +Separator, ?Atom) is det.
%   Older names for atomic_list_concat/2,3.

concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).

concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).
