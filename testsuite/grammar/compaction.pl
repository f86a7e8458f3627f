% The option compact_abduction, in a file with no grammar symbol and a token/3 of its own.
abducibles at/2.
:- chrg_option(compact_abduction, on).

token(not, a, constraint).

%?- at(ann,home), at(X,home).
%  X = ann, at(ann,home)
%  at(ann,home), at(X,home), dif(X,ann)
%?- at(ann,home), at(bob,home).
%  at(ann,home), at(bob,home)
%?- at(X,home), at(ann,Y), X = bob.
%  X = bob, at(bob,home), at(ann,Y)
%?- token(A, _, _).
%  A = not
