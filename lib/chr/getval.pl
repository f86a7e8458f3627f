:- module(chr_getval, [setval/2, getval/2, incval/1, incval/2, decval/1, decval/2]).

/** SICStus 3's library('chr/getval'): counters that backtracking does not change. */

%!  setval(+Name, +Value) is det.
%!  getval(+Name, -Value) is semidet.

setval(Name, Value) :- bb_put(Name, Value).
getval(Name, Value) :- bb_get(Name, Value).

%!  incval(+Name) is semidet.
%!  incval(+Name, -New) is semidet.
%!  decval(+Name) is semidet.
%!  decval(+Name, -New) is semidet.

incval(Name) :- incval(Name, _).
incval(Name, New) :- add(Name, 1, New).
decval(Name) :- decval(Name, _).
decval(Name, New) :- add(Name, -1, New).

add(Name, Step, New) :- bb_get(Name, Old), New is Old + Step, bb_put(Name, New).
