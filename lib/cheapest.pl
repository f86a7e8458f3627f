:- module(cheapest, [cheapest/2, add_cost/1]).

/** The answers of any goal in order of cost, by iterative deepening with branch and bound.

A round runs the goal to its end, but prunes each branch whose cost passes a limit. It notes the cost
and the path of each answer, and the frontier: the least cost at which it pruned. The answers that
are cheaper than the frontier are the next in order. The goal is then run again along their paths,
so each comes with its own bindings and store. The next round has a higher limit.

Until the first answer has been given, a round also prunes whatever is no better than the best
answer that it has found. chrg/cheapest/branches keeps the cost and the path of a branch, and
chrg/cheapest/lookahead bounds what the rest of a pure conjunction will add.
*/

:- use_module(library(chrg/cheapest/branches)).

:- meta_predicate(cheapest(0, -)).

%!  add_cost(+Cost) is semidet.
%   Adds Cost, an arithmetic expression that is not negative, to the answer or the reading that
%   is being made. Under cheapest/2 it fails where that prunes the search.

add_cost(Expression) :-
    checked_cost(Expression, add_cost/1, Expression, Cost),
    added_cost(Before),
    Total is Before + Cost,
    b_setval('$added_cost', Total),
    add_to_branch(Cost).

% What add_cost/1 has added so far. The option `readings` reads it before and after a rule's body.
added_cost(Total) :- ( '$global'('$added_cost', Sum) -> Total = Sum ; Total = 0 ).

%!  cheapest(:Goal, -Cost) is nondet.
%   Gives the answers of Goal, cheapest first and only as far as asked. An answer costs its
%   abducibles, the rules of its tree and what add_cost/1 has added. Goal is run several times.
%
%       ?- cheapest(( member(X-C, [a-3,b-1]), add_cost(C) ), Cost).
%       X = b, C = 1, Cost = 1 ;
%       X = a, C = 3, Cost = 3.

cheapest(Goal, Cost) :-
    abducible_kinds(Kinds),
    outer_branch(Outer),
    answer_of_cost(task(Goal, Kinds), Cost),
    return_to(Outer).

answer_of_cost(Task, Cost) :-
    answers(Task, none, 0, limit(0, 0, 0), 256, Found),
    ( number(Cost), Found > Cost -> !, fail ; Cost = Found ).

% answers(+Task, +Latest, +Floor, +Limits, +Quota, -Cost): the answers after Latest, which is `none`
% or Cost-Path. None of them is cheaper than Floor.
%
% A goal may have endless answers within the limit, so a round stops at its Quota. Only those that
% cost Floor are then known to be next.
answers(Task, Latest, Floor, Limits, Quota, Cost) :-
    Limits = limit(Limit, _, _),
    statistics(inferences, Before),
    round(Task, Latest, Floor, Limit, Quota, Seen, Frontier),
    statistics(inferences, After),
    keysort(Seen, Sorted),
    include(is_next(Frontier, Floor), Sorted, Certain),
    (   Latest == none, Certain = [Best|_]
    ->  Best = Least-_,
        (   replay(Task, [Best], Cost)
        ;   answers(Task, Best, Least, limit(Least, Least, 0), Quota, Cost)
        )
    ;   last([Latest|Certain], Last),
        (   Frontier == stopped
        ->  Larger is 4 * Quota,
            ( replay(Task, Certain, Cost) ; answers(Task, Last, Floor, limit(Floor, Floor, 0), Larger, Cost) )
        ;   Frontier =:= inf
        ->  replay(Task, Certain, Cost)
        ;   Work is After - Before,
            raised(Limits, Work, Frontier, Raised),
            (   replay(Task, Certain, Cost)
            ;   improved(Task, Work, Better),
                answers(Better, Last, Frontier, Raised, Quota, Cost)
            )
        )
    ).

% Once rounds take long, it pays to look ahead. The effort for that grows with theirs.
improved(Task, Work, Better) :-
    (   Work > 3000, Task = task(_:_, _)
    ->  Budget is Work // 4,
        chrg_lookahead:with_lookahead(Task, Budget, Better)
    ;   Better = Task
    ).

is_next(Frontier, Floor, Cost-_) :- ( Frontier == stopped -> Cost =< Floor ; Cost < Frontier ).

% The limit rises so that each round does about nine times the work of the one before, to judge by
% the last two. The rounds before the last then add little, and its own answers cut the last short.
raised(limit(Limit, Previous, PreviousWork), Work, Frontier, limit(Next, Limit, Work)) :-
    Growth is max(3, Work / max(1, PreviousWork)),
    Step is (Limit - Previous) * max(0.5, log(9) / log(Growth)),
    Next is max(Frontier, Limit + max(Step, Limit / 64)).


                 /* Rounds */

% Seen has Cost-Path for each answer, in the order of the search. What the goal writes is dropped.
round(Task, Latest, Floor, Limit, Quota, Seen, Frontier) :-
    Infinite is inf,
    Bounds = bounds(Limit, Infinite, Infinite),
    current_output(Output),
    setup_call_cleanup(( open_null_stream(Null), set_output(Null) ),
                       findall(Answer, seen(Task, Latest, Floor, Quota, Bounds, Answer), Seen),
                       ( set_output(Output), close(Null) )),
    Bounds = bounds(_, _, Frontier).

seen(Task, Latest, Floor, Quota, Bounds, Key-Path) :-
    Count = count(0),
    answer(Task, Bounds, Cost, Path),
    ( float(Cost), Cost =:= truncate(Cost) -> Key is truncate(Cost) ; Key = Cost ),
    (   Latest == none
    ->  ( arg(2, Bounds, Best), Key < Best -> nb_setarg(2, Bounds, Key) ; true )
    ;   Key-Path @> Latest
    ),
    '$count_one'(Count),
    (   ( Count = count(Quota) ; Latest == none, Key =< Floor )
    ->  !,
        nb_setarg(3, Bounds, stopped)
    ;   true
    ).


                 /* Running the goal again */

% Answers of one cost are in the order of the search, so one run gives them all.
replay(Task, Answers, Cost) :-
    group_pairs_by_key(Answers, Groups),
    member(Key-[First|Others], Groups),
    last([First|Others], Last),
    replay(Task, Key, First, Last, Cost).

replay(Task, Key, First, Last, Cost) :-
    answer(Task, paths(Key, First, Last), Cost, Path),
    Cost =:= Key,
    Path @>= First,
    ( Path == Last -> ! ; true ).
replay(task(Goal, _), _, _, _, _) :-
    strip_module(Goal, _, Plain),
    throw(error(domain_error(repeatable_goal, Plain),
                context(cheapest/2, 'the goal gave other answers when it was run again'))).
