:- module(chrg_readings,
          [ indexed_node/3,
            local_phrase/2,
            shared_member/3,
            numbering/3,
            add_node/2,
            derivations/3,
            reading_of/3,
            in_store/2,
            members/3,
            post/2,
            restore/2,
            collect/2
          ]).

/** All readings side by side (5.3): what the rules of translation.pl call while parsing.

The index of a node names its reading(Node, Shared, Unshared), the local constraints of its
constituents and of its rule. No two nodes share a variable, and no two readings are variants.

The paper copies every abducible for every new node and checks it again. Here a ground abducible
is kept once, under a number, and Shared is a set of such numbers (see ground.pl). Unshared
lists the rest: what has variables, and hypotheses, which are never merged.

A new node is worked out in the store, inside findall/3. The set of its largest constituent is
consistent already, so it is not entered: a member is fetched, without running any rule, only when
a new constraint could meet it in some rule's head. The work is therefore in proportion to what is
new. Work is work(Unfetched, Results), changed by setarg/3.

    '$reading'(Index, From, Key, Reading)       Key is ground, and the same for variants
    '$step'(Index, To, Constituents, Step)      one way in which the node was derived
    '$consumed'(Index)                          the node has left the store
    '$shared Name'(Argument..., Number)         a shared constraint

A constituent is an index or a token. Step is step(Links, RuleCost, AddedCost), and Links is
Variables-[Index-Instances, ...]: what has become of each constituent's variables, in terms of the
node's own.
*/

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/readings/variants)).

%!  indexed_node(+Node, ?Index, ?Indexed) is det.
%!  local_phrase(+Node, -Phrase) is det.
%!  shared_member(+Constraint, ?Number, -Shared) is det.
%!  numbering(+Constraint, ?Number, -Goal) is det.
%   The hidden twins of a constraint.

indexed_node(Node, Index, Indexed) :- twin('$node ', Node, [Index], Indexed).
local_phrase(Node, Phrase) :- twin('$phrase ', Node, [], Phrase).
shared_member(Constraint, Number, Shared) :- twin('$shared ', Constraint, [Number], Shared).
numbering(Constraint, Number, Goal) :- twin('$number ', Constraint, [Number], Goal).

twin(Prefix, Term, More, Twin) :-
    Term =.. [Name|Arguments],
    atom_concat(Prefix, Name, TwinName),
    append(Arguments, More, TwinArguments),
    Twin =.. [TwinName|TwinArguments].

%!  reading_of(+Module, +Index, -Reading) is det.
%!  in_store(+Module, +Index) is semidet.
%   A reading stays when its node is gone, as when a rule has consumed it.

reading_of(Module, Index, Reading) :-
    Module:'$state'(state(Readings, _, _, _, _)),
    item(Readings, Index, Reading).

item(vector(_, Items), Index, Item) :-
    Position is Index + 1,
    arg(Position, Items, Item).

in_store(Module, Index) :-
    \+ find_hidden_constraint(Module:'$consumed'(Index)).

%!  derivations(+Module, -Nodes, -Steps) is det.
%   Nodes has a copy of the node of each index from 0 on, and Steps has a term
%   step(Index, Constituents, RuleCost, AddedCost) for each way in which one was derived, oldest first.

derivations(Module, Nodes, Steps) :-
    Module:'$state'(state(Readings, _, _, _, _)),
    Readings = vector(Count, _),
    Last is Count - 1,
    findall(Node, ( between(0, Last, Index), item(Readings, Index, reading(Node, _, _)) ), Nodes),
    findall(step(Index, Constituents, RuleCost, Added),
            find_hidden_constraint(Module:'$step'(Index, _, Constituents, step(_, RuleCost, Added))),
            Newest),
    reverse(Newest, Steps).


                 /* Applying a grammar rule */

%!  add_node(+Module, +Node) is nondet.
%   Adds a node that has no constituents and supposes nothing.

add_node(Module, Node) :-
    functor(Node, Name, Arity),
    (   provided(indexing(Name, Arity, node), Module)
    ->  derive(Module, [], chrg_readings:produce(Module, Node), true)
    ;   call(Module:Node)
    ).

