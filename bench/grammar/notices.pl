% Extraction from Size short lines, each parsed alone. Guards look the words up, and most look-ups fail.
% Sizes: 15000

:- chrg_symbols day/1, place/1, hour/1, event/1, title/0, person/1, notice/3.
:- chrg_option(show_text, off).

[Word] <:> weekday(Word, Day) | day(Day).
[Word] <:> venue(Word) | place(Word).
[Word] <:> occasion(Word, Kind) | event(Kind).
[Word] <:> memberchk(Word, [dr, mrs, professor]) | title.
[at, N, pm] <:> integer(N), N =< 12 | {Hour is N + 12}, hour(Hour).
title, [Name] <:> atom(Name), \+ venue(Name) | person(Name).
event(Kind), 0...6, day(Day), 0...3, hour(Hour) ::> notice(Kind, Day, Hour).

weekday(monday, 1). weekday(tuesday, 2). weekday(wednesday, 3). weekday(thursday, 4). weekday(friday, 5).
venue(library). venue(gym). venue(chapel). venue(canteen).
occasion(Word, Kind) :- kind(Word, Kind).
kind(talk, lecture). kind(seminar, lecture). kind(recital, concert). kind(match, sport).

line(0, [there,will,be,a,talk,by,dr,okoro,on,tuesday,at,4,pm,in,the,library]).
line(1, [the,lift,is,out,of,order,until,further,notice,so,please,take,the,stairs]).
line(2, [come,to,the,recital,in,the,chapel,this,friday,evening,at,7,pm,and,bring,a,friend]).
line(3, [mrs,adair,has,found,a,blue,scarf,near,the,gym,and,left,it,at,the,desk]).

hours(N, Hour) :-
    Index is N mod 4, line(Index, Words), parse(Words), find_chr_constraint(notice(_, _, _, _, Hour)).

bench(Size, Total) :- aggregate_all(sum(Hour), ( between(1, Size, N), hours(N, Hour) ), Total).

%?- findall(_R, bench(8, _R), [Result]).
%  Result = 70
