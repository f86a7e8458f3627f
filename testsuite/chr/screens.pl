% Comparisons that rule partners out inside the search. Each rule has more partners under its key than
% a search would simply walk, and some have values that only the guard can judge.

:- chr_constraint booked/3, request/2, slot/3, probe/2, point/2, near/2, weight/2, share/2, found/1.

overlap(From1-To1, From2-To2) :- From1 < To2, From2 < To1.

booked(Room, Id, Taken), request(Room, Hours) ==> overlap(Taken, Hours) | found(Id).
slot(Room, Id, at(_, Hour)), probe(Room, Limit) ==> Hour > Limit | found(Id).
point(Id, p(X1, Y1)), near(Place, Limit) ==>
    p(X2, Y2) = Place, Across is X1 - X2, Distance is abs(Across) + abs(Y1 - Y2), Distance =< Limit | found(Id).
weight(Id, Weight), share(Total, Least) ==> sqrt(Weight * Weight / Total) - Least > 0.0 | found(Id).

finds(Goal, Ids) :-
    findall(Sorted, ( numlist(1, 20, Numbers), maplist(fill, Numbers), Goal,
                      findall(Id, find_chr_constraint(found(Id)), Found), msort(Found, Sorted) ),
            [Ids]).

fill(N) :-
    Next is N + 1, Room is N mod 2,
    booked(Room, N, N-Next), slot(Room, N, at(day, N)), point(N, p(N, 0)), weight(N, N).

%?- finds(request(0, 5-11), Ids).
%  Ids = [6,8,10]
%?- finds(request(1, 4.5-7.5), Ids).
%  Ids = [5,7]
%?- finds((booked(0, float, 0.5-5.5), booked(0, sum, 1-(2+4)), booked(0, other, 5+11), request(0, 5-7)), Ids).
%  Ids = [6,float,sum]
%?- finds((booked(0, big, 6-100000000000000000000), booked(0, late, _Hours), _Hours = 6-_To, _To = 7, request(0, 5-7)), Ids).
%  Ids = [6,big,late]
%?- finds(request(0, anytime), Ids).
%  Ids = []
%?- finds((slot(1, other, on(day, 30)), slot(1, short, at(30)), probe(1, 15)), Ids).
%  Ids = [17,19]
%?- finds(near(p(7, 1), 2), Ids).
%  Ids = [6,7,8]
%?- finds((point(float, p(7.5, 0.5)), near(p(7, 1), 1)), Ids).
%  Ids = [7,float]
%?- finds(near(q(7, 1), 2), Ids).
%  Ids = []
%?- finds(near(p(7.25, 0.5), 1.25), Ids).
%  Ids = [7,8]
%?- finds((weight(float, 36.5), weight(sum, 20+17), weight(light, 0.5), share(4, 9.5)), Ids).
%  Ids = [20,float,sum]
%?- catch(finds(share(-4, 1), _), error(Error, _), true).
%  Error = evaluation_error(undefined)
%?- catch(finds(share(0, 1), _), error(Error, _), true).
%  Error = evaluation_error(zero_divisor)

% As floats, the end of the one and the start of the other would be the same.
%?- finds((booked(0, far, 9007199254740992-9007199254740999), request(0, 30.5-9007199254740993)), Ids).
%  Ids = [far]
