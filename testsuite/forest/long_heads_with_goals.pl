% Long heads that call pure goals or match features neither fire nor record for each derivation.
:- chrg_option(show_text, off).
:- chrg_option(forest, on).
:- chrg_features lower/1.
:- chrg_symbols run/1, guarded/1, computed/1, called/1, chosen/1, featured/0, allowed/0, priced/0.
:- chr_constraint go/0.

[W] ::> run(W).
run(W), [_] ::> run(W).

run(A), run(_), run(_), run(_), run(_), run(_), run(_), run(B) ::> fits(A, B, C) | guarded(C).
run(A), run(_), run(_), run(_), run(_), run(_), run(_), run(_) ::> {atom_length(A, N), M is N + 1}, computed(M).
run(A), run(_), run(_), run(_), run(_), run(_), run(_), run(B) ::> {joined([A], [B], Both)}, called(Both).
run(A), run(_), run(_), run(_), run(_), run(_), run(_), run(B) ::> ( {A == B} -> chosen(same) ; chosen(other) ).
run(_), run(_), run(_), run(_), lower(a), run(_), run(_), run(_) ::> featured.
run(_), run(_), run(_), run(_), {go}, run(_), run(_), run(_), run(_) ::> allowed.
run(A), run(_), run(_), run(_), run(_), run(_), run(_), run(_) ::> prices(A, Cs), nth1(1, Cs, C) | priced gpragma cost(C).

fits(a, a, alike).
fits(a, b, unlike).

joined([], List, List).
joined([First|Rest], List, [First|Joined]) :- joined(Rest, List, Joined).

prices(a, [3,5]).
prices(b, [4]).

% 25 times a, then b. Of the 25 choose 7 ways to divide that in eight, 24 choose 6 have the b alone.
text(Words) :- findall(a, between(1, 25, _), Words, [b]).

counts(Symbols, Counts) :- text(Words), findall(Ns, ( go, parse(Words), maplist(tree_count, Symbols, Ns) ), [Counts]).

%?- counts([guarded(alike), guarded(unlike), computed(2), called([a,b]), chosen(same), allowed, featured], Counts).
%  Counts = [346104,134596,480700,134596,346104,480700,134596]

%?- text(_Words), findall(C, ( parse(_Words), once(best_tree(priced, _, C)) ), Costs).
%  Costs = [3]
