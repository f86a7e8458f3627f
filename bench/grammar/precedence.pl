% Operator precedence from a table, decided by looking one operator ahead. The text is a formula
% of logic with Size clauses. Result is the depth of its tree.
% Sizes: 4000 40000

:- chrg_symbols formula/1, infix/3, closer/0.
:- chrg_option(show_text, off).

[Word] <:> binds(Word, Left, Right) | infix(Word, Left, Right).
[Word] <:> integer(Word) | formula(1).
([')'] ; [end]) ::> closer.

[not], formula(Depth0) <:> {Depth is Depth0 + 1}, formula(Depth).
formula(A), infix(_, _, Right), formula(B) /- infix(_, Left, _) <:>
    Right > Left | {Depth is max(A, B) + 1}, formula(Depth).
formula(A), infix(_, _, _), formula(B) /- closer <:> {Depth is max(A, B) + 1}, formula(Depth).
['('], formula(Depth), ([')'] $$ closer) <:> formula(Depth).

% How tightly an operator holds what is to its left and to its right.
binds(iff, 1, 2).
binds(implies, 4, 3).
binds(or, 5, 6).
binds(and, 7, 8).

passage(N, Words) :-
    (   N mod 2 =:= 0
    ->  Words = [N,and,not,'(',1,or,2,implies,3,')',or,4,iff]
    ;   Words = [not,N,implies,1,implies,2,or,3,and,4,iff]
    ).

text(Size, Words) :-
    findall(Word, ( between(1, Size, N), passage(N, Passage), member(Word, Passage) ), Words).

bench(Size, Result) :-
    text(Size, Clauses), append(Clauses, [0,end], Words), parse(Words),
    once(find_chr_constraint(formula(0, _, Result))).

%?- findall(_R, bench(6, _R), [Result]).
%  Result = 12
