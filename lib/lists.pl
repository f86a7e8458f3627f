:- module(lists,
          [ member/2, append/2, append/3, prefix/2, suffix/2, select/3, selectchk/3,
            select/4, selectchk/4, nextto/3, delete/3, nth0/3, nth1/3, nth0/4, nth1/4,
            last/2, same_length/2, proper_length/2, reverse/2, permutation/2, flatten/2,
            clumped/2, subseq/3, max_member/2, min_member/2, max_member/3, min_member/3,
            sum_list/2, sumlist/2, max_list/2, min_list/2, numlist/3,
            is_set/1, list_to_set/2, intersection/3, union/3, subset/2, subtract/3,
            nth/3, nth/4, remove_duplicates/2, sublist/2, substitute/4, no_doubles/1,
            non_member/2
          ]).

/** Lists, under the names of SWI-Prolog and of SICStus 3.

Each loop has its list as first argument and is a last call, so it runs in constant stack
and leaves no choice point after the last element.
*/

:- meta_predicate max_member(2, -, +), min_member(2, -, +).

%!  member(?X, ?List) is nondet.
%   X is an element of List.

member(X, [Y|Ys]) :- member_(Ys, Y, X).

member_(_, X, X).
member_([Y|Ys], _, X) :- member_(Ys, Y, X).

%!  append(?Front, ?Back, ?List) is nondet.
%   List is Front followed by Back.

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

%!  append(+Lists, ?List) is nondet.
%   List is all of Lists, one after the other.

append(Lists, List) :- must_be(list, Lists), append_all(Lists, List).

append_all([], []).
append_all([Xs|Lists], All) :- append(Xs, Rest, All), append_all(Lists, Rest).

%!  prefix(?Prefix, ?List) is nondet.
%!  suffix(?Suffix, ?List) is nondet.
%   List begins with Prefix (shortest first), or ends in Suffix (longest first).

prefix(Prefix, List) :- append(Prefix, _, List).

suffix(Suffix, List) :- append(_, Suffix, List).

%!  select(?X, ?List, ?Rest) is nondet.
%!  selectchk(?X, ?List, ?Rest) is semidet.
%   Rest is List without one occurrence of X; for selectchk/3, the first.

select(X, [Y|Ys], Rest) :- select_(Ys, Y, X, Rest).

select_(Ys, X, X, Ys).
select_([Z|Zs], Y, X, [Y|Rest]) :- select_(Zs, Z, X, Rest).

selectchk(X, [Y|Ys], Rest) :-
    (   X = Y -> Rest = Ys
    ;   Rest = [Y|Rest1], selectchk(X, Ys, Rest1)
    ).

%!  select(?X, ?Xs, ?Y, ?Ys) is nondet.
%!  selectchk(?X, ?Xs, ?Y, ?Ys) is semidet.
%   Ys is Xs with Y in the place of one X; for selectchk/4, the first.

select(X, Xs, Y, Ys) :- replace_one(Xs, X, Y, Ys).

replace_one([X|Zs], X, Y, [Y|Zs]).
replace_one([Z|Xs], X, Y, [Z|Ys]) :- replace_one(Xs, X, Y, Ys).

selectchk(X, Xs, Y, Ys) :- replace_one(Xs, X, Y, Ys), !.

%!  nextto(?X, ?Y, ?List) is nondet.
%   Y directly follows X in List.

nextto(X, Y, [A,B|Zs]) :- nextto_(Zs, A, B, X, Y).

nextto_(_, X, Y, X, Y).
nextto_([C|Zs], _, B, X, Y) :- nextto_(Zs, B, C, X, Y).

%!  delete(+List, @X, -Rest) is det.
%   Rest is List without the elements that unify with X. Binds nothing.

delete([], _, []).
delete([Y|Ys], X, Rest) :-
    (   Y \= X -> Rest = [Y|Rest1], delete(Ys, X, Rest1)
    ;   delete(Ys, X, Rest)
    ).

