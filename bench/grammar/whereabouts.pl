% Abduction: Size reports say who met whom, and where someone lives is known only at the end of
% each. Integrity constraints carry it to the others. Result counts those who live in a port.
% Sizes: 2500 25000

:- chrg_symbols person/1, town/1, report/0.
:- chrg_abducibles lives/2, port/1, knows/2.
:- chrg_option(show_text, off).

lives(Person, Town1) \ lives(Person, Town2) <=> Town1 = Town2.
knows(A, B) ==> knows(B, A).

[person(Name)] <:> person(Name).
[town(Name)] <:> town(Name).

person(A), [met], person(B) <:> {lives(A, Town), lives(B, Town), knows(A, B)}, report.
person(A), [sails] <:> {lives(A, Town), port(Town)}, report.
person(A), [mines] <:> {lives(A, Town), port_(Town)}, report.
person(A), [lives,in], town(Town) <:> {lives(A, Town)}, report.

passage(N, [A,met,B, C,met,B, A,Trade, C,lives,in,town(N)]) :-
    First is 3 * N, Second is First + 1, Third is First + 2,
    A = person(First), B = person(Second), C = person(Third),
    ( N mod 3 =:= 0 -> Trade = mines ; Trade = sails ).

text(Size, Words) :-
    findall(Word, ( between(1, Size, N), passage(N, Passage), member(Word, Passage) ), Words).

bench(Size, Result) :-
    text(Size, Words), parse(Words),
    findall(Town-true, find_chr_constraint(port(Town)), Pairs),
    list_to_assoc(Pairs, Ports),
    aggregate_all(count, ( find_chr_constraint(lives(_, Town)), get_assoc(Town, Ports, _) ), Result).

%?- findall(_R, bench(6, _R), [Result]).
%  Result = 12
