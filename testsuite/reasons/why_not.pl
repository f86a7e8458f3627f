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
%  No answer: the rule at testsuite/reasons/why_not.pl:8 fails on in(ann,rome) and in(ann,oslo), at the goal oslo=rome.
%    | in(P, A), in(P, B) ==> A = B.
%    in(ann,rome) from <0> ann <1> is <2> in <3> rome <4>
%    in(ann,oslo) from <8> ann <9> is <10> in <11> oslo <12>
%  true
%?- why_not(parse([ann,is,in,rome, ann,is,not,in,rome])).
%  No answer: testsuite/reasons/why_not.pl:12 adds in_(ann,rome), which contradicts in(ann,rome).
%    | [P, is, not, in, Place] <:> {in_(P, Place)}, claim.
%    in(ann,rome) from <0> ann <1> is <2> in <3> rome <4>
%    in_(ann,rome) from <4> ann <5> is <6> not <7> in <8> rome <9>
%  true
%?- why_not(parse([aged,300])).
%  No answer: the rule at testsuite/reasons/why_not.pl:13 fails on [aged] and [300], at the goal plausible(300).
%    | [aged, N]               <:> {plausible(N)}, age(N).
%    [aged] from <0> aged <1>
%    [300] from <1> 300 <2>
%  true
%?- why_not(( parse([bank]), sense(sea) )).
%  No answer: the rule both_senses (testsuite/reasons/why_not.pl:9) fails on sense(money) and sense(sea).
%    | both_senses @ sense(A), sense(B) ==> A \== B | fail.
%    sense(money) from <0> bank <1>
%    sense(sea)
%  true

% The first sense of `bank` fails at `swim`. The second gets further.
%?- why_not(parse([bank, swim, aged,300])).
%  No answer: the rule at testsuite/reasons/why_not.pl:13 fails on [aged] and [300], at the goal plausible(300).
%    | [aged, N]               <:> {plausible(N)}, age(N).
%    [aged] from <2> aged <3>
%    [300] from <3> 300 <4>
%  true

% A failure inside a negation or a condition is not reported as the cause.
%?- why_not(( in(cat,mat), \+ parse([aged,1,aged,2,aged,300]), parse([hm]), 1 > 2 )).
%  No answer: the goal 1>2 fails.
%  true

%?- nb_setval(last, none), why_not(parse([psst,aged,300])), \+ heard(_), flag(whispers, N, N), nb_getval(last, Last).
%  No answer: the rule at testsuite/reasons/why_not.pl:13 fails on [aged] and [300], at the goal plausible(300).
%    | [aged, N]               <:> {plausible(N)}, age(N).
%    [aged] from <1> aged <2>
%    [300] from <2> 300 <3>
%  N = 0, Last = none

% Any goal.
grandparent(A, C) :- parent(A, B), parent(B, C), \+ adopted(C).
parent(ann, bob).
parent(bob, cy).
adopted(cy).

%?- why_not(grandparent(ann, _)).
%  No answer: the goal \+adopted(cy) fails in the clause at testsuite/reasons/why_not.pl:67.
%    | grandparent(A, C) :- parent(A, B), parent(B, C), \+ adopted(C).
%    grandparent(ann,cy)
%  true
%?- why_not(grandparent(bob, _)).
%  No answer: the goal parent(cy,_A) fails in the clause at testsuite/reasons/why_not.pl:67.
%    | grandparent(A, C) :- parent(A, B), parent(B, C), \+ adopted(C).
%    grandparent(bob,_A)
%  true
%?- why_not(maplist(plausible, [1, 200, 3])).
%  No answer: the goal 200<130 fails in the clause at testsuite/reasons/why_not.pl:19.
%    | plausible(N) :- N < 130.
%    plausible(200)
%  true
%?- why_not(( member(X, [1,2]), !, X > 1 )).
%  No answer: the goal 1>1 fails.
%  true
%?- why_not(parent(ann, Who)).
%  The goal has an answer.
%  true
%?- why_not(throw(made_up(never_seen))).
%  thrown: made_up(never_seen)
%?- why_not(( atom_concat(new_, atom, Ball), throw(Ball) )).
%  thrown: new_atom
%?- why_not(_).
%  error: instantiation_error
%?- why_not(why_not(fail)).
%  error: permission_error(call,nested_explanation,why_not)
