% Queries on the libraries integers, varnumbers and backcomp, and on other systems' small built-ins.

:- multifile(error:has_type/2).
error:has_type(even, N) :- 0 is N mod 2.

main(Arguments) :- write(Arguments), nl.

%?- divmod(-7, 2, Q, R).
%  Q = -4, R = 1
%?- divmod(1, 0, _, _).
%  error: evaluation_error(zero_divisor)
%?- nth_integer_root_and_remainder(2, 17, A, B), nth_integer_root_and_remainder(3, -28, C, D).
%  A = 4, B = 1, C = -3, D = -1
%?- _N is 10^40 - 1, nth_integer_root_and_remainder(2, _N, Root, _).
%  Root = 99999999999999999999

%?- _T = f(_X, _, _X, _Y, _Y), numbervars(_T, 0, End, [singletons(true)]), print(_T), nl.
%  f(A,_,A,B,B)
%  End = 2
%?- _T = f(_, _), numbervars(_T, 5, End, [functor_name(v)]), print(_T), nl.
%  f(v(5),v(6))
%  End = 7
%?- freeze(_X, true), numbervars(f(_X, _), 0, End, [attvar(skip)]), var(_X), del_attrs(_X).
%  End = 1
%?- varnumbers(f('$VAR'(1), '$VAR'(0), '$VAR'(1)), _T), _T =@= f(_A, _, _A).
%  true
%?- print(f('$VAR'('Name'), '$VAR'(name))), nl, write_canonical('$VAR'('Name')), nl.
%  f(Name,'$VAR'(name))
%  '$VAR'('Name')
%  true
%?- term_singletons(f(_X, _Y, g(_X)), [_S]), _S == _Y, nonground(f(a, _X), _V), _V == _X.
%  true
%?- variant_hash(f(_X, _X), _H), variant_hash(f(_Y, _Y), _H), \+ variant_hash(f(_X, _Y), _H).
%  true

%?- checklist(atom, [a]), sublist(atom, [a,1], L), merge([1,3], [1,2], M), merge_set([1], [1,2], S).
%  L = [a], M = [1,1,2,3], S = [1,2]
%?- concat(a, X, ab), atomic_concat(a, 1, Y), sformat(Z, "~w!", [a]), atom_prefix(abc, ab).
%  X = b, Y = a1, Z = 'a!'
%?- set_flag(count, 3), get_flag(count, N).
%  N = 3
%?- atomics_to_string([a,1], A), sub_atom_icasechk('ABC', B, bc), term_string(_T, "p(X)", [variable_names([Name = _])]).
%  A = a1, B = 1, Name = 'X'
%?- writef('%4L|%4R|%5C|%n%r\n', [a,b,c,65,x,3]).
%  a   |   b|  c  |Axxx
%  true
%?- X = $a, X =.. L.
%  X = $a, L = [$,a]

%?- must_be(even, 2), is_of_type(list(even), [4]), must_be(even, 3).
%  error: type_error(even,3)
%?- must_be(odd, 3).
%  error: existence_error(type,odd)

%?- call_residue_vars((freeze(_, true), dif(_X, a), dif(_Y, a), _Y = b), _Vs), length(_Vs, N), del_attrs(_X).
%  N = 2
%?- call_residue_vars(call_residue_vars(freeze(_, true), [_Inner]), [_Outer]), _Inner == _Outer.
%  true
%?- freeze(_X, true), call_residue_vars(true, Vs), _X = 1.
%  Vs = []

%?- set_prolog_flag(argv, [chrg,one,two]), main.
%  [one,two]
%  true

%?- writeq([-(1), -(-(1)), -(1^2), -(1)^2, -1]), nl.
%  [- 1,- - 1,- 1^2,(- 1)^2,-1]
%  true
