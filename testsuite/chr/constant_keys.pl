% A constant in a partner's head narrows the search, once the chains for its other arguments are long.

:- use_module(library(chr)).
:- chr_constraint ticket/3, serve/1, served/1.

serve(Desk), ticket(Desk, urgent, Number) <=> served(Number).
serve(_) <=> true.

crowd(Count) :- numlist(1, Count, Numbers), maplist([Number]>>ticket(desk, routine, Number), Numbers).
idle(Count) :- length(Rounds, Count), maplist([_]>>serve(desk), Rounds).
log(Numbers) :- findall(Number, find_chr_constraint(served(Number)), All), msort(All, Numbers), remove_all_constraints.

%?- ticket(desk, urgent, a), crowd(40), idle(30), ticket(desk, urgent, b), ticket(desk, urgent, c), idle(1), log(Numbers).
%  Numbers = [a,c]
%?- ticket(desk, Kind, late), crowd(40), idle(30), Kind = urgent, idle(1), log(Numbers).
%  Kind = urgent, Numbers = [late]
