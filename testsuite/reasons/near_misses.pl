% The rules that came closest, for a text that is not accepted.

:- chrg_option(show_text, off).
grammar_symbols noun/1, verb/1, amount/1, sentence/0.

[owls] ::> noun(plural).
[mice] ::> noun(plural).
[hunt] ::> verb(plural).
[hunts] ::> verb(singular).
[N] ::> integer(N) | amount(N).
amount(N), noun(plural) ::> N > 1 | noun(plural).
noun(Number), verb(Number), noun(_) ::> sentence.

%?- why_not(parse([owls,hunt])).
%?- why_not(parse([hunt,mice])).
%?- why_not(parse([owls,mice])).
%?- why_not(parse([owls,hunts,mice])).
%?- why_not(parse([owls,hunt,1,mice])).
%?- why_not(parse([owls,hunt,mice,today])).
%?- why_not(( parse([two,mice]), accept(noun(_)) )).
%?- why_not(parse([owls,hunt,mice])).
