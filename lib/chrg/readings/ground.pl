:- module(chrg_ground_readings, [ground_body/6, conflict_rules//2, member_rules//1, state_rules//1]).

/** Readings whose abducibles are all ground, combined without running the integrity constraints again.

Most integrity constraints only check. On ground abducibles such a rule either fails or does nothing,
and does the same in every reading. So it runs once, on the shared twins of all the abducibles that
any node has supposed, and each combination that fails is noted as a conflict, like a nogood of an
assumption-based truth maintenance system:

    kind(X,A), kind(X,B) ==> A = B

    '$shared kind'(X,A,M), '$shared kind'(X,B,N) ==> ( \+ A = B -> conflict([M,N]) ; true )

A set is then consistent if it includes no conflict. An abducible that matches a head of any other
rule is marked, and a node that brings it into a set is worked out in the store by nodes.pl, as is
one that has variables, or whose rule calls other goals. The tables of a parse are

    state(Readings, Sets, Members, Conflicts, Watching)

The first two are vectors by the index of a node. Sets has `false` for a reading that is not ground.
The next two are by the number of an abducible. Conflicts has `false` for a marked one, and else a
chain of conflict(Rest, Number...). Watching tells whether any node is watched.
*/

:- use_module(library(chr/rule)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/readings/nodes)).
:- use_module(library(chrg/translation/heads)).

:- op(1190, xfx, pragma).
:- op(1180, xfx, [==>, <=>]).
:- op(1100, xfx, \).
:- op(500, yfx, #).


                 /* Grammar rules */

%!  ground_body(+Module, +Known, +Body, +Constituents, +Consume-Otherwise, -Goal) is semidet.
%   Goal does what Body, whose holes are still open, does for ground readings, and else calls
%   Otherwise. Known has the variables of the head and the guard. Fails unless Body is made of
%   nodes, abducibles, disjunctions and built-in tests.

ground_body(Module, Known, body(Body, Parts), Constituents, Consume-Otherwise, ( Condition -> Action ; Otherwise )) :-
    branches(Body, Parts, Module, Branches),
    length(Branches, Count),
    Count =< 8,
    (   Branches = [Only]
    ->  convlist(item(test), Only, Tests)
    ;   \+ ( member(Any, Branches), memberchk(test-_, Any) ),
        Tests = []
    ),
    term_variables(Known-Tests, Bound),
    is_fixed(Branches, Bound),
    term_variables(Branches, Needed),
    term_variables(Known, Matched),
    partition(is_among(Matched), Needed, Before, After),
    partition(var, Constituents, Indexes, Tokens),
    append(Branches, Items),
    convlist(item(node), Items, Nodes),
    append(Tokens, Nodes, Phrases),
    maplist(no_variables, Indexes, Links),
    maplist(branch_goals(State, Indexes, Constituents, Links), Branches, Joins, Keeps, Failures),
    maplist(maplist(ground_test), [Before, After], [First, Last]),
    Unwatched = ( Watching == true -> chrg_ground_readings:unwatched(Phrases, Module) ; true ),
    append([['$ground_state'(State, Watching)], First, Tests, Last, [Unwatched], Joins], Conditions),
    conjunction(Conditions, Condition),
    conjunction(Keeps, Keep),
    conjunction(Failures, AllFail),
    Action = ( AllFail -> true ; Consume, Keep ).

item(Kind, Kind-Term, Term).

is_among(Variables, Variable) :- among(Variable, Variables).

no_variables(Index, Index-[]).

ground_test(Variable, ground(Variable)).

% The ways through a body, each as a list of Kind-Term.
branches(Hole, Parts, Module, [Items]) :-
    var(Hole), !,
    member(Part, Parts),
    ( Part = node(Kind, _, Term, Its) ; Part = goal(Term, Its), Kind = goal ),
    Its == Hole, !,
    callable(Term),
    items(Kind, Term, Module, Items).
branches(true, _, _, [[]]).
branches(chrg_readings:rule_cost(_, Cost), _, _, [[cost-Cost]]).
branches((A ; B), Parts, Module, Branches) :-
    branches(A, Parts, Module, First),
    branches(B, Parts, Module, Second),
    append(First, Second, Branches).
branches((A, B), Parts, Module, Branches) :-
    branches(A, Parts, Module, Firsts),
    branches(B, Parts, Module, Seconds),
    foldl(continued(Seconds), Firsts, Branches, []),
    length(Branches, Count),
    Count =< 8.

continued(Seconds, First, Branches, Tail) :-
    maplist(append(First), Seconds, Joined),
    append(Joined, Tail, Branches).

items(nonterminal, Node, _, [node-Node]).
items(goal, Goal, Module, Items) :-
    (   has_role(Goal, abducible, Module)
    ->  Items = [abducible-Goal]
    ;   functor(Goal, Name, Arity),
        memberchk(Name/Arity, [true/0, (=)/2, (is)/2, (<)/2, (=<)/2, (>)/2, (>=)/2, (=:=)/2, (=\=)/2]),
        Items = [test-Goal]
    ).

branch_goals(State, Indexes, Constituents, Links, Items, Join, ( Set == false -> true ; Keep ), Set == false) :-
    convlist(item(abducible), Items, Abducibles),
    maplist(numbering, Abducibles, Numbers, Numberings),
    append(Numberings, [system:'$join_readings'(State, Indexes, Numbers, Set)], Joins),
    conjunction(Joins, Join),
    ( memberchk(cost-Cost, Items) -> true ; Cost = 0 ),
    convlist(item(node), Items, Nodes),
    maplist(keeping(State, Set, Constituents, step([]-Links, Cost, 0)), Nodes, Keeps),
    ( conjunction(Keeps, Keep) -> true ; Keep = true ).

keeping(State, Set, Constituents, Step, Node,
        ( Reading = reading(Node, Set, []),
          '$keep'(State, Reading, Reading, Set, Constituents, Step, Index),
          ( Index == known -> true ; Node, Indexed )
        )) :-
    indexed_node(Node, Index, Indexed).

unwatched([], _).
unwatched([Phrase|Phrases], Module) :-
    \+ has_role(Phrase, watched, Module),
    unwatched(Phrases, Module).


                 /* Integrity constraints */

%!  conflict_rules(+Parts, +Source)// is det.
%   The rules that note the conflicts of a CHR rule, or mark the abducibles that it may act on.

conflict_rules(parts(_, Kept, Removed, Guard, Body, Pragmas), source(Module, _, _)) -->
    { append(Kept, Removed, Heads) },
    (   { Removed == [],
          forall(member(Pragma, Pragmas), Pragma == early),
          maplist(is_shared(Module), Heads),
          only_checks((Guard, Body), Raises)
        }
    ->  { maplist(shared_member, Heads, Numbers, Twins),
          conjunction(Twins, Matched),
          Check = ( Guard, \+ Body -> chrg_ground_readings:note_conflict(Module, Numbers) ; true ),
          (   Raises == true
          ->  Goal = catch(Check, error(_, _), chrg_ground_readings:mark(Module, Numbers))
          ;   Goal = Check
          )
        },
        [(Matched ==> Goal)]
    ;   { maplist(bare_head, Heads, Constraints),
          include(is_shared(Module), Constraints, Shared)
        },
        foldl(marking_rule(Module), Shared)
    ).

is_shared(Module, Constraint) :-
    callable(Constraint),
    ( has_role(Constraint, abducible, Module) -> true ; has_role(Constraint, shared, Module) ).

% Raises becomes `true` if Goal may raise an error, as it may on abducibles that never meet.
only_checks(Goal, Raises) :-
    nonvar(Goal),
    (   Goal = (A, B)
    ->  only_checks(A, Raises), only_checks(B, Raises)
    ;   functor(Goal, Name, Arity),
        (   memberchk(Name/Arity, [(<)/2, (=<)/2, (>)/2, (>=)/2, (=:=)/2, (=\=)/2])
        ->  Raises = true
        ;   memberchk(Name/Arity, [true/0, fail/0, false/0, (=)/2, (\=)/2, (==)/2, (\==)/2, (@<)/2, (@>)/2, dif/2])
        )
    ).

marking_rule(Module, Constraint) -->
    { shared_member(Constraint, Number, Twin) },
    [(Twin ==> chrg_ground_readings:mark(Module, [Number]))].

note_conflict(Module, Numbers) :-
    Module:'$state'(state(_, _, _, vector(_, Conflicts), _)),
    note_conflict(Numbers, Numbers, Conflicts).

note_conflict([], _, _).
note_conflict([Number|Numbers], All, Conflicts) :-
    Position is Number + 1,
    arg(Position, Conflicts, Earlier),
    ( Earlier == false -> true ; Conflict =.. [conflict, Earlier|All], setarg(Position, Conflicts, Conflict) ),
    note_conflict(Numbers, All, Conflicts).

mark(Module, Numbers) :-
    Module:'$state'(state(_, _, _, vector(_, Conflicts), _)),
    maplist(mark_one(Conflicts), Numbers).

mark_one(Conflicts, Number) :-
    Position is Number + 1,
    setarg(Position, Conflicts, false).


                 /* Support */

%!  member_rules(+Constraint)// is det.
%   The rules that find the number of a shared constraint, or give it the next.

member_rules(Constraint) -->
    { shared_member(Constraint, Number, Shared),
      numbering(Constraint, Found, Numbering),
      functor(Numbering, Name, Arity)
    },
    [ (:- chr_hidden(Name/Arity)),
      (Shared # passive \ Numbering <=> Found = Number),
      (Numbering <=>
           '$state'(state(_, _, Members, Conflicts, _)),
           system:'$vector_push'(Members, Constraint, Number),
           system:'$vector_push'(Conflicts, [], _),
           Shared,
           Found = Number)
    ].

%!  state_rules(+Source)// is det.
%   The tables are in a global variable, and are valid for as long as '$begun' is in the store.
%   '$supposed' is there once an abducible has been supposed outside any node. It holds in every
%   reading and is in no set, so all nodes are then worked out in the store. So they are for a trace.

state_rules(source(Module, _, _)) -->
    { atom_concat('$readings ', Module, Key) },
    [ (:- chr_hidden(('$begun'/0, '$supposed'/0, '$state'/1, '$ground_state'/2))),
      ('$supposed' \ '$supposed' <=> true),
      ('$begun' # passive \ '$state'(State) <=> b_getval(Key, State)),
      ('$state'(State) <=> chrg_ground_readings:new_state(Module, New), b_setval(Key, New), '$begun', State = New),
      ('$supposed' # passive \ '$ground_state'(_, _) <=> fail),
      ('$ground_state'(State, Watching) <=>
           \+ system:'$is_observed', '$state'(State), State = state(_, _, _, _, Watching))
    ].

new_state(Module, state(Readings, Sets, Members, Conflicts, Watching)) :-
    maplist(empty_vector, [Readings, Sets, Members, Conflicts]),
    ( provided(watching, Module) -> Watching = true ; Watching = false ).

empty_vector(vector(0, [])).
