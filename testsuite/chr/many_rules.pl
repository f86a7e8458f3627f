% A constraint with many rules tries those that fit in their order, wherever in the program they stand.

:- use_module(library(chr)).
:- chr_constraint event/2, partner/2.

% Rule N asks for a key, a partner or a type, in turn.
term_expansion(rules, Rules) :- findall(Rule, ( between(1, 150, N), Form is N mod 3, rule(Form, N, Rule) ), Rules).

rule(0, N, (event(Key, _) ==> note(N))) :- Key is N mod 30.
rule(1, N, (event(_, Place), partner(Place, Key) ==> note(N))) :- Key is N mod 30.
rule(2, N, (event(Value, _) ==> Test | note(N))) :- ( N mod 30 =:= 2 -> Test = integer(Value) ; Test = atom(Value) ).

rules.

note(N) :- b_getval(fired, Later), b_setval(fired, [N|Later]).
fired(Goal, Numbers) :- b_setval(fired, []), Goal, b_getval(fired, Last), reverse(Last, Numbers), remove_all_constraints.

%?- fired(event(3, here), Numbers).
%  Numbers = [2,3,32,33,62,63,92,93,122,123]
%?- fired((partner(here, 4), partner(there, 7), event(6, here)), Numbers).
%  Numbers = [2,4,6,32,34,36,62,64,66,92,94,96,122,124,126]
%?- fired(event(f(x), here), Numbers).
%  Numbers = []

% The type test holds once the variable is bound.
%?- fired((event(Value, here), Value = 1), Numbers).
%  Value = 1, Numbers = [2,32,62,92,122]
