% What both modules of brute_force.pl abduce. A rule removes r/1, and one merges two s/2.

abducibles p/1, q/2, r/1, s/2.

abducible_cost(p(a), 3).
abducible_cost(p(X), Cost) :- X == b, Cost is 1 / 2.
abducible_cost(q(X, X), 0).
abducible_cost(q(_, c), 2.25).
abducible_cost(r(_), 2).

p(X) \ r(X) <=> true.
s(X, Y) \ s(X, Z) <=> Y = Z.
q(a, X), q(b, X) ==> p(X).
p(c), s(c, _) <=> fail.
