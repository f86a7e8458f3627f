% Queries on library(debug), each with its expected transcript.

%?- debug(parser), debugging(parser), nodebug(parser), \+ debugging(parser).
%  true
%?- debug(quiet, 'never ~w', [shown]).
%  true
%?- assertion(_X = 1), var(_X).
%  true
%?- assertion(1 > 2).
%  error: assertion_error(fail,user:(1>2))
%?- assertion(throw(error(broken, here))).
%  error: assertion_error(error(broken,here),user:throw(error(broken,here)))
