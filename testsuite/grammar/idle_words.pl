% Words for which no rule fires are stored without running any rule. Nothing may show that.

:- use_module(library(chrg)).
:- chrg_option(show_text, off).
:- chrg_features lower/1.
:- chrg_symbols title/0, name/1, colour/1, known/1.
:- dynamic learnt/1.

% The short way needs a filter, which a grammar gets only if enough rules ask for a word.
lower(dr) ::> title.
lower(mr) ::> title.
lower(mrs) ::> title.
lower(ms) ::> title.
lower(mx) ::> title.
lower(prof) ::> title.

title -\ lower(Word) ::> name(Word).
lower(Word) ::> is_colour(Word) | colour(Word).
lower(Word) ::> learnt(Word) | known(Word).

is_colour(Word) :- atom_concat(_, ish, Word).

nodes(Words, Nodes) :-
    findall(Node, ( parse(Words), find_chr_constraint(Node), Node \= token(_, _, _), Node \= all(_, _) ), Found),
    msort(Found, Nodes).

%?- parse([so,and,so]).
%  token(0,1,so), token(1,2,and), token(2,3,so)

% A word that was idle fires a rule once it has the neighbour.
%?- nodes([who,who,'Dr',who,who], Nodes).
%  Nodes = [title(2,3),name(3,4,who)]

% A guard that has failed for one word is still run for the next.
%?- nodes([red,red,'Reddish',red], Nodes).
%  Nodes = [colour(2,3,reddish)]

%?- nodes([owl,owl], Before), assertz(learnt(owl)), nodes([owl], After), retract(learnt(owl)).
%  Before = [], After = [known(0,1,owl)]

% More idle words than are entered in one step.
%?- length(_Idle, 3000), maplist(=(so), _Idle), append(_Idle, [dr,no], _Words), nodes(_Words, Nodes).
%  Nodes = [title(3000,3001),name(3001,3002,no)]
