:- module(readutil,
          [ read_line_to_codes/2, read_line_to_codes/3, read_line_to_string/2,
            read_stream_to_codes/2, read_stream_to_codes/3, read_file_to_codes/3,
            read_file_to_string/3, read_file_to_terms/3, read_string/3, read_string/5
          ]).

/** Reading a line, a stream or a file at once. A file that is opened here is always closed. */

% The module of the caller decides whether text is a string or an atom.
:- meta_predicate((
    read_line_to_string(:, -), read_string(:, ?, -), read_string(:, +, +, -, -), read_file_to_string(:, -, +)
)).

%!  read_line_to_codes(+Stream, -Line) is det.
%!  read_line_to_string(+Stream, -Line) is det.
%   The next line without its LF or CRLF, as codes or a string, or else `end_of_file`.

read_line_to_codes(Stream, Line) :-
    get_code(Stream, C),
    (   C =:= -1 -> Line = end_of_file
    ;   line_from(C, Stream, Codes), Line = Codes
    ).

line_from(C, Stream, Codes) :-
    (   C =:= -1 -> Codes = []
    ;   C =:= 0'\n -> Codes = []
    ;   get_code(Stream, Next),
        (   C =:= 0'\r, Next =:= 0'\n -> Codes = []
        ;   Codes = [C|Cs], line_from(Next, Stream, Cs)
        )
    ).

read_line_to_string(Module:Stream, Line) :-
    read_line_to_codes(Stream, Codes),
    ( Codes == end_of_file -> Line = Codes ; '$string_for'(Module, Codes, Line) ).

%!  read_line_to_codes(+Stream, -Codes, ?Tail) is det.
%   The next line with its newline, before Tail. At the end of the stream Tail is [].

read_line_to_codes(Stream, Codes, Tail) :-
    get_code(Stream, C),
    (   C =:= -1 -> Codes = [], Tail = []
    ;   C =:= 0'\n -> Codes = [C|Tail]
    ;   Codes = [C|Cs], read_line_to_codes(Stream, Cs, Tail)
    ).

%!  read_stream_to_codes(+Stream, -Codes) is det.
%!  read_stream_to_codes(+Stream, -Codes, ?Tail) is det.
%   All that is left of Stream.

read_stream_to_codes(Stream, Codes) :- read_stream_to_codes(Stream, Codes, []).

read_stream_to_codes(Stream, Codes, Tail) :-
    get_code(Stream, C),
    (   C =:= -1 -> Codes = Tail
    ;   Codes = [C|Cs], read_stream_to_codes(Stream, Cs, Tail)
    ).

%!  read_string(+Stream, ?Length, -Text) is det.
%   The next Length characters, or all that are left.

read_string(Module:Stream, Length, Text) :-
    (   var(Length) -> read_stream_to_codes(Stream, Codes), length(Codes, Length)
    ;   must_be(nonneg, Length), read_at_most(Length, Stream, Codes)
    ),
    '$string_for'(Module, Codes, Text).

read_at_most(Count, Stream, Codes) :-
    (   Count > 0, get_code(Stream, C), C >= 0
    ->  Codes = [C|Cs], Left is Count - 1, read_at_most(Left, Stream, Cs)
    ;   Codes = []
    ).

%!  read_string(+Stream, +Separators, +Pad, -Separator, -Text) is det.
%   The text up to one of Separators, without Pad at its ends. Separator is a code, or -1.

read_string(Module:Stream, Separators, Pad, Separator, Text) :-
    string_codes(Separators, Stops),
    read_up_to(Stops, Stream, Codes, Separator),
    '$split_for'(Module, Codes, '', Pad, [Text]).

read_up_to(Stops, Stream, Codes, Stop) :-
    get_code(Stream, C),
    (   ( C =:= -1 ; memberchk(C, Stops) ) -> Codes = [], Stop = C
    ;   Codes = [C|Cs], read_up_to(Stops, Stream, Cs, Stop)
    ).

%!  read_file_to_codes(+File, -Codes, +Options) is det.
%!  read_file_to_string(+File, -Text, +Options) is det.
%!  read_file_to_terms(+File, -Terms, +Options) is det.
%   All of File. Options are encoding(Encoding) and, for a list, tail(Tail).

read_file_to_codes(File, Codes, Options) :- read_file(File, read_stream_to_codes, Codes, Options).

read_file_to_string(Module:File, Text, Options) :-
    read_file_to_codes(File, Codes, Options),
    '$string_for'(Module, Codes, Text).

read_file_to_terms(File, Terms, Options) :- read_file(File, read_terms, Terms, Options).

read_file(File, Reader, List, Options) :-
    option(tail(Tail), Options, []),
    ( option(encoding(Encoding), Options) -> Open = [encoding(Encoding)] ; Open = [] ),
    '$in_library'(files, file_name(File, read, Path)),
    setup_call_cleanup(open(Path, read, Stream, Open),
                       call(Reader, Stream, List, Tail),
                       close(Stream)).

read_terms(Stream, Terms, Tail) :-
    read_term(Stream, Term, []),
    (   Term == end_of_file -> Terms = Tail
    ;   Terms = [Term|Rest], read_terms(Stream, Rest, Tail)
    ).
