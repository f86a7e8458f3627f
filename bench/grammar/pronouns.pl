% Assumptions: a story of Size episodes in which pronouns take the nearest name that fits and a
% thing that is picked up is put down once. Result sums who put something down, in the first answer.
% Attributes: open
% Sizes: 1500 15000

:- chrg_symbols actor/1, event/3.
:- chrg_option(show_text, off).

[woman(Name)] <:> *known(Name, she), actor(Name).
[man(Name)] <:> *known(Name, he), actor(Name).
[Word] <:> ( Word == she ; Word == he ) | -known(Name, Word), actor(Name).

actor(A), [greets], actor(B) <:> event(greets, A, B).
actor(A), [takes, Thing] <:> +holds(A, Thing), event(takes, A, Thing).
actor(A), [drops, it] <:> -holds(A, Thing), event(drops, A, Thing).

event(greets, A, A) ::> fail.

passage(N, [woman(Her),takes,lamp, man(Him),greets,she, he,takes,key, she,drops,it, he,drops,it]) :-
    Her is 2 * N, Him is Her + 1.

text(Size, Words) :-
    findall(Word, ( between(1, Size, N), passage(N, Passage), member(Word, Passage) ), Words).

bench(Size, Result) :-
    text(Size, Words), once(parse(Words)),
    aggregate_all(sum(Who), find_chr_constraint(event(_, _, drops, Who, _)), Result).

%?- findall(_R, bench(3, _R), [Result]).
%  Result = 27
