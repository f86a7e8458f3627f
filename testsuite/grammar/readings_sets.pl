% The native sets of abducibles' numbers, against ordered lists. Equal sets are identical terms.

agree(Seeds) :-
    forall(between(1, Seeds, Seed),
           ( set_random(seed(Seed)),
             random_member(Range, [40, 300, 100000]),
             maplist(numbers(Range), [As, Bs, Cs]),
             ( agree(As, Bs, Cs) -> true ; throw(differ(Seed)) )
           )).

numbers(Range, Numbers) :-
    random_between(0, 30, Length),
    length(List, Length),
    maplist(random_between(0, Range), List),
    sort(List, Numbers).

agree(As, Bs, Cs) :-
    system:'$set_with'([], As, A),
    system:'$set_with'(A, Bs, Both),
    system:'$set_without'(Both, Cs, Set),
    ord_union(As, Bs, Union),
    ord_subtract(Union, Cs, Members),
    system:'$set_with'([], Members, Same),
    Set == Same,
    length(Members, Size),
    system:'$set_size'(Set, Size),
    forall(member(N, Union), ( system:'$set_has'(Set, N) -> memberchk(N, Members) ; memberchk(N, Cs) )),
    ord_subtract(Members, As, New),
    system:'$set_difference'(Set, A, New).

%?- agree(100).
%  true
