:- module(json,
          [ json_read/2, json_read/3, json_write/2, json_write/3, atom_json_term/3,
            is_json_term/1, is_json_term/2
          ]).

/** JSON as terms: an object is json([Key=Value, ...]), an array a list, a string an atom, and the
constants are @(true), @(false) and @(null).

The options null(Term), true(Term) and false(Term) choose other constants. For reading there are also
string(Type), with `atom`, `string` or `codes`, and end_of_file(Term). For writing there are
width(Columns), 72 or else 0 for one line, step(Columns), 2, and tab(Columns), 8.
*/

constants(Options, [null-Null, true-True, false-False]) :-
    option(null(Null), Options, @(null)),
    option(true(True), Options, @(true)),
    option(false(False), Options, @(false)).

%!  atom_json_term(?Text, ?Term, +Options) is det.
%   Reads Text if it is given, and else writes Term. as(Type) is `atom`, `string` or `codes`.
%
%       ?- atom_json_term('{"owl": [1, null]}', Term, []).
%       Term = json([owl=[1,@(null)]])

atom_json_term(Text, Term, Options) :-
    (   nonvar(Text)
    ->  setup_call_cleanup(open_string(Text, Stream), json_read(Stream, Term, Options), close(Stream))
    ;   option(as(Type), Options, atom),
        with_output_to(codes(Codes), json_write(current_output, Term, Options)),
        text_as(Type, Codes, Text)
    ).

text_as(Type, Codes, Text) :-
    (   Type == atom -> atom_codes(Text, Codes)
    ;   Type == string -> '$string'(Codes, Text)
    ;   Type == codes -> Text = Codes
    ;   domain_error(oneof([atom, string, codes]), Type)
    ).

%!  json_read(+Stream, -Term) is det.
%!  json_read(+Stream, -Term, +Options) is det.
%   Reads one value, and nothing after it. Comments as in C are passed over.

json_read(Stream, Term) :- json_read(Stream, Term, []).

json_read(Stream, Term, Options) :-
    constants(Options, Constants),
    option(string(Type), Options, atom),
    next(Stream, First),
    ( First =:= -1, option(end_of_file(End), Options), End \== error -> Found = End
    ; value(First, Stream, Type-Constants, Found)
    ),
    Term = Found.

% The next code that is no layout.
next(Stream, Code) :-
    get_code(Stream, First),
    (   First >= 0, First =< 0'\s -> next(Stream, Code)
    ;   First =:= 0'/ -> get_code(Stream, Second), comment(Second, Stream), next(Stream, Code)
    ;   Code = First
    ).

comment(Second, Stream) :-
    (   Second =:= 0'/ -> skip(Stream, 0'\n)
    ;   Second =:= 0'* -> comment_end(Stream)
    ;   mistake(Stream, illegal_comment)
    ).

comment_end(Stream) :-
    get_code(Stream, Code),
    (   Code =:= -1 -> mistake(Stream, unterminated_comment)
    ;   Code =:= 0'*, peek_code(Stream, 0'/) -> get_code(Stream, _)
    ;   comment_end(Stream)
    ).

