% Abducibles that a DCG or a plain clause has made, and goals that fail in one.

abducibles sense/2, wet/1, guilty/1.

sense(Word, A), sense(Word, B) ==> A = B.

text --> [].
text --> remark, text.

remark --> [the, Word], predicate(Sense), {note(Word, Sense)}.
remark --> [it, rains], {wet(street)}, [today].

predicate(animal)  --> [is, tall].
predicate(machine) --> [is, tall].
predicate(machine) --> [has, rusted].

note(Word, Sense) :- sense(Word, Sense).

suspect(Who) :- guilty(Who), Who = butler.

%?- \+ \+ ( phrase(text, [the,crane,has,rusted, it,rains,today]), why(_) ).
%  sense(crane,machine) by testsuite/reasons/clauses.pl:17
%    in note(crane,machine), called by testsuite/reasons/clauses.pl:10
%      <0> the <1> crane <2> has <3> rusted <4>
%  wet(street) by testsuite/reasons/clauses.pl:11
%    <4> it <5> rains <6> today <7>
%  true
%?- \+ \+ ( suspect(_), why(guilty(_)) ).
%  guilty(butler), added as guilty(_A) by testsuite/reasons/clauses.pl:19
%    in suspect(butler), called by the query
%    _A = butler by testsuite/reasons/clauses.pl:19
%      in suspect(butler), called by the query
%  true

% A rule that calls itself has only its own words.
puddles --> [].
puddles --> [wet, Place], {wet(Place)}, puddles.

%?- \+ \+ ( phrase(puddles, [wet,road, wet,grass]), why(wet(road)) ).
%  wet(road) by testsuite/reasons/clauses.pl:37
%    <0> wet <1> road <2>
%  true

% The first choice fails at the second remark, and the second choice at the third.
%?- why_not(( sense(heron,animal), phrase(text, [the,crane,is,tall, the,crane,has,rusted, the,heron,has,rusted]) )).
%  No answer: the rule at testsuite/reasons/clauses.pl:5 fails on sense(heron,animal) and sense(heron,machine), at the goal machine=animal.
%    | sense(Word, A), sense(Word, B) ==> A = B.
%    sense(heron,animal)
%    sense(heron,machine) from <8> the <9> heron <10> has <11> rusted <12>
%  true
%?- why_not(phrase(text, [the,crane,is,tall, the,crane,has,flown])).
%  No answer: the DCG rule at testsuite/reasons/clauses.pl:10 needs predicate(_A) at 6, and finds [has].
%    | remark --> [the, Word], predicate(Sense), {note(Word, Sense)}.
%    remark from <4> the <5> crane <6>
%  true
%?- why_not(phrase(text, [it,rains])).
%  No answer: the DCG rule at testsuite/reasons/clauses.pl:11 needs [today] at 2, where the text ends.
%    | remark --> [it, rains], {wet(street)}, [today].
%    remark from <0> it <1> rains <2>
%  true

% Recording changes no answer.
%?- phrase(text, [the,crane,is,tall]), \+ \+ explanation(sense(_,_), _).
%  sense(crane,animal)
%  sense(crane,machine)
