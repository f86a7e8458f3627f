:- module(nb_set,
          [ empty_nb_set/1, add_nb_set/2, add_nb_set/3, size_nb_set/2, nb_set_to_list/2,
            gen_nb_set/2
          ]).

/** Sets of terms that survive backtracking. Variants count as the same element.

A set is nb_set(Size, Table). The arguments of Table are hash buckets, at least as many as
there are elements, so the bucket that nb_setarg/3 copies is short.
*/

%!  empty_nb_set(?Set) is semidet.
%   Set is a new set, or an empty one.

empty_nb_set(Set) :-
    (   var(Set) -> empty_table(8, Table), Set = nb_set(0, Table)
    ;   size_nb_set(Set, 0)
    ).

empty_table(Capacity, Table) :-
    findall([], between(1, Capacity, _), Buckets),
    Table =.. [table|Buckets].

%!  add_nb_set(@Term, +Set) is det.
%!  add_nb_set(@Term, +Set, ?New) is semidet.
%   Adds a copy of Term. New tells whether it was absent; if New is `false`, only tests.

add_nb_set(Term, Set) :- add_nb_set(Term, Set, _).

add_nb_set(Term, Set, New) :-
    Set = nb_set(Size, Table),
    copy_term_nat(Term, Key),
    bucket(Key, Table, Index, Bucket),
    (   member(Old, Bucket), Old =@= Key -> New = false
    ;   New = true,
        nb_setarg(Index, Table, [Key|Bucket]),
        Size1 is Size + 1,
        nb_setarg(1, Set, Size1),
        ( functor(Table, _, Size1) -> grow(Set) ; true )
    ).

bucket(Key, Table, Index, Bucket) :-
    (   ground(Key) -> term_hash(Key, Hash)
    ;   copy_term(Key, Ground), numbervars(Ground, 0, _), term_hash(Ground, Hash)
    ),
    functor(Table, _, Capacity),
    Index is Hash mod Capacity + 1,
    arg(Index, Table, Bucket).

grow(Set) :-
    Set = nb_set(Size, Old),
    Capacity is 4 * Size,
    empty_table(Capacity, Table),
    keys(Old, Keys),
    maplist(rehash(Table), Keys),
    nb_setarg(2, Set, Table).

rehash(Table, Key) :- bucket(Key, Table, Index, Bucket), setarg(Index, Table, [Key|Bucket]).

keys(Table, Keys) :- Table =.. [_|Buckets], append(Buckets, Keys).

%!  size_nb_set(+Set, -Size) is det.
%!  nb_set_to_list(+Set, -List) is det.
%!  gen_nb_set(+Set, ?Term) is nondet.
%   The number of elements, and the elements in the standard order.

size_nb_set(nb_set(Size, _), Size).

nb_set_to_list(nb_set(_, Table), List) :- keys(Table, Keys), sort(Keys, List).

gen_nb_set(Set, Term) :- nb_set_to_list(Set, List), member(Term, List).
