:- module(yall,
          [ (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
            (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9,
            is_lambda/1
          ]).

/** Lambda expressions: Parameters>>Goal and Free/Parameters>>Goal.

A lambda is copied before each call, so one call's bindings never reach the next. Only
the variables of Free, written {X,Y}, are shared with the surrounding clause.
*/

:- meta_predicate
    >>(?, 0),
    >>(?, :, ?),
    >>(?, :, ?, ?),
    >>(?, :, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?, ?, ?),
    /(?, 0),
    /(?, 1, ?),
    /(?, 2, ?, ?),
    /(?, 3, ?, ?, ?),
    /(?, 4, ?, ?, ?, ?),
    /(?, 5, ?, ?, ?, ?, ?),
    /(?, 6, ?, ?, ?, ?, ?, ?),
    /(?, 7, ?, ?, ?, ?, ?, ?, ?).

%!  >>(+Parameters, :Goal, ?Argument, ...) is nondet.
%   Unifies the parameters with the first arguments, and calls Goal with the rest.
%
%       ?- maplist([X,Y]>>(Y is X*X), [1,2,3], L).
%       L = [1,4,9]

>>(Params, Goal) :- lambda(Params, Goal, []).
>>(Params, Goal, A) :- lambda(Params, Goal, [A]).
>>(Params, Goal, A, B) :- lambda(Params, Goal, [A,B]).
>>(Params, Goal, A, B, C) :- lambda(Params, Goal, [A,B,C]).
>>(Params, Goal, A, B, C, D) :- lambda(Params, Goal, [A,B,C,D]).
>>(Params, Goal, A, B, C, D, E) :- lambda(Params, Goal, [A,B,C,D,E]).
>>(Params, Goal, A, B, C, D, E, F) :- lambda(Params, Goal, [A,B,C,D,E,F]).
>>(Params, Goal, A, B, C, D, E, F, G) :- lambda(Params, Goal, [A,B,C,D,E,F,G]).

%!  /(+Free, :Goal, ?Argument, ...) is nondet.
%   Short for Free/[]>>Goal.

/(Free, Goal) :- lambda(Free/[], Goal, []).
/(Free, Goal, A) :- lambda(Free/[], Goal, [A]).
/(Free, Goal, A, B) :- lambda(Free/[], Goal, [A,B]).
/(Free, Goal, A, B, C) :- lambda(Free/[], Goal, [A,B,C]).
/(Free, Goal, A, B, C, D) :- lambda(Free/[], Goal, [A,B,C,D]).
/(Free, Goal, A, B, C, D, E) :- lambda(Free/[], Goal, [A,B,C,D,E]).
/(Free, Goal, A, B, C, D, E, F) :- lambda(Free/[], Goal, [A,B,C,D,E,F]).
/(Free, Goal, A, B, C, D, E, F, G) :- lambda(Free/[], Goal, [A,B,C,D,E,F,G]).

lambda(Params, Goal, Args) :-
    copy_term_nat(Params-Goal, Params1-Goal1),
    (   nonvar(Params), Params = Free/_
    ->  must_be_free(Free),
        Params1 = Free/Formals
    ;   Formals = Params1
    ),
    (   is_list(Formals) -> true
    ;   must_be(list, Formals)
    ),
    (   bind(Formals, Args, Extra)
    ->  ( Extra == [] -> call(Goal1) ; apply(Goal1, Extra) )
    ;   length(Formals, Wanted), length(Args, Given), Wanted > Given,
        domain_error(lambda_parameters, Params>>Goal)
    ).

bind([], Extra, Extra).
bind([X|Formals], [X|Args], Extra) :- bind(Formals, Args, Extra).

must_be_free(Free) :-
    (   var(Free) -> instantiation_error(Free)
    ;   is_free(Free) -> true
    ;   type_error(lambda_free, Free)
    ).

is_free({}).
is_free({_}).

%!  is_lambda(@Term) is semidet.
%   Term is a well-formed lambda expression.

is_lambda(Term) :-
    nonvar(Term),
    Term = (Params>>Goal),
    nonvar(Params),
    (   Params = Free/Formals -> nonvar(Free), is_free(Free), is_list(Formals)
    ;   is_list(Params)
    ),
    ( var(Goal) -> true ; callable(Goal) ).
