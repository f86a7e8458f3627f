:- module(chrg_shelves, [shelf_rules//0, shelve/3, candidates/4, next_candidate/3]).

/** An index of hypotheses that finds those which may unify with a term, latest place first.

The store's own indexes find identical keys, but -acting(X,fem) must find *acting(mary,fem) and
*acting(someone,G) without looking at every *acting(_,masc). So an entry lies on several shelves:
one for everything, one for its name and arity, and for each argument one for its outline, or for
`open` if that is not yet known. A search reads the shelves of whichever argument has the fewest.

An entry is entry(Place, Term, Hypothesis, Gone), and binding Gone takes it off every shelf. A
shelf is shelf(Count, Items), held in the store and changed by setarg/3, so backtracking restores
it. Its items are Rank-Entry in descending order, where Rank is Place-Arrival.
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
      ('$find_shelf'(Side, Label, New) <=> New = shelf(0, []), '$shelf'(Side, Label, New))
    ].

%!  shelve(+Module, +Side, +Entry) is det.
%   Side is a ground term that keeps different populations apart.

shelve(Module, Side, Entry) :-
    Entry = entry(Place, Term, _, _),
    shelf(Module, Side, everything, shelf(Arrival, _)),
    (   var(Term)
    ->  Labels = [variable]
    ;   functor(Term, Name, Arity),
        argument_labels(Term, Arguments),
        Labels = [Name/Arity|Arguments]
    ),
    maplist(put(Module, Side, (Place-Arrival)-Entry), [everything|Labels]).

% Labels as argument(Name/Arity, Position, Outline).
argument_labels(Term, Labels) :-
    Term =.. [Name|Arguments],
    length(Arguments, Arity),
    foldl(argument_label(Name/Arity), Arguments, Labels, 1, _).

argument_label(Spec, Argument, argument(Spec, Position, Outline), Position, Next) :-
    Next is Position + 1,
    ( outline(2, Argument, Known) -> Outline = known(Known) ; Outline = open ).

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

put(Module, Side, Item, Label) :-
    Module:'$find_shelf'(Side, Label, Shelf),
    Shelf = shelf(Count0, Items0),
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
shelf(Module, Side, Label, shelf(Count, Items)) :-
    Module:'$find_shelf'(Side, Label, Shelf),
    Shelf = shelf(Count, Items0),
    drop_gone(Items0, Items),
    ( same_term(Items0, Items) -> true ; setarg(2, Shelf, Items) ).

drop_gone(Items0, Items) :-
    (   Items0 = [_-entry(_, _, _, Gone)|Rest], nonvar(Gone)
    ->  drop_gone(Rest, Items)
    ;   Items = Items0
    ).

%!  candidates(+Module, +Side, +Term, -Candidates) is det.
%   Candidates includes every entry now on the shelves that may unify with Term.

candidates(Module, Side, Term, Candidates) :-
    (   var(Term)
    ->  shelf(Module, Side, everything, shelf(_, Items)),
        Candidates = [Items]
    ;   functor(Term, Name, Arity),
        shelf(Module, Side, variable, shelf(_, Variables)),
        shelf(Module, Side, Name/Arity, shelf(Count, Items)),
        argument_labels(Term, Labels),
        foldl(narrower(Module, Side), Labels, Count-[Items], _-Narrowest),
        Candidates = [Variables|Narrowest]
    ).

narrower(Module, Side, argument(Spec, Position, Outline), Count0-Lists0, Best) :-
    (   Outline \== open,
        shelf(Module, Side, argument(Spec, Position, Outline), shelf(Count1, Same)),
        shelf(Module, Side, argument(Spec, Position, open), shelf(Count2, Open)),
        Count is Count1 + Count2,
        Count < Count0
    ->  Best = Count-[Same, Open]
    ;   Best = Count0-Lists0
    ).

%!  next_candidate(+Candidates, -Entry, -Rest) is semidet.
%   Entry is the one with the latest place, and among those the newest, that is not gone.

next_candidate(Candidates, Entry, Rest) :-
    maplist(drop_gone, Candidates, Lists),
    foldl(highest_first, Lists, [], [[_-Entry|Items]|Others]),
    Rest = [Items|Others].

highest_first([], Lists, Lists).
highest_first([Item|Items], Lists0, Lists) :-
    (   Lists0 = [Best|Others], Best = [Above-_|_], Item = Rank-_, Above @> Rank
    ->  Lists = [Best, [Item|Items]|Others]
    ;   Lists = [[Item|Items]|Lists0]
    ).
