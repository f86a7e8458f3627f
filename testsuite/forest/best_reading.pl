% Readings in the order of their costs: rules, each abducible once, and add_cost/1.
:- chrg_option(readings, on).
:- chrg_option(show_text, off).
abducibles is_a/2.
grammar_symbols s/1, text/0.

is_a(X,A), is_a(X,B) ==> A = B.
abducible_cost(is_a(_,seal), 5).

[X,barks] ::> {is_a(X,seal)}, s(X).
[X,barks] ::> {is_a(X,dog)}, s(X) gpragma cost(2).
[X,barks] ::> {is_a(X,fox), add_cost(0.5)}, s(X) gpragma cost(3).
s(_), s(_) ::> text.

best(Words, Symbol, All) :- findall(Cost-As, ( parse(Words), best_reading(Symbol, As, Cost) ), All).

%?- best([rex,barks], s(_), All).
%  All = [3.0-[is_a(rex,dog)],4.5-[is_a(rex,fox)],5.0-[is_a(rex,seal)]]
%?- best([rex,barks,rex,barks], text, All).
%  All = [5.0-[is_a(rex,seal)],5.0-[is_a(rex,dog)],8.0-[is_a(rex,fox)]]
%?- findall(Cost, (parse([rex,barks]), best_tree(s(_), _, Cost)), Costs).
%  Costs = [0,2,3]
