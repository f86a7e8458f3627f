:- module(occurs,
          [ sub_term/2, sub_var/2, contains_term/2, contains_var/2, free_of_term/2,
            free_of_var/2, occurrences_of_term/3, occurrences_of_var/3
          ]).

/** Finding subterms. The `_term` predicates match by unification, the `_var` ones by ==/2. */

%!  sub_term(?Sub, +Term) is nondet.
%   Sub is Term or a term within it, in prefix order. A cyclic term is a domain error.

sub_term(Sub, Term) :- alike(Sub, Term, Sub).

% Found is a subterm of Term whose name and arity do not differ from those of Like.
alike(Like, Term, Found) :-
    ( acyclic_term(Term) -> within([Term], Like, Found) ; must_be(acyclic, Term) ).

within(Waiting, Like, Found) :-
    '$next_subterm'(Waiting, Like, Next, Rest),
    ( Rest == [] -> Next = [Found] ; ( Next = [Found] ; within(Rest, Like, Found) ) ).

%!  contains_term(?Sub, +Term) is semidet.
%!  contains_var(@Sub, +Term) is semidet.
%!  sub_var(@Sub, +Term) is semidet.
%!  free_of_term(@Sub, +Term) is semidet.
%!  free_of_var(@Sub, +Term) is semidet.
%   Some subterm of Term matches Sub, or none does.

contains_term(Sub, Term) :- sub_term(Sub, Term), !.

contains_var(Sub, Term) :- alike(Sub, Term, X), X == Sub, !.

sub_var(Sub, Term) :- contains_var(Sub, Term).

free_of_term(Sub, Term) :- \+ contains_term(Sub, Term).

free_of_var(Sub, Term) :- \+ contains_var(Sub, Term).

%!  occurrences_of_term(@Sub, +Term, -Count) is det.
%!  occurrences_of_var(@Sub, +Term, -Count) is det.
%   Count subterms of Term match Sub.

occurrences_of_term(Sub, Term, Count) :- aggregate_all(count, sub_term(Sub, Term), Count).

occurrences_of_var(Sub, Term, Count) :-
    aggregate_all(count, ( alike(Sub, Term, X), X == Sub ), Count).
