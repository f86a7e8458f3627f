% A rule that cannot be read may be the one that produces a symbol.
grammar_symbols noun/0, verb/0, sentence/0.

[owls ::> noun.
noun, verb ::> sentence.
%! error 4:1 syntax error: the bracket `[` is not closed
