% An answer of cheapest/2 also costs the rules of its tree.

abducibles tool/1, seen/1.
grammar_symbols word/1, phrase/1.

:- chrg_option(show_text, off).

abducible_cost(tool(_), 3).

[W] ::> word(W).
word(saw), word(X) ::> phrase(cut(X)) gpragma cost(1).
word(saw), word(X) ::> phrase(sight(X)) gpragma cost(2.5).

meant(Words, Meaning) :-
    parse(Words),
    accept(phrase(Meaning)),
    ( Meaning = cut(_) -> tool(saw) ; seen(it) ).

costs(Template, Goal, Costs) :- findall(Template-Cost, cheapest(Goal, Cost), Costs).

% The cheapest tree, the accepted node's, and the one that the goal picks.
%?- costs(any, parse([saw, wood]), Costs).
%  Costs = [any-1.0]
%?- costs(_Meaning, meant([saw, wood], _Meaning), Costs).
%  Costs = [sight(wood)-3.5,cut(wood)-4.0]
%?- costs(_Meaning, ( parse([saw, wood]), syntax_tree(phrase(_Meaning), _), add_cost(10) ), Costs).
%  Costs = [cut(wood)-11.0,sight(wood)-12.5]
%?- costs(none, seen(it), Costs).
%  Costs = [none-1]
