% What abducibles cost under cheapest/2.

abducibles owns/2, lives/1, rich/1.
grammar_symbols claim/0.

abducible_cost(owns(_, castle), 5).
abducible_cost(lives(Place), Cost) :- rent(Place, Cost).

rent(town, 2).
rent(moon, -1).
rent(mars, unknown).

[Who, moves] ::> claim, {( owns(Who, castle) ; lives(town) ; rich(Who) )}.

% The default is 1, each is paid for once, and a negated abducible is one of its own.
%?- cheapest(( owns(ann, castle), owns(ann, hut), owns(ann, castle), rich_(ann) ), Cost).

% A clause does not bind the abducible, and a later binding counts.
%?- cheapest(owns(ann, What), Cost).
%?- cheapest(( owns(ann, What), member(What, [castle, hut]) ), Cost).

% Two that merge later cost less than the two did.
%?- cheapest(( rich(ann), rich(bob) ; rich(X), rich(Y), rich(Z), X = Y, Y = Z ), Cost).

% What the store held before is part of each answer.
%?- owns(ann, castle), cheapest(( lives(town) ; owns(ann, castle) ), Cost).

% Costs that grow end an endless search.
heirs(N) :- rich(N), Next is N + 1, heirs(Next).
heirs(_).
%?- limit(3, cheapest(heirs(1), Cost)).

%?- cheapest(parse([ann, moves]), Cost).

%?- cheapest(lives(moon), Cost).
%?- cheapest(lives(mars), Cost).
