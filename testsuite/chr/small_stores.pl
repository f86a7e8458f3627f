% A store with few constraints of a kind is searched without indexes, until it grows or the searches
% prove dear. Each round here fills a new store, and compares what a rule finds with a search of a list.

:- use_module(library(chr)).
:- chr_constraint edge/2, drop/1, from/2, reached/2.

drop(From) \ edge(From, _) <=> true.
drop(_) <=> true.
from(Tag, From), edge(From, To) # passive ==> reached(Tag, To).

% Keys are small integers, atoms, compound terms and floats.
key(N, Key) :- Kind is N mod 4, Number is N mod 7, nth0(Kind, [Number, k, f(Number), 0.5], Key).

edges(Size, Edges) :- findall(Key-N, ( between(1, Size, N), key(N, Key) ), Edges).

add(From-To) :- edge(From, To).

agrees(Edges, Tag) :-
    key(Tag, Key),
    from(Tag, Key),
    findall(To, find_chr_constraint(reached(Tag, To)), Found),
    findall(To, member(Key-To, Edges), Expected),
    msort(Found, Sorted),
    msort(Expected, Sorted).

round(Size, Searches) :-
    edges(Size, Edges),
    maplist(add, Edges),
    forall(between(1, Searches, Tag), agrees(Edges, Tag)),
    % The store outgrows its limit in a branch that is then given up.
    \+ \+ ( edges(60, More), maplist(add, More), append(Edges, More, All), agrees(All, 4) ),
    drop(k),
    findall(From-To, ( member(From-To, Edges), From \== k ), Left),
    edge(Late, late),
    Late = f(2),
    forall(between(1, 4, Tag), agrees([f(2)-late|Left], Tag)).

wrong(Rounds, Sizes, Searches, Wrong) :-
    findall(Size, ( between(1, Rounds, _), member(Size, Sizes), \+ round(Size, Searches) ), Wrong).

%?- wrong(1, [0,1,2,3,4,5,6], 8, Wrong).
%  Wrong = []

% Many rounds with few searches raise the limit, and many searches lower it again.
%?- wrong(4, [7,20,47,48,49,50], 1, Few), wrong(2, [30], 40, Many), wrong(2, [5,49], 2, Again).
%  Few = [], Many = [], Again = []
