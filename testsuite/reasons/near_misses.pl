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
%  The goal has an answer, but the text is not accepted.
%    testsuite/reasons/near_misses.pl:12: sentence needs a noun at 2
%  true
%?- why_not(parse([hunt,mice])).
%  The goal has an answer, but the text is not accepted.
%    testsuite/reasons/near_misses.pl:12: sentence needs a noun(plural) at 0
%  true
%?- why_not(parse([owls,mice])).
%  The goal has an answer, but the text is not accepted.
%    testsuite/reasons/near_misses.pl:12: sentence needs a verb(plural) at 1
%  true
%?- why_not(parse([owls,hunts,mice])).
%  The goal has an answer, but the text is not accepted.
%    testsuite/reasons/near_misses.pl:12: sentence needs a verb(plural) at 1, and found verb(singular)
%  true
%?- why_not(parse([owls,hunt,1,mice])).
%  The goal has an answer, but the text is not accepted.
%    testsuite/reasons/near_misses.pl:11: noun matched from 2 to 4, but its guard failed at 1>1
%    testsuite/reasons/near_misses.pl:12: sentence needs a noun at 2
%  true
%?- why_not(parse([owls,hunt,mice,today])).
%  The goal has an answer, but the text is not accepted.
%    sentence spans only from 0 to 3
%  true
%?- why_not(( parse([two,mice]), accept(noun(_)) )).
%  No answer: the goal accept(noun(_A)) fails.
%    noun spans only from 1 to 2
%    testsuite/reasons/near_misses.pl:10: amount matched from 0 to 1, but its guard failed at integer(two)
%    testsuite/reasons/near_misses.pl:11: noun needs an amount ending at 1
%  true
%?- why_not(parse([owls,hunt,mice])).
%  The goal has an answer.
%  true
