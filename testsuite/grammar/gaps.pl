% Gaps of every form, at every place in a head, with parallel match and `all`.
:- chrg_option(show_text, off).
:- chrg_symbols r/1.

[a], ..., [b] ::> r(any).
[c], 1...2, [d] ::> r(some).
[e], ...2, [f] ::> r(two).
[g], ...N, [h] ::> r(N).
[i], 2..._, [j] ::> r(far).
[upto(N)], 0...N, [k] ::> r(upto).
[limit], 0...N, [l] ::> limit(N) | r(limit).
[m], 1...1, optional([o]), 0...1, [n] ::> r(joined).
2..._ -\ [late] ::> r(late).
[early] /- 2..._ ::> r(early).
[rest] /- ...N ::> r(rest(N)).
[free] /- ... ::> r(free).
all $$ (..., [mid], ...) ::> r(whole).
([p], ...) $$ (..., [q]) ::> r(parallel).

limit(1).

found(Words, Found) :-
    findall(From-To-What, (parse(Words), find_chr_constraint(r(From,To,What))), All),
    msort(All, Found).

%?- found([b,a,b,x,b], F).
%  F = [1-3-any,1-5-any]
%?- found([c,d,d,d,d], F).
%  F = [0-3-some,0-4-some]
%?- found([e,f,f,f,f], F).
%  F = [0-4-two]
%?- found([h,g,h,x,h], F).
%  F = [1-3-0,1-5-2]
%?- found([i,j,j,j,j], F).
%  F = [0-4-far,0-5-far]
%?- found([upto(1),k,k,k], F).
%  F = [0-2-upto,0-3-upto]
%?- found([limit,l,l,l], F).
%  F = [0-2-limit,0-3-limit]
%?- found([m,n,n,n,n], F).
%  F = [0-3-joined,0-4-joined]
%?- found([m,x,o,x,n], F).
%  F = [0-5-joined]
%?- found([late,late,late], F).
%  F = [2-3-late]
%?- found([early,early,early], F).
%  F = [0-1-early]
%?- found([rest,x,rest], F).
%  F = [0-1-rest(2),2-3-rest(0)]
%?- found([free], F).
%  F = [0-1-free]
%?- found([x,mid,x,x], F).
%  F = [0-4-whole]
%?- found([q,p,x,q], F).
%  F = [1-4-parallel]
