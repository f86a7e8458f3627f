% Size numbers pass through a pipeline of closures, some of which throw, and the survivors
% through a meta-interpreter. Result counts each outcome.
% Sizes: 70000

:- dynamic(even_digits/1).

even_digits(0).
even_digits(N) :- N > 0, N mod 2 =:= 0, Rest is N // 10, even_digits(Rest).

prove(true) :- !.
prove((A, B)) :- !, prove(A), prove(B).
prove(even_digits(N)) :- !, clause(even_digits(N), Body), prove(Body).
prove(Goal) :- call(Goal).

scale(Factor, X, Y) :- Y is X * Factor.
reciprocal(Modulus, X, Y) :- Y is X + 1000 // (X mod Modulus).
refuse(Test, X, X) :- ( call(Test, X) -> throw(refused(X)) ; true ).
divides(Divisor, X) :- X mod Divisor =:= 0.
twice(Stage, X, Z) :- call(Stage, X, Y), call(Stage, Y, Z).

pipeline([scale(3), refuse(divides(7)), twice(scale(2)), reciprocal(11), refuse(divides(13))]).

outcome(Stages, N, Outcome) :-
    catch(catch(( foldl(call, Stages, N, Value),
                  Goal =.. [even_digits, Value],
                  ( prove(Goal) -> Outcome = even ; Outcome = odd )
                ),
                refused(_), Outcome = refused),
          error(evaluation_error(_), _), Outcome = undefined).

bench(Size, Result) :-
    pipeline(Stages),
    numlist(1, Size, Numbers),
    maplist(outcome(Stages), Numbers, Outcomes),
    msort(Outcomes, Sorted),
    clumped(Sorted, Result).

%?- findall(_R, bench(200, _R), [Result]).
%  Result = [even-16,odd-124,refused-44,undefined-16]
