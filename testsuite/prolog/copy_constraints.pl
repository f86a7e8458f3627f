% copy_term/3 gives the CHR constraints that a term leads to.

:- use_module(library(chr)).
:- chr_constraint before/2, done/1.

done(X) \ before(X, _) <=> true.

copied(Setup, Term, Copy, Goals) :- findall(C-G, (Setup, copy_term(Term, C, G)), [Copy-Goals]).

%?- copied((before(_Y, _Z), before(_X, _Y), before(_, _)), f(_X), C, Gs).
%  C = f(_A), Gs = [before(_B,_C),before(_A,_B)]
%?- copied((before(_X, f(_X)), dif(_X, a)), g(_X), C, Gs).
%  C = g(_A), Gs = [dif(_A,a),before(_A,f(_A))]
%?- copied((before(_X, _), done(_X)), f(_X), C, Gs).
%  C = f(_A), Gs = [done(_A)]
%?- \+ \+ ( before(_X, 1), attvar(_X), residual_goals(_X, []), copy_term(_X, _Y), \+ attvar(_Y) ).
%  true
