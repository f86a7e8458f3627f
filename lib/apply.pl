:- module(apply,
          [ maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7,
            foldl/4, foldl/5, foldl/6, foldl/7, scanl/4, scanl/5, scanl/6, scanl/7,
            include/3, exclude/3, partition/4, partition/5, convlist/3
          ]).

/** Calling a goal on each element of a list.

The loops take the list first, so they are deterministic whenever the goal is.
*/

:- meta_predicate
    maplist(1, ?),
    maplist(2, ?, ?),
    maplist(3, ?, ?, ?),
    maplist(4, ?, ?, ?, ?),
    maplist(5, ?, ?, ?, ?, ?),
    maplist(6, ?, ?, ?, ?, ?, ?),
    foldl(3, ?, ?, ?),
    foldl(4, ?, ?, ?, ?),
    foldl(5, ?, ?, ?, ?, ?),
    foldl(6, ?, ?, ?, ?, ?, ?),
    scanl(3, ?, ?, ?),
    scanl(4, ?, ?, ?, ?),
    scanl(5, ?, ?, ?, ?, ?),
    scanl(6, ?, ?, ?, ?, ?, ?),
    include(1, +, -),
    exclude(1, +, -),
    partition(1, +, -, -),
    partition(2, +, -, -, -),
    convlist(2, +, -).

%!  maplist(:Goal, ?List1, ...) is nondet.
%   Goal holds for the elements at each position of one to six equally long lists.
%
%       ?- maplist(succ, [1,2], L).
%       L = [2,3]

maplist(Goal, As) :- map(As, Goal).

map([], _).
map([A|As], Goal) :- call(Goal, A), map(As, Goal).

maplist(Goal, As, Bs) :- map(As, Bs, Goal).

map([], [], _).
map([A|As], [B|Bs], Goal) :- call(Goal, A, B), map(As, Bs, Goal).

maplist(Goal, As, Bs, Cs) :- map(As, Bs, Cs, Goal).

map([], [], [], _).
map([A|As], [B|Bs], [C|Cs], Goal) :- call(Goal, A, B, C), map(As, Bs, Cs, Goal).

maplist(Goal, As, Bs, Cs, Ds) :- map(As, Bs, Cs, Ds, Goal).

map([], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :- call(Goal, A, B, C, D), map(As, Bs, Cs, Ds, Goal).

maplist(Goal, As, Bs, Cs, Ds, Es) :- map(As, Bs, Cs, Ds, Es, Goal).

map([], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], Goal) :-
    call(Goal, A, B, C, D, E),
    map(As, Bs, Cs, Ds, Es, Goal).

maplist(Goal, As, Bs, Cs, Ds, Es, Fs) :- map(As, Bs, Cs, Ds, Es, Fs, Goal).

map([], [], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs], Goal) :-
    call(Goal, A, B, C, D, E, F),
    map(As, Bs, Cs, Ds, Es, Fs, Goal).

%!  foldl(:Goal, ?List1, ..., ?V0, ?V) is nondet.
%   Threads a value from V0 to V through one to four lists, from the left.
%
%       ?- foldl(plus, [1,2,3], 0, Sum).
%       Sum = 6

foldl(Goal, As, V0, V) :- fold(As, Goal, V0, V).

fold([], _, V, V).
fold([A|As], Goal, V0, V) :- call(Goal, A, V0, V1), fold(As, Goal, V1, V).

foldl(Goal, As, Bs, V0, V) :- fold(As, Bs, Goal, V0, V).

fold([], [], _, V, V).
fold([A|As], [B|Bs], Goal, V0, V) :- call(Goal, A, B, V0, V1), fold(As, Bs, Goal, V1, V).

foldl(Goal, As, Bs, Cs, V0, V) :- fold(As, Bs, Cs, Goal, V0, V).

fold([], [], [], _, V, V).
fold([A|As], [B|Bs], [C|Cs], Goal, V0, V) :-
    call(Goal, A, B, C, V0, V1),
    fold(As, Bs, Cs, Goal, V1, V).