%   derive(+Module, +Constituents, +Body, +Consume) is nondet.
%   Adds a node for each way in which Body is consistent with the constituents' readings.

derive(Module, Constituents, Body0, Consume) :-
    parts(Constituents, Module, Sets, Parts0, Body0, Body1),
    copy_term_nat(Parts0-Body1, Parts-Body),
    pairs_keys_values(Parts, Links, Lists),
    pairs_keys_values(Sized, Sets, Lists),
    largest(Sized, Shared-Unshared, Others),
    outcomes(Module, Shared-Unshared, Others, Body, Links, Outcomes),
    (   Outcomes == []
    ->  true
    ;   call(Module:Consume),
        maplist(build(Module, Constituents, Shared), Outcomes)
    ).

% A part is (Index-Variables)-Unshared. Its set is ground, and is kept out of the copy.
parts([], _, [], [], Body, Body).
parts([Constituent|Constituents], Module, Sets, Parts, Body0, Body) :-
    (   integer(Constituent)
    ->  reading_of(Module, Constituent, reading(Node, Shared, Unshared)),
        term_variables(Node-Unshared, Variables),
        Sets = [Shared|MoreSets],
        Parts = [(Constituent-Variables)-Unshared|MoreParts],
        Body1 = Body0
    ;   Sets = MoreSets,
        Parts = MoreParts,
        (   has_role(Constituent, watched, Module)
        ->  local_phrase(Constituent, Phrase),
            Body1 = (Phrase, Body0)
        ;   Body1 = Body0
        )
    ),
    parts(Constituents, Module, MoreSets, MoreParts, Body1, Body).

largest([], []-[], []).
largest([Part|Parts], Largest, Others) :-
    size(Part, Size),
    foldl(larger, Parts, Others, Size-Part, _-Largest).

larger(Part, Smaller, Size0-Largest0, Best) :-
    size(Part, Size),
    ( Size > Size0 -> Best = Size-Part, Smaller = Largest0 ; Best = Size0-Largest0, Smaller = Part ).

size(Shared-Unshared, Size) :-
    '$set_size'(Shared, Ground),
    length(Unshared, Others),
    Size is Ground + Others.

% An outcome is outcome(Constraints, Results, Links).
outcomes(Module, Shared-Unshared, Others, Body, Links, Outcomes) :-
    foldl(add_part(Shared), Others, Numbers-OtherUnshared, []-[]),
    (   Numbers == [], OtherUnshared == [],
        Body = chrg_readings:produce(_, Node),
        \+ has_role(Node, watched, Module)
    ->  Outcomes = [outcome(Unshared, [node(Node)], Links)]
    ;   sort(Numbers, New),
        members(Module, New, Members),
        append(Members, OtherUnshared, Added),
        findall(Outcome, outcome(Module, Shared, Unshared, Added, Body, Links, Outcome), Outcomes)
    ).

add_part(Largest, Shared-Unshared, Numbers-Lists, MoreNumbers-MoreLists) :-
    '$set_difference'(Shared, Largest, New),
    append(New, MoreNumbers, Numbers),
    append(Unshared, MoreLists, Lists).

% Abducibles that were in the store before the parse hold in every reading.
outcome(Module, Shared, Unshared, Added, Body, Links0, outcome(Constraints, Results, Links)) :-
    collect(Module, Background),
    Work = work(Shared, []),
    Module:'$work'(Work),
    restore(Module, Unshared),
    added_cost(Before),
    post(Module, Added),
    post(Module, Background),
    call(Module:Body),
    added_cost(After),
    collect(Module, Collected),
    Work = work(Unfetched, Reversed),
    '$set_difference'(Shared, Unfetched, Fetched),
    Cost is After - Before,
    reverse(Reversed, Results0),
    copy_term(Collected-Results0-Links0, Stored-Results1-Links, Waiting),
    Results = [fetched(Fetched), added(Cost)|Results1],
    sort(Waiting, Distinct),
    foldl(waiting_goal, Distinct, Constraints, Stored).

added_cost(Total) :-
    ( '$has_clauses'(cheapest, added_cost, 1) -> cheapest:added_cost(Total) ; Total = 0 ).

