:- module(pprint, [print_term/2]).

/** Writing a large term over several lines, with the arguments of a compound below each other. */

%!  print_term(@Term, +Options) is det.
%   Options are output(Stream), right_margin(Column), which is 72, left_margin(Column),
%   indent_arguments(Columns), operators(Bool), write_options(List), fullstop(Bool) and nl(Bool).

print_term(Term, Options) :-
    option(output(Stream), Options, current_output),
    option(right_margin(Margin), Options, 72),
    option(indent_arguments(Indent), Options, auto),
    option(write_options(Given), Options, [quoted(true), numbervars(true), portray(true)]),
    ( option(operators(false), Options) -> Write = [ignore_ops(true)|Given] ; Write = Given ),
    line_position(Stream, Here),
    option(left_margin(Column), Options, Here),
    tab(Stream, max(0, Column - Here)),
    (   acyclic_term(Term)
    ->  copy_term_nat(Term, Copy),
        ( memberchk(numbervars(true), Write) -> numbervars(Copy, 0, _, [singletons(true)]) ; true ),
        with_output_to(Stream, put_term(Copy, 1200, style(Margin, Indent, Write)))
    ;   write_term(Stream, Term, Write)
    ),
    ( option(fullstop(true), Options) -> write(Stream, '.') ; true ),
    ( option(nl(true), Options) -> nl(Stream) ; true ).

put_term(Term, Priority, Style) :-
    Style = style(Margin, _, Write),
    line_position(current_output, Column),
    Room is Margin - Column,
    (   ( \+ compound(Term) ; Term = '$VAR'(_) ; fits(Term, Room, [priority(Priority)|Write]) )
    ->  write_term(Term, [priority(Priority)|Write])
    ;   put_compound(Term, Priority, Column, Style)
    ).

% A term that is deeper or longer than the room cannot fit, so it need not be written whole.
fits(Term, Room, Write) :-
    Room > 0,
    format(codes(Codes), '~W', [Term, [max_depth(Room)|Write]]),
    length(Codes, Length),
    Length < Room.

put_compound([First|Rest], _, Column, Style) :-
    !,
    write('[ '),
    Inner is Column + 2,
    put_items(First, Rest, Inner, Style),
    new_line(Column),
    write(']').
put_compound({Inside}, _, Column, Style) :-
    !,
    write('{ '), put_term(Inside, 1200, Style), new_line(Column), write('}').
put_compound(Term, Priority, Column, Style) :-
    Term =.. [Name, Left, Right],
    \+ ( arg(3, Style, Write), memberchk(ignore_ops(true), Write) ),
    current_op(Level, Type, user:Name),
    operand_priorities(Type, Level, Before, After),
    !,
    ( Level > Priority -> write('('), Inner is Column + 1 ; Inner = Column ),
    put_term(Left, Before, Style),
    ( Name == (',') -> write(','), new_line(Inner) ; format(' ~q ', [Name]) ),
    put_term(Right, After, Style),
    ( Level > Priority -> write(')') ; true ).
put_compound(Term, _, Column, Style) :-
    Term =.. [Name, First|Rest],
    format('~q(', [Name]),
    (   arg(2, Style, Indent), integer(Indent)
    ->  Inner is Column + Indent, new_line(Inner)
    ;   line_position(current_output, Inner)
    ),
    put_items(First, Rest, Inner, Style),
    write(')').

operand_priorities(xfx, Level, Lower, Lower) :- Lower is Level - 1.
operand_priorities(xfy, Level, Lower, Level) :- Lower is Level - 1.
operand_priorities(yfx, Level, Level, Lower) :- Lower is Level - 1.

put_items(Item, Rest, Column, Style) :-
    put_term(Item, 999, Style),
    (   Rest == [] -> true
    ;   nonvar(Rest), Rest = [Next|More] -> write(','), new_line(Column), put_items(Next, More, Column, Style)
    ;   Bar is Column - 2, new_line(Bar), write('| '), put_term(Rest, 999, Style)
    ).

new_line(Column) :- nl, tab(Column).
