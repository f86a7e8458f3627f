:- module(chrg_hypothesis_index, [shelf_rules//0, shelve/3, candidates/4, next_candidate/3]).

/** An index of hypotheses that finds those which may unify with a term, latest place first.

The store's own indexes find identical keys, but -acting(X,fem) must find *acting(mary,fem) and
*acting(someone,G) without looking at every *acting(_,masc). So an entry lies on several shelves:
one for everything, one for its name and arity, and for each argument that searches have asked by,
one for its outline, or one for arguments that are still open. A search reads the shelves of
whichever argument has the fewest.

An entry is entry(Place, Term, Hypothesis, Gone), and binding Gone takes it off every shelf. A
shelf is shelf(Count, Items, Finer), held in the store and changed by setarg/3, so backtracking
restores it. Its items are Rank-Entry in descending order, where Rank is Place-Arrival. Finer is,
for everything, the shelf of terms that are variables; and for a name and arity, a list of
Position-Shelf with the shelf of open arguments for each position that is in use.
*/

:- op(1180, xfx, <=>).
:- op(1100, xfx, \).
:- op(500, yfx, #).

%!  shelf_rules// is det.
%   The rules that a grammar's module needs to hold shelves.

shelf_rules -->
    [ (:- chr_hidden(('$shelf'/3, '$find_shelf'/3))),
      ('$shelf'(Side, Label, Shelf) # passive \ '$find_shelf'(Side, Label, Found) <=>
           Found = Shelf),
      ('$find_shelf'(Side, Label, New) <=> chrg_hypothesis_index:empty(Label, New), '$shelf'(Side, Label, New))
    ].

empty(Label, shelf(0, [], Finer)) :-
    ( Label == everything -> Finer = shelf(0, [], []) ; Finer = [] ).

%!  shelve(+Module, +Side, +Entry) is det.
%   Side is a ground term that keeps different populations apart.

shelve(Module, Side, Entry) :-
    Entry = entry(Place, Term, _, _),
    Module:'$find_shelf'(Side, everything, Everything),
    Everything = shelf(Arrival, _, Variables),
    Item = (Place-Arrival)-Entry,
    put(Everything, Item),
    (   var(Term)
    ->  put(Variables, Item)
    ;   functor(Term, Name, Arity),
        Module:'$find_shelf'(Side, Name/Arity, Alike),
        put(Alike, Item),
        Alike = shelf(_, _, Positions),
        put_by_arguments(Positions, Module, Side, Item)
    ).

put_by_arguments([], _, _, _).
put_by_arguments([Position|Positions], Module, Side, Item) :-
    put_by_argument(Position, Module, Side, Item),
    put_by_arguments(Positions, Module, Side, Item).

put_by_argument(Position-Open, Module, Side, Item) :-
    Item = _-entry(_, Term, _, _),
    (   argument_label(Term, Position, Label)
    ->  Module:'$find_shelf'(Side, Label, Shelf),
        put(Shelf, Item)
    ;   put(Open, Item)
    ).

argument_label(Term, Position, argument(Name, Arity, Position, Outline)) :-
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

put(Shelf, Item) :-
    Shelf = shelf(Count0, Items0, _),
    Count is Count0 + 1,
    insert(Items0, Item, Items),
    setarg(1, Shelf, Count),
    setarg(2, Shelf, Items).

insert(Items0, Rank-Entry, Items) :-
    (   Items0 = [First|Rest0], First = Above-_, Above @> Rank
    ->  Items = [First|Rest],
        insert(Rest0, Rank-Entry, Rest)
    ;   Items = [Rank-Entry|Items0]
    ).

% What is gone from the front of a shelf is dropped for good, or each search would pass it again.
items(Shelf, Items) :-
    Shelf = shelf(_, Items0, _),
    (   Items0 = [_-entry(_, _, _, Gone)|Rest], nonvar(Gone)
    ->  drop_gone(Rest, Items),
        setarg(2, Shelf, Items)
    ;   Items = Items0
    ).

drop_gone(Items0, Items) :-
    (   Items0 = [_-entry(_, _, _, Gone)|Rest], nonvar(Gone)
    ->  drop_gone(Rest, Items)
    ;   Items = Items0
    ).

%!  candidates(+Module, +Side, +Term, -Candidates) is det.
%   Candidates includes every entry now on the shelves that may unify with Term.

candidates(Module, Side, Term, Candidates) :-
    Module:'$find_shelf'(Side, everything, Everything),
    items(Everything, All),
    (   ( var(Term) ; are_few(All) )
    ->  Candidates = [All]
    ;   functor(Term, Name, Arity),
        Module:'$find_shelf'(Side, Name/Arity, Alike),
        items(Alike, Items),
        (   are_few(Items)
        ->  Narrowest = [Items]
        ;   Alike = shelf(Count, _, _),
            narrowest(Arity, Term, Module, Side, Alike, Count, [Items], Narrowest)
        ),
        Everything = shelf(_, _, Variables),
        items(Variables, Open),
        Candidates = [Open|Narrowest]
    ).

are_few(Items) :- Items \= [_, _, _, _|_].

narrowest(Position, Term, Module, Side, Alike, Count0, Lists0, Lists) :-
    (   Position =:= 0
    ->  Lists = Lists0
    ;   (   argument_label(Term, Position, Label)
        ->  in_use(Position, Module, Side, Alike, Open),
            Module:'$find_shelf'(Side, Label, Same),
            fewer(Same, Open, Count0-Lists0, Count-Lists1)
        ;   Count-Lists1 = Count0-Lists0
        ),
        Before is Position - 1,
        narrowest(Before, Term, Module, Side, Alike, Count, Lists1, Lists)
    ).

fewer(Same, Open, Count0-Lists0, Best) :-
    Same = shelf(Count1, _, _),
    Open = shelf(Count2, _, _),
    Count is Count1 + Count2,
    (   Count < Count0
    ->  items(Same, Sames), items(Open, Opens),
        Best = Count-[Sames, Opens]
    ;   Best = Count0-Lists0
    ).

% The first search by an argument shelves by it all that came before.
in_use(Position, Module, Side, Alike, Open) :-
    Alike = shelf(_, Items, Positions),
    (   memberchk(Position-Found, Positions)
    ->  Open = Found
    ;   empty(open, Open),
        setarg(3, Alike, [Position-Open|Positions]),
        reverse(Items, Ascending),
        maplist(put_by_argument(Position-Open, Module, Side), Ascending)
    ).

%!  next_candidate(+Candidates, -Entry, -Rest) is semidet.
%   Entry is the one with the latest place, and among those the newest, that is not gone.

next_candidate(Candidates, Entry, [Items|Others]) :-
    highest_first(Candidates, [], [[_-Entry|Items]|Others]).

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
