:- module(no_strings, [literal/1, upper/2]).

literal("a").
upper(Text, Upper) :- string_upper(Text, Upper).
