% A long head stays cubic when its symbols can also span no words.
:- chrg_option(show_text, off).
:- chrg_symbols run/0, verse/0.

[] ::> run.
run, [_] ::> run.
run, run, run, run, run ::> verse.

as(Length, Words) :- findall(a, between(1, Length, _), Words).

steps(Length, Steps) :-
    as(Length, Words),
    statistics(inferences, Before),
    \+ \+ parse(Words),
    statistics(inferences, After),
    Steps is After - Before.

% 10 choose 4.
%?- as(6, _Words), findall(_N, (parse(_Words), tree_count(verse, _N)), [Count]).
%  Count = 210

% Twice the words take about eight times the steps. One firing for each match would take eighteen.
%?- steps(1, _), steps(10, _Short), steps(20, _Long), _Long < 10 * _Short.
%  true
