:- module(chrg_hypothesis_index,
          [empty_index/1, is_empty/1, entry_count/2, add_entry/2, candidates/3, next_candidate/3]).

/** An index of hypotheses that finds those which may unify with a term, latest place first.

The store's own indexes find identical keys, but -acting(X,fem) must find *acting(mary,fem) and
*acting(someone,G) without looking at every *acting(_,masc). A partner is usually among the latest
few, so an index begins as one list. Once a search has had to look further, an entry is also in a
bucket for its name and arity and, for each argument that searches have asked by, in one for that
argument's outline or one for arguments that are still open. A search reads the buckets of
whichever argument has the fewest entries.

    entry(Place, Term, Hypothesis, Gone, Time)    binding Gone takes the entry out of every bucket
    index(All, Table)                             Table is `none`, or table(Slots) with the buckets by their keys
    bucket(Count, Items, Positions)               Items are (Place-Arrival)-Entry in descending order

Time is for pruning.pl. Positions, in the bucket of a name and arity, lists the arguments that are
in use. All changes are made by setarg/3, so backtracking undoes them.
*/

:- inline(items/2).

%!  empty_index(-Index) is det.
%!  is_empty(+Index) is semidet.
%!  entry_count(+Index, -Count) is det.
%!  add_entry(+Index, +Entry) is det.

empty_index(index(bucket(0, [], []), none)).

is_empty(index(All, _)) :- items(All, Items), Items == [].

entry_count(index(bucket(Count, _, _), _), Count).

add_entry(index(All, Table), Entry) :-
    Entry = entry(Place, _, _, _, _),
    All = bucket(Arrival, _, _),
    Item = (Place-Arrival)-Entry,
    put(All, Item),
    ( Table == none -> true ; put_by_name(Table, Item) ).

put_by_name(Table, Item) :-
    Item = _-entry(_, Term, _, _, _),
    (   var(Term)
    ->  bucket(Table, variable, Variables),
        put(Variables, Item)
    ;   functor(Term, Name, Arity),
        bucket(Table, Name/Arity, Alike),
        put(Alike, Item),
        arg(3, Alike, Positions),
        put_by_arguments(Positions, Table, Item)
    ).

put_by_arguments([], _, _).
put_by_arguments([Position|Positions], Table, Item) :-
    put_by_argument(Position, Table, Item),
    put_by_arguments(Positions, Table, Item).

put_by_argument(Position-Open, Table, Item) :-
    Item = _-entry(_, Term, _, _, _),
    (   argument_key(Term, Position, Key)
    ->  bucket(Table, Key, Same),
        put(Same, Item)
    ;   put(Open, Item)
    ).

argument_key(Term, Position, argument(Name, Arity, Position, Outline)) :-
    arg(Position, Term, Argument),
    outline(2, Argument, Outline),
    functor(Term, Name, Arity).

% The top of a term, so that a large attribute costs no more than a small one.
outline(Depth, Term, Outline) :-
    nonvar(Term),
    (   atomic(Term)
    ->  Outline = Term
    ;   Depth =:= 0
    ->  functor(Term, Name, Arity),
        Outline = Name/Arity
    ;   Term =.. [Name|Arguments],
        Below is Depth - 1,
        maplist(outline(Below), Arguments, Outlines),
        Outline = [Name|Outlines]
    ).

put(Bucket, Item) :-
    Bucket = bucket(Count0, Items0, _),
    Count is Count0 + 1,
    insert(Items0, Item, Items),
    setarg(1, Bucket, Count),
    setarg(2, Bucket, Items).

% The item is the newest, so only a later place goes before it.
insert(Items0, Item, Items) :-
    (   Items0 = [First|Rest0], First = (Later-_)-_, Item = (Place-_)-_, Later @> Place
    ->  Items = [First|Rest],
        insert(Rest0, Item, Rest)
    ;   Items = [Item|Items0]
    ).

% What is gone from the front of a bucket is unlinked, or each search would pass it again.
items(Bucket, Items) :-
    Bucket = bucket(_, Items0, _),
    (   Items0 = [_-entry(_, _, _, Gone, _)|Rest], nonvar(Gone)
    ->  drop_gone(Rest, Items),
        setarg(2, Bucket, Items)
    ;   Items = Items0
    ).

