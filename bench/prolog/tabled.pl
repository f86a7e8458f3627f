% Tabling: the dependencies among Size packages, the depth of each, and a left-recursive grammar.
% Sizes: 700

:- dynamic(requires/2).
:- table needs/2, depth(_, max), sum/3.

needs(Package, Other) :- requires(Package, Other).
needs(Package, Other) :- requires(Package, Next), needs(Next, Other).

depth(_, 0).
depth(Package, Depth) :- requires(Package, Other), Other < Package, depth(Other, Below), Depth is Below + 1.

sum(End, From, To) :- sum(End, From, Middle), Middle < End, Next is Middle + 1, sum(End, Next, To).
sum(End, From, To) :- From < End, To is From + 1.

bench(Size, Pairs-Deepest-Spans) :-
    abolish_all_tables, retractall(requires(_, _)),
    forall(( between(1, Size, N), member(Step, [3, 11]) ),
           ( Other is (N * Step + 1) mod Size + 1, assertz(requires(N, Other)) )),
    aggregate_all(count, ( between(1, Size, N), needs(N, _) ), Pairs),
    aggregate_all(max(Depth), ( between(1, Size, N), depth(N, Depth) ), Deepest),
    End is Size // 3, aggregate_all(count, sum(End, 0, _), Spans).

%?- findall(_R, bench(30, _R), [Result]).
%  Result = 350-4-5
