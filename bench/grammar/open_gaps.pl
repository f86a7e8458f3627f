% Gaps without bounds should cost what they match, not what the store holds. In a text of Size
% paragraphs, each label is cited once, and the one title is to the right of nearly everything.
% Result counts the citations, the asides and what follows the title.
% Sizes: 5000 50000

:- chrg_symbols label/1, cite/1, citation/1, opening/0, closing/0, aside/0, title/0, appendix/1.
:- chrg_option(show_text, off).

[label, N] <:> label(N).
[see, N] <:> cite(N).
['('] <:> opening.
[')'] <:> closing.
[appendix] <:> title.

label(N), ..., cite(N) ::> citation(N).
opening, ..., closing <:> aside.
title, ..., label(N) ::> appendix(N).

passage(N, [label,N,some,words,'(',and,see,Earlier,')',more]) :- Earlier is N - 2.

text(Size, Words) :-
    findall(Word, ( between(1, Size, N), passage(N, Passage), member(Word, Passage) ), Words).

bench(Size, Citations-Asides-Appendices) :-
    text(Size, Body), append(Body, [appendix,label,a,label,b], Words), parse(Words),
    aggregate_all(count, find_chr_constraint(citation(_, _, _)), Citations),
    aggregate_all(count, find_chr_constraint(aside(_, _)), Asides),
    aggregate_all(count, find_chr_constraint(appendix(_, _, _)), Appendices).

%?- findall(_R, bench(5, _R), [Result]).
%  Result = 3-5-2
