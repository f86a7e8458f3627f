:- module(chrg_readings,
          [ indexed_node/3,
            local_phrase/2,
            shared_member/3,
            is_hypothesis/1,
            reading_of/3,
            in_store/2,
            shared_members/3,
            post/2,
            restore/2,
            collect/2,
            canonical/4
          ]).

/** All readings side by side (5.3): what the rules of chrg/readings/translation call while parsing.

The index of a node names its reading(Node, Shared, Own), the local constraints of its
constituents and of its rule. No two nodes share a variable, and no two readings are variants.

The paper copies every abducible for every new node and checks it again. Here a ground abducible
is kept once, under a number, and Shared is a set of such numbers as the bits of an integer. Own
lists the rest: what has variables, and hypotheses, which are never merged.

A new node is worked out in the store, inside findall/3. The set of its widest constituent is
consistent already, so it is not entered: a member is fetched, without running any rule, only when
a new constraint could meet it in some rule's head. The work is therefore in proportion to what is
new. Work is work(Unfetched, Results), changed by setarg/3.

    '$reading'(Index, From, Key, Reading)       Key is ground, and the same for variants
    '$step'(Index, To, Constituents, Links)     one way in which the node was derived
    '$consumed'(Index)                          the node has left the store
    '$member'(Number, Constraint)               a shared constraint, and again for look-up
    '$shared Name'(Argument..., Number)         by its arguments

A constituent is an index or a token. Links is Variables-[Index-Instances, ...]: what has become
of each constituent's variables, in terms of the node's own.
*/

:- use_module(library(chrg/grammar)).

%!  indexed_node(+Node, ?Index, ?Indexed) is det.
%!  local_phrase(+Node, -Phrase) is det.
%!  shared_member(+Constraint, ?Number, -Shared) is det.
%   The hidden twins of a constraint.

indexed_node(Node, Index, Indexed) :- twin('$node ', Node, [Index], Indexed).
local_phrase(Node, Phrase) :- twin('$phrase ', Node, [], Phrase).
shared_member(Constraint, Number, Shared) :- twin('$shared ', Constraint, [Number], Shared).

twin(Prefix, Term, More, Twin) :-
    Term =.. [Name|Arguments],
    atom_concat(Prefix, Name, TwinName),
    append(Arguments, More, TwinArguments),
    Twin =.. [TwinName|TwinArguments].

%!  is_hypothesis(+Constraint) is semidet.

is_hypothesis(Constraint) :-
    functor(Constraint, Name, Arity),
    memberchk(Name/Arity, [(+)/2, (-)/2, (*)/2, (=+)/1, (=-)/1, (=*)/1]).

%!  reading_of(+Module, +Index, -Reading) is det.
%!  in_store(+Module, +Index) is semidet.
%   A reading outlives its node, which a rule may have consumed.

reading_of(Module, Index, Reading) :-
    Module:'$reading_of'(Index, Reading).

in_store(Module, Index) :-
    \+ find_hidden_constraint(Module:'$consumed'(Index)).


                 /* Applying a grammar rule */

%   derive(+Module, +Constituents, +Body, +Consume) is nondet.
%   Adds a node for each way in which Body is consistent with the constituents' readings.

derive(Module, Constituents, Body0, Consume) :-
    foldl(part(Module), Constituents, Parts0-Body0, []-Body1),
    copy_term_nat(Parts0-Body1, Parts-Body),
    outcomes(Module, Parts, Body, Outcomes),
    (   Outcomes == []
    ->  true
    ;   call(Module:Consume),
        maplist(build(Module, Constituents), Outcomes)
    ).

part(Module, Constituent, Parts0-Body0, Parts-Body) :-
    (   integer(Constituent)
    ->  reading_of(Module, Constituent, reading(Node, Shared, Own)),
        term_variables(Node-Own, Variables),
        size(Node, Shared, Own, Size),
        Parts0 = [part(Constituent-Variables, Size, Shared, Own)|Parts],
        Body = Body0
    ;   Parts0 = Parts,
        (   has_role(Constituent, watched, Module)
        ->  local_phrase(Constituent, Phrase),
            Body = (Phrase, Body0)
        ;   Body = Body0
        )
    ).

