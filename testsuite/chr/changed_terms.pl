% Rules see a term as it is after setarg/3, whether or not it has been hashed before.

:- use_module(library(chr)).
:- chr_constraint at/1, step/0, wanted/1, arrived/0, cell/1, put/1, filled/0, mark/1, probe/1, hit/0.

at(Place), step <=> arg(2, Place, Inner), arg(1, Inner, N), Next is N + 1, setarg(1, Inner, Next), at(Place).
at(Place), wanted(Place) <=> arrived.
cell(Term), put(Value) <=> setarg(1, Term, Value), cell(Term).
cell(c(done)) <=> filled.
mark(Term) \ probe(Term) <=> hit.

%?- duplicate_term(row(a, column(0)), _Place), wanted(row(a, column(2))), at(_Place), step, step.
%  arrived
%?- duplicate_term(c(empty), _Term), cell(_Term), put(Value), Value = done.
%  Value = done, filled

% A term may change while it is in the store, and change back on backtracking.
%?- duplicate_term(m(1), _Term), mark(_Term), setarg(1, _Term, 2), probe(m(1)), probe(m(2)).
%  mark(m(2)), probe(m(1)), hit
%?- duplicate_term(m(1), _Term), mark(_Term), ( setarg(1, _Term, 2), fail ; probe(m(1)) ).
%  mark(m(1)), hit
