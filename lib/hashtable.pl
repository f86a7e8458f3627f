:- module(hashtable,
          [ ht_new/1, ht_is_hashtable/1, ht_size/2, ht_put/3, ht_put/5, ht_put_new/3, ht_update/4,
            ht_del/3, ht_get/3, ht_gen/3, ht_pairs/2, ht_keys/2
          ]).

/** Maps that change in place, until backtracking. A map is ht(Size, Tree), with a tree of library(assoc). */

ht_new(ht(0, Tree)) :- empty_assoc(Tree).
ht_is_hashtable(Table) :- subsumes_term(ht(_, _), Table).
ht_size(ht(Size, _), Size).

%!  ht_put(!Table, +Key, ?Value) is det.
%!  ht_put(!Table, +Key, ?Value, ?IfNew, -Old) is det.
%!  ht_put_new(!Table, +Key, ?Value) is semidet.
%!  ht_update(!Table, +Key, ?Old, ?New) is semidet.
%   Old is the value that is replaced, or IfNew.

ht_put(Table, Key, Value) :- ht_put(Table, Key, Value, _, _).

ht_put(Table, Key, Value, IfNew, Old) :-
    must_be(nonvar, Key),
    Table = ht(Size, Tree),
    ( get_assoc(Key, Tree, Found) -> Old = Found ; Old = IfNew, Larger is Size + 1, setarg(1, Table, Larger) ),
    put_assoc(Key, Tree, Value, New),
    setarg(2, Table, New).

ht_put_new(Table, Key, Value) :- \+ ht_get(Table, Key, _), ht_put(Table, Key, Value).
ht_update(Table, Key, Old, New) :- ht_get(Table, Key, Old), ht_put(Table, Key, New).

%!  ht_del(!Table, +Key, -Value) is semidet.

ht_del(Table, Key, Value) :-
    Table = ht(Size, Tree),
    del_assoc(Key, Tree, Value, New),
    Smaller is Size - 1,
    setarg(1, Table, Smaller),
    setarg(2, Table, New).

%!  ht_get(+Table, +Key, -Value) is semidet.
%!  ht_gen(+Table, ?Key, ?Value) is nondet.
%!  ht_pairs(?Table, ?Pairs) is det.
%!  ht_keys(+Table, -Keys) is det.
%   Keys come in standard order.

ht_get(ht(_, Tree), Key, Value) :- get_assoc(Key, Tree, Value).
ht_gen(ht(_, Tree), Key, Value) :- gen_assoc(Key, Tree, Value).
ht_keys(ht(_, Tree), Keys) :- assoc_to_keys(Tree, Keys).

ht_pairs(Table, Pairs) :-
    (   nonvar(Table) -> arg(2, Table, Tree), assoc_to_list(Tree, Pairs)
    ;   ht_new(Table), maplist(put_pair(Table), Pairs)
    ).

put_pair(Table, Key-Value) :- ht_put(Table, Key, Value).
