:- module(aggregate, [aggregate/3, aggregate/4, aggregate_all/4, foreach/2]).

/** Counts, sums and extremes over the solutions of a goal.

A template is split into the value to collect from each solution and the operation that
reduces the collected list, so the predicates differ only in how they collect.
*/

:- meta_predicate
    aggregate(?, ^, -),
    aggregate(?, ?, ^, -),
    aggregate_all(?, ?, 0, -),
    foreach(0, 0).

%!  aggregate(+Template, :Goal, -Result) is nondet.
%   Aggregates once for each binding of the free variables of Goal, as bagof/3 does.
%   Template is count, sum(X), max(X), min(X), max(X, Witness), min(X, Witness), bag(X),
%   set(X), or a compound term of these.
%
%       ?- aggregate(sum(N), member(K-N, [a-1,b-2,a-3]), Sum).
%       K = a, Sum = 4 ; K = b, Sum = 2

aggregate(Template, Goal, Result) :-
    template(Template, Value, Operation),
    bagof(Value, Goal, Values),
    reduce(Operation, Values, Result).

%!  aggregate(+Template, ?Discriminator, :Goal, -Result) is nondet.
%!  aggregate_all(+Template, ?Discriminator, :Goal, -Result) is semidet.
%   Solutions with the same discriminator and value count once. aggregate_all/4 takes
%   all solutions together, as findall/3 does.

aggregate(Template, Discriminator, Goal, Result) :-
    template(Template, Value, Operation),
    setof(Discriminator-Value, Goal, Pairs),
    pairs_values(Pairs, Values),
    reduce(Operation, Values, Result).

aggregate_all(Template, Discriminator, Goal, Result) :-
    template(Template, Value, Operation),
    findall(Discriminator-Value, Goal, Found),
    sort(Found, Pairs),
    pairs_values(Pairs, Values),
    reduce(Operation, Values, Result).

template(Template, Value, Operation) :-
    must_be(nonvar, Template),
    (   operation(Template, Value, Operation) -> true
    ;   compound(Template),
        Template =.. [Name|Parts],
        maplist(must_be(nonvar), Parts),
        maplist(operation, Parts, Values, Operations)
    ->  Value =.. [Name|Values],
        Operation = each(Name, Operations)
    ;   domain_error(aggregate_template, Template)
    ).

operation(count, 1, sum).
operation(sum(X), X, sum).
operation(max(X), X, max).
operation(min(X), X, min).
operation(max(X, Witness), X-Witness, witnessed(max)).
operation(min(X, Witness), X-Witness, witnessed(min)).
operation(bag(X), X, bag).
operation(set(X), X, set).

reduce(sum, Xs, Sum) :- sum_list(Xs, Sum).
reduce(max, Xs, Max) :- max_list(Xs, Max).
reduce(min, Xs, Min) :- min_list(Xs, Min).
reduce(witnessed(Extreme), [Pair|Pairs], Result) :-
    foldl(better(Extreme), Pairs, Pair, X-Witness),
    Result =.. [Extreme, X, Witness].
reduce(bag, Xs, Xs).
reduce(set, Xs, Set) :- sort(Xs, Set).
reduce(each(Name, Operations), Rows, Result) :-
    foldl(reduce_column(Rows), Operations, Results, 1, _),
    Result =.. [Name|Results].

reduce_column(Rows, Operation, Result, Column, Next) :-
    maplist(arg(Column), Rows, Xs),
    reduce(Operation, Xs, Result),
    Next is Column + 1.

better(max, X-W, Y-V, Best) :- ( X > Y -> Best = X-W ; Best = Y-V ).
better(min, X-W, Y-V, Best) :- ( X < Y -> Best = X-W ; Best = Y-V ).

%!  foreach(:Generator, :Goal) is nondet.
%   The conjunction of Goal for each solution of Generator. Unlike forall/2, it keeps what
%   Goal does to its other variables.
%
%       ?- foreach(member(X, [1,2]), dif(X, Y)), member(Y, [1,2,3]).
%       Y = 3

foreach(Generator, Goal) :-
    term_variables(Generator, Generated),
    term_variables(Generated-Goal, All),
    append(Generated, Kept, All),
    findall(Generated, Generator, Solutions),
    prove_each(Solutions, Kept, Generated-Kept-Goal).

prove_each([], _, _).
prove_each([Solution|Solutions], Kept, Pattern) :-
    copy_term_nat(Pattern, Solution-Kept-Goal),
    call(Goal),
    prove_each(Solutions, Kept, Pattern).
