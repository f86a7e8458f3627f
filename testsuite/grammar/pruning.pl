% Texts on which the search for pairings takes exponential time without pruning.
:- chrg_option(show_text, off).
grammar_symbols name/2, pronoun/1, np/1, s/2.
abducibles lives/2.

lives(P,A), lives(P,B) ==> A = B.
[W] <:> person(W, Gender) | name(W, Gender).
[she] <:> pronoun(f).
[it] <:> pronoun(n).
[he] <:> pronoun(m).
name(X, Gender) <:> *about(X, Gender), np(X).
pronoun(Gender) <:> -about(X, Gender), np(X).
np(X), [lives,in,Town] <:> {lives(X,Town)}, s(X, Town).
np(X), [fears], np(Y) <:> s(X, fears(Y)).
s(X, fears(X)) ::> fail.
[coin] <:> =+coin.
[toll] <:> =-coin.
[crash] <:> fail.

person(ida, f).
person(uma, f).
person(max, m).

story(Parts, Words) :- foldl(part, Parts, Words, []).
part(Part) --> ( { Part = Count*Word } -> { length(List, Count), maplist(=(Word), List) }, List ; [Part] ).

answers(Parts, Count) :- story(Parts, Words), aggregate_all(count, parse(Words), Count).
first(Parts, Town, Who) :- story(Parts, Words), findall(X, once((parse(Words), find_chr_constraint(lives(X,Town)))), [Who]).

%?- answers([ida,uma,100*she,it], N).
%  N = 0
%?- answers([it,ida,uma,100*she], N).
%  N = 0
%?- answers([ida,uma,100*she,crash], N).
%  N = 0
%?- answers([ida,uma,100*she,max,he,fears,max], N).
%  N = 0
%?- answers([20*toll,19*coin], N).
%  N = 0
%?- answers([ida,uma,max,she,100*he,she], N).
%  N = 4
%?- first([ida,uma,she,lives,in,oslo,100*she,uma,lives,in,bern], oslo, Who).
%  Who = ida
