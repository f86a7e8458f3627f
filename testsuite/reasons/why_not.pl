% why_not/1: integrity constraints, negation, goals, choices, and side effects.

:- chrg_option(show_text, off).
:- dynamic heard/1.
grammar_symbols claim/0, age/1, pause/0.
abducibles in/2, sense/1.

in(P, A), in(P, B) ==> A = B.
both_senses @ sense(A), sense(B) ==> A \== B | fail.

[P, is, in, Place]      <:> {in(P, Place)}, claim.
[P, is, not, in, Place] <:> {in_(P, Place)}, claim.
[aged, N]               <:> {plausible(N)}, age(N).
[bank]                  <:> {sense(money) ; sense(river)}, claim.
[swim]                  <:> {sense(river)}, claim.
[hm]                    <:> { \+ in(cat, moon) ; true }, ( plausible(200) -> [] ; pause ).
[psst]                  <:> {write(psst), assertz(heard(psst)), flag(whispers, N, N + 1), nb_setval(last, psst)}, pause.

plausible(N) :- N < 130.

%?- why_not(parse([ann,is,in,rome, bo,is,in,oslo, ann,is,in,oslo])).
%?- why_not(parse([ann,is,in,rome, ann,is,not,in,rome])).
%?- why_not(parse([aged,300])).
%?- why_not(( parse([bank]), sense(sea) )).

% The first sense of `bank` fails at `swim`. The second gets further.
%?- why_not(parse([bank, swim, aged,300])).

% What fails in a negation or a condition is no failure.
%?- why_not(( in(cat,mat), \+ parse([aged,1,aged,2,aged,300]), parse([hm]), 1 > 2 )).

%?- nb_setval(last, none), why_not(parse([psst,aged,300])), \+ heard(_), flag(whispers, N, N), nb_getval(last, Last).

% Any goal.
grandparent(A, C) :- parent(A, B), parent(B, C), \+ adopted(C).
parent(ann, bob).
parent(bob, cy).
adopted(cy).

%?- why_not(grandparent(ann, _)).
%?- why_not(grandparent(bob, _)).
%?- why_not(maplist(plausible, [1, 200, 3])).
%?- why_not(( member(X, [1,2]), !, X > 1 )).
%?- why_not(parent(ann, Who)).
%?- why_not(throw(made_up(never_seen))).
%?- why_not(( atom_concat(new_, atom, Ball), throw(Ball) )).
%?- why_not(_).
%?- why_not(why_not(fail)).
