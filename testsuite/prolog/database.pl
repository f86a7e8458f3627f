% Changing and reading the database. Each query has predicates of its own.

:- dynamic empty/1, tick/1.
:- meta_predicate twice(0).

fixed(1).
fixed(X) :- X > 1, X < 3.
doomed(1).
twice(G) :- G, G.

solve(true) :- !.
solve((A, B)) :- !, solve(A), solve(B).
solve(G) :- predicate_property(G, built_in), !, G.
solve(G) :- clause(G, Body), solve(Body).

%?- assertz(a(2)), asserta(a(1)), assert(a(3)), findall(_X, a(_X), L).
%  L = [1,2,3]
%?- assertz((b(_X, _Y) :- _X > 0, !, _Y = plus)), assertz(b(_, other)), findall(_S, (member(_N, [1,0,2,3,-1]), b(_N, _S)), L).
%  L = [plus,other,plus,plus,other]
%?- assertz((c(_G) :- _G)), clause(c(x), Body).
%  Body = call(x)
%?- _X = f(_Y), assertz(d(_X)), _Y = 1, d(Z).
%  Z = f(_A)
%?- assertz(_).
%  error: instantiation_error
%?- assertz((e :- a, 1)).
%  error: type_error(callable,(a,1))
%?- catch(assertz((e :- 1)), _, true), \+ current_predicate(e/0).
%  true
%?- assertz(fixed(3)).
%  error: permission_error(modify,static_procedure,fixed/1)
%?- asserta((a, b)).
%  error: permission_error(modify,static_procedure,(',')/2)
%?- assertz(last(mine, x)), last(X, _).
%  X = mine

%?- assertz(f(1)), assertz(f(2)), assertz((f(3) :- fail)), retract(f(X)).
%  X = 1
%  X = 2
%?- assertz((g(1) :- a, b)), retract((g(X) :- Body)), \+ clause(g(_), _).
%  X = 1, Body = (a,b)
%?- retract(never_defined(_)).
%  false
%?- retract(fixed(1)).
%  error: permission_error(modify,static_procedure,fixed/1)
%?- assertz(h(1, a)), assertz((h(2, a) :- fail)), assertz(h(3, b)), retractall(h(_, a)), findall(_X, clause(h(_X, _), _), L).
%  L = [3]
%?- retractall(made(_)), \+ made(_), predicate_property(made(_), dynamic).
%  true
%?- assertz(i(1)), abolish(i/1), i(_).
%  error: existence_error(procedure,i/1)
%?- abolish(doomed/1), \+ current_predicate(doomed/1).
%  true
%?- abolish(atom/1).
%  error: permission_error(modify,static_procedure,atom/1)

% The logical update view.
%?- assertz(j(1)), assertz(j(2)), j(X), assertz(j(3)).
%  X = 1
%  X = 2
%?- assertz(k(1)), assertz(k(2)), assertz(k(3)), k(X), retractall(k(_)).
%  X = 1
%  X = 2
%  X = 3
%?- assertz(l(1)), assertz(l(2)), retract(l(X)), retractall(l(_)).
%  X = 1
%  X = 2
%?- assertz(m(1)), retract(m(X)), asserta(m(0)), assertz(m(2)).
%  X = 1
%?- assertz((n(_X) :- retractall(n(_)), garbage_collect, _X = finished)), n(Y).
%  Y = finished
%?- assertz(tick(0)), forall(between(1, 5000, _), (retract(tick(_N)), _M is _N + 1, assertz(tick(_M)))), tick(T).
%  T = 5000

%?- clause(fixed(2), Body).
%  Body = (2>1,2<3)
%?- solve(fixed(2)).
%  true
%?- clause(empty(_), _) ; clause(never_defined, _).
%  false
%?- clause(atom_length(_, _), _).
%  error: permission_error(access,private_procedure,atom_length/2)
%?- clause(_, _).
%  error: instantiation_error
%?- assertz(o(1), _R), assertz(o(2)), clause(H, B, _R), clause(o(1), true, _S), _R == _S, erase(_R), findall(_X, o(_X), L).
%  H = o(1), B = true, L = [2]
%?- assertz(p(1), _R), erase(_R), catch(erase(_R), error(existence_error(Kind, _), _), true).
%  Kind = db_reference
%?- erase(thing).
%  error: type_error(db_reference,thing)

%?- current_predicate(fixed/N), current_predicate(fixed, H).
%  N = 1, H = fixed(_A)
%?- current_predicate(M:fixed/1).
%  M = user
%?- current_predicate(atom/1) ; current_predicate(never_defined/_).
%  false
%?- current_predicate(fixed).
%  error: type_error(predicate_indicator,fixed)
%?- predicate_property(fixed(_), number_of_clauses(N)), predicate_property(fixed(_), static), predicate_property(empty(_), dynamic).
%  N = 2
%?- predicate_property(twice(_), meta_predicate(Spec)).
%  Spec = twice(0)
%?- forall(member(_G, [(a,b),_ = _,atom_length(_,_),bagof(_,_,_)]), predicate_property(_G, built_in)).
%  true
%?- predicate_property(append(_,_,_), imported_from(M)).
%  M = lists
%?- predicate_property(never_defined, _).
%  false
%?- predicate_property(H, number_of_clauses(2)), H = fixed(_).
%  H = fixed(_A)
%?- current_module(user), \+ current_module(nowhere).
%  true

%?- recordz(key, 1), recordz(key, f(_)), recorda(key, 0), findall(_X, recorded(key, _X), L).
%  L = [0,1,f(_A)]
%?- recordz(k(a), v, _R), recorded(k(b), V), erase(_R), \+ recorded(k(_), _).
%  V = v
%?- recordz(seven(1), x), current_key(K), K = seven(_).
%  K = seven(_A)
%?- recordz(_, x).
%  error: instantiation_error

% A call that goes through the facts with one key sees them as they were when it began.
%?- forall(( between(1, 4, _K), between(1, 3, _V) ), assertz(keyed(_K, _V))), findall(_V, ( keyed(2, _V), asserta(keyed(2, 0)), assertz(keyed(2, 9)), retractall(keyed(2, 3)) ), Seen), findall(_V, keyed(2, _V), After), findall(x, keyed(2, 9), Nines).
%  Seen = [1,2,3], After = [0,0,0,1,2,9,9,9], Nines = [x,x,x]
