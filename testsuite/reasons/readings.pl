% Reasons when all readings stand side by side.

:- chrg_option(readings, on).
:- chrg_option(show_text, off).
abducibles sense/2.
grammar_symbols remark/0, text/0.

sense(Word, A), sense(Word, B) ==> A = B.

[the, W, sleeps] ::> {sense(W, animal)}, remark.
[the, W, splinters] ::> {sense(W, club)}, remark.
remark, remark ::> text.

%?- \+ \+ ( parse([the,bat,sleeps, the,owl,sleeps]), why(text(_,_)) ).
%  text(0,6) by testsuite/reasons/readings.pl:12
%    remark(0,3) by testsuite/reasons/readings.pl:10
%      <0> the <1> bat <2> sleeps <3>
%    remark(3,6) by testsuite/reasons/readings.pl:10
%      <3> the <4> owl <5> sleeps <6>
%  true
%?- why_not(parse([the,bat,sleeps, the,bat,splinters])).
%  The goal has an answer, but the text is not accepted.
%    testsuite/reasons/readings.pl:12: text matched from 0 to 6, but its body or an integrity constraint failed
%  The last node to be dropped: the rule at testsuite/reasons/readings.pl:8 fails on sense(bat,club) and sense(bat,animal), at the goal club=animal.
%    | sense(Word, A), sense(Word, B) ==> A = B.
%    sense(bat,club)
%    sense(bat,animal)
%  true
