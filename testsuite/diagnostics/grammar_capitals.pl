% Names with capitals are one slip, however many rules use them.
grammar_symbols NP/0, V/0, s/0.

[owls] ::> NP.
[hunt] ::> V.
NP, V, NP ::> s.
[yes] ::> S.
%! error 2:17 a name that begins with a capital is a variable, and cannot be declared as a grammar symbol
%! error 7:11 a variable cannot stand for a grammar symbol
