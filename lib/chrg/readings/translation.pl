:- module(chrg_readings_translation,
          [ indexed_rules//2,
            integrity_constraint//2,
            abducible//2,
            hypothesis//3,
            common_rules//1,
            rules//4
          ]).

/** The translation under the option `readings` (5.3). nodes.pl and ground.pl are its run-time half.

The paper gives each node and each abducible one more argument, an index. A rule makes a new index
and copies to it the abducibles of its constituents, and an integrity constraint applies to
abducibles of one index, which it discards if it fails. Here too a node has an index:

    np(N), pp(M) ::> {has(N,M)}, np(N).

    '$node np'(X0,X1,N,I), '$node pp'(X1,X2,M,J) ==>
        derive([I,J], (has(N,M), produce(np(X0,X2,N)))).

But abducibles have none. They are in the store only while derive works on one node, and then only
that node's are. So an integrity constraint, as written, sees just the abducibles that would have had
the new index, and its failure discards just that node. A constraint that belongs to a node in this
way is called local. Besides abducibles, these are local:

  - assumptions and expectations;
  - '$fired'/2, the record that a propagation rule has been applied;
  - '$phrase Name', a node that is matched by a rule with no symbol in its body. Such a rule is an
    integrity constraint, and must apply when a larger phrase binds the node's variables.

Roles: a `watched` node has such a copy, a `shared` constraint is kept once for all nodes when it
is ground, and a `checked_once` one that is not shared is then of no more use.
*/

:- use_module(library(chr/rule)).
:- use_module(library(chrg/assumptions/notation)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/readings/ground)).
:- use_module(library(chrg/readings/nodes)).
:- use_module(library(chrg/translation/rules)).

