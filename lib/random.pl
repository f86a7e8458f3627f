:- module(random,
          [ random/1, random/3, random_between/3, maybe/0, maybe/1, maybe/2,
            random_member/2, random_select/3, random_permutation/2, random_subseq/3,
            random_numlist/4, randseq/3, randset/3
          ]).

/** Random numbers and choices.

All chance comes from the functions random/1 and random_float, so set_random(seed(N))
makes a run repeatable.
*/

%!  random(-Float) is det.
%!  random(+Low, +High, -X) is semidet.
%!  random_between(+Low, +High, -Integer) is semidet.
%   0 < Float < 1; Low =< X < High, an integer if both bounds are; Low =< Integer =< High.

random(X) :- X is random_float.

random(Low, High, X) :-
    must_be(number, Low),
    must_be(number, High),
    (   integer(Low), integer(High) -> Low < High, X is Low + random(High - Low)
    ;   X is Low + (High - Low) * random_float
    ).

random_between(Low, High, X) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    X is Low + random(High - Low + 1).

%!  maybe is semidet.
%!  maybe(+Probability) is semidet.
%!  maybe(+K, +N) is semidet.
%   Succeed half of the time, with Probability, or K times in N.

maybe :- random(2) =:= 0.

maybe(Probability) :- must_be(between(0.0, 1.0), Probability), random_float < Probability.

maybe(K, N) :- must_be(nonneg, N), must_be(between(0, N), K), K > 0, random(N) < K.

%!  random_member(-X, +List) is semidet.
%!  random_select(?X, ?List, ?Rest) is semidet.
%   X is at a random place in List. Given only Rest, random_select/3 inserts X.

random_member(X, List) :- random_index(List, 0, Index), nth0(Index, List, X).

random_select(X, List, Rest) :-
    (   is_list(List) -> random_index(List, 0, Index)
    ;   random_index(Rest, 1, Index)
    ),
    nth0(Index, List, X, Rest).

random_index(List, Extra, Index) :-
    must_be(list, List),
    length(List, Length),
    Length + Extra > 0,
    Index is random(Length + Extra).

%!  random_permutation(?List, ?Shuffled) is det.
%   Either list is the other in a random order.

random_permutation(List, Shuffled) :-
    (   is_list(List) -> shuffle(List, Shuffled)
    ;   is_list(Shuffled) -> shuffle(Shuffled, List)
    ;   must_be(list, List)
    ).

shuffle(List, Shuffled) :-
    map_list_to_pairs(random_key, List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

random_key(_, Key) :- Key is random_float.

%!  random_subseq(+List, -Taken, -Left) is det.
%!  random_numlist(+Probability, +Low, +High, -List) is det.
%   Take each element with even odds, or each integer from Low to High with Probability.

random_subseq(List, Taken, Left) :- must_be(list, List), partition(toss, List, Taken, Left).

toss(_) :- maybe.

random_numlist(Probability, Low, High, List) :-
    findall(X, ( between(Low, High, X), maybe(Probability) ), List).

%!  randseq(+K, +N, -List) is semidet.
%!  randset(+K, +N, -Set) is semidet.
%   K different integers from 1 to N, in random or ascending order.

randseq(K, N, List) :- randset(K, N, Set), shuffle(Set, List).

randset(K, N, Set) :-
    must_be(nonneg, K),
    must_be(nonneg, N),
    K =< N,
    First is N - K + 1,
    empty_assoc(None),
    sample(First, N, None, Chosen),
    assoc_to_keys(Chosen, Set).

% Floyd's algorithm: K draws, however large N is.

sample(Top, N, Chosen0, Chosen) :-
    (   Top > N -> Chosen = Chosen0
    ;   Draw is 1 + random(Top),
        ( get_assoc(Draw, Chosen0, _) -> New = Top ; New = Draw ),
        put_assoc(New, Chosen0, chosen, Chosen1),
        Next is Top + 1,
        sample(Next, N, Chosen1, Chosen)
    ).
