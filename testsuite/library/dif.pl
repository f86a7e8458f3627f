% Queries on library(dif), each with its expected transcript.

% Every way to post one constraint and then make two bindings, judged against \==/2.
disagrees(A-B, V = S, W = T) :-
    Vars = [_,_,_],
    shape(Vars, A), shape(Vars, B),
    member(V, Vars), shape(Vars, S), member(W, Vars), leaf(Vars, T),
    \+ \+ ( unify_with_occurs_check(V, S), unify_with_occurs_check(W, T) ),
    (   \+ \+ ( V = S, W = T, A \== B )
    ->  \+ ( dif(A, B), V = S, W = T )
    ;   dif(A, B), V = S, W = T
    ).

shape(Vars, T) :- leaf(Vars, T).
shape([X,Y,Z], T) :- member(T, [f(X,Y),f(Y,X),f(Z,Z),f(Y,Z),f(a,X),f(f(X,Y),Z)]).

leaf(Vars, T) :- member(T, [a|Vars]).

call_cost(Goal, Calls) :- statistics(inferences, Before), Goal, statistics(inferences, After), Calls is After - Before.

% The residual goals of Term, over a copy of it.
residue(Term, Copy-Goals) :- copy_term(Term, Copy, Goals).

%?- disagrees(_, _, _).
%  false
%?- dif(a, b), \+ dif(a, a), \+ dif(_X, _X).
%  true
%?- dif(X, a), member(X, [a,b]).
%  X = b
%?- dif(_X, _Y), _X = _Y.
%  false
%?- dif(_X, _Y), _X = _Z, _Y = _Z.
%  false
%?- dif(_X, _Y), _X = f(_P), _Y = f(_Q), _P = _Q.
%  false
%?- dif(f(X,Y), f(1,2)), member(X, [1,3]), member(Y, [2,4]).
%  X = 1, Y = 4
%  X = 3, Y = 2
%  X = 3, Y = 4
%?- dif(f(_X,_X), f(_Y,_Z)), _Y = _Z, _X = _Y.
%  false
%?- dif(f(_X,_Y), f(_Y,_X)), _X-_Y = 1-1.
%  false
%?- dif(f(X,Y), f(Y,X)), X = 1, Y = 2.
%  X = 1, Y = 2
%?- dif(_X, f(_X)), _X = f(_X).
%  false
%?- (dif(X, a), fail ; X = a).
%  X = a
%?- length(L, 3), L = [_P,_Q,_R], dif(_P, _Q), dif(_Q, _R), dif(_P, _R), maplist(between(1, 3), L).
%  L = [1,2,3]
%  L = [1,3,2]
%  L = [2,1,3]
%  L = [2,3,1]
%  L = [3,1,2]
%  L = [3,2,1]
%?- dif(_X, a), dif(_X, b), residue(_X, R).
%  R = _A-[dif(_A,a),dif(_A,b)]
%?- dif(_X, _Y), residue(_X-_Y, R).
%  R = _A-_B-[dif(_A,_B)]
%?- dif(f(_X,_Y), f(1,2)), residue(_X-_Y, R).
%  R = _A-_B-[dif(f(_A,_B),f(1,2))]
%?- dif(f(_X,_Y), f(1,2)), _X = 1, residue(_Y, R).
%  R = _A-[dif(_A,2)]
%?- dif(f(_X,_Y), f(1,2)), _X = 3, residue(_Y, R).
%  R = _A-[]
%?- dif(_X, a), dif(_X, a), residue(_X, R).
%  R = _A-[dif(_A,a)]
%?- dif(_X, _Y), dif(_Y, _X), residue(_X-_Y, R).
%  R = _A-_B-[dif(_A,_B)]
%?- dif(_X, a), dif(_Y, a), _X = _Y, residue(_X, R).
%  R = _A-[dif(_A,a)]

% Binding the elements one by one takes a number of calls that is linear in the length of the list.
%?- length(_Xs, 300), numlist(1, 300, _Ns), dif(_Xs, _Ns), call_cost(\+ maplist(=, _Xs, _Ns), _Calls), _Calls < 10000, _Xs = [0|_].
%  true
