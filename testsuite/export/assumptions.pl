% An exported grammar pairs assumptions in the same ways, and in the same order.
:- module(cloakroom, [visit/1]).
:- chrg_symbols got/1, knows/1.
:- chrg_option(show_text, off).

[leave, Thing] <:> +left(Thing).
[fetch] <:> -left(Thing), got(Thing).
[meet, Name] <:> *met(Name).
[greet] <:> -met(Name), knows(Name).
[promise, Thing] <:> =+promised(Thing).
[claim] <:> =-promised(Thing), got(Thing).

visit(Words) :- parse(Words).

%?- visit([leave,hat,leave,coat,fetch,fetch]).
%  got(4,5,coat), got(5,6,hat)
%  got(4,5,hat), got(5,6,coat)
%?- parse([fetch,leave,hat]).
%  false
%?- parse([meet,ann,greet,meet,bo,greet]).
%  knows(2,3,ann), knows(5,6,bo)
%  knows(2,3,ann), knows(5,6,ann)
%?- parse([claim,promise,pie,promise,tart]).
%  got(0,1,pie)
%  got(0,1,tart)
%?- chrg_option(verbose_AG, on), parse([leave,hat,fetch]).
%  got(2,3,hat)
%  0+left(hat), 2-left(_A), got(2,3,_A)
