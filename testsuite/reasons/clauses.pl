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
%?- \+ \+ ( suspect(_), why(guilty(_)) ).

% The first choice fails at the second remark, and the second choice at the third.
%?- why_not(( sense(heron,animal), phrase(text, [the,crane,is,tall, the,crane,has,rusted, the,heron,has,rusted]) )).
%?- why_not(phrase(text, [the,crane,is,tall, the,crane,has,flown])).
%?- why_not(phrase(text, [it,rains])).

% Recording changes no answer.
%?- phrase(text, [the,crane,is,tall]), \+ \+ explanation(sense(_,_), _).
