% Reification, labeling and the constraints on lists.

:- use_module(library(clpfd)).

%?- X #= 3 #<==> B.
%  X#=3#<==>B, B in 0..1
%?- X in 1 \/ 3, X #= 2 #<==> B.
%  B = 0, X in 1\/3
%?- X #= 1 #\/ X #= 4 #\/ 7 #= X.
%  X in 1\/4\/7
%?- X #> 5 #==> Y #= 1, X = 6.
%  X = 6, Y = 1
%?- #\ X in 1..3.
%  X in inf..0\/4..sup
%?- P #\ Q, P = 1.
%  P = 1, Q = 0
%?- tuples_in([[X, Y]], [[1, 2], [3, 4]]) #<==> B, X = 3, Y = 4.
%  X = 3, Y = 4, B = 1

% A relation is false where an expression has no value.
%?- X in -1..1, 6 // X #\= 6 #<==> B, label([X]).
%  X = -1, B = 1
%  X = 0, B = 0
%  X = 1, B = 0
%?- 2 #<==> B.
%  error: domain_error(clpfd_reifiable_expression,2)
%?- all_different([X]) #<==> B.
%  error: domain_error(clpfd_reifiable_expression,all_different([_A]))

pairs(Options, Pairs) :- findall(X-Y, ( X in 1..3, Y in 1..2, labeling(Options, [X, Y]) ), Pairs).

%?- pairs([], Pairs).
%  Pairs = [1-1,1-2,2-1,2-2,3-1,3-2]
%?- pairs([ff], Pairs).
%  Pairs = [1-1,2-1,3-1,1-2,2-2,3-2]
%?- pairs([min], Pairs).
%  Pairs = [1-1,1-2,2-1,3-1,2-2,3-2]
%?- pairs([max, down], Pairs).
%  Pairs = [3-2,3-1,2-2,2-1,1-2,1-1]
%?- pairs([down, bisect], Pairs).
%  Pairs = [3-2,3-1,2-2,2-1,1-2,1-1]
%?- X in 1 \/ 4..5, labeling([enum, down], [X]).
%  X = 5
%  X = 4
%  X = 1
%?- [X, Y] ins 1..2, labeling([max(X + Y), min(X)], [X, Y]).
%  X = 2, Y = 2
%  X = 1, Y = 2
%  X = 2, Y = 1
%  X = 1, Y = 1
%?- X in 0..1000000000000, once(labeling([max(X mod 1000000000000)], [X])).
%  X = 999999999999
%?- X #> 0, label([X]).
%  error: instantiation_error
%?- [X, Y] ins 1..2, labeling([min(Y)], [X]).
%  error: instantiation_error
%?- labeling([ff, ffc], []).
%  error: domain_error(consistent_labeling_options,[ff,ffc])
%?- labeling([up, up], []).
%  error: domain_error(nonrepeating_labeling_options,[up,up])
%?- labeling([random], []).
%  error: domain_error(labeling_option,random)

%?- [X, Y] ins 1..2, Z in 1..3, all_different([X, Y, Z]).
%  X in 1..2, all_different([X,Y,Z]), Y in 1..2, Z in 1..3
%?- [X, Y] ins 1..2, all_distinct([X, Y, Z]).
%  X in 1..2, all_distinct([X,Y,Z]), Y in 1..2, Z in inf..0\/3..sup
%?- [X, Y, Z] ins 1..2, all_distinct([X, Y, Z]).
%  false
%?- [X, Y, Z] ins 0..5, sum([X, Y, Z], #>, 14).
%  X = 5, Y = 5, Z = 5
%?- [X, Y] ins 0..9, scalar_product([3, 5], [X, Y], #=, 11).
%  X = 2, Y = 1
%?- element(I, [10, 20, 30], V), V #> 10.
%  I in 2..3, element(I,[10,20,30],V), V in 20\/30
%?- tuples_in([[X, Y]], [[1, 2], [2, 3], [3, 1]]), X #\= 1.
%  X in 2..3, tuples_in([[X,Y]],[[2,3],[3,1]]), Y in 1\/3
%?- [X, Y, Z] ins 1..3, chain([X, Y, Z], #>).
%  X = 3, Y = 2, Z = 1
%?- [X, Y] ins 0..1, lex_chain([[1, 0], [X, Y]]).
%  X = 1, Y in 0..1, lex_chain([[1,0],[1,Y]])
%?- length(Next, 3), circuit(Next), label(Next).
%  Next = [2,3,1]
%  Next = [3,1,2]
%?- global_cardinality([X, Y, Z], [1-2, 3-N]), X = 3.
%  X = 3, Y = 1, Z = 1, N = 1
%?- global_cardinality([X, Y], [1-1, 2-1], [cost(Cost, [[1, 5], [7, 2]])]), Cost #< 5.
%  X = 1, Y = 2, Cost = 3
%?- zcompare(Order, X, Y), X in 1..2, Y = 3.
%  Order = (<), Y = 3, X in 1..2
%?- zcompare(Order, X, 0), Order = (>).
%  Order = (>), X in 1..sup
%?- [A, B] ins 0..2, serialized([A, B], [2, 3]), label([A, B]).
%  A = 0, B = 2
%?- X in 0..3, disjoint2([box(1, 2, 0, 2), box(X, 1, 1, 1)]), label([X]).
%  X = 0
%  X = 3
%?- Start in 0..3, cumulative([task(0, 3, _, 2, a), task(Start, 1, End, 1, b)], [limit(2)]).
%  Start = 3, End = 4
%?- length(Word, 3), automaton(Word, [source(a), sink(b)], [arc(a, 0, a), arc(a, 1, b), arc(b, 2, b)]), label(Word).
%  Word = [0,0,1]
%  Word = [0,1,2]
%  Word = [1,2,2]
%?- automaton(_, _, _, _, _, _, _, _).
%  error: existence_error(procedure,automaton/8)
%?- transpose([[1, 2, 3], [4, 5, 6]], Columns).
%  Columns = [[1,4],[2,5],[3,6]]
%?- transpose([[1, 2], [3]], Columns).
%  false
%?- all_different([a]).
%  error: type_error(integer,a)
%?- sum([1], is, 1).
%  error: domain_error(scalar_product_relation,is)

%?- list_to_fdset([5, 1, 2], Set), X in_set Set, fdset_parts(Set, Min, Max, Rest), fdset_size(Set, Size).
%  Set = 1..2\/5, Min = 1, Max = 2, Rest = 5..5, Size = 3, X in 1..2\/5
%?- fdset_intersection(1..5, 4..9, Both), fdset_subtract(1..5, 2..3, Only), fdset_to_list(Only, List).
%  Both = 4..5, Only = 1\/4..5, List = [1,4,5]
%?- fdset_disjoint(1..2, 3..4), fdset_subset(2..3, 1..5), \+ fdset_eq(1..2, 1..3), fdset_complement(1..0, All).
%  All = inf..sup
