% Rules written top-down, beside some that only look so.
grammar_symbols sentence/0, noun/0, verb/0, pair/0, left/0, right/0, first/0, second/0.

sentence ::> noun, verb, noun.
noun ::> [owls].
verb ::> [hunt].

[both] ::> pair.
left ::> first, second.
pair ::> left, right.
right <:> [done].
%! warning 4:1 this rule seems to be backwards: it makes the parts from the whole
%! warning 5:1 this rule seems to be backwards: it makes the parts from the whole
%! warning 6:1 this rule seems to be backwards: it makes the parts from the whole
