% Mistakes in features, negative contexts and repetition.
grammar_symbols a/0, b/0, word/1.
:- chrg_features lower/1.

[a] ::> a, word(a).
shape('Xx') ::> b.
a ::> lower(b).
a, ..., \+ b, ..., a ::> b.
a /- \+ !b ::> b.
a /- \+ c ::> b.
repeated(a, 3...1) ::> b.
a ::> \+ b.
:- chrg_features shape/1, a/0, word/1.
%! error 8:9 nothing says where this negative context begins
%! error 9:9 this cannot stand in a negative context
%! error 11:1 the limits of this repetition admit no length
%! error 13:18 the feature shape/1 is declared after rules that it would have changed
%! error 13:27 a feature has a value, so its arity is at least 1
%! error 13:32 word/1 is already a grammar symbol
%! error 7:7 lower/1 is a feature of tokens, and a rule cannot add one
%! error 10:9 undeclared grammar symbol c/0
%! error 12:7 `\+` has no meaning here
