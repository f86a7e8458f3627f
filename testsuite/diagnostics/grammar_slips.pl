% What someone who knows DCG, CHR or BNF writes by habit.
grammar_symbols np/1, verb/0, s/0.
abducibles owns/2.
:- chrg_start(sentence/0).
:- chrg_start(s).

[cats] ::> np(cat).
[nap] ::> verb.
np(_), verb ::> s.

s --> np(_), verb.
np(_), verb => s.
[yes] -> s.
np(_), verb ==> true.
[a] | [b] ::> s.
verb /- verb -\ verb ::> s.
verb, …, verb ::> s.
np(N), N > 1 ::> s.
dogs ::> np(dog).

% Braces in a body may hold any goal, so only one that resembles a declared name is remarked on.
np(X), verb ::> {owns(X)}, s.
np(X), verb ::> {ownz(X,X)}, s.
np(X), verb ::> {np(X)}, s.
np(X), verb ::> {from_another_file(X), owed(X), owns_(X,X), np(0,1,X)}, s.

owed(_).
np(From, To, _), verb(To, _) ==> owed(From).
%! error 5:15 expected Name/Arity for the grammar symbol
%! error 11:1 this rule is about grammar symbols, but its arrow is -->
%! error 12:1 this rule is about grammar symbols, but its arrow is =>
%! error 13:1 this rule is about grammar symbols, but its arrow is ->
%! error 4:15 undeclared grammar symbol sentence/0
%! error 14:1 np/1 is a grammar symbol, and this is a CHR rule
%! error 14:8 verb/0 is a grammar symbol, and this is a CHR rule
%! error 15:1 `|` has no meaning here
%! error 16:9 `-\` has no meaning here
%! error 17:7 `…` has no meaning here
%! error 18:8 (>)/2 is a Prolog goal, not a grammar symbol
%! error 19:1 undeclared grammar symbol dogs/0
%! error 22:18 undeclared constraint owns/1
%! warning 23:18 nothing defines the goal ownz/2
%! warning 24:17 nothing defines the goal np/1
