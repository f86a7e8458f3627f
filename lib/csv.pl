:- module(csv,
          [ csv//1, csv//2, csv_read_file/2, csv_read_file/3, csv_read_stream/3, csv_read_file_row/3,
            csv_options/2, csv_read_row/3, csv_write_file/2, csv_write_file/3, csv_write_stream/3
          ]).

/** Tables as comma-separated values (RFC 4180). A row is a term row(Field, ...).

    separator(Code)       a comma, or a tab for a file that ends in .tsv
    functor(Name)         `row`
    arity(N)              that of the first row; a row of another length is an error ...
    match_arity(Bool)     ... unless this is false
    convert(Bool)         true: a field that reads as a number is one
    strip(Bool)           false: blanks around a field stay
    case(Case)            `preserve`, `up` or `down`
    ignore_quotes(Bool)   false
    skip_header(Text)     lines at the start that begin with Text are passed over
*/

%!  csv_options(-Compiled, +Options) is det.
%   Compiled is Options in the form that csv_read_row/3 takes.

csv_options(csv(Separator, Quotes, Strip, Convert, Case, shape(Name, Arity, Match)), Options) :-
    option(separator(Separator), Options, 0',),
    must_be(code, Separator),
    ( option(ignore_quotes(true), Options) -> Quotes = false ; Quotes = true ),
    option(strip(Strip), Options, false),
    option(convert(Convert), Options, true),
    option(case(Case), Options, preserve),
    option(functor(Name), Options, row),
    option(arity(Arity), Options, _),
    option(match_arity(Match), Options, true).

%!  csv(?Rows)// is det.
%!  csv(?Rows, +Options)// is det.
%   Writes Rows if they are ground, and else reads them.

csv(Rows, Codes, Rest) :- csv(Rows, [], Codes, Rest).

csv(Rows, Options, Codes, Rest) :-
    csv_options(Format, Options),
    (   ground(Rows)
    ->  with_output_to(codes(Codes, Rest), write_rows(current_output, Rows, Format))
    ;   setup_call_cleanup(open_string(Codes, Stream), csv_read_stream(Stream, Rows, Options), close(Stream)),
        Rest = []
    ).

%!  csv_read_file(+File, -Rows) is det.
%!  csv_read_file(+File, -Rows, +Options) is det.
%!  csv_read_stream(+Stream, -Rows, +Options) is det.
%
%       ?- open_string("owl,2\n\"a, b\",1.5", S), csv_read_stream(S, Rows, []).
%       Rows = [row(owl,2), row('a, b',1.5)]

csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Given) :-
    with_file(File, read, Given, Stream, Options, csv_read_stream(Stream, Rows, Options)).

csv_read_stream(Stream, Rows, Options) :-
    csv_options(Format, Options),
    skip_header(Stream, Options),
    csv_read_row(Stream, First, Format),
    rows_from(First, Stream, Format, Found),
    Rows = Found.

rows_from(Row, Stream, Format, Rows) :-
    (   Row == end_of_file -> Rows = []
    ;   Rows = [Row|More], csv_read_row(Stream, Next, Format), rows_from(Next, Stream, Format, More)
    ).

%!  csv_read_file_row(+File, -Row, +Options) is nondet.
%   Each row in turn. The option line(Line) gives the line on which it begins.

csv_read_file_row(File, Row, Given) :-
    with_file(File, read, Given, Stream, Options, each_row(Stream, Row, Options)).

each_row(Stream, Row, Options) :-
    csv_options(Format, Options),
    skip_header(Stream, Options),
    repeat,
    line_count(Stream, Line),
    csv_read_row(Stream, Next, Format),
    ( Next == end_of_file -> !, fail ; Row = Next, option(line(Line), Options, Line) ).

