% The option portray(true) of write_term/2, which lets the program's portray/1 write subterms.

:- module(portray, [portray_subterms/3]).

%!  portray_subterms(@Term, -Shown, -Texts) is det.
%
%   Shown is Term with a new variable for each outermost subterm that portray/1 of `user` writes.
%   Texts has `Codes = Variable` for each of these. A cyclic term is offered only as a whole.
portray_subterms(Term, Shown, Texts) :-
    (   acyclic_term(Term)
    ->  phrase(subterm(Term, Shown), Texts)
    ;   phrase(portrayed(Term, Shown), Texts)
    ->  true
    ;   Shown = Term, Texts = []
    ).

subterm(Term, Shown) -->
    (   { var(Term) }
    ->  { Shown = Term }
    ;   portrayed(Term, Shown)
    ->  []
    ;   { Term = [_|_] }
    ->  elements(Term, Shown)
    ;   { Term =.. [Name|Arguments] },
        elements(Arguments, ShownArguments),
        { Shown =.. [Name|ShownArguments] }
    ).

% The tails of a list are not written as terms, so they are not offered.
elements(List, Shown) -->
    (   { nonvar(List), List = [First|Rest] }
    ->  { Shown = [ShownFirst|ShownRest] },
        subterm(First, ShownFirst),
        elements(Rest, ShownRest)
    ;   { List == [] }
    ->  { Shown = [] }
    ;   subterm(List, Shown)
    ).

portrayed(Term, Variable) -->
    { with_output_to(codes(Codes), \+ \+ user:portray(Term)) },
    [Codes = Variable].
