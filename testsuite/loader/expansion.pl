% The hooks of expansion, and what they may ask.

:- use_module(parts/macros).

user:term_expansion(old(X), Position, new(X), Position).
old(1).
doubled(old).

names(Pair-Pair, _Other).

uses(Y) :- increment(1, Y).
uses(Ys) :- maplist(increment, [1,2], Ys).
uses(Ys) :- maplist([X,Y]>>increment(X, Y), [5], Ys).
uses(Ys) :- maplist(renamed(b), [a], Ys).
pair(A, B, A-B).

peek, Seen --> two(Seen).
two([A,B]) --> [A,B].
partly, [x|Rest] --> two(Rest).

:- arithmetic_function(twice/1).
twice(X, Y) :- Y is 2 * X.
large(X) :- X is 1 + twice(twice(3)), twice(X) > 25.

:- push_operators([op(700, xfx, likes)]).
fact(owl likes mouse).
:- pop_operators.

%?- new(X).
%  X = 1
%?- doubled(X).
%  X = new
%  X = new
%?- names(Names, Line).
%  Names = ['Pair','_Other'], Line = 9
%?- uses(X).
%  X = 2
%  X = [2,3]
%  X = [6]
%  X = [b-a]
%?- phrase(peek, [a,b,c], Rest), phrase(partly, [a,b], Pushed).
%  Rest = [a,b,c], Pushed = [x,a,b]
%?- large(X), arithmetic_expression_value(twice(2) + 1, Y).
%  X = 13, Y = 5
%?- fact(Fact), \+ current_op(_, _, likes).
%  Fact = likes(owl,mouse)
%?- mine(Length, Kind), atom_length(abc, Usual).
%  Length = long, Kind = singular, Usual = 3
%?- redefine_system_predicate((_, _)).
%  error: permission_error(redefine,control_construct,(',')/2)
%?- module_property(macros, exports(Exports)), source_file(mine(_, _), _File), file_base_name(_File, Name).
%  Exports = [mine/2], Name = 'macros.pl'
