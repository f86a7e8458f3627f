% Terminals that no text has as a word.
grammar_symbols noun/0, adjective/0, letters/0.

["owls"] ::> noun.
[well-known] ::> adjective.
([town] ; ['New York']) ::> noun.
"owls" ::> letters.
[f(x), ' '] ::> noun.
%! warning 4:1 this terminal is in double quotes, so it is not a word and matches none
%! warning 5:2 the tokeniser never gives this terminal as a word, so it matches no text
%! warning 6:12 the tokeniser never gives this terminal as a word, so it matches no text
