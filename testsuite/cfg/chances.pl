% Probabilities in NLTK's notation.
:- consult('chances.pcfg').
:- chrg_option(show_text, off).

%?- findall(C-P, (parse([we,sleep]), best_tree('S', _, _C), inside_probability('S', _P), format(atom(C), '~4f', [_C]), format(atom(P), '~4f', [_P])), All).
%  All = ['0.6931'-'0.6667']
%?- \+ \+ (parse([you,sleep]), best_tree('S', _, _Cost), _Cost =:= inf, inside_probability('S', 0.0)).
%  true
%?- consult(improper:'testsuite/cfg/improper.pcfg'), consult('testsuite/cfg/wrong.pcfg').
%  true
%! warning 1:1 the probabilities for S add up to 0.750, not 1
%! error 1:10 syntax error: a probability is a number from 0 to 1
%! error 2:20 syntax error: a production has only one probability
%! error 3:8 syntax error: a probability is a number from 0 to 1
