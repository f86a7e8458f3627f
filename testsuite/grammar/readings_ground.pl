% The fast path for ground readings, which caches conflicts, agrees with running the rules in the store.
:- chrg_option(readings, on).
:- chrg_option(show_text, off).
abducibles at/2, before/2, late/1, tired/1.
grammar_symbols event/1, story/0, total/1.

at(E,A), at(E,B) ==> A = B.
before(E,F), at(E,A), at(F,B) ==> A < B.
late(E) ==> tired(E).
at(_,never) ==> fail.

[E-Times] ::> member(T, Times) | {at(E,T)}, event(E).
[either(E,A,B)] ::> {at(E,A) ; at(E,B)}, event(E).
[late(E)] ::> {late(E)}, event(E).
[fresh(E)] ::> {tired_(E)}, event(E).
event(E), [then], event(F) ::> {before(E,F)}, event(F).
event(_):(0,_) ::> story.
story, event(_) ::> story.
[sum(A,B)] ::> {C is A + B, at(sum,C)}, total(C).

readings(Words, All) :- findall(As, ( parse(Words), reading(story, As) ), Found), msort(Found, All).

% '$supposed' turns off the fast path for ground readings, so the two paths can be compared.
both_ways(Words, All) :- readings(Words, All), \+ \+ ( '$supposed', readings(Words, All) ).

long(Length, Last, Count) :-
    findall(either(N,1,never), between(1, Length, N), Words, [Last]),
    both_ways(Words, All),
    maplist(length, All, Count).

%?- both_ways([either(a,1,3),then,either(b,2,0)], All).
%  All = [[at(a,1),at(b,2),before(a,b)]]
%?- both_ways([either(a,1,2),either(b,1,never),either(a,2,3)], All).
%  All = [[at(a,2),at(b,1)]]
%?- both_ways([late(a),fresh(b)], A), both_ways([late(a),fresh(a)], B).
%  A = [[late(a),tired(a),tired_(b)]], B = []
%?- findall(C-As, (parse([sum(1,2)]), reading(total(C), As)), All).
%  All = [3-[at(sum,3)]]
%?- long(80, either(3,1,2), A), long(80, either(3,2,5), B).
%  A = [80], B = []

% A comparison raises its error only if its abducibles meet in one reading.
%?- both_ways([a-[1],then,b-[2],stop,b-[noon]], All).
%  All = []
%?- both_ways([a-[1],then,b-[noon]], All).
%  error: type_error(evaluable,noon/0)
