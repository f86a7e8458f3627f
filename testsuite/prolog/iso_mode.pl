% What the flag `iso` makes strict.

fixed(1).

:- set_prolog_flag(iso, true).

%?- X is 4 / 2, Y is 2 ** 3.
%  X = 2.0, Y = 8.0
%?- _ is 2 ^ -1.
%  error: type_error(float,2)
%?- arg(_, f(a), _).
%  error: instantiation_error
%?- atom_length(12, _).
%  error: type_error(atom,12)
%?- atom_length(a, -1).
%  error: domain_error(not_less_than_zero,-1)
%?- atom_chars(_, [97]).
%  error: type_error(character,97)
%?- atom_codes(_, [a]).
%  error: type_error(integer,a)
%?- atom_chars(abc, [a|b]).
%  error: type_error(list,[a|b])
%?- atom_concat(a, 1, _).
%  error: type_error(atom,1)
%?- sub_atom(123, _, _, _, _).
%  error: type_error(atom,123)
%?- term_variables(f(_), none).
%  error: type_error(list,none)
%?- clause(fixed(_), _).
%  error: permission_error(access,private_procedure,fixed/1)
%?- abolish(fixed/1).
%  error: permission_error(modify,static_procedure,fixed/1)
%?- x ^ true.
%  error: existence_error(procedure,(^)/2)
%?- current_prolog_flag(char_conversion, V).
%  V = off
%?- current_prolog_flag(no_such_flag, _).
%  error: domain_error(prolog_flag,no_such_flag)
%?- set_prolog_flag(no_such_flag, 1).
%  error: domain_error(prolog_flag,no_such_flag)

%?- writeq([-(1), -(1^2), -(-(1)), -(1)^2, -(a), -1]).
%  [- (1),- (1^2),- - (1),(- (1))^2,-a,-1]
%  true
