% With `pragma history`, rules share one history, over the heads that they name.
:- use_module(library(chr)).
:- chr_constraint guest/1, host/1, gift/1, greeted/1.

guest(G) # Id, host(_) ==> greeted(G) pragma history(greeting, [Id]).
guest(G) # Id, gift(_) ==> greeted(G) pragma history(greeting, [Id]).

greetings(Goal, Guests) :- findall(G, (Goal, find_chr_constraint(greeted(G))), Guests).

%?- greetings((host(a), host(b), guest(x), gift(c), guest(y), guest(x)), Guests).
%  Guests = [x,y,x]
%?- greetings((guest(X), gift(c), X = z, host(a)), Guests).
%  Guests = [z]
