% Where each firing of a long head can be observed, each takes place, and the trees are those that were made.
:- chrg_option(show_text, off).
:- chr_option(lazy_sharing, off).
:- chrg_symbols run/0, noisy/0, fresh/1, first/0, either/1, hole/1, apart/0.
:- chr_constraint on/1.

[a] ::> run.
run, [a] ::> run.

{on(effect)}, run, run, run, run ::> {flag(firings, N, N + 1)}, noisy.
{on(variable)}, run, run, run, run ::> anything(X) | fresh(X).
{on(counter)}, run, run, run, run:(_,6) ::> flag(firings, N, N + 1), N < 3 | first.
{on(choice)}, run:(0,_), run, run, run:(_,5) ::> {member(X, [1,2])}, either(X).
[hole(X)] ::> hole(X).
hole(X), hole(Y) ::> X \== Y | apart.

anything(_).
anything(else).

as(Length, Words) :- findall(a, between(1, Length, _), Words).

% 7 choose 5 firings, and 5 choose 3 over the whole text.
%?- as(6, _Words), flag(firings, _, 0), \+ \+ ( on(effect), parse(_Words), tree_count(noisy, 10) ), flag(firings, N, 0).
%  N = 21

% Each firing makes a node of its own.
%?- as(6, _Words), findall(N-M, ( on(variable), parse(_Words), findall(x, find_chr_constraint(fresh(0,6,_)), Xs), length(Xs, N), tree_count(fresh(_), M) ), Counts).
%  Counts = [10-10]

% The guard holds three times.
%?- as(6, _Words), flag(firings, _, 0), findall(N, ( on(counter), parse(_Words), tree_count(first(_,_), N) ), Counts).
%  Counts = [3]

% Each of four firings has two answers.
%?- as(5, _Words), aggregate_all(count, ( on(choice), parse(_Words) ), Answers).
%  Answers = 16

% A tree stays when a later binding would make its guard fail.
%?- findall(N, ( parse([hole(X), hole(Y)]), X = Y, syntax_tree(apart, tree(_, _, _, Below)), length(Below, N) ), Lengths).
%  Lengths = [2]