% An outcome is outcome(Shared, Constraints, Results, Links).
outcomes(Module, Parts, Body, Outcomes) :-
    maplist(arg(1), Parts, Links),
    largest(Parts, part(_, _, Shared, Own), Others),
    foldl(add_part, Others, 0-OtherOwn, OtherShared-[]),
    New is OtherShared /\ \ Shared,
    (   New =:= 0, OtherOwn == [],
        Body = chrg_readings:produce(_, Node),
        \+ has_role(Node, watched, Module)
    ->  Outcomes = [outcome(Shared, Own, [node(Node)], Links)]
    ;   shared_members(Module, New, Members),
        append(Members, OtherOwn, Added),
        findall(Outcome, outcome(Module, Shared, Own, Added, Body, Links, Outcome), Outcomes)
    ).

largest([], part(none, 0, 0, []), []).
largest([Part|Parts], Largest, Others) :-
    foldl(larger, Parts, Others, Part, Largest).

larger(A, Smaller, B, Larger) :-
    arg(2, A, SizeA),
    arg(2, B, SizeB),
    ( SizeA > SizeB -> Larger = A, Smaller = B ; Larger = B, Smaller = A ).

% The width of a node is a fair guess at the size of its set, and costs nothing to find.
size(Node, Shared, Own, Size) :-
    (   Shared =:= 0, Own == []
    ->  Size = -1
    ;   arg(1, Node, From),
        arg(2, Node, To),
        Size is To - From
    ).

add_part(part(_, _, Shared, Own), Shared0-List, Union-Tail) :-
    Union is Shared0 \/ Shared,
    append(Own, Tail, List).

