:- module(thread,
          [ concurrent_maplist/2, concurrent_maplist/3, concurrent_maplist/4, concurrent/3,
            concurrent_forall/2, concurrent_forall/3, first_solution/3,
            thread_self/1, with_mutex/2, mutex_create/1, mutex_create/2, mutex_destroy/1,
            mutex_lock/1, mutex_unlock/1, sig_atomic/1
          ]).

/** What programs for several threads can do in one. Goals run in sequence, so a mutex is always free. */

:- meta_predicate((
    concurrent_maplist(1, ?), concurrent_maplist(2, ?, ?), concurrent_maplist(3, ?, ?, ?), concurrent(+, :, +),
    concurrent_forall(0, 0), concurrent_forall(0, 0, +), first_solution(-, :, +), with_mutex(+, 0), sig_atomic(0)
)).

%!  concurrent_maplist(:Goal, ?List, ...) is semidet.
%!  concurrent(+Threads, :Goals, +Options) is semidet.
%   As maplist/2-4, but only the first answer of each call counts.

concurrent_maplist(Goal, Xs) :- maplist(first(Goal), Xs).
concurrent_maplist(Goal, Xs, Ys) :- maplist(first(Goal), Xs, Ys).
concurrent_maplist(Goal, Xs, Ys, Zs) :- maplist(first(Goal), Xs, Ys, Zs).

concurrent(_, Module:Goals, _) :- must_be(list, Goals), maplist(first(Module:call), Goals).

first(Goal, X) :- call(Goal, X), !.
first(Goal, X, Y) :- call(Goal, X, Y), !.
first(Goal, X, Y, Z) :- call(Goal, X, Y, Z), !.

%!  concurrent_forall(:Condition, :Action) is semidet.
%!  concurrent_forall(:Condition, :Action, +Options) is semidet.
%!  first_solution(-Template, :Goals, +Options) is semidet.

concurrent_forall(Condition, Action) :- forall(Condition, Action).
concurrent_forall(Condition, Action, _) :- forall(Condition, Action).

first_solution(Template, Module:Goals, Options) :-
    ( option(on_fail(continue), Options) -> Tried = Goals ; Goals = [First|_], Tried = [First] ),
    findall(Template, once(( member(Goal, Tried), Module:Goal )), [Template]).

%!  thread_self(?Thread) is semidet.
%!  with_mutex(+Mutex, :Goal) is semidet.

thread_self(main).

with_mutex(_, Goal) :- once(Goal).
sig_atomic(Goal) :- once(Goal).

mutex_create(Mutex) :- mutex_create(Mutex, []).
mutex_create(Mutex, Options) :-
    ( option(alias(Mutex), Options) -> true ; nonvar(Mutex) -> true ; gensym('$mutex', Mutex) ).
mutex_destroy(Mutex) :- must_be(nonvar, Mutex).
mutex_lock(Mutex) :- must_be(nonvar, Mutex).
mutex_unlock(Mutex) :- must_be(nonvar, Mutex).
