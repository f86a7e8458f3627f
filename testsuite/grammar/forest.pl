% Syntax trees, their number, and the packed forest.
:- chrg_option(show_text, off).
:- chrg_option(forest, on).
:- chrg_symbols e/0, n/1, pair/2, tag/0, loop/0, v/1.

[x] ::> e.
e, e ::> e.
[N] <:> integer(N) | n(N).
[<] -\ n(A), n(B) /- [>] <:> pair(A,B).
([l] ; [_]) -\ [t] ::> tag.
[o] ::> loop.
loop /- [again] ::> loop.
[v] <:> v(_).
v(X), [=,X0] <:> X = X0, n(X).

trees(Words, Symbol, Trees) :- findall(T, (parse(Words), syntax_tree(Symbol, T)), Trees).
count(Words, Symbol, Count) :- findall(N, (parse(Words), tree_count(Symbol, N)), [Count]).
xs(Length, Words) :- findall(x, between(1, Length, _), Words).

%! warning 12:1 a loop of single productions: loop/0 -> loop/0

%?- trees([x,x,x], e, Trees).
%  Trees = [tree(e,0,3,[tree(e,0,1,[token(0,1,x)]),tree(e,1,3,[tree(e,1,2,[token(1,2,x)]),tree(e,2,3,[token(2,3,x)])])]),tree(e,0,3,[tree(e,0,2,[tree(e,0,1,[token(0,1,x)]),tree(e,1,2,[token(1,2,x)])]),tree(e,2,3,[token(2,3,x)])])]
%?- trees([<,1,2,>], pair(1,3,_,_), Trees).
%  Trees = [tree(pair(1,2),1,3,[tree(n(1),1,2,[token(1,2,1)]),tree(n(2),2,3,[token(2,3,2)])])]
%?- trees([<,1,2,>], n(1,2,_), Trees).
%  Trees = [tree(n(1),1,2,[token(1,2,1)])]
%?- trees([7], _, Trees).
%  Trees = [tree(n(7),0,1,[token(0,1,7)])]
%?- trees([l,t], tag(1,2), Trees).
%  Trees = [tree(tag,1,2,[token(1,2,t)])]
%?- trees([v,=,k], n(_), Trees).
%  Trees = [tree(n(k),0,3,[tree(v(k),0,1,[token(0,1,v)]),token(1,2,=),token(2,3,k)])]
%?- trees([x,y], e, Trees).
%  Trees = []
%?- trees([o,again], loop(0,1), Trees).
%  Trees = [tree(loop,0,1,[token(0,1,o)])]
%?- count([o,again], loop(0,1), Count).
%  Count = inf
%?- count([x,y], e, Count).
%  Count = 0
%?- count([x,x,x], e(_,_), Count).
%  Count = 7
%?- xs(6, _Ws), count(_Ws, e, Count), trees(_Ws, e, _Ts), sort(_Ts, _Set), length(_Set, Listed).
%  Count = 42, Listed = 42
%?- xs(40, _Ws), count(_Ws, e, Count).
%  Count = 680425371729975800390
%?- xs(40, _Ws), \+ \+ (parse(_Ws), syntax_tree(e, tree(e,0,40,_))).
%  true
%?- findall(F, (parse([x,x,5]), chrg_forest:packed_forest(user, F)), [Forest]).
%  Forest = [node(0,e,0,1,[[token(0,1,x)]]),node(1,e,0,2,[[0,2]]),node(2,e,1,2,[[token(1,2,x)]]),node(3,n(5),2,3,[[token(2,3,5)]])]
%?- chrg_option(forest, off), count([x], e, _).
%  error: existence_error(setting,chrg_option(forest,on))
