% A grammar in a module of its own is found from `user`.
:- module(greetings, []).
:- use_module(library(chrg)).
:- chrg_option(show_text, off).
:- chrg_symbols greeting/1.
:- chrg_abducibles met/1.

[hello,Name] <:> {met(Name)}, *known(Name), greeting(Name).
[bye] <:> -known(Name), greeting(Name).

%?- parse([hello,eve]), acceptc(greeting(Name)).
%  Name = eve
%?- findall(N, (parse([hello,eve,bye]), find_chr_constraint(greeting(2,3,N))), Names).
%  Names = [eve]
