% A program can neither reach the machine's own data nor change the library from inside.

compiled :- system:'$cut'(0).

system:(smuggled :- '$pop_choice').

lists:append(_, _, changed).
%! error 7:1 cannot change the static procedure append/3

% A program may define predicates with the same names as the library's private ones.
'$cut'(mine).
stored(1, 2, 3).

%?- compiled.
%  error: permission_error(access,private_procedure,'$cut'/1)
%?- smuggled.
%  error: permission_error(access,private_procedure,'$pop_choice'/0)
%?- chr:stored(_, true, _).
%  error: permission_error(access,private_procedure,stored/3)
%?- maplist(system:'$all_constraints', [_]).
%  error: permission_error(access,private_procedure,'$all_constraints'/1)
%?- assertz(chr:member(_, _)).
%  error: permission_error(modify,static_procedure,member/2)
%?- dynamic(system:maplist/3).
%  error: permission_error(modify,static_procedure,maplist/3)
%?- append([a], [b], L), '$cut'(X), call(stored, 1, 2, N).
%  L = [a,b], X = mine, N = 3
