% Calling a grammar in the wrong way raises an error that names the right way.
:- chrg_option(show_text, off).
grammar_symbols noun/0.

[owls] ::> noun.

help(Goal, Help) :- catch(Goal, error(_, context(_, Help)), true).

%?- help(parse('owls hunt'), Help).
%  Help = 'to cut a text into words, call parse_text/1'
%?- help(phrase(noun, [owls]), Help).
%  Help = 'it is a grammar symbol; call parse/1 or parse_text/1, and then accept/1'
%?- parse(_).
%  error: instantiation_error
