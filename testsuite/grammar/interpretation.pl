% Maximal unambiguous sets: overlapping phrases exclude each other, and nothing can be added.
:- chrg_option(readings, on).
:- chrg_option(show_text, off).
grammar_symbols w/0, pair/0, wide/0, up/0.

[w] ::> w.
w, w ::> pair.
[<], ..., [>] ::> wide.
wide ::> up.

sets(Words, Sets) :-
    findall(Phrases, (parse(Words), interpretation(Phrases, [])), All),
    msort(All, Sets).

%?- sets([w,w], Sets).
%  Sets = [[pair(0,2),w(0,1),w(1,2)]]
%?- sets([w,w,w], Sets).
%  Sets = [[pair(0,2),w(0,1),w(1,2),w(2,3)],[w(0,1),pair(1,3),w(1,2),w(2,3)]]
%?- sets([w,w,w,w], Sets).
%  Sets = [[pair(0,2),w(0,1),w(1,2),pair(2,4),w(2,3),w(3,4)],[w(0,1),pair(1,3),w(1,2),w(2,3),w(3,4)]]
%?- sets([<,w,>], Sets).
%  Sets = [[up(0,3),wide(0,3)],[w(1,2)]]
%?- sets([], Sets).
%  Sets = [[]]

% Both sides of a parallel match are below its node, so neither is maximal alone.
grammar_symbols noun/0, verb/0, pun/0.
[duck] ::> noun, verb.
noun $$ verb ::> pun.

%?- sets([duck], Sets).
%  Sets = [[pun(0,1),noun(0,1),verb(0,1)]]
