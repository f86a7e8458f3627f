:- module(chrg_show_rules, [show_rules/2]).

/** The option `show_rules`: a translation, printed as the paper prints it.

What is printed reads back as the same rule, but for the goals that record syntax trees.
*/

:- use_module(library(chrg/grammar)).

%!  show_rules(+Rules, +Module) is det.

show_rules(Rules, Module) :-
    forall(member(Rule, Rules),
           ( without_forest(Rule, Plain),
             name_boundaries(Module, Plain, 1, _),
             numbervars(Plain, 0, _),
             show(Plain, Module),
             write('.\n')
           )).

without_forest(Term, Plain) :-
    (   \+ compound(Term)
    ->  Plain = Term
    ;   subsumes_term((chr_when(forest, _), _), Term)
    ->  arg(2, Term, Plain)
    ;   Term =.. [Name|Arguments],
        maplist(without_forest, Arguments, Plains),
        Plain =.. [Name|Plains]
    ).

% Boundaries are N1, N2 and so on, in the order in which they appear.
name_boundaries(Module, Term, Next0, Next) :-
    (   \+ compound(Term)
    ->  Next = Next0
    ;   Term =.. [Name,From,To|Attributes],
        length(Attributes, Arity),
        ( role(Name, Arity, symbol, Module, _) ; memberchk(Name/Arity, [token/1, all/0]) )
    ->  foldl(name_boundary, [From,To], Next0, Next)
    ;   Term =.. [_|Arguments],
        foldl(name_boundaries(Module), Arguments, Next0, Next)
    ).

name_boundary(Boundary, Number, Next) :-
    (   var(Boundary)
    ->  Code is 0'N - 0'A + 26 * Number,
        Boundary = '$VAR'(Code),
        Next is Number + 1
    ;   Next = Number
    ).

show(Term, Module) :-
    (   Term =.. [Operator,Left,Right],
        memberchk(Operator, ['@', pragma, '==>', '<=>', '\\', '|'])
    ->  show(Left, Module),
        format(' ~w ', [Operator]),
        show(Right, Module)
    ;   Term = (Left, Right)
    ->  show(Left, Module),
        write(', '),
        show(Right, Module)
    ;   Module:write_term(Term, [quoted(true), numbervars(true), priority(999)])
    ).
