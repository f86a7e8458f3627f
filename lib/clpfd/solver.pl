:- module(clpfd_solver,
          [relate/4, post/1, resume/1, is_relation/1, must_be_variables/1, intervals_domain/2]).

/** The calls into the native solver, and the checks that the parts of library(clpfd) share. */

:- use_module(library(clpfd)).

:- inline(relate/4).

%!  relate(+Relation, ?Left, ?Right, ?Truth) is semidet.
%   Both expressions have a value, and Truth is 1 if those stand in Relation, and else 0.

relate(Relation, Left, Right, Truth) :-
    '$fd_relate'(Relation, Left, Right, Truth, Pending),
    ( Pending == [] -> true ; resume(Pending) ).

%!  post(+Constraint) is semidet.
%   Constraint has one of the forms that crates/prolog/src/libraries/clpfd/propagators.rs lists.

post(Constraint) :- '$fd_post'(Constraint, Pending), resume(Pending).

%!  resume(+Pending) is semidet.
%   Goes on with the propagators that a built-in has left, so that the machine could collect
%   garbage, keep its limits and see Ctrl-C.

resume([]).
resume([Propagator|Propagators]) :- '$fd_resume'([Propagator|Propagators], Pending), resume(Pending).

%!  is_relation(+Name) is semidet.

is_relation(#=).
is_relation(#\=).
is_relation(#<).
is_relation(#=<).
is_relation(#>).
is_relation(#>=).

%!  must_be_variables(@List) is det.
%   Raises an error unless List holds only variables and integers.

must_be_variables(List) :-
    ( is_list(List) -> true ; must_be(list, List) ),
    variables(List).

variables([]).
variables([Term|Terms]) :-
    ( var(Term) -> true ; integer(Term) -> true ; type_error(integer, Term) ),
    variables(Terms).

%!  intervals_domain(+Intervals, -Domain) is det.
%   Domain is the union of a list of Min..Max, in the form that answers show.

intervals_domain(Intervals, Domain) :-
    (   Intervals = [Interval]
    ->  Domain = Interval
    ;   maplist(shortest, Intervals, [First|Rest])
    ->  foldl(join, Rest, First, Domain)
    ;   Domain = 1..0
    ).

shortest(Min..Max, Part) :- ( Min == Max -> Part = Min ; Part = Min..Max ).

join(Part, Domain, Domain \/ Part).