% Abducibles that were in the store before the parse hold in every reading.
outcome(Module, Shared, Own, Added, Body, Links0, Outcome) :-
    collect(Module, Background),
    Work = work(Shared, []),
    Module:'$work'(Work),
    restore(Module, Own),
    post(Module, Added),
    post(Module, Background),
    call(Module:Body),
    collect(Module, Collected),
    Work = work(Unfetched, Reversed),
    reverse(Reversed, Results0),
    copy_term(Collected-Results0-Links0, Stored-Results-Links, Waiting),
    sort(Waiting, Distinct),
    foldl(waiting_goal, Distinct, Constraints, Stored),
    Outcome = outcome(Unfetched, Constraints, Results, Links).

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
    (   Unfetched =:= 0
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
    (Unfetched >> Number) /\ 1 =:= 1.

fetch(Module, Work, Partners) :-
    maplist(fetch_one(Module, Work), Partners).

fetch_one(Module, Work, Number-Partner) :-
    arg(1, Work, Unfetched0),
    Unfetched is Unfetched0 /\ \ (1 << Number),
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

first_firing(Module, Firing, Own) :-
    (   work(Module, Work)
    ->  missing(Module, Work, '$fired'(Firing, _), Records),
        fetch(Module, Work, Records),
        \+ Module:'$has_fired'(Firing, _),
        Module:'$fired'(Firing, Own)
    ;   true
    ).


                 /* Keeping a node */

build(Module, Constituents, outcome(Shared0, Constraints, Results, Links)) :-
    foldl(keep(Module), Constraints, Shared0-Own, Shared-[]),
    maplist(build_result(Module, Constituents, Shared, Own, Links), Results).

keep(Module, Constraint, Shared0-Own0, Shared-Own) :-
    (   ground(Constraint), has_role(Constraint, shared, Module)
    ->  member_number(Module, Constraint, Number),
        Shared is Shared0 \/ 1 << Number,
        Own0 = Own
    ;   Shared = Shared0,
        (   ground(Constraint), has_role(Constraint, fleeting, Module)
        ->  Own0 = Own
        ;   Own0 = [Constraint|Own]
        )
    ).

member_number(Module, Constraint, Number) :-
    (   Module:'$number_of'(Constraint, Known)
    ->  Number = Known
    ;   next_number(Module, '$member'(_, _), Number),
        Module:'$member'(Number, Constraint),
        shared_member(Constraint, Number, Shared),
        call(Module:Shared)
    ).

% The newest of a kind is found first, and has the highest number.
next_number(Module, Newest, Number) :-
    (   find_hidden_constraint(Module:Newest)
    ->  arg(1, Newest, Last),
        Number is Last + 1
    ;   Number = 0
    ).

%!  shared_members(+Module, +Shared, -Constraints) is det.

shared_members(Module, Shared, Constraints) :-
    shared_members(Shared, Module, [], Constraints).

shared_members(Shared, Module, Constraints0, Constraints) :-
    (   Shared =:= 0
    ->  Constraints = Constraints0
    ;   Number is msb(Shared),
        Module:'$member_of'(Number, Constraint),
        Rest is Shared - (1 << Number),
        shared_members(Rest, Module, [Constraint|Constraints0], Constraints)
    ).

% The store shows a node once for each of its readings, and without the index.
build_result(Module, _, _, _, _, goal(Goal)) :-
    !,
    call(Module:Goal).
build_result(Module, Constituents, Shared, Own0, Links0, node(Node0)) :-
    copy_term(Node0-Own0-Links0, New-Unordered-Links),
    canonical(New, Unordered, Own, Key),
    term_variables(New-Own, Variables),
    arg(1, New, From),
    arg(2, New, To),
    Step = '$step'(Index, To, Constituents, Variables-Links),
    (   Module:'$index_of'(Key-Shared, Index)
    ->  ( rests_on(Module, From-To, Constituents, Index) -> true ; call(Module:Step) ),
        revive(Module, Index)
    ;   next_number(Module, '$reading'(_, _, _, _), Index),
        Module:'$reading'(Index, From, Key-Shared, reading(New, Shared, Own)),
        call(Module:Step),
        enter(Module, Index, New)
    ).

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

%!  canonical(+Node, +Constraints, -Ordered, -Key) is det.
%   Ordered has Constraints in an order that does not depend on the age of their variables, and
%   Key is a ground picture of Node with them. Equal keys mean variants. The converse fails only
%   for constraints that look alike at every step and yet are not interchangeable.

canonical(Node, Constraints, Ordered, Key-Keys) :-
    copy_term_nat(Node-Constraints, Key-Copies),
    name_variables(Key, 0, Next),
    pairs_keys_values(Pairs, Copies, Constraints),
    order(Pairs, Next, Sorted),
    pairs_keys_values(Sorted, Keys, Ordered).

% Constraints that can be told apart without naming their variables go first. Naming those may
% then tell the others apart.
order([], _, []) :- !.
order(Pairs, Next0, Sorted) :-
    map_list_to_pairs(mask, Pairs, Masked0),
    keysort(Masked0, Masked),
    group_pairs_by_key(Masked, Groups),
    partition(is_settled, Groups, Settled, Tied),
    maplist(group_members, [Settled, Tied], [First0, Rest0]),
    ( First0 == [] -> Rest0 = [Any|Rest], First = [Any] ; First = First0, Rest = Rest0 ),
    pairs_keys(First, Keys),
    name_variables(Keys, Next0, Next),
    append(First, Later, Sorted),
    order(Rest, Next, Later).

mask(Key-_, Mask) :-
    copy_term(Key, Mask),
    term_variables(Mask, Variables),
    foldl(name_variable('$unnamed'), Variables, 0, _).

is_settled(_-[Key-_|Others]) :-
    ( Others == [] -> true ; ground(Key) ).

group_members(Groups, Members) :-
    pairs_values(Groups, Lists),
    append(Lists, Members).

name_variables(Term, Next0, Next) :-
    term_variables(Term, Variables),
    foldl(name_variable('$named'), Variables, Next0, Next).

name_variable(Kind, Variable, Number, Next) :-
    Variable =.. [Kind, Number],
    Next is Number + 1.
