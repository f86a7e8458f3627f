% Streams: opening, characters and bytes, ends, positions and properties.

% with_file(+Bytes, +Options, -Stream, :Goal): Goal reads a file that holds Bytes.
with_file(Bytes, Options, Stream, Goal) :-
    in_scratch(File, (
        open(File, write, Out, [type(binary)]),
        forall(member(Byte, Bytes), put_byte(Out, Byte)),
        close(Out),
        setup_call_cleanup(open(File, read, Stream, Options), once(Goal), close(Stream))
    )).

in_scratch(File, Goal) :- tmp_file(streams, File), call_cleanup(once(Goal), delete_file(File)).

text_of(Bytes, Options, Codes) :- with_file(Bytes, Options, In, read_stream_to_codes(In, Codes)).

written(Options, Stream, Goal, Bytes) :-
    in_scratch(File, ( open(File, write, Stream, Options), Goal, close(Stream), bytes_of(File, Bytes) )).

bytes_of(File, Bytes) :- open(File, read, In, [type(binary)]), bytes(In, Bytes), close(In).

bytes(In, Bytes) :- get_byte(In, Byte), ( Byte < 0 -> Bytes = [] ; Bytes = [Byte|Rest], bytes(In, Rest) ).

% refused(:Goal, -Action, -Kind): Goal raises a permission error, whose stream is left out.
refused(Goal, Action, Kind) :- catch(( Goal, fail ), error(permission_error(Action, Kind, _), _), true).

