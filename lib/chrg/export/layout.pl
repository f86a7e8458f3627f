:- module(chrg_layout, [write_program/2]).

/** Writes an exported program for people to read.

A program is a list of heading(Title), text(Text) and entry(Term, written(Names, Quoted, Comment)).
Term is a clause, a directive or a '$rule'/6 as in chrg/export/recording. Its variables are written as
Names has them, and its subterms that are in Quoted as "text" or 0'c.
*/

:- use_module(library(chrg/export/portability)).

%!  write_program(+Items, +Module) is det.

write_program(Items, Module) :-
    foldl(write_item(Module), Items, start, _).

% Items of one group stand together, and a blank line parts the groups.
write_item(Module, Item, Previous, Group) :-
    group(Item, Group),
    ( ( Previous == start ; Previous == Group ) -> true ; nl ),
    \+ \+ item(Item, Module, Previous).

group(heading(Title), Title).
group(text(Text), Text).
group(entry(Term, written(_, _, Comment)), Group) :-
    (   Comment \== '' -> Group = comment(Comment)
    ;   Term = (:- chr_constraint(_)) -> Group = constraints
    ;   ( Term = (Head :- _) ; Term = (Head --> _) ; Head = Term )
    ->  functor(Head, Name, Arity), Group = Name/Arity
    ).

item(heading(Title), _, _) :- format('~n%%% ~w~n', [Title]).
item(text(Text), _, _) :- write(Text).
item(entry(Plain, written(Given, Quoted, Comment)), Module, Previous) :-
    (   ( Comment == '' ; Previous == comment(Comment) )
    ->  true
    ;   atomic_list_concat(Lines, '\n', Comment),
        forall(member(Line, Lines), format('% ~w~n', [Line]))
    ),
    variable_names(Plain, Module, Given, Variables),
    ( Quoted == [] -> Term = Plain, Names = Variables ; literals(Quoted, Plain, Term, Names, Variables) ),
    with_output_to(atom(Text), layout(Term, Names)),
    % A full stop would join a symbolic atom before it.
    ( sub_atom(Text, _, 1, 0, Last), char_type(Last, prolog_symbol) -> Stop = ' .' ; Stop = '.' ),
    format('~w~w~n', [Text, Stop]).


                 /* Names */

% A variable that occurs once is `_`. One with no name of its own is N0, N1... if it is a boundary,
% as in the paper, and else A, B...
variable_names(Term, Module, Given, Names) :-
    singletons(Term, Singletons),
    maplist(named('_'), Singletons, Anonymous),
    include(is_usable, Given, Usable),
    append(Anonymous, Usable, Names0),
    (   Term = '$rule'(_, Kept, Removed, _, _, _)
    ->  append(Kept, Removed, Heads),
        boundaries(Heads, Module, Boundaries)
    ;   Boundaries = []
    ),
    name_others(Boundaries, boundary_name, Names0, Names1),
    name_others(Term, letter_name, Names1, Names).

singletons(Term, Singletons) :-
    occurrences([Term], Occurrences),
    msort(Occurrences, Sorted),
    clumped(Sorted, Counted),
    convlist(single, Counted, Singletons).

single(Variable-1, Variable).

occurrences([], []).
occurrences([Term|Terms], Variables) :-
    (   var(Term) -> Variables = [Term|Rest], Agenda = Terms
    ;   Term =.. [_|Arguments], append(Arguments, Terms, Agenda), Variables = Rest
    ),
    occurrences(Agenda, Rest).

named(Name, Variable, Name = Variable).

is_usable(Name = Variable) :- var(Variable), \+ sub_atom(Name, 0, 1, _, '_').

name_others(Term, Series, Names0, Names) :-
    term_variables(Names0, Named),
    term_variables(Named-Term, All),
    append(Named, Others, All),
    foldl(fresh_name(Series, Names0), Others, New, 0, _),
    append(Names0, New, Names).

fresh_name(Series, Taken, Variable, Name = Variable, From, Next) :-
    between(From, inf, Number),
    call(Series, Number, Name),
    \+ memberchk(Name = _, Taken),
    !,
    Next is Number + 1.

boundary_name(Number, Name) :- atom_concat('N', Number, Name).

letter_name(Number, Name) :- format(atom(Name), '~W', ['$VAR'(Number), [numbervars(true)]]).

% Each literal becomes a variable whose name is the literal's text.
literals(Quoted, Plain, Term, Names, Tail) :-
    (   nonvar(Plain), literal_text(Plain, Quoted, Text)
    ->  Names = [Text = Term|Tail]
    ;   compound(Plain), \+ subsumes_term(-(_), Plain)
    ->  Plain =.. [Name|Arguments0],
        foldl(literals(Quoted), Arguments0, Arguments, Names, Tail),
        Term =.. [Name|Arguments]
    ;   Term = Plain, Names = Tail
    ).