:- op(1200, xfx, @).
:- op(1190, xfx, pragma).
:- op(1180, xfx, [==>, <=>]).
:- op(1100, xfx, \).
:- op(500, yfx, #).


                 /* Grammar rules */

%!  indexed_rules(+Rules, +Source)// is det.
%   Rules are as chrg/translation/rules gives them.

indexed_rules(Rules, Source) -->
    { require(readings, Source) },
    foldl(indexed_rule(Source), Rules).

indexed_rule(Source, Rule) -->
    { Source = source(Module, _, _),
      Rule = rule(Arrow, _, head(Left, Core, Right), _, body(_, Parts)),
      append([Left, Core, Right], Elements),
      include(is_match, Elements, Matches)
    },
    (   { Arrow == propagation,
          \+ memberchk(node(_, _, _, _), Parts),
          forall(member(Match, Matches), ( is_phrase(Match) ; is_local(Module, Match) ))
        }
    ->  { maplist(fill(Source), Parts) },
        constraint_on_phrases(Rule, Matches, Source)
    ;   production(Rule, Source)
    ).

is_match(match(_, _, _, _, _)).

is_phrase(match(Kind, _, _, _, _)) :-
    memberchk(Kind, [terminal, nonterminal]).

is_local(Module, match(constraint, _, Constraint, _, _)) :-
    ( has_role(Constraint, abducible, Module) -> true ; is_hypothesis(Constraint) ).

fill(Source, node(Kind, _, Node, Hole)) :-
    Source = source(Module, _, _),
    (   Kind == terminal
    ->  Hole = chrg_readings:afterwards(Module, Node)
    ;   Hole = chrg_readings:produce(Module, Node),
        require_rules(node, Node, Source)
    ).
fill(source(Module, _, _), goal(Goal, Hole)) :-
    (   callable(Goal), Goal \== compact_abducibles, has_role(Goal, constraint, Module)
    ->  Hole = chrg_readings:plain_constraint(Module, Goal)
    ;   Hole = Goal
    ).
fill(_, hypothesis).
fill(_, division).

% The rule proper only propagates. If it is to consume its core, a second rule does that once
% the new node has proved consistent, so that a failure drops that node alone.
production(rule(_, Label, head(Left0, Core0, Right0), Guard0, body(Body, Parts)), Source) -->
    { Source = source(Module, _, _),
      maplist(partition(is_local(Module)), [Left0, Core0, Right0], Locals0, Globals),
      maplist(maplist(indexed(Source)), Globals, [Left, Core, Right]),
      Globals = [_, GlobalCore, _],
      append([Left, Core, Right], Indexed),
      maplist(share_index(Indexed), Indexed),
      foldl(constituent, GlobalCore, Core, Constituents, []),
      foldl(consumed, GlobalCore, Core, Consumed, []),
      append(Locals0, Locals),
      (   Locals == []
      ->  Guard = Guard0, Goal = Body
      ;   maplist(arg(3), Locals, Patterns),
          term_variables(Globals, Matched),
          Guard = true,
          Goal = (chrg_readings:holds(Module, Patterns, Matched), ( Guard0 -> Body ))
      ),
      Derive = chrg_readings:derive(Module, Constituents, Goal, Consume),
      (   Locals == [],
          ground_body(Module, Globals-Guard, body(Body, Parts), Constituents, Consume-Derive, Either)
      ->  true
      ;   Either = Derive
      ),
      maplist(fill(Source), Parts),
      chr_rule(rule(propagation, Label, head(Left, Core, Right), Guard, body(Either, [])), Module, Rule)
    },
    [Rule],
    (   { conjunction(Consumed, Heads) }
    ->  { new_number(Number),
          term_variables(Heads, Variables),
          Consume = '$consume'(Number, Variables),
          foldl(note_consumed, GlobalCore, Core, true, Notes)
        },
        [(Consume, Heads <=> Notes)]
    ;   { Consume = true }
    ).

% A head that shares the node of another (see translation/empty.pl) shares its index.
share_index(Elements, Element) :-
    (   Element = match(_, Written, Head, shared, _),
        member(match(_, Same, Other, kept, _), Elements),
        Same == Written, arg(1, Head, At), arg(1, Other, From), arg(2, Other, To), From-To == At-At
    ->  Head = Other
    ;   true
    ).

indexed(Source, Element, Indexed) :-
    (   Element = match(Kind, Written, Constraint, Fate, Id)
    ->  (   Kind == nonterminal
        ->  indexed_node(Constraint, _, Head),
            require_rules(node, Constraint, Source)
        ;   Head = Constraint
        ),
        ( Fate == shared -> Stays = shared ; Stays = kept ),
        Indexed = match(Kind, Written, Head, Stays, Id)
    ;   Indexed = Element
    ).

constituent(match(terminal, _, Token, _, _), _) --> !,
    [Token].
constituent(match(nonterminal, _, Node, _, _), match(_, _, Head, _, _)) --> !,
    { indexed_node(Node, Index, Head) },
    [Index].
constituent(_, _) --> [].

consumed(match(Kind, _, Constraint, removed, _), match(_, _, Head, _, _)) --> !,
    [Head # passive],
    ( { Kind == nonterminal } -> [Constraint # passive] ; [] ).
consumed(_, _) --> [].

note_consumed(Element, Indexed, Notes0, Notes) :-
    (   Element = match(nonterminal, _, _, removed, _)
    ->  constituent(Element, Indexed, [Index], []),
        conjoin(Notes0, '$consumed'(Index), Notes)
    ;   Notes = Notes0
    ).

constraint_on_phrases(rule(_, Label, _, Guard, body(Body, _)), Matches, Source) -->
    { Source = source(Module, _, _),
      ( Matches = [_] -> Role = checked_once ; Role = shared ),
      maplist(watch(Source, Role), Matches, Heads),
      chr_rule(rule(propagation, Label, head([], Heads, []), Guard, body(Body, [])), Module, Rule)
    },
    integrity_constraint(Source, Rule).

watch(Source, Role, Match, match(constraint, Written, Head, kept, Id)) :-
    Match = match(_, Written, Constraint, _, Id),
    (   is_phrase(Match)
    ->  local_phrase(Constraint, Head),
        add_role(Constraint, watched, Source),
        ignore(provide(watching, Source)),
        require_rules(hidden, Head, Source),
        functor(Head, Name, Arity),
        require(set(Name, Arity), Source),
        local(Head, Role, Source)
    ;   Head = Constraint
    ).


                 /* Integrity constraints */

%!  integrity_constraint(+Source, +Rule)// is det.
%   Notes which heads of a CHR rule are partners, for chrg/readings/nodes to fetch. The store's own
%   propagation history does not survive the work on one node, so a rule that must not be
%   applied twice keeps a record among the node's constraints.

integrity_constraint(Source, Rule0) -->
    { require(readings, Source),
      chr_rule_under_readings(Rule0, Source, Rule)
    },
    [Rule].

chr_rule_under_readings(Rule0, Source, Rule) :-
    rule_parts(Rule0, parts(Name, Kept, Removed, Guard, Body0, Pragmas)),
    new_number(Number),
    copy_term(parts(Name, Kept, Removed, Guard, Body0, Pragmas), Parts),
    require(conflicts(Number, Parts), Source),
    append(Kept, Removed, Heads),
    maplist(bare_head, Heads, Written),
    include(callable, Written, Constraints),
    forall(( select(Constraint, Constraints, Others), member(Other, Others) ),
           partners(Constraint, Other, Source)),
    ( Removed == [] -> once_only(Body0, Constraints, Source, Body) ; Body = Body0 ),
    rule_term(parts(Name, Kept, Removed, Guard, Body, Pragmas), Rule).

partners(Constraint, Other, Source) :-
    shared_member(Other, Number, Shared),
    note_partner(Constraint, member(Other, Number, Shared), Source).

% Two nodes may each have applied the rule to the same abducibles. The record holds the body's
% own variables and its choices, so that the two applications become one when the nodes meet.
once_only(Body0, Heads, source(Module, _, _), Body) :-
    (   repeatable(Body0)
    ->  Body = Body0
    ;   new_number(Number),
        named_choices(Body0, Named),
        term_variables(Heads, Matched),
        term_variables(Matched-Named, Variables),
        append(Matched, Choices, Variables),
        Body = ( chrg_readings:first_firing(Module, Number-Matched, Choices) -> Named ; true )
    ).

repeatable(Goal) :-
    nonvar(Goal),
    (   Goal = (A, B)
    ->  repeatable(A), repeatable(B)
    ;   functor(Goal, Name, Arity),
        memberchk(Name/Arity, [ true/0, fail/0, false/0, (=)/2, dif/2,
                                (<)/2, (=<)/2, (>)/2, (>=)/2, (=:=)/2, (=\=)/2 ])
    ).

named_choices(Goal, Named) :-
    (   var(Goal)
    ->  Named = Goal
    ;   Goal = (A0, B0)
    ->  Named = (A, B),
        maplist(named_choices, [A0, B0], [A, B])
    ;   Goal = (If -> A0)
    ->  Named = (If -> A),
        named_choices(A0, A)
    ;   Goal = (A0 ; B0)
    ->  maplist(named_choices, [A0, B0], [A, B]),
        (   nonvar(A0), ( A0 = (_ -> _) ; A0 = (_ *-> _) )
        ->  Named = (A ; B)
        ;   Named = (Choice = left, A ; Choice = right, B)
        )
    ;   Named = Goal
    ).


                 /* Support */

%!  abducible(+Source, +Abducible)// is det.
%!  hypothesis(+Source, +Hypothesis, +Enter)// is det.
%   Makes one local. Hypotheses are not paired until a reading is asked for: a node for each
%   pairing would multiply the nodes above it.

abducible(Source, Abducible) -->
    { local(Abducible, shared, Source) }.

hypothesis(Source, Hypothesis, Enter) -->
    { require(readings, Source),
      require_rules(local, Hypothesis, Source),
      require_rules(scratch, '$indexed', Source)
    },
    [('$pairing', Hypothesis ==> Enter)].

local(Constraint, Role, Source) :-
    require(readings, Source),
    require_rules(local, Constraint, Source),
    add_role(Constraint, Role, Source),
    (   Role == shared
    ->  require_rules(shared, Constraint, Source),
        functor(Constraint, Name, Arity),
        functor(Same, Name, Arity),
        partners(Same, Same, Source)
    ;   true
    ).

require_rules(What, Term, Source) :-
    functor(Term, Name, Arity),
    require(indexing(Name, Arity, What), Source).

%!  common_rules(+Source)// is det.

common_rules(Source) -->
    { Source = source(Module, _, _) },
    [(:- chr_hidden(( '$reading'/4, '$step'/4, '$consume'/2, '$consumed'/1, '$revive'/1,
                      '$work'/1, '$collect'/1, '$pairing'/0, '$fired'/2 )))],
    state_rules(Source),
    look_up('$index_of'(Key), '$reading'(Index, _, Key, _), Index),
    look_up('$work_in_hand', '$work'(Work), Work),
    look_up('$has_fired'(Firing), '$fired'(Firing, _), true),
    keep_clause(Module),
    { require_rules(scratch, '$work'(_), Source),
      require_rules(scratch, '$pairing', Source),
      local('$fired'(_, _), shared, Source),
      partners('$fired'(Firing, _), '$fired'(Firing, _), Source)
    },
    { Records = ['$fired'(Firing, Choices1), '$fired'(Firing, Choices2)] },
    conflict_rules(parts([], Records, [], true, Choices1 = Choices2, []), Source),
    [ ('$collect'(_) <=> true),
      ('$revive'(Index), '$consumed'(Index) # passive <=> true),
      ('$fired'(Firing, Choices1) \ '$fired'(Firing, Choices2) <=> Choices1 = Choices2),
      ('$step'(Index, _, Constituents, step(_, Cost, Added)) \
           '$step'(Index, _, Constituents, step(_, Cost, Added)) <=> true)
    ].

% '$keep'/7 notes a derivation of Reading. It gives the index of a new node, which the caller is to
% add, or `known`. It lives in the grammar's module, where it calls the constraints directly.
keep_clause(Module) -->
    [ ('$keep'(State, Key, Reading, GroundSet, Constituents, Step, New) :-
           Reading = reading(Node, _, _),
           arg(1, Node, From),
           arg(2, Node, To),
           (   '$index_of'(Key, Index)
           ->  New = known,
               chrg_readings:derived_again(Module, Index, From-To, Constituents, Step)
           ;   State = state(Readings, Sets, _, _, _),
               system:'$vector_push'(Readings, Reading, New),
               system:'$vector_push'(Sets, GroundSet, _),
               '$reading'(New, From, Key, Reading),
               '$step'(New, To, Constituents, Step)
           ))
    ].

% Question, with one more argument, finds Answer in Stored through an index of the store, or fails.
look_up(Question, Stored, Answer) -->
    { Question =.. [Name|Arguments],
      append(Arguments, [Found], All),
      Goal =.. [Name|All]
    },
    hidden(Goal),
    [ (Stored # passive \ Goal <=> Found = Answer),
      (Goal <=> fail)
    ].

%!  rules(+What, +Name, +Arity, +Source)// is det.
%   '$collect' empties the store of local constraints, and of the scratch ones that served them.
%   A local constraint that lacks some partners steps back until they have been fetched.

rules(What, Name, Arity, source(Module, _, _)) -->
    { functor(Term, Name, Arity) },
    term_rules(What, Term, Module).

term_rules(node, Node, _) -->
    { indexed_node(Node, _, Indexed) },
    hidden(Indexed).
term_rules(shared, Constraint, _) -->
    { shared_member(Constraint, _, Shared) },
    hidden(Shared),
    member_rules(Constraint).
term_rules(hidden, Constraint, _) -->
    hidden(Constraint).
term_rules(scratch, Constraint, _) -->
    [('$collect'(_) \ Constraint # passive <=> true pragma early)].
term_rules(local, Constraint, Module) -->
    [ ('$collect'(Bag) \ Constraint # passive <=> chrg_readings:gather(Bag, Constraint)
           pragma early),
      ('$work'(Work) # passive \ Constraint <=>
           chrg_readings:missing(Module, Work, Constraint, Partners), Partners \== []
         | chrg_readings:fetch(Module, Work, Partners), Constraint
           pragma early),
      (Constraint ==> '$supposed' pragma (early, no_history))
    ].

hidden(Constraint) -->
    { functor(Constraint, Name, Arity) },
    [(:- chr_hidden(Name/Arity))].
