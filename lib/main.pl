:- module(main, [main/0, argv_options/3]).

/** The entry point of a script that says `:- initialization(main, main).` and defines main/1. */

%!  main is semidet.
%   Calls the program's main/1 with the arguments after `--` on the command line.

main :-
    (   current_module(Module), '$has_clauses'(Module, main, 1)
    ->  current_prolog_flag(argv, Words),
        ( Words = [_Command|Arguments] -> true ; Arguments = [] ),
        Module:main(Arguments)
    ;   '$unknown_procedure'(user, main)
    ).

%!  argv_options(+Words, -Positional, -Options) is det.
%   `--name=value` is name(value), `--name` is name(true) and `--no-name` is name(false). A `-` in a
%   name becomes `_`, and a value that reads as a number is one.

argv_options([], [], []).
argv_options([Word|Words], Positional, Options) :-
    (   Word == (--)
    ->  Positional = Words, Options = []
    ;   atom_concat(--, Text, Word)
    ->  long_option(Text, Option), Options = [Option|More], argv_options(Words, Positional, More)
    ;   Positional = [Word|More], argv_options(Words, More, Options)
    ).

long_option(Text, Option) :-
    (   sub_atom(Text, Before, _, After, =)
    ->  sub_atom(Text, 0, Before, _, Written),
        sub_atom(Text, _, After, 0, Given),
        ( atom_number(Given, Value) -> true ; Value = Given )
    ;   atom_concat('no-', Written, Text) -> Value = false
    ;   Written = Text, Value = true
    ),
    atomic_list_concat(Parts, -, Written),
    atomic_list_concat(Parts, '_', Name),
    Option =.. [Name, Value].