foldl(Goal, As, Bs, Cs, Ds, V0, V) :- fold(As, Bs, Cs, Ds, Goal, V0, V).

fold([], [], [], [], _, V, V).
fold([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, V0, V) :-
    call(Goal, A, B, C, D, V0, V1),
    fold(As, Bs, Cs, Ds, Goal, V1, V).

%!  scanl(:Goal, ?List1, ..., ?V0, ?Values) is nondet.
%   As foldl, and Values is V0 and every value after it.

scanl(Goal, As, V0, [V0|Vs]) :- scan(As, Goal, V0, Vs).

scan([], _, _, []).
scan([A|As], Goal, V0, [V|Vs]) :- call(Goal, A, V0, V), scan(As, Goal, V, Vs).

scanl(Goal, As, Bs, V0, [V0|Vs]) :- scan(As, Bs, Goal, V0, Vs).

scan([], [], _, _, []).
scan([A|As], [B|Bs], Goal, V0, [V|Vs]) :- call(Goal, A, B, V0, V), scan(As, Bs, Goal, V, Vs).

scanl(Goal, As, Bs, Cs, V0, [V0|Vs]) :- scan(As, Bs, Cs, Goal, V0, Vs).

scan([], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], Goal, V0, [V|Vs]) :-
    call(Goal, A, B, C, V0, V),
    scan(As, Bs, Cs, Goal, V, Vs).

scanl(Goal, As, Bs, Cs, Ds, V0, [V0|Vs]) :- scan(As, Bs, Cs, Ds, Goal, V0, Vs).

scan([], [], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, V0, [V|Vs]) :-
    call(Goal, A, B, C, D, V0, V),
    scan(As, Bs, Cs, Ds, Goal, V, Vs).

%!  include(:Test, +List, -Passed) is det.
%!  exclude(:Test, +List, -Failed) is det.
%!  partition(:Test, +List, -Passed, -Failed) is det.
%   The elements for which Test succeeds, and those for which it fails.

include(Test, Xs, Passed) :- passing(Xs, Test, Passed).

passing([], _, []).
passing([X|Xs], Test, Passed) :-
    (   call(Test, X) -> Passed = [X|Passed1], passing(Xs, Test, Passed1)
    ;   passing(Xs, Test, Passed)
    ).

exclude(Test, Xs, Failed) :- failing(Xs, Test, Failed).

failing([], _, []).
failing([X|Xs], Test, Failed) :-
    (   call(Test, X) -> failing(Xs, Test, Failed)
    ;   Failed = [X|Failed1], failing(Xs, Test, Failed1)
    ).

partition(Test, Xs, Passed, Failed) :- split(Xs, Test, Passed, Failed).

split([], _, [], []).
split([X|Xs], Test, Passed, Failed) :-
    (   call(Test, X) -> Passed = [X|Passed1], split(Xs, Test, Passed1, Failed)
    ;   Failed = [X|Failed1], split(Xs, Test, Passed, Failed1)
    ).

%!  partition(:Compare, +List, -Less, -Equal, -Greater) is semidet.
%   Sorts each X of List into three by call(Compare, X, Order), where Order is <, = or >.

partition(Compare, Xs, Less, Equal, Greater) :- split(Xs, Compare, Less, Equal, Greater).

split([], _, [], [], []).
split([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order == (<) -> Less = [X|Less1], split(Xs, Compare, Less1, Equal, Greater)
    ;   Order == (=) -> Equal = [X|Equal1], split(Xs, Compare, Less, Equal1, Greater)
    ;   Order == (>) -> Greater = [X|Greater1], split(Xs, Compare, Less, Equal, Greater1)
    ;   must_be(oneof([<, =, >]), Order)
    ).

%!  convlist(:Goal, +Xs, -Ys) is det.
%   As maplist/3, but passes over the elements for which Goal fails.

convlist(Goal, Xs, Ys) :- convert(Xs, Goal, Ys).

convert([], _, []).
convert([X|Xs], Goal, Ys) :-
    (   call(Goal, X, Y) -> Ys = [Y|Ys1], convert(Xs, Goal, Ys1)
    ;   convert(Xs, Goal, Ys)
    ).
