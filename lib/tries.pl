:- module(tries,
          [ trie_new/1, trie_destroy/1, is_trie/1, trie_insert/2, trie_insert/3, trie_update/3,
            trie_lookup/3, trie_delete/3, trie_gen/2, trie_gen/3
          ]).

/** Maps from terms, up to the names of their variables, to values. Backtracking does not change them. */

% entry(Hash, Trie, Key, Value), where Hash is that of the trie and the key together.
:- dynamic((trie/1, entry/4)).

trie_new(Trie) :- gensym('<trie>', Trie), assertz(trie(Trie)).
trie_destroy(Trie) :- retractall(trie(Trie)), retractall(entry(_, Trie, _, _)).
is_trie(Trie) :- atom(Trie), trie(Trie).

%!  trie_insert(+Trie, +Key) is semidet.
%!  trie_insert(+Trie, +Key, +Value) is semidet.
%!  trie_update(+Trie, +Key, +Value) is det.
%   Inserting fails if Key is there with this value, and is an error if it has another.

trie_insert(Trie, Key) :- trie_insert(Trie, Key, true).

trie_insert(Trie, Key, Value) :-
    (   trie_lookup(Trie, Key, Old) -> Old \=@= Value, permission_error(modify, trie_key, Key)
    ;   variant_hash(Trie-Key, Hash), assertz(entry(Hash, Trie, Key, Value))
    ).

trie_update(Trie, Key, Value) :- ignore(trie_delete(Trie, Key, _)), trie_insert(Trie, Key, Value).

%!  trie_lookup(+Trie, +Key, -Value) is semidet.
%!  trie_delete(+Trie, +Key, ?Value) is semidet.
%!  trie_gen(+Trie, ?Key) is nondet.
%!  trie_gen(+Trie, ?Key, -Value) is nondet.

trie_lookup(Trie, Key, Value) :- found(Trie, Key, Value, _).
trie_delete(Trie, Key, Value) :- found(Trie, Key, Value, Reference), erase(Reference).
trie_gen(Trie, Key) :- trie_gen(Trie, Key, _).
trie_gen(Trie, Key, Value) :- entry(_, Trie, Key, Value).

found(Trie, Key, Value, Reference) :-
    ( is_trie(Trie) -> true ; type_error(trie, Trie) ),
    variant_hash(Trie-Key, Hash),
    clause(entry(Hash, Trie, Stored, Found), true, Reference),
    Stored =@= Key,
    !,
    Value = Found.
