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
%  Cost = 7, owns(ann,castle), owns(ann,hut), rich_(ann)

% A clause does not bind the abducible, and a later binding counts.
%?- cheapest(owns(ann, What), Cost).
%  Cost = 1, owns(ann,What)
%?- cheapest(( owns(ann, What), member(What, [castle, hut]) ), Cost).
%  What = hut, Cost = 1, owns(ann,hut)
%  What = castle, Cost = 5, owns(ann,castle)

% Two that merge later cost less than the two did.
%?- cheapest(( rich(ann), rich(bob) ; rich(X), rich(Y), rich(Z), X = Y, Y = Z ), Cost).
%  X = Z, Y = Z, Cost = 1, rich(Z)
%  Cost = 2, rich(ann), rich(bob)

% What the store held before is part of each answer.
%?- owns(ann, castle), cheapest(( lives(town) ; owns(ann, castle) ), Cost).
%  Cost = 5, owns(ann,castle)
%  Cost = 7, owns(ann,castle), lives(town)

% Costs that grow end an endless search.
heirs(N) :- rich(N), Next is N + 1, heirs(Next).
heirs(_).
%?- limit(3, cheapest(heirs(1), Cost)).
%  Cost = 0
%  Cost = 1, rich(1)
%  Cost = 2, rich(1), rich(2)

%?- cheapest(parse([ann, moves]), Cost).
%  <0> ann <1> moves <2>
%  <0> ann <1> moves <2>
%  <0> ann <1> moves <2>
%  Cost = 1, claim(0,2), rich(ann), token(0,1,ann), token(1,2,moves)
%  Cost = 2, claim(0,2), lives(town), token(0,1,ann), token(1,2,moves)
%  Cost = 5, claim(0,2), owns(ann,castle), token(0,1,ann), token(1,2,moves)

%?- cheapest(lives(moon), Cost).
%  error: domain_error(cost,-1)
%?- cheapest(lives(mars), Cost).
%  error: type_error(evaluable,unknown/0)
