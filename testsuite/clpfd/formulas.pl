% Reification, labeling and the constraints on lists.

:- use_module(library(clpfd)).

%?- X #= 3 #<==> B.
%?- X in 1 \/ 3, X #= 2 #<==> B.
%?- X #= 1 #\/ X #= 4 #\/ 7 #= X.
%?- X #> 5 #==> Y #= 1, X = 6.
%?- #\ X in 1..3.
%?- P #\ Q, P = 1.
%?- tuples_in([[X, Y]], [[1, 2], [3, 4]]) #<==> B, X = 3, Y = 4.

% A relation is false where an expression has no value.
%?- X in -1..1, 6 // X #\= 6 #<==> B, label([X]).
%?- 2 #<==> B.
%?- all_different([X]) #<==> B.

pairs(Options, Pairs) :- findall(X-Y, ( X in 1..3, Y in 1..2, labeling(Options, [X, Y]) ), Pairs).

%?- pairs([], Pairs).
%?- pairs([ff], Pairs).
%?- pairs([min], Pairs).
%?- pairs([max, down], Pairs).
%?- pairs([down, bisect], Pairs).
%?- X in 1 \/ 4..5, labeling([enum, down], [X]).
%?- [X, Y] ins 1..2, labeling([max(X + Y), min(X)], [X, Y]).
%?- X in 0..1000000000000, once(labeling([max(X mod 1000000000000)], [X])).
%?- X #> 0, label([X]).
%?- [X, Y] ins 1..2, labeling([min(Y)], [X]).
%?- labeling([ff, ffc], []).
%?- labeling([up, up], []).
%?- labeling([random], []).

%?- [X, Y] ins 1..2, Z in 1..3, all_different([X, Y, Z]).
%?- [X, Y] ins 1..2, all_distinct([X, Y, Z]).
%?- [X, Y, Z] ins 1..2, all_distinct([X, Y, Z]).
%?- [X, Y, Z] ins 0..5, sum([X, Y, Z], #>, 14).
%?- [X, Y] ins 0..9, scalar_product([3, 5], [X, Y], #=, 11).
%?- element(I, [10, 20, 30], V), V #> 10.
%?- tuples_in([[X, Y]], [[1, 2], [2, 3], [3, 1]]), X #\= 1.
%?- [X, Y, Z] ins 1..3, chain([X, Y, Z], #>).
%?- [X, Y] ins 0..1, lex_chain([[1, 0], [X, Y]]).
%?- length(Next, 3), circuit(Next), label(Next).
%?- global_cardinality([X, Y, Z], [1-2, 3-N]), X = 3.
%?- global_cardinality([X, Y], [1-1, 2-1], [cost(Cost, [[1, 5], [7, 2]])]), Cost #< 5.
%?- zcompare(Order, X, Y), X in 1..2, Y = 3.
%?- zcompare(Order, X, 0), Order = (>).
%?- [A, B] ins 0..2, serialized([A, B], [2, 3]), label([A, B]).
%?- X in 0..3, disjoint2([box(1, 2, 0, 2), box(X, 1, 1, 1)]), label([X]).
%?- Start in 0..3, cumulative([task(0, 3, _, 2, a), task(Start, 1, End, 1, b)], [limit(2)]).
%?- length(Word, 3), automaton(Word, [source(a), sink(b)], [arc(a, 0, a), arc(a, 1, b), arc(b, 2, b)]), label(Word).
%?- automaton(_, _, _, _, _, _, _, _).
%?- transpose([[1, 2, 3], [4, 5, 6]], Columns).
%?- transpose([[1, 2], [3]], Columns).
%?- all_different([a]).
%?- sum([1], is, 1).

%?- list_to_fdset([5, 1, 2], Set), X in_set Set, fdset_parts(Set, Min, Max, Rest), fdset_size(Set, Size).
%?- fdset_intersection(1..5, 4..9, Both), fdset_subtract(1..5, 2..3, Only), fdset_to_list(Only, List).
%?- fdset_disjoint(1..2, 3..4), fdset_subset(2..3, 1..5), \+ fdset_eq(1..2, 1..3), fdset_complement(1..0, All).
