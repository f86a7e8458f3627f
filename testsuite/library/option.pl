% Queries on library(option), each with its expected transcript.

%?- option(a(X), [b(1),a(2),a(3)]).
%  X = 2
%?- option(a(X), [a=1]).
%  X = 1
%?- option(a(3), [a(2),a(3)]).
%  false
%?- option(a(X), [b(1)], none).
%  X = none
%?- select_option(a(X), [b(1),a(2)], R).
%  X = 2, R = [b(1)]
%?- select_option(a(X), [b(1)], R, none).
%  X = none, R = [b(1)]
%?- merge_options([b(1),c=2], [a(0),b(0)], M).
%  M = [a(0),b(1),c(2)]
