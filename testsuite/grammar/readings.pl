% Parallel readings: each node has its own abducibles and variables, and fails alone.
:- chrg_option(readings, on).
:- chrg_option(show_text, off).
abducibles is_a/2, owner/2, pet/1, indoor/1, outdoor/1.
constraints seen/1, small/1.
grammar_symbols n/2, s/1, text/0, wild/0, eaten/1.

is_a(X,A), is_a(X,B) ==> A = B.
pet(X) ==> owner(X,_).
is_a(X,cat) ==> indoor(X) ; outdoor(X).
small(whale) <=> fail.

[W] ::> memberchk(W, [rex,tom]) | {is_a(W,K)}, n(W,K).
[it] ::> n(_,_).
n(X,_), [barks] ::> {is_a(X,dog)}, s(X).
n(X,_), [barks] ::> {is_a(X,seal)}, s(X).
n(X,_), [fetches] ::> {is_a(X,dog), seen(X)}, s(X).
n(X,_), [purrs] ::> {is_a(X,cat)}, s(X).
n(X,_), [is,tame] ::> {pet(X)}, s(X).
n(X,K), [is,no,Kind] ::> dif(K,Kind), s(X).
n(X,K), [is,tiny] ::> {small(K)}, s(X).
n(X,_), [spouts] ::> {is_a(X,whale)}, s(X).
s(_), s(_) ::> text.
s(X), [outside], {is_a(X,seal)} ::> wild.
n(X,_), [eats,Kind] <:> {is_a(X,Kind), is_a(X,dog)}, eaten(X).

readings(Words, Symbol, All) :-
    findall(Copy, ( parse(Words), reading(Symbol, As), copy_term_nat(Symbol-As, Copy) ), All).

nodes(Words, Pattern, Count) :-
    aggregate_all(count, (parse(Words), find_chr_constraint(Pattern)), Count).

interpretations(Words, All) :-
    findall(Ps-As, ( parse(Words), interpretation(Ps, As) ), All).

%?- readings([rex], _, All).
%  All = [n(rex,_A)-[is_a(rex,_A)]]
%?- readings([rex,barks], s(_), All).
%  All = [s(rex)-[is_a(rex,dog)],s(rex)-[is_a(rex,seal)]]
%?- readings([rex,barks,rex,fetches], text, All).
%  All = [text-[is_a(rex,dog)]]
%?- readings([rex,barks,rex,spouts], text, All).
%  All = []
%?- readings([rex], n(_,dog), All).
%  All = [n(rex,dog)-[is_a(rex,dog)]]

% An integrity constraint is applied once, whichever phrases meet its head.
%?- readings([rex,is,tame,rex,is,tame], text, All).
%  All = [text-[pet(rex),is_a(rex,_A),owner(rex,_B)]]
%?- readings([tom,purrs,tom,purrs], text, All).
%  All = [text-[indoor(tom),is_a(tom,cat)],text-[outdoor(tom),is_a(tom,cat)]]

% Goals that wait on a node's variables go with the node.
%?- readings([rex,is,no,dog,rex,barks], text, All).
%  All = [text-[is_a(rex,seal)]]
%?- readings([rex,is,tiny,rex,spouts], text, All).
%  All = []
%?- nodes([rex,fetches], seen(rex), Count).
%  Count = 1

% Of the four ways to combine the readings of the two sentences, two are consistent.
%?- nodes([rex,barks,rex,barks], text(_,_), Count).
%  Count = 2
%?- readings([rex,barks,outside], wild, All).
%  All = [wild-[is_a(rex,seal)]]
%?- parse([rex,eats,dog]).
%  eaten(0,3,rex), token(0,1,rex)
%?- parse([rex,eats,fish]).
%  n(0,1,rex,_A), token(0,1,rex), token(1,2,eats), token(2,3,fish)
%?- is_a_(rex,dog), readings([rex,barks], s(_), All).
%  All = [s(rex)-[is_a(rex,seal),is_a_(rex,dog)]], is_a_(rex,dog)
%?- interpretations([rex,barks,um,rex,fetches], All).
%  All = [[s(0,2,rex),n(0,1,rex,dog),s(3,5,rex),n(3,4,rex,dog)]-[is_a(rex,dog)]]
%?- interpretations([rex,spouts,um,rex,fetches], All).
%  All = []
%?- interpretations([it,tom,spouts,um], All).
%  All = [[n(0,1,_A,_B),s(1,3,tom),n(1,2,tom,whale)]-[is_a(tom,whale)]]
%?- interpretations([um], All).
%  All = [[]-[]]
%?- findall(T, (parse([rex,fetches]), syntax_tree(s(_), T)), Trees).
%  Trees = [tree(s(rex),0,2,[tree(n(rex,_A),0,1,[token(0,1,rex)]),token(1,2,fetches)])]
%?- findall(N, (parse([rex,barks,tom,barks]), tree_count(text, N)), Counts).
%  Counts = [4]
