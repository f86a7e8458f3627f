% Loops that share symbols are one warning.
grammar_symbols a/0, b/0, c/0.

[w] ::> a.
a ::> b.
b ::> a.
b ::> c.
c ::> a.
c ::> b.
%! warning 6:7 a loop of single productions: a/0 -> b/0 -> a/0
