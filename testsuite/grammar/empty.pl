% Empty productions give a node of no width at every boundary.
:- chrg_option(show_text, off).
:- chrg_symbols none/0, list/1, pause/0, noun/0, adjective/0, group/0.

[] ::> list(0).
[i], list(N) ::> {M is N + 1}, list(M).
[a] -\ [] /- [b] ::> pause.
[stop] <:> none.
[cat] <:> noun.
[big] <:> adjective.
optional(adjective), noun ::> group.

%?- parse([]).
%  list(0,0,0)
%?- parse([i,i]), acceptc(list(N)).
%  N = 2
%?- parse([a,b]).
%  list(0,0,0), list(1,1,0), list(2,2,0), pause(1,1), token(0,1,a), token(1,2,b)
%?- parse([stop]).
%  list(0,0,0), list(1,1,0), none(0,1)
%?- parse([i]), acceptc(list(M)), parse([i,i,i]), acceptc(list(N)).
%  M = 1, N = 3
%?- findall(From-To, (parse([big,cat]), find_chr_constraint(group(From,To))), _L), msort(_L, L).
%  L = [0-2,1-2]
%?- findall(T, (parse([i]), syntax_tree(list(_), T)), Trees).
%  Trees = [tree(list(1),0,1,[token(0,1,i),tree(list(0),1,1,[])])]
