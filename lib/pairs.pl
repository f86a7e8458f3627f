:- module(pairs,
          [ pairs_keys_values/3, pairs_keys/2, pairs_values/2, group_pairs_by_key/2,
            transpose_pairs/2, map_list_to_pairs/3
          ]).

/** Lists of Key-Value pairs, as keysort/2 takes them. Order is kept unless stated. */

:- meta_predicate map_list_to_pairs(2, +, -).

%!  pairs_keys_values(?Pairs, ?Keys, ?Values) is det.
%   Deterministic when any one of the three is a proper list.

pairs_keys_values(Pairs, Keys, Values) :-
    (   nonvar(Pairs) -> unzip(Pairs, Keys, Values)
    ;   nonvar(Keys) -> zip(Keys, Values, Pairs)
    ;   same_length(Values, Keys), zip(Keys, Values, Pairs)
    ).

unzip([], [], []).
unzip([K-V|Pairs], [K|Keys], [V|Values]) :- unzip(Pairs, Keys, Values).

zip([], [], []).
zip([K|Keys], [V|Values], [K-V|Pairs]) :- zip(Keys, Values, Pairs).

%!  pairs_keys(?Pairs, ?Keys) is det.
%!  pairs_values(?Pairs, ?Values) is det.
%   One half of each pair.

pairs_keys([], []).
pairs_keys([K-_|Pairs], [K|Keys]) :- pairs_keys(Pairs, Keys).

pairs_values([], []).
pairs_values([_-V|Pairs], [V|Values]) :- pairs_values(Pairs, Values).

%!  group_pairs_by_key(+Pairs, -Groups) is det.
%   Joins neighbours with identical keys.
%
%       ?- group_pairs_by_key([a-1,a-2,b-3], G).
%       G = [a-[1,2],b-[3]]

group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Values]|Groups]) :-
    values_of_key(Pairs, K, Values, Rest),
    group_pairs_by_key(Rest, Groups).

values_of_key([], _, [], []).
values_of_key([K-V|Pairs], Key, Values, Rest) :-
    (   K == Key -> Values = [V|Values1], values_of_key(Pairs, Key, Values1, Rest)
    ;   Values = [], Rest = [K-V|Pairs]
    ).

%!  transpose_pairs(+Pairs, -Transposed) is det.
%   Swaps keys with values, and sorts by the new keys.

transpose_pairs(Pairs, Transposed) :-
    unzip(Pairs, Keys, Values),
    zip(Values, Keys, Swapped),
    keysort(Swapped, Transposed).

%!  map_list_to_pairs(:KeyOf, +Values, -Pairs) is nondet.
%   Gives each value the key that call(KeyOf, Value, Key) finds.

map_list_to_pairs(KeyOf, Values, Pairs) :-
    maplist(KeyOf, Values, Keys),
    zip(Keys, Values, Pairs).
