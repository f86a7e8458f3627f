% Random problems, solved by library(clpfd) and by trying every assignment with is/2.
%
% The domains are posted in a random place among the constraints, so these also run on unbounded
% variables. Before labeling, a problem may be copied, or posted anew from its residual goals.

:- use_module(library(clpfd)).

%!  disagreements(+From, +To, -Seeds, -Solvable) is det.
%   Seeds are those of the problems on which the two differ. Solvable counts those with an answer.
disagreements(From, To, Seeds, Solvable) :-
    findall(Seed-Outcome, ( between(From, To, Seed), outcome(Seed, Outcome) ), Outcomes),
    findall(Seed, member(Seed-differ(_, _, _), Outcomes), Seeds),
    aggregate_all(count, member(_-agree([_|_]), Outcomes), Solvable).

outcome(Seed, Outcome) :-
    set_random(seed(Seed)),
    problem(Problem),
    Problem = problem(Vars, Values, Constraints, _, _, Options),
    findall(Vars, ( maplist(member, Vars, Values), maplist(holds, Constraints) ), Expected),
    findall(Labeled, solved(Problem, Labeled), Found),
    (   msort(Found, Expected), in_order(Options, Vars, Found)
    ->  Outcome = agree(Found)
    ;   Outcome = differ(Problem, Expected, Found)
    ).

solved(problem(Vars, _, _, Goals, Passage, Options), Labeled) :-
    maplist(call, Goals),
    passed(Passage, Vars-Options, Labeled-Renamed),
    labeling(Renamed, Labeled).

passed(as_it_is, Term, Term).
passed(findall, Term, Copy) :- findall(Term, true, [Copy]).
passed(residual_goals, Term, Copy) :- copy_term(Term, Copy, Goals), maplist(call, Goals).

in_order(Options, Vars, Answers) :-
    (   memberchk(min(Objective), Options)
    ->  findall(Value, ( member(Vars, Answers), Value is Objective ), Values),
        msort(Values, Values)
    ;   true
    ).


                 /* Problems */

problem(problem(Vars, Values, Constraints, Goals, Passage, Options)) :-
    Vars = [X, Y, _],
    maplist(values, Vars, Values, Domains),
    several(1, 3, constraint(Vars), Constraints),
    append(Domains, Constraints, Ordered),
    random_permutation(Ordered, Goals),
    random_member(Passage, [as_it_is, as_it_is, findall, residual_goals]),
    maplist(random_member, Strategy, [[leftmost, ff, ffc, min, max], [up, down], [step, enum, bisect]]),
    ( maybe(1, 6) -> Options = [min(X * Y - X)|Strategy] ; Options = Strategy ).

values(Var, Values, Var in Domain) :-
    random_between(-5, 1, Min),
    random_between(1, 6, Max),
    findall(Value, ( between(Min, Max, Value), ( Value =:= 1 -> true ; maybe(3, 4) ) ), Values),
    foldl(union_with, Values, 1..0, Domain).

union_with(Value, Domain, Domain \/ Value).

several(Least, Most, Make, Items) :-
    random_between(Least, Most, Count),
    length(Items, Count),
    maplist(Make, Items).

constraint(Vars, Constraint) :-
    random_member(Kind, [relation, relation, relation, formula, formula, global, global, unification]),
    constraint(Kind, Vars, Constraint).

