:- module(chrg_division, [rules//1]).

/** Several words in a body, as in `[dont] <:> [do,not]`.

They follow each other within the core, so they need boundaries that the text does not have:
token(0,0.5,do), token(0.5,1,not). Fractions keep the order of the text, which gaps and assumptions
go by. No fraction is used twice, so the words of one body never join those of another.
*/

:- op(1180, xfx, ==>).

%!  rules(+Source)// is det.

rules(source(Module, _, _)) -->
    [ (:- chr_hidden('$inner_boundary'/1)),
      ('$inner_boundary'(B), '$inner_boundary'(B) ==> fail),
      ('$divide'(From, To, Inner) :- chrg_division:divide(Module, From, To, Inner))
    ].

% Binds the list of variables Inner, unless the core has no width to divide.
divide(Module, From, To, Inner) :-
    (   number(From), number(To), From < To
    ->  length(Inner, Count),
        Fewest is Count + 1,
        once(( between(Fewest, inf, Parts),
               Step is (To - From) / float(Parts),
               steps(Inner, From, Step, Module)
             ))
    ;   true
    ).

steps([], _, _, _).
steps([Boundary|Boundaries], Before, Step, Module) :-
    Boundary is Before + Step,
    Boundary =\= round(Boundary),
    Module:'$inner_boundary'(Boundary),
    steps(Boundaries, Boundary, Step, Module).
