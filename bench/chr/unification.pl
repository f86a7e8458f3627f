% Large terms with variables: equations between trees of Size leaves, with a size for each variable.
% Sizes: 4000

:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint equal/2, weighs/2, known/2.

equal(X, Y) <=> X == Y | true.
equal(node(A, B), node(C, D)) <=> equal(A, C), equal(B, D).
equal(X, Y) <=> var(X) | X = Y.
equal(X, Y) <=> var(Y) | Y = X.

weighs(X, A) \ weighs(X, B) <=> A = B.
weighs(leaf(N), Weight) <=> Weight = N.
weighs(node(A, B), Weight) <=> known(Weight, sum(WeightA, WeightB)), weighs(A, WeightA), weighs(B, WeightB).
known(Weight, sum(A, B)) <=> integer(A), integer(B) | Weight is A + B.

tree(Low, Low, Parity, Tree) :- !, ( Low mod 2 =:= Parity -> Tree = leaf(Low) ; true ).
tree(Low, High, Parity, node(Left, Right)) :-
    Middle is (Low + High) // 2, Next is Middle + 1,
    tree(Low, Middle, Parity, Left), tree(Next, High, Parity, Right).

round(Size, Weight) :- tree(1, Size, 0, Even), tree(1, Size, 1, Odd), weighs(Even, Weight), equal(Even, Odd).

bench(Size, Total) :- aggregate_all(sum(Weight), ( between(1, 20, _), once(round(Size, Weight)) ), Total).

%?- findall(_R, bench(9, _R), [Result]).
%  Result = 900