%!  nth0(?Index, ?List, ?X) is nondet.
%!  nth1(?Index, ?List, ?X) is nondet.
%   X is at Index in List, counting from 0 or from 1. Semidet when Index is given.

nth0(Index, List, X) :- nth_from(0, Index, List, X).

nth1(Index, List, X) :- nth_from(1, Index, List, X).

nth_from(Base, Index, List, X) :-
    (   integer(Index), Index >= Base -> Skip is Index - Base, element_at(Skip, List, X)
    ;   var(Index) -> List = [Y|Ys], each_index(Ys, Y, X, Base, Index)
    ;   \+ integer(Index), type_error(integer, Index)
    ).

element_at(Skip, [Y|Ys], X) :-
    (   Skip =:= 0 -> X = Y
    ;   Skip1 is Skip - 1, element_at(Skip1, Ys, X)
    ).

each_index(_, X, X, Index, Index).
each_index([Y|Ys], _, X, Here, Index) :- Next is Here + 1, each_index(Ys, Y, X, Next, Index).

%!  nth0(?Index, ?List, ?X, ?Rest) is nondet.
%!  nth1(?Index, ?List, ?X, ?Rest) is nondet.
%   Also Rest is List without that element, so these both remove and insert.
%
%       ?- nth1(2, L, x, [a,b]).
%       L = [a,x,b]

nth0(Index, List, X, Rest) :- nth_from(0, Index, List, X, Rest).

nth1(Index, List, X, Rest) :- nth_from(1, Index, List, X, Rest).

nth_from(Base, Index, List, X, Rest) :-
    (   integer(Index), Index >= Base -> Skip is Index - Base, remove_at(Skip, List, X, Rest)
    ;   var(Index) -> List = [Y|Ys], each_removal(Ys, Y, X, Rest, Base, Index)
    ;   Base =:= 0 -> must_be(nonneg, Index)
    ;   must_be(positive_integer, Index)
    ).

remove_at(Skip, [Y|Ys], X, Rest) :-
    (   Skip =:= 0 -> X = Y, Rest = Ys
    ;   Skip1 is Skip - 1, Rest = [Y|Rest1], remove_at(Skip1, Ys, X, Rest1)
    ).

each_removal(Ys, X, X, Ys, Index, Index).
each_removal([Z|Zs], Y, X, [Y|Rest], Here, Index) :-
    Next is Here + 1,
    each_removal(Zs, Z, X, Rest, Next, Index).

%!  last(?List, ?Last) is nondet.
%   Last is the last element of List.

last([X|Xs], Last) :- last_(Xs, X, Last).

last_([], Last, Last).
last_([X|Xs], _, Last) :- last_(Xs, X, Last).

%!  same_length(?Xs, ?Ys) is nondet.
%   The lists are equally long.

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

%!  proper_length(@List, -Length) is semidet.
%   As length/2, but fails unless List is a proper list.

proper_length(List, Length) :- '$skip_list'(N, List, Tail), Tail == [], Length = N.

%!  reverse(?List, ?Reversed) is nondet.
%   Terminates when either argument is a proper list.

reverse(Xs, Ys) :-
    (   var(Ys) -> reverse_onto(Xs, [], Ys)
    ;   same_length(Xs, Ys), reverse_onto(Xs, [], Ys)
    ).

reverse_onto([], Ys, Ys).
reverse_onto([X|Xs], Done, Ys) :- reverse_onto(Xs, [X|Done], Ys).

%!  permutation(?Xs, ?Ys) is nondet.
%   Ys has the elements of Xs in some order. Terminates when either is a proper list.

permutation(Xs, Ys) :-
    may_be_list(Xs),
    may_be_list(Ys),
    (   is_list(Ys) -> same_length(Ys, Xs)
    ;   same_length(Xs, Ys)
    ),
    permute(Ys, Xs).

may_be_list(X) :- ( is_of_type(list_or_partial_list, X) -> true ; type_error(list, X) ).

