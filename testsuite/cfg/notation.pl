% A context-free grammar in NLTK's notation is a propagation grammar.
:- consult('notation.cfg').
:- chrg_option(show_text, off).
:- chrg_option(forest, on).

trees(Words, Count) :- findall(N, ( parse(Words), tree_count('S', N) ), [Count]).

%?- parse([cat,sleeps]), syntax_tree('S', Tree), remove_all_constraints.
%  Tree = tree('S',0,2,[tree('NP',0,1,[tree('Det',0,0,[]),tree('N\'',0,1,[tree('N',0,1,[token(0,1,cat)])])]),tree('VP',1,2,[token(1,2,sleeps)])])
%?- trees([the,cat,sees,'o\'brien'], N).
%  N = 1
%?- trees([her,'#',sees,a,'|'], A), trees(['"',sees,café], B).
%  A = 1, B = 1
%?- trees([the,the,cat,sleeps], N).
%  N = 0
%?- chrg_inspection:start_symbols(user, [Start]).
%  Start = 'S'/0

% A numeral is matched as an atom and as a number.
%?- trees([room,7,sleeps], A), trees([room,'7',sleeps], B), trees([room,8,sleeps], C).
%  A = 1, B = 1, C = 0
%?- trees([room,1250,2.5,sleeps], A), trees([room,'1,250','2.50',sleeps], B).
%  A = 1, B = 1
%?- trees([room,'1,5',sleeps], A), trees([room,15,sleeps], B).
%  A = 1, B = 0
