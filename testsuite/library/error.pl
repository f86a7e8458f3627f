% Queries on library(error), each with its expected transcript.

%?- must_be(positive_integer, 1), must_be(list(atom), [a]), must_be(between(1, 3), 2).
%  true
%?- must_be(integer, _).
%  error: instantiation_error
%?- must_be(integer, a).
%  error: type_error(integer,a)
%?- must_be(nonneg, -1).
%  error: type_error(nonneg,-1)
%?- must_be(nonneg, a).
%  error: type_error(nonneg,a)
%?- must_be(positive_integer, 0).
%  error: type_error(positive_integer,0)
%?- must_be(boolean, yes).
%  error: type_error(boolean,yes)
%?- must_be(callable, 1).
%  error: type_error(callable,1)
%?- must_be(var, a).
%  error: uninstantiation_error(a)
%?- must_be(ground, f(_)).
%  error: instantiation_error
%?- must_be(list, [a|_]).
%  error: instantiation_error
%?- must_be(list, [a|b]).
%  error: type_error(list,[a|b])
%?- must_be(list(integer), [1,a]).
%  error: type_error(integer,a)
%?- must_be(list(integer), a).
%  error: type_error(list(integer),a)
%?- must_be(oneof([a,b]), c).
%  error: type_error(oneof([a,b]),c)
%?- must_be(between(1, 3), 4).
%  error: type_error(between(1,3),4)
%?- must_be(between(1, 3), 2.0).
%  error: type_error(between(1,3),2.0)
%?- must_be(between(0.0, 1.0), 2).
%  error: type_error(between(0.0,1.0),2)
%?- must_be(chars, [a,bc]).
%  error: type_error(char,bc)
%?- must_be(pair, a).
%  error: type_error(pair,a)
%?- must_be(colour, red).
%  error: existence_error(type,colour)
%?- is_of_type(codes, "ab"), is_of_type(text, ab), \+ is_of_type(atom, 1).
%  true
%?- type_error(integer, a).
%  error: type_error(integer,a)
%?- domain_error(sign, x).
%  error: domain_error(sign,x)
%?- existence_error(file, f).
%  error: existence_error(file,f)
%?- permission_error(open, file, f).
%  error: permission_error(open,file,f)
%?- instantiation_error(_).
%  error: instantiation_error
%?- resource_error(memory).
%  error: resource_error(memory)
