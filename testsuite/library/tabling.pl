% Tabled predicates: recursion of every shape, modes, negation, and evaluations that are cut short.

:- dynamic(edge/2).
edge(a, b). edge(b, c). edge(c, a). edge(c, d).

:- table left/2, right/2, double/2.
left(X, Y) :- left(X, Z), edge(Z, Y).
left(X, Y) :- edge(X, Y).
right(X, Y) :- edge(X, Z), right(Z, Y).
right(X, Y) :- edge(X, Y).
double(X, Y) :- double(X, Z), double(Z, Y).
double(X, Y) :- edge(X, Y).

%?- findall(_Y, left(a, _Y), _L), msort(_L, Reached).
%  Reached = [a,b,c,d]
%?- findall(_Y, right(b, _Y), _L), msort(_L, Reached).
%  Reached = [a,b,c,d]
%?- aggregate_all(count, double(_, _), Count).
%  Count = 12
%?- left(d, _).
%  false

:- table even/1, odd/1.
even(0).
even(N) :- odd(M), M < 6, N is M + 1.
odd(N) :- even(M), N is M + 1.

%?- setof(_N, odd(_N), Odd), setof(_N, even(_N), Even).
%  Odd = [1,3,5,7], Even = [0,2,4,6]

:- table fib/2.
fib(N, N) :- N < 2, !.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y.

%?- fib(90, F).
%  F = 2880067194370816120

:- table sum//1.
sum(A + B) --> sum(A), [+], sum(B).
sum(n) --> [n].

%?- setof(_T, phrase(sum(_T), [n,+,n,+,n]), Trees).
%  Trees = [n+(n+n),n+n+n]

% Answers that are variants are one, and the declaration may follow the clauses.
shape(f(_, _)).
shape(f(X, X)).
shape(f(_, _)).
:- table shape/1.

%?- aggregate_all(count, shape(_), Count).
%  Count = 2

:- table distance(_, _, min), route(_, _, lattice(shorter/3)), dearest(max), earliest(first).
distance(X, Y, 1) :- edge(X, Y).
distance(X, Y, N) :- distance(X, Z, M), edge(Z, Y), N is M + 1.
route(X, Y, [X,Y]) :- edge(X, Y).
route(X, Y, [X|Rest]) :- edge(X, Z), route(Z, Y, Rest).
shorter(P, Q, R) :- length(P, M), length(Q, N), ( M =< N -> R = P ; R = Q ).
dearest(N) :- member(N, [2,7,3]).
earliest(N) :- member(N, [2,7,3]).

%?- setof(_Y-_N, distance(a, _Y, _N), Distances).
%  Distances = [a-3,b-1,c-2,d-3]
%?- route(a, d, Route), dearest(Max), earliest(First).
%  Route = [a,b,c,d], Max = 7, First = 2

:- table node/1, dead_end/1, liar/0.
node(X) :- edge(X, _) ; edge(_, X).
dead_end(X) :- node(X), tnot(left(X, a)).
liar :- tnot(liar).

:- table doubt/1.
doubt(1).
doubt(2) :- tnot(doubt(_)).

%?- dead_end(X).
%  X = d
%?- doubt(_).
%  error: permission_error(negate,incomplete_table,user:doubt(_A))
%?- liar.
%  error: permission_error(negate,incomplete_table,user:liar)
%?- dif(_X, a), catch(node(_X), error(type_error(Type, _), _), true).
%  Type = free_of_attvar

% An exception leaves no table complete.
:- table fragile/1.
fragile(0).
fragile(N) :- fragile(M), M < 3, N is M + 1, ( N =:= 2, flag(thrown, 0, 1) -> throw(oops) ; true ).

%?- fragile(_).
%  thrown: oops
%?- setof(_N, fragile(_N), All).
%  All = [0,1,2,3]

%?- \+ left(a, e), assertz(edge(d, e)), \+ left(a, e), abolish_all_tables, left(a, e).
%  true

% On random graphs each kind of recursion gives the closure that library(ugraphs) finds.
wrong_closure(Seed, Name) :-
    between(1, 12, Seed),
    set_random(seed(Seed)),
    findall(X-Y, ( between(1, 8, _), random_between(1, 6, X), random_between(1, 6, Y) ), Edges),
    retractall(edge(_, _)),
    forall(member(X-Y, Edges), assertz(edge(X, Y))),
    vertices_edges_to_ugraph([], Edges, Graph),
    transitive_closure(Graph, Closure),
    abolish_all_tables,
    member(Name, [left, right, double]),
    member(From-Expected, Closure),
    findall(To, call(Name, From, To), Found),
    \+ msort(Found, Expected).

%?- wrong_closure(Seed, Name).
%  false

% A consumer is resumed with each answer once, so no clause runs twice.
:- table ping/1, pong/1.
ping(N) :- flag(runs, Runs, Runs + 1), pong(M), M < 200, N is M + 1.
ping(0).
pong(N) :- ping(M), N is M + 1.

%?- aggregate_all(count, ping(_), Count), flag(runs, Runs, Runs).
%  Count = 101, Runs = 1

% A consumer under catch/3 or in a condition cannot be resumed, and its component runs again.
:- table caught/1, enough/1.
caught(N) :- catch(caught(M), _, fail), M < 4, N is M + 1.
caught(0).
enough(yes) :- ( enough(more) -> true ).
enough(more).

%?- setof(_N, caught(_N), All), setof(_A, enough(_A), Both).
%  All = [0,1,2,3,4], Both = [more,yes]

%?- findall(_N, ( even(_N), abolish_all_tables ), _All), msort(_All, Sorted).
%  Sorted = [0,2,4,6]
