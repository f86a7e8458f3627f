:- module(counts, [count//1]).
:- use_module(library(chrg)).
grammar_symbols digit/1, count/1.

[two] <:> digit(2).
digit(N), [dozen] <:> {M is N * 12}, count(M).
