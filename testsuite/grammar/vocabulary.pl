:- module(vocabulary, [is_noun/1]).

is_noun(owl).
