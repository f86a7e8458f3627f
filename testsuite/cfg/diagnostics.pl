% Diagnostics point into the .cfg file, and one run reports every line that is wrong.

%?- consult('testsuite/cfg/mistakes.cfg').
%  true
%?- consult('testsuite/cfg/empty.cfg').
%  true
%?- consult('testsuite/cfg/doubts.cfg'), parse([we,sleep]), acceptc('S').
%  <0> we <1> sleep <2>
%  true
%! error 2:4 syntax error: expected `->` after the first symbol of a line
%! error 3:7 syntax error: this quote is never closed
%! error 4:3 syntax error: a line cannot begin with `|`
%! error 5:1 syntax error: a production begins with a nonterminal
%! error 6:14 syntax error: a production has only one `->`
%! error 7:11 syntax error: a context-free grammar has no features or probabilities
%! error 8:7 syntax error: a typographic quote does not begin a terminal
%! error 9:1 syntax error: the only directive is `%start`
%! error 10:1 syntax error: `%start` takes one nonterminal
%! error 11:1 syntax error: expected `->` after the first symbol of a line
%! error 1:1 syntax error: this grammar has no production
%! warning 4:7 nothing produces the grammar symbol 'Det'/0
%! warning 2:1 a loop of single productions: 'Clause'/0 -> 'S'/0 -> 'Clause'/0
