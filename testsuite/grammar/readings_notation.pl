% Under `readings`: empty productions, gaps, contexts, terminals in bodies, compaction, and a node
% that is consumed and derived again.
:- chrg_option(readings, on).
:- chrg_option(compact_abduction, on).
:- chrg_option(show_text, off).
abducibles has/1, mood/1.
grammar_symbols items/0, hint/0, far/0, snack/0, meal/0.

[] ::> items.
[item(X)], items ::> {has(X)}, items.
[some], items ::> {has(_)}, items.
[hint] ::> {mood(sly)}, hint.
hint -\ [from], ..., [to] ::> {mood(plain)}, far.
[nibble] <:> [bite].
[bite] ::> snack.
snack, ..., [eat] <:> meal.
[bite] /- ..., [again] ::> snack.

readings(Words, Symbol, All) :-
    findall(Copy, ( parse(Words), reading(Symbol, As), copy_term_nat(As, Copy) ), Found),
    msort(Found, All).

%?- readings([], items, All).
%  All = [[]]
%?- readings([item(a),item(b),item(a)], items, All).
%  All = [[has(a),has(b)]]
%?- readings([some,item(a)], items, All).
%  All = [[has(_A),has(a)],[has(a)]]
%?- findall(Ps-As, (parse([hint,from,x,to]), interpretation(Ps, As)), All).
%  All = [[hint(0,1),far(1,4)]-[mood(plain),mood(sly)]]
%?- readings([nibble], snack, All).
%  All = [[]]
%?- findall(S, (parse([bite,x,eat]), find_chr_constraint(snack(S,_))), Snacks).
%  Snacks = []
%?- findall(S, (parse([bite,eat,again]), find_chr_constraint(snack(S,_))), Snacks).
%  Snacks = [0]
