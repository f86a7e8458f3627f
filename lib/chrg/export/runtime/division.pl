% The words of one body divide the core at fractions that are not boundaries yet.
chrg_divide(From, To, Inner) :-
    (   number(From), number(To), From < To
    ->  length(Inner, Count),
        Fewest is Count + 1,
        once(( between(Fewest, inf, Parts),
               Step is (To - From) / float(Parts),
               chrg_steps(Inner, From, Step)
             ))
    ;   true
    ).

chrg_steps([], _, _).
chrg_steps([Boundary|Boundaries], Before, Step) :-
    Boundary is Before + Step,
    Boundary =\= round(Boundary),
    chrg_inner_boundary(Boundary),
    chrg_steps(Boundaries, Boundary, Step).