value(0'{, Stream, How, json(Pairs)) :- !, next(Stream, Code), pairs(Code, Stream, How, Pairs).
value(0'[, Stream, How, Values) :- !, next(Stream, Code), elements(Code, Stream, How, Values).
value(0'", Stream, Type-_, Text) :- !, string_rest(Stream, Codes), text_as(Type, Codes, Text).
value(-1, Stream, _, _) :- !, mistake(Stream, unexpected_end_of_file).
value(First, Stream, _-Constants, Value) :-
    word_rest(Stream, Rest),
    atom_codes(Word, [First|Rest]),
    (   memberchk(Word-Constant, Constants) -> Value = Constant
    ;   is_number([First|Rest]), atom_number(Word, Number) -> Value = Number
    ;   mistake(Stream, illegal_json)
    ).

word_rest(Stream, Codes) :-
    (   peek_code(Stream, Code), ( code_type(Code, alnum) ; memberchk(Code, "+-.") )
    ->  get_code(Stream, _), Codes = [Code|More], word_rest(Stream, More)
    ;   Codes = []
    ).

is_number(Codes) :- forall(member(Code, Codes), memberchk(Code, "0123456789+-.eE")).

pairs(0'}, _, _, []) :- !.
pairs(0'", Stream, How, [Key=Value|Pairs]) :-
    !,
    string_rest(Stream, Codes),
    atom_codes(Key, Codes),
    ( next(Stream, 0':) -> true ; mistake(Stream, illegal_object) ),
    next(Stream, First),
    value(First, Stream, How, Value),
    after_item(Stream, 0'}, illegal_object, Next),
    pairs(Next, Stream, How, Pairs).
pairs(_, Stream, _, _) :- mistake(Stream, illegal_object).

elements(0'], _, _, []) :- !.
elements(First, Stream, How, [Value|Values]) :-
    value(First, Stream, How, Value),
    after_item(Stream, 0'], illegal_array, Next),
    elements(Next, Stream, How, Values).

% Next is the closing bracket, or the first code after the comma.
after_item(Stream, Close, Mistake, Next) :-
    next(Stream, Code),
    ( Code =:= 0', -> next(Stream, Next) ; Code =:= Close -> Next = Code ; mistake(Stream, Mistake) ).

string_rest(Stream, Codes) :-
    get_code(Stream, Code),
    (   Code =:= 0'" -> Codes = []
    ;   Code =:= -1 -> mistake(Stream, eof_in_string)
    ;   Code =:= 0'\\ -> escaped(Stream, Meant), Codes = [Meant|More], string_rest(Stream, More)
    ;   Codes = [Code|More], string_rest(Stream, More)
    ).

escaped(Stream, Code) :-
    get_code(Stream, Letter),
    (   ( escape(Code, Letter) ; Letter =:= 0'/, Code = Letter ) -> true
    ;   Letter =:= 0'u, code_unit(Stream, Unit), code_point(Unit, Stream, Code) -> true
    ;   mistake(Stream, illegal_string_escape)
    ).

code_unit(Stream, Unit) :- foldl(hex_digit(Stream), [_, _, _, _], 0, Unit).

hex_digit(Stream, Digit, Before, After) :-
    get_code(Stream, Digit), code_type(Digit, xdigit(Weight)), After is Before * 16 + Weight.

% A character beyond 16 bits is written as two surrogates.
code_point(Unit, Stream, Code) :-
    (   Unit >> 11 =\= 0x1B -> Code = Unit
    ;   Unit < 0xDC00, get_code(Stream, 0'\\), get_code(Stream, 0'u), code_unit(Stream, Low), Low >> 10 =:= 0x37,
        Code is 0x10000 + (Unit - 0xD800) << 10 + (Low - 0xDC00)
    ).

escape(0'", 0'").
escape(0'\\, 0'\\).
escape(0'\b, 0'b).
escape(0'\f, 0'f).
escape(0'\n, 0'n).
escape(0'\r, 0'r).
escape(0'\t, 0't).

mistake(Stream, What) :- '$syntax_error_at'(Stream, json(What)).

%!  is_json_term(@Term) is semidet.
%!  is_json_term(@Term, +Options) is semidet.

is_json_term(Term) :- is_json_term(Term, []).

is_json_term(Term, Options) :-
    constants(Options, Constants),
    catch(layout(Term, Constants, _), error(_, _), fail).

%!  json_write(+Stream, +Term) is det.
%!  json_write(+Stream, +Term, +Options) is det.
%   A pair may also be Key-Value or Key(Value). Nothing is written of a term that is no JSON.

json_write(Stream, Term) :- json_write(Stream, Term, []).

json_write(Stream, Term, Options) :-
    must_be(acyclic, Term),
    constants(Options, Constants),
    option(width(Width), Options, 72),
    option(step(Step), Options, 2),
    option(tab(Tab), Options, 8),
    option(indent(Indent), Options, 0),
    layout(Term, Constants, Layout),
    with_output_to(Stream, put_value(Layout, Indent, style(Width, Step, Tab))).

% layout(+Term, +Constants, -Layout): Layout is Size-text(Text) or Size-group(Open, Close, Items), where
% an item is Label-Layout and Size is the number of columns on one line.

layout(Term, Constants, Layout) :-
    (   var(Term) -> instantiation_error(Term)
    ;   member(Word-Constant, Constants), Constant == Term -> text_layout(Word, Layout)
    ;   is_list(Term) -> maplist(element_item(Constants), Term, Items), group_layout('[', ']', Items, Layout)
    ;   Term = json(Pairs), is_list(Pairs)
    ->  maplist(pair_item(Constants), Pairs, Items), group_layout('{', '}', Items, Layout)
    ;   ( integer(Term) ; float(Term), abs(Term) < inf ) -> text_layout(Term, Layout)
    ;   ( atom(Term) ; string(Term) ) -> quoted(Term, Text), text_layout(Text, Layout)
    ;   type_error(json_term, Term)
    ).

text_layout(Text, Size-text(Text)) :- atom_length(Text, Size).

group_layout(Open, Close, Items, Size-group(Open, Close, Items)) :- foldl(add_size, Items, 2, Size).

add_size(Label-(Size-_), Before, After) :- atom_length(Label, Length), After is Before + Length + Size + 2.

element_item(Constants, Value, ''-Layout) :- layout(Value, Constants, Layout).

pair_item(Constants, Pair, Label-Layout) :-
    (   compound(Pair), ( Pair = (Key = Value) ; Pair = Key-Value ; Pair =.. [Key, Value] ), atomic(Key)
    ->  quoted(Key, Text), atom_concat(Text, :, Label), layout(Value, Constants, Layout)
    ;   type_error(pair, Pair)
    ).

quoted(Atomic, Text) :- atom_codes(Atomic, Codes), escapes(Codes, Escaped), atom_codes(Text, [0'"|Escaped]).

% `</` is broken up, so that the text cannot end a script in a page.
escapes([], "\"").
escapes([Code|Codes], Escaped) :-
    (   escape(Code, Letter) -> Escaped = [0'\\, Letter|More]
    ;   Code < 0'\s -> format(codes(Escaped, More), '\\u~|~`0t~16r~4+', [Code])
    ;   Code =:= 0'<, Codes = [0'/|_] -> Escaped = [Code, 0'\\|More]
    ;   Escaped = [Code|More]
    ),
    escapes(Codes, More).

put_value(_-text(Text), _, _) :- !, write(Text).
put_value(Size-group(Open, Close, Items), Indent, Style) :-
    Style = style(Width, Step, _),
    ( line_position(current_output, 0) -> true ; write(' ') ),
    write(Open),
    (   ( Items == [] ; Width =:= 0 ; Indent + Size =< Width )
    ->  foldl(put_item(line, Indent, Style), Items, '', _),
        ( Open == '[', Items \== [] -> write(' ') ; true )
    ;   Inner is Indent + Step,
        foldl(put_item(lines, Inner, Style), Items, '', _),
        new_line(Indent, Style)
    ),
    write(Close).

put_item(Mode, Indent, Style, Label-Layout, Comma, ',') :-
    write(Comma),
    (   Mode == line -> ( Comma == '' -> true ; write(' ') )
    ;   Label == '', Layout = _-group(_, _, _) -> Before is Indent - 1, new_line(Before, Style)
    ;   new_line(Indent, Style)
    ),
    write(Label),
    put_value(Layout, Indent, Style).

new_line(Indent, style(_, _, Tab)) :-
    ( Tab > 1 -> divmod(Indent, Tab, Tabs, Spaces) ; Tabs = 0, Spaces = Indent ),
    format('~n~*c~*c', [Tabs, 0'\t, Spaces, 0'\s]).
