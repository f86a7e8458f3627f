% Random goals under cheapest/2, against all their answers priced one by one and sorted.
%
% The goals bind abducibles after they were added, so that they merge or change their cost, and use
% cuts, conditions and negation, which pruning must not mislead.

:- use_module(parts/mergeable, []).
:- use_module(parts/compacted, []).

%!  disagreements(+Module, +From, +To, -Seeds, -Answers) is det.
%   Seeds are those of the goals on which the two differ, and Answers counts the answers of all.
disagreements(Module, From, To, Seeds, Answers) :-
    findall(Seed-Outcome, ( between(From, To, Seed), outcome(Module, Seed, Outcome) ), Outcomes),
    findall(Seed, member(Seed-differ(_, _, _), Outcomes), Seeds),
    aggregate_all(sum(Count), member(_-agree(Count), Outcomes), Answers).

outcome(Module, Seed, Outcome) :-
    set_random(seed(Seed)),
    Vars = [_, _, _],
    goal(3, Vars, Goal),
    findall(Cost-State,
            ( run(Goal, Module, _, 0, Added), state(Vars, State, Store), price(Store, Added, Cost) ),
            All),
    keysort(All, Expected),
    findall(Cost-State,
            ( cheapest(run(Goal, Module, add_cost, 0, _), Found), Cost is float(Found), state(Vars, State, _) ),
            Answers),
    (   Answers =@= Expected
    ->  length(Answers, Count), Outcome = agree(Count)
    ;   Outcome = differ(Goal, Expected, Answers)
    ).

state(Vars, State, Store) :-
    findall_constraints(_, Found),
    maplist(arg(1), Found, Store),
    copy_term_nat(Vars-Store, State).

price(Store, Added, Cost) :- foldl(add_price, Store, Added, Sum), Cost is float(Sum).

add_price(Abducible, Sum, More) :-
    (   member(Pattern-Cost, [p(a)-3, p(b)-0.5, q(X, X)-0, q(_, c)-2.25, r(_)-2]),
        subsumes_term(Pattern, Abducible)
    ->  More is Sum + Cost
    ;   More is Sum + 1
    ).

goal(Depth, Vars, Goal) :-
    (   Depth =:= 0
    ->  maplist(argument(Vars), [X, Y]),
        random_member(Cost, [0, 1, 2, 0.25]),
        random_member(Goal, [ abduce(p(X)), abduce(p(X)), abduce(q(X, Y)), abduce(q(X, Y)),
                              abduce(r(X)), abduce(s(X, Y)), abduce(p_(X)), X = Y, pay(Cost) ])
    ;   Less is Depth - 1,
        maplist(goal(Less, Vars), [P, Q]),
        goal(0, Vars, R),
        random_member(Goal, [ and(P, Q), and(P, Q), and(P, Q), or(P, Q), or(P, Q), or(P, Q), or(P, Q),
                              and(or(P, R), Q), first(P, Q), if(R, P, Q), and(not(and(R, fail)), P),
                              count(P, Q) ])
    ).

argument(Vars, Argument) :- random_member(Argument, [a, b, c|Vars]).

% Pay is add_cost or a variable. The last two arguments add up what is paid.
run(abduce(Abducible), Module, _, Sum, Sum) :- Module:Abducible.
run(X = X, _, _, Sum, Sum).
run(pay(Cost), _, Pay, Sum, More) :- More is Sum + Cost, ( var(Pay) -> true ; call(Pay, Cost) ).
run(and(P, Q), Module, Pay) --> run(P, Module, Pay), run(Q, Module, Pay).
run(or(P, Q), Module, Pay) --> ( run(P, Module, Pay) ; run(Q, Module, Pay) ).
run(first(P, Q), Module, Pay) --> first(P, Q, Module, Pay).
run(if(If, P, Q), Module, Pay) --> ( run(If, Module, Pay) -> run(P, Module, Pay) ; run(Q, Module, Pay) ).
run(not(P), Module, Pay) --> \+ run(P, Module, Pay).
run(count(P, Q), Module, Pay) -->
    { findall(x, run(P, Module, Pay, 0, _), [_|_]) },
    run(Q, Module, Pay).

first(P, _, Module, Pay) --> run(P, Module, Pay), !.
first(_, Q, Module, Pay) --> run(Q, Module, Pay).

%?- disagreements(mergeable, 1, 40, Seeds, _Answers), _Answers > 80.
%  Seeds = []
%?- disagreements(compacted, 1, 40, Seeds, _Answers), _Answers > 80.
%  Seeds = []
