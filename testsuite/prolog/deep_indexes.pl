% Clauses whose keys differ only deep inside are found through an index: the call leaves no choice.

:- dynamic(entry/2).

fill(Key^Number^Goal) :- retractall(entry(_, _)), forall(( between(1, 200, Number), Goal ), assertz(entry(Key, Number))).

% Every key is found with its number, and all but the first few calls are deterministic.
indexed(Pattern^Number^Goal) :-
    aggregate_all(count, ( between(1, 200, Number), Goal, call_cleanup(entry(Pattern, Found), Done = true),
                           Found == Number, Done == true ), Count),
    Count > 190.

%?- fill(word(_N)^_N^true), indexed(word(_M)^_M^true).
%  true
%?- fill(k(same, [x, y, w(_N)], _)^_N^true), indexed(k(same, [x, y, w(_M)|_], _)^_M^true).
%  true
%?- fill(_L^_N^numlist(0, _N, _L)), indexed(_K^_M^numlist(0, _M, _K)).
%  true

% Clauses with a variable on the way keep their places among the others.
%?- fill(w(f(_N))^_N^true), asserta(entry(w(_), first)), assertz(entry(_, last)), findall(_V, entry(w(f(7)), _V), All).
%  All = [first,7,last]
%?- fill(w(f(_N))^_N^true), retract(entry(w(f(9)), Gone)), \+ entry(w(f(9)), _), aggregate_all(count, entry(w(_), _), Left).
%  Gone = 9, Left = 199
%?- fill(w(_N)^_N^true), _Loop = w(_Loop), entry(_Loop, _).
%  false
