% Rules are reached through the facts that their guards look up, and follow changes to those.

:- use_module(library(chr)).
:- chr_constraint word/1, got/1, watched/1, seen/0.
:- dynamic((learnt/1, hook/1)).

word(W) <=> animal(W, Kind) | got(Kind).
word(W) <=> member(W, [red, green, 1.5, f(_)]) | got(listed).
word(W) <=> plant(W) | got(plant).
word(W) <=> learnt(W) | got(learnt).
watched(X) <=> hook(X) | got(hooked).

animal(owl, bird).
animal(big(cat), mammal).
animal(W, fish) :- fish(W).
fish(eel).
plant(W) :- atom(W), sub_atom(W, _, _, 0, wort).

%?- word(owl), word(eel), word(big(cat)), word(big(dog)), word(stone).
%  got(bird), got(fish), got(mammal), word(big(dog)), word(stone)
%?- word(green), word(1.5), word(f(x)), word(ragwort).
%  got(listed), got(listed), got(listed), got(plant)
%?- word(A), A = eel.
%  A = eel, got(fish)
%?- word(moss), assertz(learnt(moss)), word(moss).
%  word(moss), got(learnt)

% A clause that looks at the store finds the active constraint there.
%?- watched(1), assertz((hook(X) :- find_chr_constraint(watched(X)))), watched(2).
%  watched(1), got(hooked)
