% Without the import the predicates are there, but not the operators, and the names are free.

sum(X, Y, Z) :- Z is X + Y.

%?- '#='(X, 1 + 2), \+ current_op(_, _, '#='), \+ current_op(_, _, in), \+ current_op(_, _, ..).
%  X = 3
%?- sum(1, 2, Sum), global_cardinality([X], [7-N]).
%  Sum = 3, X = 7, N = 1