% Characters and bytes.
%?- with_file("ab", [], _S, (peek_char(_S, A), get_char(_S, B), get_code(_S, C), peek_code(_S, D), get_char(_S, E))).
%  A = a, B = a, C = 98, D = -1, E = end_of_file
%?- with_file([0, 255], [type(binary)], _S, (get_byte(_S, A), peek_byte(_S, B), get_byte(_S, C), get_byte(_S, D))).
%  A = 0, B = 255, C = 255, D = -1
%?- with_file("ab", [], _S, (\+ get_char(_S, x), get_char(_S, C))).
%  C = b
%?- written([], _S, (put_char(_S, é), put_code(_S, 0'a), tab(_S, 1+1), nl(_S)), Bytes).
%  Bytes = [195,169,97,32,32,10]
%?- written([encoding(iso_latin_1)], _S, write(_S, é), Bytes).
%  Bytes = [233]
%?- written([encoding(utf16le)], _S, write(_S, é), Bytes).
%  Bytes = [233,0]
%?- in_scratch(_F, (forall(member(_M, [write, append]), (open(_F, _M, _S), write(_S, a), close(_S))), bytes_of(_F, Bytes))).
%  Bytes = [97,97]

% Text is decoded as source files are, unless an encoding is given.
%?- text_of([0xC3, 0xA9], [], Codes).
%  Codes = [233]
%?- text_of([0xEF, 0xBB, 0xBF, 0'a], [], Codes).
%  Codes = [97]
%?- text_of([0xE9, 0x80], [], Codes).
%  Codes = [233,8364]
%?- text_of([0xFF, 0xFE, 0xE9, 0], [], Codes).
%  Codes = [233]
%?- text_of([0'a, 13, 10, 0'b, 13], [], Codes).
%  Codes = [97,10,98,10]
%?- text_of([0xC3, 0xA9], [encoding(octet)], Codes).
%  Codes = [195,169]
%?- text_of([0, 1, 2, 0, 0], [], Codes).
%  Codes = [0,1,2,0,0]

% The end of a stream.
%?- with_file("a", [], _S, (\+ at_end_of_stream(_S), get_char(_S, _), at_end_of_stream(_S), stream_property(_S, end_of_stream(Before)), get_char(_S, _), stream_property(_S, end_of_stream(After)))).
%  Before = at, After = past
%?- with_file("", [eof_action(eof_code)], _S, (get_code(_S, A), get_code(_S, B))).
%  A = -1, B = -1
%?- with_file("", [eof_action(error)], _S, (peek_char(_S, _), get_char(_S, _), refused(get_char(_S, _), Action, Kind))).
%  Action = input, Kind = past_end_of_stream

% Positions.
%?- with_file("a\n\tb", [], _S, (read_stream_to_codes(_S, _), line_count(_S, Line), line_position(_S, Column), character_count(_S, Chars))).
%  Line = 2, Column = 9, Chars = 4
%?- with_file([0xC3, 0xA9, 0'b], [], _S, (get_char(_S, _), stream_property(_S, position(_P)), get_char(_S, A), get_char(_S, B), set_stream_position(_S, _P), get_char(_S, C))).
%  A = b, B = end_of_file, C = b
%?- with_file([200, 201, 202], [type(binary)], _S, (get_byte(_S, _), stream_property(_S, position(_P)), bytes(_S, _), set_stream_position(_S, _P), bytes(_S, Bytes))).
%  Bytes = [201,202]
%?- written([], _S, (write(_S, a), stream_property(_S, position(_P)), write(_S, bc), set_stream_position(_S, _P), write(_S, x)), Bytes).
%  Bytes = [97,120,99]
%?- stream_property(user_input, position(_P)), set_stream_position(user_input, _P).
%  error: permission_error(reposition,stream,user_input)
%?- set_stream_position(user_input, start).
%  error: domain_error(stream_position,start)

% Aliases, properties and the current streams.
%?- with_file("a", [alias(source)], _S, (get_char(source, C), stream_property(_T, alias(source)), _T == _S)).
%  C = a
%?- with_file("", [alias(source)], _, true), get_char(source, _).
%  error: existence_error(stream,source)
%?- with_file("", [], _S, (set_stream(_S, alias(late)), findall(_P, (member(_P, [input, output, mode(_), type(_), reposition(_)]), stream_property(late, _P)), Properties))).
%  Properties = [input,mode(read),type(text),reposition(true)]
%?- with_file("ab", [], _S, (set_input(_S), get_char(C))), current_input(_In), stream_property(_In, alias(Alias)).
%  C = a, Alias = user_input
%?- close(user_output), writeln(still_open).
%  still_open
%  true
%?- open_string("one two", _S), get_char(_S, C), close(_S).
%  C = o
%?- open_null_stream(_S), write(_S, abc), character_count(_S, Count), close(_S).
%  Count = 3

% Edinburgh's predicates.
%?- in_scratch(_F, (tell(_F), write('a.  b'), put(0'c), told, see(_F), read(T), get(B), get0(C), seen)), seeing(Source).
%  T = a, B = 98, C = 99, Source = user
%?- in_scratch(_F, (tell(_F), write(a), tell(user), tell(_F), write(b), told, bytes_of(_F, Bytes))).
%  Bytes = [97,98]
%?- with_output_to(atom(A), in_scratch(_F, (tell(_F), write(filed), told, write(back)))).
%  A = back
%?- writef('%w, %s: 100%\\n', [f(x), "text"]).
%  f(x), text: 100%
%  true
%?- notrace, nodebug.
%  true

% Errors.
%?- open(_, read, _).
%  error: instantiation_error
%?- open(f(x), read, _).
%  error: domain_error(source_sink,f(x))
%?- open(file, 1, _).
%  error: type_error(atom,1)
%?- open(file, scan, _).
%  error: domain_error(io_mode,scan)
%?- open(file, read, stream).
%  error: uninstantiation_error(stream)
%?- open(file, read, _, [_]).
%  error: instantiation_error
%?- open(file, read, _, [type(odd)]).
%  error: domain_error(stream_option,type(odd))
%?- open(file, read, _, [binary]).
%  error: domain_error(stream_option,binary)
%?- open('no such file', read, _).
%  error: existence_error(source_sink,'no such file')
%?- open('.', read, _).
%  error: permission_error(open,source_sink,'.')
%?- open(file, read, _, [alias(user_input)]).
%  error: permission_error(open,source_sink,alias(user_input))
%?- close(nowhere).
%  error: existence_error(stream,nowhere)
%?- close(user_input, [force(maybe)]).
%  error: domain_error(close_option,force(maybe))
%?- nl(1).
%  error: domain_error(stream_or_alias,1)
%?- get_char(user_output, _).
%  error: permission_error(input,stream,user_output)
%?- put_char(user_input, a).
%  error: permission_error(output,stream,user_input)
%?- get_byte(user_input, _).
%  error: permission_error(input,text_stream,user_input)
%?- put_byte(user_output, 256).
%  error: type_error(byte,256)
%?- put_char(ab).
%  error: type_error(character,ab)
%?- put_code(-1).
%  error: representation_error(character_code)
%?- get_char(1).
%  error: type_error(in_character,1)
%?- get_code(a).
%  error: type_error(integer,a)
%?- peek_code(-2).
%  error: representation_error(in_character_code)
%?- current_output(nowhere).
%  error: domain_error(stream,nowhere)
%?- stream_property(_, colour(_)).
%  error: domain_error(stream_property,colour(_A))
%?- written([encoding(iso_latin_1)], _S, catch(put_code(_S, 0x3B1), error(Error, _), true), Bytes).
%  Error = representation_error(encoding), Bytes = []

% ISO mode is strict where the default follows SWI-Prolog.
strictly(Goal) :- setup_call_cleanup(set_prolog_flag(iso, true), once(Goal), set_prolog_flag(iso, false)).
%?- with_file("a", [colour(red), type(binary)], _S, get_char(_S, C)).
%  C = a
%?- strictly(open(file, read, _, [colour(red)])).
%  error: domain_error(stream_option,colour(red))
%?- with_file("a", [type(binary)], _S, strictly(refused(get_char(_S, _), Action, Kind))).
%  Action = input, Kind = binary_stream
%?- strictly(with_file("", [], _S, (read(_S, T), refused(read(_S, _), Action, Kind)))).
%  T = end_of_file, Action = input, Kind = past_end_of_stream
%! warning in a file that was opened, line 1 is not UTF-8, and is read as windows-1252 by a guess
