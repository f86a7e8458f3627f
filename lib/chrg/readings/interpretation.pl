:- module(chrg_interpretation, [reading/3, spanning_reading/4, answer_key/3, interpretation/3]).

/** Reading out the parallel readings (5.3): reading/2 and interpretation/2.

Both work on fresh copies of what nodes.pl has kept, and leave the store as they found it.
Only here are assumptions paired with expectations. No answer is a variant of an earlier one.
*/

:- use_module(library(chrg/assumptions/notation)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/readings/nodes)).
:- use_module(library(chrg/readings/variants)).

%!  reading(+Module, ?Symbol, -Abducibles) is nondet.

reading(Module, Symbol, Abducibles) :-
    must_have_readings(Module, reading/2),
    distinct(Key, ( spanning_reading(Module, Symbol, Found, _), answer_key(Symbol, Found, Key) )),
    Abducibles = Found.

%!  spanning_reading(+Module, ?Symbol, -Abducibles, -Index) is nondet.
%   As reading/3, with the index of the node, and without leaving out variants.

spanning_reading(Module, Symbol, Abducibles, Index) :-
    spanning_node(Module, Symbol, Node),
    copy_term_nat(Node, Pattern),
    findall(Index,
            ( find_hidden_constraint(Module:'$reading'(Index, 0, _, reading(Stored, _, _))),
              unifiable(Pattern, Stored, _),
              in_store(Module, Index)
            ),
            Newest),
    reverse(Newest, Indexes),
    member(Index, Indexes),
    fresh_reading(Module, Index, Reading, _),
    Reading = reading(Node, _, _),
    together(Module, [Reading], Abducibles).

must_have_readings(Module, Predicate) :-
    (   provided(readings, Module)
    ->  true
    ;   throw(error(existence_error(setting, chrg_option(readings, on)),
                    context(Predicate, 'begin the grammar with it')))
    ).

fresh_reading(Module, Index, reading(Node, Shared, Unshared), Variables) :-
    reading_of(Module, Index, reading(StoredNode, Shared, StoredUnshared)),
    copy_term_nat(StoredNode-StoredUnshared, Node-Unshared),
    term_variables(Node-Unshared, Variables).

%!  answer_key(+Answer, +Abducibles, -Key) is det.
%   Key is ground, and the same for answers that are variants. Abducibles is sorted.

answer_key(Answer, Abducibles, Key) :-
    (   ground(Answer-Abducibles)
    ->  Key = Answer-Abducibles
    ;   copy_term(Answer-Abducibles, Copy-Copies, Waiting),
        append(Copies, Waiting, Constraints),
        canonical(Copy, Constraints, _, Key)
    ).

% Abducibles hold when Readings all do. One reading with nothing of its own needs no check.
together(Module, Readings, Abducibles) :-
    collect(Module, Background),
    (   Background == [], Readings = [reading(_, Shared, [])]
    ->  '$set_difference'(Shared, [], Numbers),
        members(Module, Numbers, Constraints)
    ;   Module:'$work'(work([], [])),
        foldl(post_reading(Module), Readings, [], _),
        post(Module, Background),
        (   provided(assumptions, Module)
        ->  Module:'$pairing',
            chrg_assumptions:settle(Module)
        ;   true
        ),
        collect(Module, Constraints),
        restore(Module, Background)
    ),
    include(is_shown(Module), Constraints, Shown),
    msort(Shown, Abducibles).

post_reading(Module, reading(_, Shared, Unshared), Posted0, Posted) :-
    '$set_difference'(Shared, Posted0, New),
    '$set_with'(Posted0, New, Posted),
    members(Module, New, Members),
    append(Members, Unshared, Constraints),
    post(Module, Constraints).

is_shown(Module, Constraint) :-
    ( has_role(Constraint, abducible, Module) -> true ; is_hypothesis(Constraint) ).

%!  interpretation(+Module, -Phrases, -Abducibles) is nondet.
%   In an unambiguous set (3.3), two nodes lie side by side or one is below the other. So the set
%   is a row of topmost nodes with one tree under each.

interpretation(Module, Phrases, Abducibles) :-
    must_have_readings(Module, interpretation/2),
    input_end(Module, End),
    distinct(Key,
             ( row(Module, 0, End, [], Row),
               maplist(fresh_reading(Module), Row, Readings, Variables),
               together(Module, Readings, Found),
               pairs_keys_values(Links, Row, Variables),
               foldl(phrases(Module), Links, Nodes, []),
               answer_key(Nodes, Found, Key)
             )),
    Phrases = Nodes,
    Abducibles = Found.

% Goes from left to right, taking a node or passing over a word. Tops has what is taken so far,
% as top(From, To, Index), the last first.
row(Module, Here, End, Tops0, Row) :-
    (   Here >= End
    ->  foldl(add_index, Tops0, [], Row)
    ;   (   node_from(Module, Here, End, Next, Index),
            Tops = [top(Here, Next, Index)|Tops0]
        ;   Next is Here + 1,
            Tops = Tops0
        ),
        \+ extensible(Module, Next, Tops),
        row(Module, Next, End, Tops, Row)
    ).

add_index(top(_, _, Index), Indexes, [Index|Indexes]).

% The widest first.
node_from(Module, From, End, To, Index) :-
    findall(Shortfall-Each,
            ( find_hidden_constraint(Module:'$reading'(Each, From, _, reading(Node, _, _))),
              arg(2, Node, Last),
              From < Last, Last =< End,
              Shortfall is End - Last
            ),
            Found),
    sort(Found, Nodes),
    member(Short-Index, Nodes),
    To is End - Short.

% The set is not maximal if some node that ends at To can be put on top of it: one whose
% span has no topmost nodes but its own constituents.
extensible(Module, To, Tops) :-
    find_hidden_constraint(Module:'$step'(Index, To, Constituents, _)),
    span(Module, Index, From, To),
    From < To,
    only_these(Tops, From, Constituents).

only_these(Tops, From, Constituents) :-
    (   Tops = [top(Start, To, Index)|Earlier], To > From
    ->  Start >= From,
        memberchk(Index, Constituents),
        only_these(Earlier, From, Constituents)
    ;   true
    ).

span(Module, Index, From, To) :-
    reading_of(Module, Index, reading(Node, _, _)),
    arg(1, Node, From),
    arg(2, Node, To).

% The nodes of one tree, with their variables as the topmost node has bound them.
phrases(Module, Index-Instances) -->
    { fresh_reading(Module, Index, reading(Node, _, _), Instances),
      findall(Copy,
              ( find_hidden_constraint(Module:'$step'(Index, _, _, step(Stored, _, _))),
                copy_term_nat(Stored, Copy)
              ),
              Newest),
      reverse(Newest, Steps),
      member(Instances-Links, Steps)
    },
    [Node],
    foldl(phrases(Module), Links).
