% A grammar as another system saved it, named without its ending and loaded twice.
:- consult(latin1).
:- consult(latin1).
%! warning 2:1 line 2 is not UTF-8, and is read as windows-1252 by a guess
%! warning 2:1 line 2 is not UTF-8, and is read as windows-1252 by a guess

%?- parse([café,crème]).
%  <0> café <1> crème <2>
%  'S'(0,2), token(0,1,café), token(1,2,crème)
