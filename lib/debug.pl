:- module(debug, [debug/1, nodebug/1, debugging/1, debugging/2, debug/3, assertion/1]).

/** Messages by topic, and assertions. Neither binds anything in the program that it watches. */

:- meta_predicate assertion(0), debug(+, +, :).

:- dynamic(enabled/1).

%!  debug(+Topic) is det.
%!  nodebug(+Topic) is det.
%!  debugging(?Topic) is nondet.
%   Switch the topics that unify with Topic on or off, and ask which are on.

debug(Topic) :- nodebug(Topic), assertz(enabled(Topic)).

nodebug(Topic) :- retractall(enabled(Topic)).

debugging(Topic) :- enabled(Topic).

debugging(Topic, Is) :- ( enabled(Topic) *-> Is = true ; Is = false ).

%!  debug(+Topic, +Format, +Arguments) is det.
%   Writes a line to standard error, as format/2 would, if Topic is on.

debug(Topic, Format, Arguments) :-
    (   \+ enabled(Topic) -> true
    ;   format(user_error, '% ', []),
        format(user_error, Format, Arguments),
        nl(user_error)
    ).

%!  assertion(:Goal) is det.
%   Raises error(assertion_error(Why, Goal), _) unless Goal succeeds. Why is `fail` or the
%   error that Goal raised. Other exceptions and resource errors pass through.

assertion(Goal) :-
    (   \+ \+ catch(Goal, error(Formal, Context), raised(error(Formal, Context), Goal)) -> true
    ;   throw(error(assertion_error(fail, Goal), _))
    ).

raised(Error, Goal) :-
    (   subsumes_term(error(resource_error(_), _), Error) -> throw(Error)
    ;   throw(error(assertion_error(Error, Goal), _))
    ).
