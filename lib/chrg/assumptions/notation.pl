:- module(chrg_hypotheses, [placed_hypothesis/3, hypothesis_head/3, is_hypothesis/1, is_timeless/1]).

/** The six operators of assumption grammars (6), as they are written and as they are stored. */

:- use_module(library(chrg/grammar)).

%!  placed_hypothesis(+Written, ?Place, -Constraint) is semidet.
%   The operators that heed the order of the text are given their place in it.

placed_hypothesis(+(A), Place, Place+A).
placed_hypothesis(-(A), Place, Place-A).
placed_hypothesis(*(A), Place, Place*A).
placed_hypothesis(=+(A), _, =+(A)).
placed_hypothesis(=-(A), _, =-(A)).
placed_hypothesis(=*(A), _, =*(A)).

%!  hypothesis_head(+Written, +Module, -Constraint) is semidet.
%   Written, in a head, matches the hypothesis Constraint. It may leave out the place, or have it
%   first as the store does, or second as CHRG 1.2 does. Fails if the program has declared a
%   constraint of that name for its own use.

hypothesis_head(Written, Module, Constraint) :-
    (   placed_hypothesis(Written, _, Placed)
    ->  Constraint = Placed
    ;   is_hypothesis(Written),
        \+ has_role(Written, constraint, Module),
        Written =.. [Operator, First, Second],
        (   callable(First), \+ callable(Second)
        ->  Constraint =.. [Operator, Second, First]
        ;   Constraint = Written
        )
    ).

%!  is_hypothesis(+Constraint) is semidet.
%!  is_timeless(+Constraint) is semidet.

is_hypothesis(_+_).
is_hypothesis(_-_).
is_hypothesis(_*_).
is_hypothesis(=+(_)).
is_hypothesis(=-(_)).
is_hypothesis(=*(_)).

is_timeless(=+(_)).
is_timeless(=-(_)).
is_timeless(=*(_)).