waiting_goal(Goal, ['$goal'(Goal)|Rest], Rest).

%!  post(+Module, +Constraints) is nondet.
%!  restore(+Module, +Constraints) is det.
%!  collect(+Module, -Constraints) is det.
%   Enter local constraints with and without running the rules, and take them all out again.
%   The records of past firings go first, so that those firings are not repeated.

post(Module, Constraints) :-
    partition(subsumes_term('$fired'(_, _)), Constraints, Records, Others),
    maplist(post_one(Module), Records),
    maplist(post_one(Module), Others).

post_one(Module, Constraint) :-
    ( Constraint = '$goal'(Goal) -> call(Module:Goal) ; call(Module:Constraint) ).

restore(Module, Constraints) :-
    maplist(restore_one(Module), Constraints).

restore_one(Module, Constraint) :-
    ( Constraint = '$goal'(Goal) -> call(Module:Goal) ; insert_constraint(Module:Constraint, _) ).

collect(Module, Constraints) :-
    Bag = bag([]),
    Module:'$collect'(Bag),
    arg(1, Bag, Constraints).

gather(Bag, Constraint) :-
    arg(1, Bag, Constraints),
    setarg(1, Bag, [Constraint|Constraints]).

%   missing(+Module, +Work, +Constraint, -Partners) is det.
%   Partners, as Number-Partner, are the unfetched members that could stand in one head with
%   Constraint. Its variables match no member now, and a binding will wake it to ask again.

missing(Module, work(Unfetched, _), Constraint, Partners) :-
    (   Unfetched == []
    ->  Partners = []
    ;   copy_term_nat(Constraint, Frozen),
        term_variables(Frozen, Variables),
        maplist(=('$variable'), Variables),
        findall(Number-Partner,
                ( partner(Frozen, member(Partner, Number, Shared), Module, _),
                  unfetched(Module, Unfetched, Shared, Number)
                ),
                Found),
        sort(Found, Partners)
    ).

unfetched(Module, Unfetched, Shared, Number) :-
    find_hidden_constraint(Module:Shared),
    '$set_has'(Unfetched, Number).

fetch(Module, Work, Partners) :-
    maplist(fetch_one(Module, Work), Partners).

fetch_one(Module, Work, Number-Partner) :-
    arg(1, Work, Unfetched0),
    '$set_without'(Unfetched0, [Number], Unfetched),
    setarg(1, Work, Unfetched),
    restore_one(Module, Partner).

work(Module, Work) :-
    Module:'$work_in_hand'(Work).

result(Module, Result) :-
    work(Module, Work),
    arg(2, Work, Results),
    setarg(2, Work, [Result|Results]).


                 /* What a translated body calls */

produce(Module, Node) :-
    result(Module, node(Node)),
    (   has_role(Node, watched, Module)
    ->  local_phrase(Node, Phrase),
        call(Module:Phrase)
    ;   true
    ).

rule_cost(Module, Cost) :-
    result(Module, cost(Cost)).

afterwards(Module, Constraint) :-
    result(Module, goal(Constraint)).

% A plain constraint on a node's variables belongs to that node. A ground one is for everybody.
plain_constraint(Module, Constraint) :-
    ( ground(Constraint) -> afterwards(Module, Constraint) ; call(Module:Constraint) ).

% Local constraints in the head of a grammar rule match those of its constituents, one way:
% they bind neither what is stored nor what the other heads have Matched.
holds(_, [], _).
holds(Module, [Pattern|Patterns], Matched) :-
    work(Module, Work),
    missing_instances(Module, Work, Pattern, Partners),
    fetch(Module, Work, Partners),
    functor(Pattern, Name, Arity),
    functor(Stored, Name, Arity),
    current_chr_constraint(Module:Stored),
    \+ \+ ( copy_term_nat(Pattern-Matched-Stored, P-M-S), subsumes_term(P-M, S-M) ),
    Pattern = Stored,
    holds(Module, Patterns, Matched-Stored).

missing_instances(Module, work(Unfetched, _), Pattern0, Partners) :-
    copy_term_nat(Pattern0, Pattern),
    shared_member(Pattern, Number, Shared),
    findall(Number-Pattern, unfetched(Module, Unfetched, Shared, Number), Partners).

