% In a head, a hypothesis is a constraint like any other.
grammar_symbols a/0.

[x] ::> =+h, a.
a, =+h ::> true.
%! error 5:4 (=+)/1 is an assumption or expectation, not a grammar symbol
