% A guard that is a function of one atom is not run again for an atom that it has failed for.
% That must not be noticed when what the guard depends on changes.

:- use_module(library(chr)).
:- chr_constraint word/1, known/1, plural/1, pair/2, match/2, span/1, long/1.
:- dynamic entry/1.

word(W) <=> listed(W) | known(W).
word(W) <=> stem(W, S), listed(S) | plural(S).
pair(A, B) <=> stem(A, S), listed(S), S \== B | match(A, B).
span(S) <=> exceeds(S, 3) | long(S).

listed(W) :- entry(W).
stem(W, S) :- atom(W), atom_concat(S, s, W).
exceeds(From-To, Length) :- To - From > Length.

%?- word(cat), word(cats), assertz(entry(cat)), word(cat), word(cats).
%  word(cat), word(cats), known(cat), plural(cat)

%?- retractall(entry(_)), word(cat), word(cat), word(cat), assertz((entry(X) :- atom_length(X, 3))), word(cat).
%  word(cat), word(cat), word(cat), known(cat)

% This guard reads two words, so its failure for one pair says nothing of the next.
%?- pair(dogs, dog), pair(dogs, dog), pair(dogs, cat).
%  pair(dogs,dog), pair(dogs,dog), match(dogs,cat)

% The clause of exceeds/2 is compiled into the rule.
%?- span(1-2), span(1-9), span(other).
%  span(1-2), long(1-9), span(other)
