% print_message/2: from a term to lines, and from lines to the program's hook or to the user.

:- module(messages, [print_message/2, print_message_lines/3, message_to_string/2, translate_message//1, ansi_format/3]).

:- meta_predicate((ansi_format(+, +, :), message_to_string(+, :))).

%!  print_message(+Kind, +Term) is det.
%
%   Tells the user about Term: an exception, `format(Template, Arguments)`, or whatever the
%   program's prolog:message//1 translates. If message_hook(Term, Kind, Lines) of `user` succeeds,
%   nothing more happens. Otherwise an `error` or a `warning` becomes a diagnostic, a `silent` message
%   is dropped, and any other is written to standard error after `% `.
%
%       ?- print_message(informational, format("~d rules", [3])).
%       % 3 rules
print_message(Kind, Term) :-
    must_be(nonvar, Kind),
    translation(Term, Lines, Help),
    (   current_predicate(user:message_hook/3),
        \+ \+ user:message_hook(Term, Kind, Lines)
    ->  true
    ;   show(Kind, Lines, Help)
    ).

%!  message_to_string(+Term, -Text) is det.
%   Text is what print_message/2 says about Term.
message_to_string(Term, Module:Text) :-
    translation(Term, Lines, _),
    with_output_to(Module:string(Text), write_lines(Lines, current_output, '')).

%!  translate_message(+Term)// is det.
%   The lines for Term, as print_message_lines/3 takes them.
translate_message(Term, Lines, Rest) :- translation(Term, Found, _), append(Found, Rest, Lines).

translation(Term, Lines, Help) :-
    (   nonvar(Term), programs_translation(Term, Lines)
    ->  Help = ''
    ;   subsumes_term(format(_, _), Term)
    ->  Term = format(Template, Arguments), Lines = [Template-Arguments], Help = ''
    ;   ( subsumes_term(error(_, _), Term) ; Term == time_limit_exceeded )
    ->  '$describe'(Term, Message, Help), Lines = ['~a'-[Message]]
    ;   Lines = ['unknown message: ~p'-[Term]], Help = ''
    ).

programs_translation(Term, Lines) :-
    current_predicate(prolog:message/3),
    prolog:message(Term, Lines, []).
programs_translation(error(Formal, _), Lines) :-
    nonvar(Formal),
    current_predicate(prolog:error_message/3),
    prolog:error_message(Formal, Lines, []).

show(Kind, Lines, Help) :-
    (   ( Kind == error ; Kind == warning )
    ->  with_output_to(codes(Message), write_lines(Lines, current_output, '')),
        '$report'(Kind, Message, Help)
    ;   ( Kind == silent ; Kind = debug(_) )
    ->  true
    ;   print_message_lines(user_error, '% ', Lines)
    ).

%!  print_message_lines(+Stream, +Prefix, +Lines) is det.
%
%   Writes Lines, with the template Prefix before each. An element is `Template-Arguments`, a
%   template, `ansi(Style, Template, Arguments)`, `nl`, `at_same_line` at the start, or `flush` at
%   the end to leave the last line open.
print_message_lines(Stream, kind(Kind), Lines) :-
    !,
    ( kind_prefix(Kind, Prefix) -> true ; Prefix = '% ' ),
    print_message_lines(Stream, Prefix, Lines).
print_message_lines(Stream, Prefix, Lines) :-
    must_be(list, Lines),
    ( Lines = [at_same_line|_] -> true ; format(Stream, '~N', []), write_element(Prefix, Stream, '') ),
    write_lines(Lines, Stream, Prefix),
    ( last(Lines, flush) -> true ; nl(Stream) ).

kind_prefix(error, 'ERROR: ').
kind_prefix(warning, 'Warning: ').

write_lines(Lines, Stream, Prefix) :- forall(member(Element, Lines), write_element(Element, Stream, Prefix)).

write_element(Element, _, _) :- var(Element), !, instantiation_error(Element).
write_element(nl, Stream, Prefix) :- !, nl(Stream), write_element(Prefix, Stream, '').
write_element(flush, Stream, _) :- !, flush_output(Stream).
write_element(at_same_line, _, _) :- !.
write_element(url(Place), Stream, _) :- !, write(Stream, Place).
write_element(ansi(_, Template, Arguments), Stream, _) :- !, format(Stream, Template, user:Arguments).
write_element(Template-Arguments, Stream, _) :- !, format(Stream, Template, user:Arguments).
write_element(Template, Stream, _) :- format(Stream, Template, []).

%!  ansi_format(+Style, +Template, :Arguments) is det.
%
%   As format/2. The text is never coloured.
ansi_format(_, Template, Arguments) :- format(Template, Arguments).
