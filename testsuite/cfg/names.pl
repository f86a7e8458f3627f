% A nonterminal may have any name, and trees show it as it was written.
:- consult(['names.cfg']).
:- chrg_option(show_text, off).

%?- parse([all]).
%  'all '(0,1), token(0,1,all)
%?- parse(['...',is,',',well]), acceptc(close).
%  true
%?- parse([all,is,',',well]), acceptc(Symbol).
%  Symbol = close
%?- parse([all,is,',',well]), syntax_tree(close, Tree), remove_all_constraints.
%  Tree = tree(close,0,4,[tree(all,0,1,[token(0,1,all)]),tree(token,1,2,[tree(is,1,2,[token(1,2,is)])]),tree(',',2,3,[token(2,3,',')]),tree(true,3,4,[tree(phrase,3,4,[token(3,4,well)])])])
