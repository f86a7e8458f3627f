% Loops of single productions, and symbols that nothing produces.
grammar_symbols a/0, b/0, c/0, ghost/1, spare/0, by_rule/0, by_clause/0.
constraints go/0.

[a] ::> a.
a ::> b.
b /- ([x] ; [y]) ::> c.
c ::> a.
a, ghost(_) ::> b.
by_rule, by_clause ::> b.
a, [Word] ::> c.

go ==> by_rule(0,1).
start :- by_clause(1,2).
%! warning 11:5 the variable Word occurs only once
%! warning 9:4 nothing produces the grammar symbol ghost/1
%! warning 2:41 nothing produces the grammar symbol spare/0
%! warning 8:7 a loop of single productions: a/0 -> b/0 -> c/0 -> a/0
