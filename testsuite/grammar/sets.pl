% A node that propagation derives is stored once. Tokens, and nodes that only simplification
% derives, are not merged.
:- chrg_option(show_text, off).
:- chrg_symbols p/1, s/0, chain/0.

[p(X,_)] ::> p(X).
[p(_,Y)] ::> p(Y).
[s] <:> s, s.
[w] ::> chain.
chain, chain ::> chain.

nodes(Length, Count) :-
    findall(w, between(1, Length, _), Words),
    aggregate_all(count, (parse(Words), find_chr_constraint(chain(_,_))), Count).

%?- parse([p(1,1)]).
%  p(0,1,1), token(0,1,p(1,1))
%?- parse([p(1,2)]).
%  p(0,1,1), p(0,1,2), token(0,1,p(1,2))
%?- parse([p(X,2)]), X = 2.
%  X = 2, p(0,1,2), token(0,1,p(2,2))
%?- parse([s]).
%  s(0,1), s(0,1)
%?- token(0,1,t), token(0,1,t).
%  token(0,1,t), token(0,1,t)
%?- nodes(30, Count).
%  Count = 465
