:- module(main, [main/0]).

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