first_firing(Module, Firing, Choices) :-
    (   work(Module, Work)
    ->  missing(Module, Work, '$fired'(Firing, _), Records),
        fetch(Module, Work, Records),
        \+ Module:'$has_fired'(Firing, _),
        Module:'$fired'(Firing, Choices)
    ;   true
    ).


                 /* Keeping a node */

% What was fetched is among Constraints, unless a rule has removed it.
build(Module, Constituents, Largest, outcome(Constraints, Results, Links)) :-
    foldl(keep(Module), Constraints, Numbers-Unshared, []-[]),
    ( memberchk(fetched(Fetched), Results) -> '$set_without'(Largest, Fetched, Unfetched) ; Unfetched = Largest ),
    '$set_with'(Unfetched, Numbers, Shared),
    ( memberchk(cost(RuleCost), Results) -> true ; RuleCost = 0 ),
    ( memberchk(added(Added), Results) -> true ; Added = 0 ),
    maplist(build_result(Module, Constituents, Shared, Unshared, step(Links, RuleCost, Added)), Results).

keep(Module, Constraint, Numbers0-Unshared0, Numbers-Unshared) :-
    (   \+ ground(Constraint)
    ->  Numbers0 = Numbers, Unshared0 = [Constraint|Unshared]
    ;   has_role(Constraint, shared, Module)
    ->  numbering(Constraint, Number, Numbering),
        call(Module:Numbering),
        Numbers0 = [Number|Numbers], Unshared0 = Unshared
    ;   Numbers0 = Numbers,
        ( has_role(Constraint, checked_once, Module) -> Unshared0 = Unshared ; Unshared0 = [Constraint|Unshared] )
    ).

%!  members(+Module, +Numbers, -Constraints) is det.

members(Module, Numbers, Constraints) :-
    Module:'$state'(state(_, _, Members, _, _)),
    items(Numbers, Members, Constraints).

items([], _, []).
items([Index|Indexes], Vector, [Item|Items]) :-
    item(Vector, Index, Item),
    items(Indexes, Vector, Items).

% The store shows a node once for each of its readings, and without the index.
build_result(Module, Constituents, Shared, Unshared0, Step0, Result) :-
    (   Result = goal(Goal)
    ->  call(Module:Goal)
    ;   Result = node(Node0)
    ->  copy_term(Node0-Unshared0-Step0, Node-Unordered-step(Links, RuleCost, Added)),
        canonical(Node, Unordered, Unshared, NodeKey-Keys),
        term_variables(Node-Unshared, Variables),
        ( Variables == [], Unshared == [] -> GroundSet = Shared ; GroundSet = false ),
        Module:'$state'(State),
        Module:'$keep'(State, reading(NodeKey, Shared, Keys), reading(Node, Shared, Unshared), GroundSet,
                       Constituents, step(Variables-Links, RuleCost, Added), Index),
        ( Index == known -> true ; enter(Module, Index, Node) )
    ;   true
    ).

derived_again(Module, Index, From-To, Constituents, Step) :-
    ( rests_on(Module, From-To, Constituents, Index) -> true ; Module:'$step'(Index, To, Constituents, Step) ),
    revive(Module, Index).

enter(Module, Index, Node) :-
    indexed_node(Node, Index, Indexed),
    call(Module:Node),
    call(Module:Indexed).

revive(Module, Index) :-
    (   in_store(Module, Index)
    ->  true
    ;   Module:'$revive'(Index),
        reading_of(Module, Index, reading(Node, _, _)),
        enter(Module, Index, Node)
    ).

% A step that derives a node from itself is not kept, so every walk down the steps ends.
rests_on(Module, From-To, Constituents, Index) :-
    member(Constituent, Constituents),
    integer(Constituent),
    (   Constituent == Index
    ;   reading_of(Module, Constituent, reading(Node, _, _)),
        arg(1, Node, From),
        arg(2, Node, To),
        find_hidden_constraint(Module:'$step'(Constituent, _, Below, _)),
        rests_on(Module, From-To, Below, Index)
    ).
