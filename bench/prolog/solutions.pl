% Reports over Size asserted loans from a library, by findall/3, bagof/3, setof/3 and sorting.
% Sizes: 8000 80000

:- dynamic(loan/3).

lend(Size) :-
    forall(between(1, Size, N),
           (   Reader is N * 7919 mod 100003 mod (Size // 5 + 1),
               Book is N * 104729 mod 1000003 mod (Size // 3 + 1),
               Days is 1 + N mod 28,
               assertz(loan(Reader, Book, Days))
           )).

mean_days(Reader, Mean) :-
    bagof(Days, Book^loan(Reader, Book, Days), All),
    sum_list(All, Sum), length(All, Count),
    Mean is Sum // Count.

like_minded(Reader, Others) :-
    setof(Other, shares_a_book(Reader, Other), Others).

shares_a_book(Reader, Other) :- loan(Reader, Book, _), loan(Other, Book, _), Other \== Reader.

bench(Size, Slowest-Links) :-
    retractall(loan(_, _, _)),
    lend(Size),
    findall(Mean-Reader, mean_days(Reader, Mean), Means),
    msort(Means, Sorted), last(Sorted, Slowest),
    findall(Count, ( member(_-Reader, Sorted), like_minded(Reader, Others), length(Others, Count) ),
            Counts),
    sum_list(Counts, Links).

%?- findall(_R, bench(60, _R), [Result]).
%  Result = 18-0-70