permute([], []).
permute([Y|Ys], Xs) :- select(Y, Xs, Rest), permute(Ys, Rest).

%!  flatten(+Nested, -Flat) is det.
%   Flat holds the leaves of a nest of lists. A variable is a leaf.

flatten(Nested, Flat) :-
    must_be(acyclic, Nested),
    leaves(Nested, Leaves, []),
    Flat = Leaves.

leaves(X, Leaves, Rest) :-
    (   var(X) -> Leaves = [X|Rest]
    ;   X == [] -> Leaves = Rest
    ;   X = [Y|Ys] -> leaves(Y, Leaves, Leaves1), leaves(Ys, Leaves1, Rest)
    ;   Leaves = [X|Rest]
    ).

%!  clumped(+Items, -Pairs) is det.
%   Pairs has an Item-Count for each run of identical items.
%
%       ?- clumped([a,a,b,a], P).
%       P = [a-2,b-1,a-1]

clumped([], []).
clumped([X|Xs], [X-Count|Pairs]) :- run(Xs, X, 1, Count, Rest), clumped(Rest, Pairs).

run([], _, Count, Count, []).
run([Y|Ys], X, Seen, Count, Rest) :-
    (   Y == X -> Seen1 is Seen + 1, run(Ys, X, Seen1, Count, Rest)
    ;   Count = Seen, Rest = [Y|Ys]
    ).

%!  subseq(?List, ?Taken, ?Left) is nondet.
%   Each element of List is either in Taken or in Left, in the order of List.

subseq([], [], []).
subseq([X|Xs], Taken, [X|Left]) :- subseq(Xs, Taken, Left).
subseq([X|Xs], [X|Taken], Left) :- subseq(Xs, Taken, Left).

%!  max_member(-Max, +List) is semidet.
%!  min_member(-Min, +List) is semidet.
%!  max_member(:AtMost, -Max, +List) is semidet.
%!  min_member(:AtMost, -Min, +List) is semidet.
%   The greatest or least element, in the standard order or by AtMost. Fail on [].

max_member(Max, List) :- max_member(@=<, Max, List).

min_member(Min, List) :- min_member(@=<, Min, List).

max_member(AtMost, Max, [X|Xs]) :- greatest(Xs, AtMost, X, Max).

min_member(AtMost, Min, [X|Xs]) :- least(Xs, AtMost, X, Min).

greatest([], _, Max, Max).
greatest([X|Xs], AtMost, Best, Max) :-
    (   call(AtMost, X, Best) -> greatest(Xs, AtMost, Best, Max)
    ;   greatest(Xs, AtMost, X, Max)
    ).

least([], _, Min, Min).
least([X|Xs], AtMost, Best, Min) :-
    (   call(AtMost, Best, X) -> least(Xs, AtMost, Best, Min)
    ;   least(Xs, AtMost, X, Min)
    ).

%!  sum_list(+Numbers, -Sum) is det.
%!  sumlist(+Numbers, -Sum) is det.
%!  max_list(+Numbers, -Max) is semidet.
%!  min_list(+Numbers, -Min) is semidet.
%   Arithmetic over a list. The last two fail on [].

sum_list(Xs, Sum) :- sum_from(Xs, 0, Sum).

sumlist(Xs, Sum) :- sum_from(Xs, 0, Sum).

