% Input and output as Edinburgh Prolog had them, for programs older than ISO.

:- module(edinburgh, [
    see/1, seeing/1, seen/0, tell/1, append/1, telling/1, told/0,
    get0/1, get0/2, get/1, get/2, skip/1, skip/2, put/1, put/2, display/1, display/2,
    ttynl/0, ttyput/1, writef/1, writef/2, swritef/2, swritef/3
]).

% opened(File, Direction, Stream): see/1 or tell/1 opened Stream, and the name File stands for it.
% interrupted(Direction, Stream): Stream was current before, the most recent first.
:- dynamic((opened/3, interrupted/2)).

%!  see(+Source) is det.
%!  tell(+Sink) is det.
%!  append(+Sink) is det.
%
%   Makes a file, a stream or `user` current. A file that is open from an earlier call goes on
%   where it was.
see(Source) :- switch(input, read, Source).
tell(Sink) :- switch(output, write, Sink).
append(Sink) :- switch(output, append, Sink).

switch(Direction, Mode, Name) :-
    current(Direction, Previous),
    (   known(Name, Direction, Stream)
    ->  true
    ;   open(Name, Mode, Stream),
        assertz(opened(Name, Direction, Stream)),
        asserta(interrupted(Direction, Previous))
    ),
    make_current(Direction, Stream).

known(Name, _, _) :- var(Name), !, fail.
known(user, Direction, Stream) :- !, standard(Direction, Stream).
known(Stream, _, Stream) :- is_stream(Stream), !.
known(File, Direction, Stream) :- opened(File, Direction, Stream), is_stream(Stream), !.

%!  seeing(-Source) is det.
%!  telling(-Sink) is det.
%
%   The current stream, or `user` for the standard one.
seeing(Source) :- current_name(input, Source).
telling(Sink) :- current_name(output, Sink).

current_name(Direction, Name) :-
    current(Direction, Stream),
    standard(Direction, Alias),
    ( stream_property(Stream, alias(Alias)) -> Name = user ; Name = Stream ).

%!  seen is det.
%!  told is det.
%
%   Closes the current stream, and goes back to the one that was current when it was opened.
seen :- finish(input).
told :- finish(output).

finish(Direction) :-
    current(Direction, Stream),
    close(Stream),
    (   retract(opened(_, Direction, Stream)),
        once(retract(interrupted(Direction, Previous))),
        is_stream(Previous)
    ->  make_current(Direction, Previous)
    ;   true
    ).

standard(input, user_input).
standard(output, user_output).

current(input, Stream) :- current_input(Stream).
current(output, Stream) :- current_output(Stream).

make_current(input, Stream) :- set_input(Stream).
make_current(output, Stream) :- set_output(Stream).

%!  get0(-Code) is det.
%!  get0(+Stream, -Code) is det.
get0(Code) :- get_code(Code).
get0(Stream, Code) :- get_code(Stream, Code).

%!  get(-Code) is det.
%!  get(+Stream, -Code) is det.
%
%   Reads the next character that is not layout, or -1 at the end.
get(Code) :- current_input(Stream), get(Stream, Code).
get(Stream, Code) :-
    get_code(Stream, Next),
    ( Next >= 0, Next =< 0'\s -> get(Stream, Code) ; Code = Next ).

%!  skip(+Character) is det.
%!  skip(+Stream, +Character) is det.
%
%   Reads up to and with Character, or to the end.
skip(Character) :- current_input(Stream), skip(Stream, Character).
skip(Stream, Character) :-
    code_of(Character, Code),
    repeat,
    get_code(Stream, Next),
    ( Next =:= Code ; Next < 0 ),
    !.

%!  put(+Character) is det.
%!  put(+Stream, +Character) is det.
%
%   Writes a character, given as an atom, a code or an expression such as `"a"`.
put(Character) :- code_of(Character, Code), put_code(Code).
put(Stream, Character) :- code_of(Character, Code), put_code(Stream, Code).

code_of(Character, Code) :- ( atom(Character) -> char_code(Character, Code) ; Code is Character ).

%!  display(@Term) is det.
%!  display(+Stream, @Term) is det.
%
%   Writes Term without operators.
display(Term) :- write_term(Term, [quoted(true), ignore_ops(true)]).
display(Stream, Term) :- write_term(Stream, Term, [quoted(true), ignore_ops(true)]).

%!  ttynl is det.
%!  ttyput(+Character) is det.
ttynl :- nl(user_output), ttyflush.
ttyput(Character) :- put(user_output, Character).

%!  writef(+Template) is det.
%!  writef(+Template, +Arguments) is det.
%
%   Writes Template, in which `%w` and `%d` write an argument, `%p` prints one, `%s` writes a list
%   of codes, `%n` one code, and `%r` a term as often as the next argument says. `%8L`, `%8R` and
%   `%8C` write in a column of that width. A backslash with `n` or `l` ends the line.
writef(Template) :- writef(Template, []).
writef(Template, Arguments) :- format(chars(Chars), '~a', [Template]), fill_in(Chars, Arguments).

fill_in([], _).
fill_in(['%', Letter|Chars], [Argument|Arguments]) :-
    directive(Letter, Directive),
    !,
    format(Directive, [Argument]),
    fill_in(Chars, Arguments).
fill_in(['%', r|Chars], [Term, Times|Arguments]) :-
    !,
    forall(between(1, Times, _), write(Term)),
    fill_in(Chars, Arguments).
fill_in(['%'|Chars], [Argument|Arguments]) :-
    width(Chars, 0, Width, [Letter|Rest]),
    Width > 0,
    downcase_atom(Letter, Side),
    column(Side, Column),
    !,
    format(atom(Text), Column, [Argument, Width]),
    write(Text),
    fill_in(Rest, Arguments).
fill_in([\, Letter|Chars], Arguments) :- memberchk(Letter, [n, l]), !, nl, fill_in(Chars, Arguments).
fill_in([Char|Chars], Arguments) :- put_char(Char), fill_in(Chars, Arguments).

directive(w, '~w').
directive(d, '~w').
directive(p, '~p').
directive(s, '~s').
directive(n, '~c').

width(Chars, Known, Width, Rest) :-
    (   Chars = [Char|More], char_type(Char, digit(Weight))
    ->  Next is 10 * Known + Weight, width(More, Next, Width, Rest)
    ;   Width = Known, Rest = Chars
    ).

column(l, '~w~t~*|').
column(r, '~t~w~*|').
column(c, '~t~w~t~*|').

%!  swritef(-Text, +Template) is det.
%!  swritef(-Text, +Template, +Arguments) is det.
%   Text is what writef/1,2 writes.
:- meta_predicate((swritef(:, +), swritef(:, +, +))).
swritef(Text, Template) :- swritef(Text, Template, []).
swritef(Module:Text, Template, Arguments) :- with_output_to(Module:string(Text), writef(Template, Arguments)).