with_file(File, Mode, Given, Stream, Options, Goal) :-
    '$in_library'(files, file_name(File, Mode, Path)),
    ( file_name_extension(_, tsv, Path) -> append(Given, [separator(0'\t)], Options) ; Options = Given ),
    ( option(encoding(Encoding), Given) -> Open = [encoding(Encoding)] ; Open = [] ),
    setup_call_cleanup(open(Path, Mode, Stream, Open), Goal, close(Stream)).

skip_header(Stream, Options) :-
    (   option(skip_header(Lead), Options),
        text_to_string(Lead, Start), atom_length(Start, Length),
        ( peek_string(Stream, Length, Start) ; peek_char(Stream, '\n') )
    ->  skip(Stream, 0'\n), skip_header(Stream, Options)
    ;   true
    ).

%!  csv_read_row(+Stream, -Row, +Compiled) is det.
%   The next row, or `end_of_file`. A blank line is passed over, unless it can be a row.

csv_read_row(Stream, Row, Format) :-
    line_count(Stream, Line),
    get_code(Stream, First),
    (   First =:= -1
    ->  Row = end_of_file
    ;   fields(First, Stream, Format, Fields),
        arg(6, Format, shape(Name, Arity, Match)),
        length(Fields, Length),
        (   ( Match == false ; Length = Arity ) -> Row =.. [Name|Fields]
        ;   Fields = [Only], normalize_space(atom(''), Only) -> csv_read_row(Stream, Row, Format)
        ;   format(atom(Help), 'the row at line ~d has another number of fields: see the options separator, \c
                                skip_header and match_arity', [Line]),
            throw(error(domain_error(row_arity(Arity), Length), context(_, Help)))
        )
    ).

fields(First, Stream, Format, [Field|Fields]) :-
    Format = csv(Separator, Quotes, Strip, _, _, _),
    ( Strip == true -> after_blanks(First, Stream, Separator, Start) ; Start = First ),
    (   Start =:= 0'", Quotes == true
    ->  quoted(Stream, Codes, After),
        ( Strip == true -> after_blanks(After, Stream, Separator, Next) ; Next = After ),
        plain(Next, Stream, Separator, Stray, End),
        ( Stray == [] -> true ; mistake(Stream, 'there is text after the closing quote of a field') )
    ;   plain(Start, Stream, Separator, Padded, End),
        ( Strip == true -> split_string(Padded, "", " \t", [Bare]), atom_codes(Bare, Codes) ; Codes = Padded )
    ),
    value(Codes, Format, Field),
    ( End =:= Separator -> get_code(Stream, Following), fields(Following, Stream, Format, Fields) ; Fields = [] ).

after_blanks(Code, Stream, Separator, Next) :-
    (   Code =\= Separator, ( Code =:= 0'\s ; Code =:= 0'\t )
    ->  get_code(Stream, Following), after_blanks(Following, Stream, Separator, Next)
    ;   Next = Code
    ).

% The codes up to End, which is the separator, a line end or -1.
plain(Code, Stream, Separator, Codes, End) :-
    (   ( Code =:= Separator ; Code =:= 0'\n ; Code =:= -1 ) -> Codes = [], End = Code
    ;   Code =:= 0'\r -> Codes = [], End = Code, ( peek_code(Stream, 0'\n) -> get_code(Stream, _) ; true )
    ;   Codes = [Code|More], get_code(Stream, Next), plain(Next, Stream, Separator, More, End)
    ).

quoted(Stream, Codes, After) :-
    get_code(Stream, Code),
    (   Code =:= -1 -> mistake(Stream, 'the quote of a field is not closed')
    ;   Code =\= 0'" -> Codes = [Code|More], quoted(Stream, More, After)
    ;   get_code(Stream, Next),
        ( Next =:= 0'" -> Codes = [Next|More], quoted(Stream, More, After) ; Codes = [], After = Next )
    ).

value(Codes, csv(_, _, _, Convert, Case, _), Value) :-
    ( Convert == true -> name(Plain, Codes) ; atom_codes(Plain, Codes) ),
    (   ( Case == preserve ; number(Plain) ) -> Value = Plain
    ;   Case == up -> upcase_atom(Plain, Value)
    ;   downcase_atom(Plain, Value)
    ).

mistake(Stream, What) :- '$syntax_error_at'(Stream, What).

%!  csv_write_file(+File, +Rows) is det.
%!  csv_write_file(+File, +Rows, +Options) is det.
%!  csv_write_stream(+Stream, +Rows, +Options) is det.
%   Lines end in CR LF, and a field is quoted if it needs that.

csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).

csv_write_file(File, Rows, Given) :-
    must_be(list(compound), Rows),
    with_file(File, write, Given, Stream, Options, csv_write_stream(Stream, Rows, Options)).

csv_write_stream(Stream, Rows, Options) :- csv_options(Format, Options), write_rows(Stream, Rows, Format).

write_rows(Stream, Rows, Format) :-
    must_be(list(compound), Rows),
    arg(1, Format, Code),
    char_code(Separator, Code),
    forall(( member(Row, Rows), Row =.. [_|Fields] ),
           ( maplist(field_text(Separator), Fields, Texts),
             atomic_list_concat(Texts, Separator, Line),
             format(Stream, '~a\r\n', [Line])
           )).

field_text(Separator, Field, Text) :-
    format(atom(Plain), '~w', [Field]),
    (   member(Special, [Separator, '"', '\n', '\r']), sub_atom(Plain, _, _, _, Special)
    ->  atomic_list_concat(Parts, '"', Plain),
        atomic_list_concat(Parts, '""', Doubled),
        atomic_list_concat(['"', Doubled, '"'], Text)
    ;   Text = Plain
    ).