sum_from([], Sum, Sum).
sum_from([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, sum_from(Xs, Sum1, Sum).

max_list([X|Xs], Max) :- max_from(Xs, X, Max).

max_from([], Max, Max).
max_from([X|Xs], Max0, Max) :- Max1 is max(Max0, X), max_from(Xs, Max1, Max).

min_list([X|Xs], Min) :- min_from(Xs, X, Min).

min_from([], Min, Min).
min_from([X|Xs], Min0, Min) :- Min1 is min(Min0, X), min_from(Xs, Min1, Min).

%!  numlist(+Low, +High, -List) is semidet.
%   List is the integers from Low to High. Fails if High < Low.

numlist(Low, High, List) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    count_up(Low, High, List).

count_up(N, High, [N|Ns]) :-
    (   N =:= High -> Ns = []
    ;   Next is N + 1, count_up(Next, High, Ns)
    ).

%!  is_set(@List) is semidet.
%   List is a proper list, and no two elements are identical.

is_set(List) :- proper_length(List, Length), sort(List, Set), length(Set, Length).

%!  list_to_set(+List, -Set) is det.
%   Set keeps the first of each group of identical elements. Takes N log N steps.

list_to_set(List, Set) :-
    must_be(list, List),
    pairs_keys_values(Marked, List, Marks),
    sort(1, @<, Marked, Firsts),
    mark_firsts(Firsts),
    keep_marked(List, Marks, Set).

mark_firsts([]).
mark_firsts([_-first|Pairs]) :- mark_firsts(Pairs).

keep_marked([], [], []).
keep_marked([X|Xs], [Mark|Marks], Set) :-
    (   var(Mark) -> keep_marked(Xs, Marks, Set)
    ;   Set = [X|Set1], keep_marked(Xs, Marks, Set1)
    ).

%!  intersection(+Xs, +Ys, -Both) is det.
%!  union(+Xs, +Ys, -Either) is det.
%!  subtract(+Xs, +Ys, -OnlyInXs) is det.
%!  subset(+Xs, +Ys) is semidet.
%   Unordered sets, with memberchk/2 as the test. library(ordsets) is faster.

intersection([], _, []).
intersection([X|Xs], Ys, Zs) :-
    (   memberchk(X, Ys) -> Zs = [X|Zs1], intersection(Xs, Ys, Zs1)
    ;   intersection(Xs, Ys, Zs)
    ).

union([], Ys, Ys).
union([X|Xs], Ys, Zs) :-
    (   memberchk(X, Ys) -> union(Xs, Ys, Zs)
    ;   Zs = [X|Zs1], union(Xs, Ys, Zs1)
    ).

subtract([], _, []).
subtract([X|Xs], Ys, Zs) :-
    (   memberchk(X, Ys) -> subtract(Xs, Ys, Zs)
    ;   Zs = [X|Zs1], subtract(Xs, Ys, Zs1)
    ).

subset([], _).
subset([X|Xs], Ys) :- memberchk(X, Ys), subset(Xs, Ys).

%!  nth(?Index, ?List, ?X) is nondet.
%!  nth(?Index, ?List, ?X, ?Rest) is nondet.
%!  remove_duplicates(+List, -Set) is det.
%!  no_doubles(@List) is semidet.
%   SICStus 3's names for nth1/3,4, list_to_set/2 and is_set/1.

nth(Index, List, X) :- nth1(Index, List, X).

nth(Index, List, X, Rest) :- nth1(Index, List, X, Rest).

remove_duplicates(List, Set) :- list_to_set(List, Set).

no_doubles(List) :- is_set(List).

%!  sublist(?Sub, +List) is nondet.
%   Sub is some of the elements of List, in order. The whole list comes first.

sublist(Sub, List) :- some_of(List, Sub).

some_of([], []).
some_of([X|Xs], [X|Sub]) :- some_of(Xs, Sub).
some_of([_|Xs], Sub) :- some_of(Xs, Sub).

%!  substitute(@X, +Xs, ?Y, -Ys) is det.
%   Ys is Xs with Y for every element identical to X.

substitute(X, Xs, Y, Ys) :- replace_all(Xs, X, Y, Ys).

replace_all([], _, _, []).
replace_all([Z|Xs], X, Y, [New|Ys]) :-
    ( Z == X -> New = Y ; New = Z ),
    replace_all(Xs, X, Y, Ys).

%!  non_member(?X, +List) is semidet.
%   X differs from every element of List, by dif/2.

non_member(X, List) :- maplist(dif(X), List).