literal_text(Term, Quoted, Text) :-
    member(Literal, Quoted),
    Literal == Term,
    !,
    (   integer(Term)
    ->  between(0'!, 0'~, Term),
        \+ memberchk(Term, "'\\"),
        atom_codes(Text, [0'0, 0''', Term])
    ;   Term = [_|_],
        is_list(Term),
        foldl(escaped, Term, Codes, [0'"]),
        atom_codes(Text, [0'"|Codes])
    ).

escaped(Code) -->
    { integer(Code) },
    (   { memberchk(Code-Letter, [0'"-0'", 0'\\-0'\\, 0'\n-0'n, 0'\t-0't]) }
    ->  [0'\\, Letter]
    ;   { Code >= 32, Code =\= 127 },
        [Code]
    ).


                 /* Clauses and rules */

layout(Term, Names) :-
    (   Term = '$rule'(_, _, _, _, _, _)
    ->  with_output_to(atom(Line), rule(Term, flat, Names)),
        ( atom_length(Line, Width), Width < 100 -> write(Line) ; rule(Term, 4, Names) )
    ;   Term = (:- chr_constraint(Specs))
    ->  write(':- chr_constraint'), break(4), sequence(Specs, 4, Names)
    ;   Term = (:- Goal)
    ->  write(':- '), term(Goal, 1199, Names)
    ;   ( Term = (Head :- Body), Neck = (:-) ; Term = (Head --> Body), Neck = (-->) )
    ->  term(Head, 1000, Names), format(' ~a', [Neck]), break(4), body(Body, 4, Names)
    ;   term(Term, 999, Names)
    ).

rule('$rule'(Name, Kept, Removed, Guard, Body, Pragmas), Column, Names) :-
    ( Name = [Given] -> term(Given, 999, Names), write(' @ ') ; true ),
    sequence(Kept, flat, Names),
    ( Kept \== [], Removed \== [] -> write(' \\ ') ; true ),
    sequence(Removed, flat, Names),
    ( Removed == [] -> write(' ==>') ; write(' <=>') ),
    break(Column),
    ( Guard == true -> true ; body(Guard, Column, Names), write(' |'), break(Column) ),
    body(Body, Column, Names),
    ( Pragmas == [] -> true ; break(Column), write('pragma '), sequence(Pragmas, flat, Names) ).

% A Column is where a new line begins, or `flat` if everything is to stay on one line.
break(flat) :- !, write(' ').
break(Column) :- nl, tab(Column).

sequence([], _, _).
sequence([Term|Terms], Column, Names) :-
    term(Term, 999, Names),
    ( Terms == [] -> true ; write(','), break(Column), sequence(Terms, Column, Names) ).

body(Body, Column, Names) :-
    (   nonvar(Body), Body = (A, B)
    ->  body(A, Column, Names), write(','), break(Column), body(B, Column, Names)
    ;   branching(Body, _, _, _)
    ->  ( Column == flat -> write('( '), Inner = flat ; write('(   '), Inner is Column + 4 ),
        branches(Body, (;), Column, Inner, Names), break(Column), write(')')
    ;   nonvar(Body), Body = {Goals}
    ->  write('{ '), body(Goals, flat, Names), write(' }')
    ;   term(Body, 999, Names)
    ).

% A chain shares one pair of brackets for as long as its operators bind no looser than Loosest.
branches(Goal, Loosest, Column, Inner, Names) :-
    (   branching(Goal, Operator, Left, Right), ( Loosest == (;) ; Operator \== (;) )
    ->  ( Operator == (;) -> branches(Left, (->), Column, Inner, Names) ; body(Left, Inner, Names) ),
        break(Column),
        write(Operator),
        ( Column == flat -> Space = 1 ; atom_length(Operator, Width), Space is 4 - Width ),
        tab(Space),
        branches(Right, Operator, Column, Inner, Names)
    ;   body(Goal, Inner, Names)
    ).

branching(Goal, Operator, Left, Right) :-
    compound(Goal),
    Goal =.. [Operator, Left, Right],
    memberchk(Operator, [(;), (->), (*->)]).

% A comparison gets spaces around its operator, and an atom that is an operator gets brackets.
term(Term, Priority, Names) :-
    (   Priority >= 700, compound(Term), Term =.. [Name, Left, Right], user:current_op(700, xfx, Name)
    ->  term(Left, 699, Names), format(' ~q ', [Name]), term(Right, 699, Names)
    ;   atom(Term), user:current_op(_, _, Term)
    ->  format('(~q)', [Term])
    ;   Options = [quoted(true), spacing(next_argument), priority(Priority), variable_names(Names)],
        user:write_term(Term, Options)
    ).
