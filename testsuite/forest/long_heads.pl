% Long heads record no firings. These counts could not be reached one derivation at a time.
:- chrg_option(show_text, off).
:- chrg_symbols run/1, verse/0, even/0, marked/0, allowed/0.
:- chr_constraint go/0.

[_] ::> run(1).
run(N), [_] ::> M is N + 1 | run(M).
run(_), run(_), run(_), run(_), run(_), run(_), run(_), run(_) ::> verse.
run(A), run(B), run(_), run(_), run(_), run(_) ::> A =:= B | even.
[m] -\ run(_), run(_), run(_), run(_), run(_), run(_) ::> marked.
run(_), run(_), {go}, run(_) ::> allowed.

count(Words, Symbol, Count) :- findall(N, (parse(Words), tree_count(Symbol, N)), [Count]).
as(Length, Words) :- findall(a, between(1, Length, _), Words).

% 24 choose 7.
%?- as(25, _Words), count(_Words, verse, Count).
%  Count = 346104

% The sum, over the length L of the first two runs, of 12 - 2L - 1 choose 3.
%?- as(12, _Words), count(_Words, even, Count).
%  Count = 130

% 11 choose 5, and only where the context is.
%?- as(12, _Words), count([m|_Words], marked(1,13), Count), count([a|_Words], marked(1,13), None).
%  Count = 462, None = 0

% 5 choose 2, and only with the constraint.
%?- as(6, _Words), count(_Words, allowed, None), \+ \+ (go, count(_Words, allowed, 10)).
%  None = 0
