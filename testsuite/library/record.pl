% Queries on library(record) and library(settings).

:- use_module(library(record)).
:- record point(x:integer=0, y=1), line(from:point, to:point).

:- setting(depth, positive_integer, 2 * 3, 'How deep to search').
:- setting(width, integer, setting(depth) + 1, 'How wide').

%?- default_point(P), point_x(P, X), set_y_of_point(5, P, Q).
%  P = point(0,1), X = 0, Q = point(0,5)
%?- make_point([y(3)], P), make_point([z(1), x(2)], Q, Rest), \+ make_point([z(1)], _).
%  P = point(0,3), Q = point(2,1), Rest = [z(1)]
%?- make_point([x(a)], _).
%  error: type_error(integer,a)
%?- is_point(point(1, _)), \+ is_point(point(a, 1)), \+ is_point(_).
%  true
%?- point_data(Name, point(7, 8), Value).
%  Name = x, Value = 7
%  Name = y, Value = 8
%?- default_point(P), ( nb_set_x_of_point(4, P), set_y_of_point(9, P), fail ; true ).
%  P = point(4,1)
%?- make_line([from(point(1, 2))], Line).
%  Line = line(point(1,2),_A)
%?- make_line([to(here)], _).
%  error: type_error(point,here)
%?- current_record(point, Spec).
%  Spec = point(x:integer=0,y=1)
%?- setting(depth, Depth), setting(width, Width).
%  Depth = 6, Width = 7
%?- listen(settings(changed(Name, Old, New)), print(Name/Old/New)), set_setting(depth, 9), setting(width, Width), restore_setting(depth).
%  (user:depth)/6/9
%  Width = 10
%?- set_setting(depth, 0).
%  error: type_error(positive_integer,0)
%?- setting(height, _).
%  error: existence_error(setting,user:height)
