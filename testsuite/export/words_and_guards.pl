% The export keeps several terminals in a body, one empty node that fills two heads, and ask guards.
:- chrg_option(show_text, off).
:- chrg_symbols future/1, mod/0, group/0, np/1, plural/0, unknown/0.

[shant] <:> [shall,not].
[shall,not,Verb] <:> future(no(Verb)).
[] ::> mod.
[a], mod, mod, [b] ::> group.
[sheep] <:> np(_).
[np(N)] <:> np(N).
np(N) ::> N = pl | plural.
np(N) ::> \+ number_word(N) | unknown.

number_word(sg).
number_word(pl).

holds(Words, Symbols) :- findall(S, (parse(Words), accept(S)), All), msort(All, Symbols).

%?- holds([shant,go], S).
%  S = [future(no(go))]
%?- holds([a,b], S).
%  S = [group]
%?- holds([sheep], S).
%  S = [np(_A)]
%?- holds([np(pl)], A), holds([np(dual)], B).
%  A = [plural,np(pl)], B = [unknown,np(dual)]
%?- \+ \+ (parse([x]), accept(all)).
%  true
