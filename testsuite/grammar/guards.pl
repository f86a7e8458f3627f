% Under the paper's declarations a guard waits until it need bind nothing.
grammar_symbols r/1.
:- chrg_option(show_text, off).

[is(X)] <:> X = yes | r(is).
[over(N)] <:> N > 1 | r(over).

%?- parse([is(_),over(_)]).
%  token(0,1,is(_A)), token(1,2,over(_B))
%?- parse([is(X),over(N)]), X = yes, N = 2.
%  X = yes, N = 2, r(0,1,is), r(1,2,over)
