% Guards that call predicates: 10 * Size bookings are put into rooms, and those that overlap are moved.
% Sizes: 3000

:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint request(+, +, +), booked(+, +, +), refused(+).

room(1, small). room(2, small). room(3, large). room(4, large). room(5, hall).

overlap(From1-To1, From2-To2) :- From1 < To2, From2 < To1.
next_room(Day/Room, Day/Next) :- Next is Room + 1, room(Next, _).
suits(Id, Room) :- room(Room, Size), ( Id mod 5 =:= 0 -> Size \== small ; true ).

booked(Place, _, Taken) \ request(Place, Id, Hours) <=> overlap(Taken, Hours), next_room(Place, Next) |
    request(Next, Id, Hours).
booked(Place, _, Taken) \ request(Place, Id, Hours) <=> overlap(Taken, Hours) | refused(Id).
request(Day/Room, Id, Hours) <=> suits(Id, Room) | booked(Day/Room, Id, Hours).
request(Place, Id, Hours) <=> next_room(Place, Next) | request(Next, Id, Hours).

ask(0, _) :- !.
ask(Id, Days) :-
    Day is Id mod Days, From is Id * 7919 mod 997, To is From + 1 + Id mod 9,
    request(Day/1, Id, From-To), Next is Id - 1, ask(Next, Days).

bench(Size, Refused) :-
    Count is 10 * Size, Days is Size // 70 + 1, ask(Count, Days),
    aggregate_all(count, find_chr_constraint(refused(_)), Refused).

%?- findall(_R, bench(60, _R), [Result]).
%  Result = 37
