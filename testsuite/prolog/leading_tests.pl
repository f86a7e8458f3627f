% Tests at the front of a clause or a condition are decided with as little work as they allow.

kind(X, integer) :- integer(X).
kind(X, atom) :- atom(X).
kind(X, compound) :- compound(X).
kind(X, unbound) :- var(X).
kind(X, callable) :- callable(X).
kind(1, one).
kind(a, a).
kind(1.5, float).
kind(f(_), f).
kind([_|_], list).

kinds(X, Kinds) :- findall(Kind, kind(X, Kind), Kinds).

%?- maplist(kinds, [1, 2, a, b, 1.5], Kinds).
%  Kinds = [[integer,one],[integer],[atom,callable,a],[atom,callable],[float]]
%?- maplist(kinds, [f(x), g(x), [x], _], Kinds).
%  Kinds = [[compound,callable,f],[compound,callable],[compound,callable,list],[unbound,one,a,float,f,list]]

% The test is of another argument than the one that selects the clauses.
second(_, Y, atom) :- atom(Y).
second(1, _, one).
second(2, _, two).

%?- findall(_Kind, second(1, a, _Kind), Kinds).
%  Kinds = [atom,one]

shape(Term, Shape) :- ( Term = pair(Left, _) -> Shape = pair(Left) ; Term = none -> Shape = none ; Shape = other ).
bound_shape(Term, Shape) :- ( nonvar(Term), Term = pair(Left, _) -> Shape = pair(Left) ; Shape = other ).
twins(Term) :- ( nonvar(Term), Term = pair(Same, Same) -> true ).

%?- maplist(shape, [pair(1,2), none, pair(1), 7], Shapes).
%  Shapes = [pair(1),none,other,other]
%?- shape(Term, Shape).
%  Term = pair(_A,_B), Shape = pair(_A)
%?- maplist(bound_shape, [pair(1,2), _, none], Shapes).
%  Shapes = [pair(1),other,other]
%?- twins(pair(X, 1)), \+ twins(pair(1, 2)).
%  X = 1

% A goal that the binding wakes is part of the condition.
%?- freeze(Term, Term == none), shape(Term, Shape).
%  Term = none, Shape = none
%?- freeze(_Term, fail), shape(_Term, Shape), var(_Term), del_attrs(_Term).
%  Shape = other

% Arithmetic has read a binding that backtracking then undoes.
retried(X, Y, Seen) :-
    ( X = 1, Y = 2, X + Y > X * 5 -> Seen = large ; member(X, [3, 4.0]), Y is X + 1, Y > 4, Seen = X-Y ).

%?- retried(_, _, Seen).
%  Seen = 4.0-5.0
