% Taking terms apart, building, copying, changing and comparing them.

%?- functor(point(1,2), Name, Arity).
%  Name = point, Arity = 2
%?- functor([a], Name, Arity).
%  Name = '.', Arity = 2
%?- functor(1.5, Name, Arity).
%  Name = 1.5, Arity = 0
%?- functor(T, pair, 2).
%  T = pair(_A,_B)
%?- functor(T, 7, 0).
%  T = 7
%?- functor(_, _, 1).
%  error: instantiation_error
%?- functor(_, f(x), 1).
%  error: type_error(atomic,f(x))
%?- functor(_, 7, 1).
%  error: type_error(atom,7)
%?- functor(_, f, -1).
%  error: domain_error(not_less_than_zero,-1)
%?- functor(_, f, 100000000000000000000).
%  error: representation_error(max_arity)

%?- arg(2, f(a,b), X).
%  X = b
%?- arg(N, f(a,b,a), a).
%  N = 1
%  N = 3
%?- arg(0, f(a), _) ; arg(2, f(a), _) ; arg(100000000000000000000, f(a), _).
%  false
%?- arg(-1, f(a), _).
%  error: domain_error(not_less_than_zero,-1)
%?- arg(one, f(a), _).
%  error: type_error(integer,one)
%?- arg(1, atom, _).
%  error: type_error(compound,atom)
%?- arg(1, _, _).
%  error: instantiation_error
%?- maplist(arg(1), [f(a),g(b)], Xs).
%  Xs = [a,b]

%?- f(a,[b]) =.. L.
%  L = [f,a,[b]]
%?- 3 =.. L.
%  L = [3]
%?- T =.. [g,1,2].
%  T = g(1,2)
%?- T =.. ['.',a,[]].
%  T = [a]
%?- _ =.. [].
%  error: domain_error(non_empty_list,[])
%?- _ =.. [f|_].
%  error: instantiation_error
%?- _ =.. [f(a),b].
%  error: type_error(atom,f(a))
%?- _ =.. [f(a)].
%  error: type_error(atomic,f(a))
%?- f(a) =.. [f|a].
%  error: type_error(list,[f|a])
%?- compound_name_arity(f(a,b), Name, Arity), compound_name_arity(T, Name, 1).
%  Name = f, Arity = 2, T = f(_A)
%?- compound_name_arguments(f(a,b), Name, Args), compound_name_arguments(T, g, Args).
%  Name = f, Args = [a,b], T = g(a,b)
%?- compound_name_arity(a, _, _).
%  error: type_error(compound,a)
%?- compound_name_arguments(_, f, []).
%  error: domain_error(non_empty_list,[])

%?- copy_term(f(_X,_Y,_X), T).
%  T = f(_A,_B,_A)
%?- copy_term(_X-_Y, a-b), var(_X), var(_Y).
%  true
%?- copy_term(f(1.5,12345678901234567890123), T).
%  T = f(1.5,12345678901234567890123)
%?- _T = f(g(1)), duplicate_term(_T, _D), _T == _D, \+ same_term(_T, _D), same_term(_T, _T).
%  true

%?- T = f(a,b), setarg(1, T, c).
%  T = f(c,b)
%?- T = f(a), ( setarg(1, T, b), fail ; true ).
%  T = f(a)
%?- T = f(a), ( nb_setarg(1, T, g(h)), fail ; true ).
%  T = f(g(h))
%?- T = f(a), ( X = 1, nb_setarg(1, T, g(X)), fail ; X = 2 ).
%  T = f(g(1)), X = 2
%?- T = f(a), _U = g(1), nb_linkarg(1, T, _U), arg(1, T, _V), same_term(_U, _V).
%  T = f(g(1))
%?- setarg(2, f(a), b).
%  false
%?- setarg(1, a, b).
%  error: type_error(compound,a)

%?- compare(A, 1, 2), compare(B, b, a), compare(C, f(x), f(x)).
%  A = (<), B = (>), C = (=)
%?- compare(A, 1.0, 1), compare(B, g(a), f(a,b)), compare(C, _, 0), compare(D, z, 99999999999999999999).
%  A = (<), B = (<), C = (<), D = (>)
%?- compare(less, 1, 2).
%  error: domain_error(order,less)
%?- compare(1, 1, 2).
%  error: type_error(atom,1)

%?- unify_with_occurs_check(f(X,b), f(a,Y)).
%  X = a, Y = b
%?- unify_with_occurs_check(f(X,Y), f(Y,g(X))).
%  false
%?- subsumes_term(f(_,_), f(_Z,_Z)), \+ subsumes_term(f(_Y,_Y), f(_,_)).
%  true
%?- subsumes_term(X, f(X)).
%  false
%?- subsumes_term(g(X,Y), g(Y,X)).
%  false
%?- f(_X,_Y,_X) =@= f(_Y,_X,_Y), f(_X,_Y) \=@= f(_X,_X).
%  true
%?- ?=(a, b), ?=(_X, _X), \+ ?=(_X, a).
%  true
%?- unifiable(f(_X,_Y), f(1,2), _U), _U == [_Y=2,_X=1].
%  true
%?- unifiable(a, b, _).
%  false

%?- term_variables(f(_X,g(_Y,_X),_Z), _Vs), _Vs == [_X,_Y,_Z].
%  true
%?- term_variables(f(_X), _Vs, end), _Vs == [_X|end].
%  true
%?- term_hash(f(a,1.5), _H), term_hash(f(a,1.5), _H), integer(_H).
%  true
%?- term_hash(f(_), _H), var(_H).
%  true
%?- numlist(1, 50, _L), _T = f(_L), term_hash(_T, _H), setarg(1, _L, x), term_hash(_T, _G), _G \== _H.
%  true
%?- _T = f(_X,_Y,_X), numbervars(_T, 3, End), _T == f('$VAR'(3),'$VAR'(4),'$VAR'(3)).
%  End = 5
%?- numbervars(f(_), a, _).
%  error: type_error(integer,a)
%?- strip_module(a:b:goal, M, G), strip_module(plain, N, H).
%  M = b, G = goal, N = user, H = plain

% A list that is given to =.. may be too short, too long, partial, or share variables with the term.
%?- f(a,b) =.. [Name,a|Rest], \+ f(a,b) =.. [f,_], \+ f(a) =.. [f,_,_], \+ f(a) =.. [g|_], \+ 3 =.. [3,_].
%  Name = f, Rest = [b]
%?- f([b],b) =.. [f,Rest|Rest].
%  Rest = [b]

% The order of lists that differ far down, inside an element, or only in how a number is stored.
%?- numlist(1, 200, _Ns), append(_Ns, [a], _A), append(_Ns, [b], _B), compare(Order, _B, _A).
%  Order = (>)
%?- compare(A, [f(1,g(a)),z], [f(1,g(b)),a]), compare(B, [f(1.5,b),a], [f(1.5,a),z]), compare(C, [f(_X),a], [f(_X),b]).
%  A = (<), B = (>), C = (<)
%?- compare(A, [1.5,f(a)], [1.5,f(a)]), compare(B, [f(a)], [g(a),b]), compare(C, [f(a,a)], [g(a)]).
%  A = (=), B = (<), C = (>)
