% Feature structures in NLTK's notation.
:- consult('features.fcfg').
:- chrg_option(show_text, off).

count(Words, Count) :- findall(N, (parse(Words), tree_count('S', N)), [Count]).

%?- maplist(count, [[we,like,fish], [we,likes,fish], [fish,likes,fish], [fish,like,fish]], Counts).
%  Counts = [1,0,1,1]

% A phrase with a slash is no whole phrase.
%?- maplist(count, [[what,do,we,like], [do,we,like], [we,like], [what,do,we,like,fish]], Counts).
%  Counts = [1,0,0,0]

% Two productions give one tree if they turn out the same, and two if they make different things of a node.
%?- maplist(count, [[oats,'.'], [oats,?]], Counts).
%  Counts = [1,2]
%?- findall(x, (parse([oats,?]), syntax_tree('S', _)), Trees).
%  Trees = [x,x]

% A feature that is left out and one whose value is a lone variable say the same, so 'any' has two nodes.
% NLTK compares categories as they are written, and has more.
%?- count([any,any,?], Count).
%  Count = 4

% What one place of a reentrant structure is given, the other has too.
%?- maplist(count, [[same], [same,!]], Counts).
%  Counts = [0,1]
%?- parse([fish]), acceptc('NP'(Agreement, Wh)).
%  Agreement = ('AGR'=['NUM'=_A,'PER'=3]), Wh = ('WH'=false)
%?- consult('testsuite/cfg/wrong.fcfg').
%  true
%! error 1:7 syntax error: semantics in angle brackets is not supported
%! error 2:10 syntax error: expected `,` or `]` after a feature
%! error 3:3 syntax error: this feature has no value
%! error 4:11 syntax error: this feature has a value already
%! error 5:1 syntax error: a nonterminal needs a name
%! error 6:7 syntax error: tuples and sets are not supported as values
%! error 7:9 syntax error: `->` points to no structure
