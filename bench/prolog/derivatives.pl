% Symbolic differentiation and simplification. Result is the size of a fourth derivative, summed
% over Size formulas.
% Sizes: 80

derive(x, 1) :- !.
derive(Constant, 0) :- atomic(Constant), !.
derive(U + V, DU + DV) :- derive(U, DU), derive(V, DV).
derive(U - V, DU - DV) :- derive(U, DU), derive(V, DV).
derive(U * V, DU * V + U * DV) :- derive(U, DU), derive(V, DV).
derive(U / V, (DU * V - U * DV) / V ^ 2) :- derive(U, DU), derive(V, DV).
derive(U ^ N, N * U ^ M * DU) :- M is N - 1, derive(U, DU).
derive(sin(U), cos(U) * DU) :- derive(U, DU).
derive(cos(U), -1 * sin(U) * DU) :- derive(U, DU).
derive(log(U), DU / U) :- derive(U, DU).

simplify(Term, Simple) :-
    (   atomic(Term)
    ->  Simple = Term
    ;   Term =.. [Operator|Arguments0],
        simplify_all(Arguments0, Arguments),
        Rebuilt =.. [Operator|Arguments],
        ( rewrite(Rebuilt, Rewritten) -> Simple = Rewritten ; Simple = Rebuilt )
    ).

simplify_all([], []).
simplify_all([Term|Terms], [Simple|Rest]) :- simplify(Term, Simple), simplify_all(Terms, Rest).

rewrite(0 + V, V).
rewrite(U + 0, U).
rewrite(U + V, Sum) :- integer(U), integer(V), Sum is U + V.
rewrite(U + V, 2 * U) :- U == V.
rewrite(U - 0, U).
rewrite(U - V, 0) :- U == V.
rewrite(0 * _, 0).
rewrite(_ * 0, 0).
rewrite(1 * V, V).
rewrite(U * 1, U).
rewrite(U * V, Product) :- integer(U), integer(V), Product is U * V.
rewrite(0 / _, 0).
rewrite(_ ^ 0, 1).
rewrite(U ^ 1, U).

derivative(0, Formula, Formula) :- !.
derivative(Order, Formula, Derivative) :-
    derive(Formula, Raw), simplify(Raw, Simple),
    Lower is Order - 1,
    derivative(Lower, Simple, Derivative).

size(Term, Size0, Size) :-
    (   atomic(Term) -> Size is Size0 + 1
    ;   functor(Term, _, 1) -> arg(1, Term, U), Size1 is Size0 + 1, size(U, Size1, Size)
    ;   arg(1, Term, U), arg(2, Term, V), size(U, Size0, Size1), size(V, Size1, Size)
    ).

formulas(0, Size, Size) :- !.
formulas(N, Size0, Size) :-
    Power is 2 + N mod 5,
    derivative(4, sin(N * x) * log(x + a) / (x ^ Power - cos(x)), Derivative),
    size(Derivative, Size0, Size1),
    Left is N - 1,
    formulas(Left, Size1, Size).

bench(Size, Result) :- formulas(Size, 0, Result).

%?- findall(_R, bench(3, _R), [Result]).
%  Result = 11505