constraint(relation, Vars, Relation) :- relation(Vars, Relation).
constraint(formula, Vars, Formula) :- connected(1, Vars, Formula).
constraint(unification, Vars, X = Y) :- random_member(X, Vars), leaf(Vars, Y).
constraint(global, Vars, Global) :-
    several(2, 4, leaf(Vars), List),
    same_length(List, Other),
    maplist(leaf(Vars), [X, Y|Other]),
    several(5, 30, row(List), Rows),
    Rows = [Factors|_],
    random_member(Relation, [#=, #\=, #<, #=<, #>, #>=]),
    random_permutation(Vars, [A, B, C]),
    random_member(Global,
                  [ all_different(List), all_distinct(List), all_distinct(Vars), element(X, List, Y),
                    tuples_in([List], Rows), scalar_product(Factors, List, Relation, X),
                    lex_chain([List, Other]), circuit([A, B, C]), circuit([A, 4, B, C]),
                    global_cardinality(List, [0-A, 1-B, 2-C]), abs(X - Y) #\= 2, abs(A + B) #\= X,
                    serialized([A, B, C], [1, 2, 1]),
                    cumulative([task(A, 2, _, 1, a), task(B, 3, _, 2, b), task(C, 1, _, 1, c)], [limit(2)])
                  ]).

row(List, Row) :- same_length(List, Row), maplist(random_between(-2, 3), Row).

connected(Depth, Vars, Formula) :-
    formula(Depth, Vars, P),
    formula(Depth, Vars, Q),
    random_member(Formula, [#\ P, P #\/ Q, P #/\ Q, P #\ Q, P #==> Q, P #<== Q, P #<==> Q]).

formula(Depth, Vars, Formula) :-
    (   Depth > 0, maybe(1, 4) -> Less is Depth - 1, connected(Less, Vars, Formula)
    ;   maybe(1, 6) -> random_member(Var, Vars), values(Var, _, Formula)
    ;   relation(Vars, Formula)
    ).

relation(Vars, Relation) :-
    expression(2, Vars, Left),
    expression(1, Vars, Right),
    random_member(Name, [#=, #=, #=, #\=, #<, #=<, #>, #>=]),
    Relation =.. [Name, Left, Right].

expression(Depth, Vars, Expression) :-
    (   ( Depth =:= 0 ; maybe(1, 3) )
    ->  leaf(Vars, Expression)
    ;   Less is Depth - 1,
        maplist(expression(Less, Vars), [X, Y]),
        leaf(Vars, Small),
        random_member(Large, [1152921504606846976, 9223372036854775807, -36893488147419103232]),
        random_member(Expression,
                      [ X + Y, X - Y, -X, X * Y, X * Y, X // Y, X div Y, X mod Y, X rem Y, rdiv(X, Y),
                        min(X, Y), max(X, Y), abs(X), X ^ Small, X ^ Small, X /\ Y, X \/ Y, xor(X, Y),
                        \ X, X << Small, X >> Small, msb(X), popcount(X),
                        (X * Large + Y) // Large, (X + Large) mod Y
                      ])
    ).

leaf(Vars, Leaf) :- ( maybe(3, 4) -> random_member(Leaf, Vars) ; random_between(-3, 4, Leaf) ).


                 /* What a constraint means once its variables have values */

holds(X = Y) :- X == Y.
holds(X in Domain) :- once(is_in(Domain, X)).
holds(#\ P) :- \+ holds(P).
holds(P #\/ Q) :- ( holds(P) -> true ; holds(Q) ).
holds(P #/\ Q) :- holds(P), holds(Q).
holds(P #\ Q) :- \+ holds(P #<==> Q).
holds(P #==> Q) :- ( holds(P) -> holds(Q) ; true ).
holds(P #<== Q) :- holds(Q #==> P).
holds(P #<==> Q) :- ( holds(P) -> holds(Q) ; \+ holds(Q) ).
holds(X #= Y) :- compares(=:=, X, Y).
holds(X #\= Y) :- compares(=\=, X, Y).
holds(X #< Y) :- compares(<, X, Y).
holds(X #=< Y) :- compares(=<, X, Y).
holds(X #> Y) :- compares(>, X, Y).
holds(X #>= Y) :- compares(>=, X, Y).
holds(all_different(List)) :- is_set(List).
holds(all_distinct(List)) :- is_set(List).
holds(element(Index, List, Value)) :- Index > 0, nth1(Index, List, Value).
holds(tuples_in([Tuple], Rows)) :- memberchk(Tuple, Rows).
holds(lex_chain([Lesser, Greater])) :- Lesser @=< Greater.
holds(scalar_product(Factors, List, Relation, Value)) :-
    foldl(add_product, Factors, List, 0, Sum),
    Comparison =.. [Relation, Sum, Value],
    holds(Comparison).
holds(circuit(List)) :-
    foldl(visit(List), List, Visited, 1, 1),
    is_set(Visited).
holds(global_cardinality(List, Counts)) :-
    forall(member(Value, List), memberchk(Value-_, Counts)),
    forall(member(Value-Count, Counts), aggregate_all(count, member(Value, List), Count)).
holds(serialized(Starts, Durations)) :-
    maplist(task, Starts, Durations, Tasks),
    holds(cumulative(Tasks, [limit(1)])).
holds(cumulative(Tasks, [limit(Limit)])) :-
    forall(between(-5, 9, Time), ( aggregate_all(sum(Use), uses(Tasks, Time, Use), Load), Load =< Limit )).

is_in(Some \/ More, X) :- ( More == X ; is_in(Some, X) ).

add_product(Factor, Value, Sum, Sum + Factor * Value).

visit(List, _, From, From, To) :- From > 0, nth1(From, List, To).

task(Start, Duration, task(Start, Duration, _, 1, _)).

uses(Tasks, Time, Use) :-
    member(task(Start, Duration, _, Use, _), Tasks),
    Start =< Time, Time < Start + Duration.

compares(Comparison, X, Y) :- value(X, Left), value(Y, Right), call(Comparison, Left, Right).

value(Expression, Value) :-
    (   integer(Expression)
    ->  Value = Expression
    ;   Expression =.. [Name|Operands],
        maplist(value, Operands, Values),
        Operation =.. [Name|Values],
        result(Operation, Value)
    ).

result(rdiv(X, Y), Value) :- !, Y =\= 0, X mod Y =:= 0, Value is X // Y.
result(X ^ Y, Value) :- !, ( Y >= 0 -> true ; abs(X) =:= 1 ), Value is X ^ abs(Y).
result(msb(X), Value) :- !, X > 0, Value is msb(X).
result(popcount(X), Value) :- !, X >= 0, bits(X, Value).
result(Operation, Value) :- catch(Value is Operation, error(evaluation_error(_), _), fail).

bits(N, Count) :- ( N =:= 0 -> Count = 0 ; Half is N >> 1, bits(Half, Fewer), Count is Fewer + (N /\ 1) ).

%?- disagreements(1, 150, Seeds, _Solvable), _Solvable > 50.
%  Seeds = []
