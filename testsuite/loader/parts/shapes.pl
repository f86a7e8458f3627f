:- module(shapes, [square/1, each/2]).
:- meta_predicate(each(1, +)).
:- export(circle/1).

square(s).
circle(c).
each(Goal, List) :- maplist(Goal, List).
