% Dynamic programming by propagation: the edit distance of two strings of Size letters.
% Sizes: 300 600

:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint left(+,+,+), right(+,+,+), cost(+,+,+).

% left(I0, I, Letter) is the letter between two places of the one string, right/3 of the other.
left(I0, I, _), cost(I0, 0, Cost0) ==> Cost is Cost0 + 1, cost(I, 0, Cost).
right(J0, J, _), cost(0, J0, Cost0) ==> Cost is Cost0 + 1, cost(0, J, Cost).
left(I0, I, A), right(J0, J, B), cost(I0, J0, Both), cost(I0, J, Up), cost(I, J0, Back) ==>
    ( A == B -> Change = 0 ; Change = 1 ),
    Cost is min(Both + Change, min(Up, Back) + 1),
    cost(I, J, Cost).

letters(Size, Size) :- !.
letters(Place, Size) :-
    Next is Place + 1,
    A is Place * Place mod 11 mod 4, B is Place * 5 mod 13 mod 4,
    left(Place, Next, A), right(Place, Next, B),
    letters(Next, Size).

bench(Size, Result) :-
    letters(0, Size), cost(0, 0, 0),
    once(find_chr_constraint(cost(Size, Size, Result))).

%?- findall(_R, bench(12, _R), [Result]).
%  Result = 8
