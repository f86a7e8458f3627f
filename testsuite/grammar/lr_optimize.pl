% lr_optimize applies to the rules that follow it, and leaves active only the rightmost symbols of
% the core and of the right context.
:- chrg_option(show_text, off).
:- chrg_symbols r/1, nothing/0.

:- chrg_option(lr_optimize, on).
[a], [b] ::> r(core).
[c] -\ [d] /- [e], [f] ::> r(contexts).
[g], ..., [h] ::> r(gap).
[] ::> nothing.
r(core), nothing ::> r(empty).
:- chrg_option(lr_optimize, off).
[x], [y] ::> r(plain).

found(Goal, Found) :-
    findall(What, (Goal, find_chr_constraint(r(_,_,What))), All),
    msort(All, Found).

%?- found(parse([a,b,c,d,e,f,g,x,y,h]), F).
%  F = [contexts,core,empty,gap,plain]
%?- found((token(1,2,b), token(0,1,a)), F).
%  F = []
%?- found((token(1,2,y), token(0,1,x)), F).
%  F = [plain]
%?- found((token(5,6,h), token(0,1,g)), F).
%  F = []
%?- found((token(0,1,c), token(2,3,e), token(3,4,f), token(1,2,d)), F).
%  F = [contexts]
%?- found((token(0,1,c), token(1,2,d), token(3,4,f), token(2,3,e)), F).
%  F = []
%?- found((token(1,2,d), token(2,3,e), token(3,4,f), token(0,1,c)), F).
%  F = []