drop_gone(Items0, Items) :-
    (   Items0 = [_-entry(_, _, _, Gone, _)|Rest], nonvar(Gone)
    ->  drop_gone(Rest, Items)
    ;   Items = Items0
    ).

%!  candidates(+Index, +Term, -Candidates) is det.
%   Candidates includes every entry now in Index that may unify with Term.

candidates(Index, Term, Candidates) :-
    Index = index(All, Built),
    items(All, Items),
    (   ( Items == [] ; var(Term) )
    ->  Candidates = [Items]
    ;   Built == none, is_near(Items, 12, Term, From)
    ->  Candidates = [From]
    ;   table(Index, Items, Table),
        functor(Term, Name, Arity),
        bucket(Table, Name/Arity, Alike),
        items(Alike, Named),
        (   Named = [_, _, _, _|_]
        ->  arg(1, Alike, Count),
            narrowest(Arity, Term, Table, Alike, Count-[Named], Narrowest)
        ;   Narrowest = [Named]
        ),
        bucket(Table, variable, Variables),
        items(Variables, Open),
        Candidates = [Open|Narrowest]
    ).

% The list ends within Steps items, or one of those may unify with Term.
is_near([], _, _, []).
is_near([Item|Items], Steps, Term, From) :-
    (   Item = _-entry(_, Other, _, Gone, _), var(Gone), \+ '$cannot_unify'(Other, Term)
    ->  From = [Item|Items]
    ;   Steps > 0,
        Fewer is Steps - 1,
        is_near(Items, Fewer, Term, From)
    ).

table(Index, Items, Table) :-
    (   arg(2, Index, none)
    ->  Table = table(_),
        setarg(2, Index, Table),
        reverse(Items, Ascending),
        maplist(put_by_name(Table), Ascending)
    ;   arg(2, Index, Table)
    ).

narrowest(Position, Term, Table, Alike, Best0, Lists) :-
    (   Position =:= 0
    ->  Best0 = _-Lists
    ;   (   argument_key(Term, Position, Key)
        ->  in_use(Position, Table, Alike, Open),
            bucket(Table, Key, Same),
            fewer(Same, Open, Best0, Best)
        ;   Best = Best0
        ),
        Before is Position - 1,
        narrowest(Before, Term, Table, Alike, Best, Lists)
    ).

fewer(Same, Open, Count0-Lists0, Best) :-
    Same = bucket(Count1, _, _),
    Open = bucket(Count2, _, _),
    Count is Count1 + Count2,
    (   Count < Count0
    ->  items(Same, Sames), items(Open, Opens),
        Best = Count-[Sames, Opens]
    ;   Best = Count0-Lists0
    ).

% The first search by an argument files by it all that came before.
in_use(Position, Table, Alike, Open) :-
    Alike = bucket(_, Items, Positions),
    (   memberchk(Position-Found, Positions)
    ->  Open = Found
    ;   Open = bucket(0, [], []),
        setarg(3, Alike, [Position-Open|Positions]),
        reverse(Items, Ascending),
        maplist(put_by_argument(Position-Open, Table), Ascending)
    ).

%!  next_candidate(+Candidates, -Entry, -Rest) is semidet.
%   Entry is the one with the latest place, and among those the newest, that is not gone.

next_candidate([List|Lists], Entry, [Items|Others]) :-
    (   Lists == []
    ->  drop_gone(List, [_-Entry|Items]),
        Others = []
    ;   highest_first([List|Lists], [], [[_-Entry|Items]|Others])
    ).

highest_first([], Lists, Lists).
highest_first([List|More], Lists0, Lists) :-
    drop_gone(List, Items),
    (   Items == []
    ->  Lists1 = Lists0
    ;   Lists0 = [Best|Others], Best = [Above-_|_], Items = [Rank-_|_], Above @> Rank
    ->  Lists1 = [Best, Items|Others]
    ;   Lists1 = [Items|Lists0]
    ),
    highest_first(More, Lists1, Lists).

% A key that the table lacks gets an empty bucket. The keys of one hash are in an open list.
bucket(table(Slots), Key, Bucket) :-
    term_hash(Key, Hash),
    '$table_slot'(Hash, Slots, Chain),
    memberchk(Key-Bucket, Chain),
    ( var(Bucket) -> Bucket = bucket(0, [], []) ; true ).
