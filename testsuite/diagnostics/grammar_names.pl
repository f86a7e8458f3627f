% Names that are undeclared, misplaced or not allowed.
grammar_symbols noun/1, verb/0, sentence/0, close/0, adverb.
abducibles known/1, atom/1.
constraints total/1.

[cat] ::> noun(cat), verb.
nuon(_), verb ::> sentence.
noun, verb ::> sentence.
verb, verb ::> zebra.
noun(N), {totl(N)} ::> sentence.
noun(N), {total(N,N)} ::> sentence.
noun(N), {verb, total(N)} ::> sentence.
noun(N), {integer(N)} ::> sentence.
noun(N), verb ::> known(N), sentence.
noun(N), total(N) ::> sentence.
noun(N), verb ::> write(N), sentence.
verb ::> nl, sentence.
noun(N) ::> helper(N), sentence.
[shut] ::> close.

helper(_).

:- chrg_option(lr_optimise, on).
:- chrg_option(show_text, maybe).
:- chrg_option(readings, on).
%! error 2:45 the grammar symbol close/0 clashes with the ISO built-in close/2
%! error 2:54 expected Name/Arity for the grammar symbol
%! error 3:21 the abducible atom/1 clashes with an ISO built-in
%! error 23:16 unknown option lr_optimise
%! error 24:27 the option show_text is either on or off
%! error 25:16 the option readings comes after rules that it would have changed
%! error 7:1 undeclared grammar symbol nuon/1
%! error 8:1 undeclared grammar symbol noun/0
%! error 9:16 undeclared grammar symbol zebra/0
%! error 10:11 undeclared constraint totl/1
%! error 11:11 undeclared constraint total/2
%! error 12:11 verb/0 is a grammar symbol, not a constraint
%! error 13:11 integer/1 is a Prolog goal, and braces in a head hold only constraints
%! error 14:19 known/1 is an abducible, not a grammar symbol
%! error 15:10 total/1 is a constraint, not a grammar symbol
%! error 16:19 write/1 is a Prolog goal, not a grammar symbol
%! error 17:10 nl/0 is a Prolog goal, not a grammar symbol
%! error 18:13 helper/1 is a Prolog goal, not a grammar symbol
