% Negative contexts: on words, which are those of the text, and on nodes, which are those of the store.
:- chrg_option(show_text, off).
:- chrg_features lower/1.
:- chrg_symbols r/1, name/1, eaten/0.
:- chr_constraint mute/0.

[eat] <:> eaten.
\+ lower(no) -\ [one] /- \+ ([of] ; lower([more,time])) ::> r(one).
[N] /- \+ ([Unit] | unit(Unit)) ::> integer(N) | r(bare(N)).
\+ \+ [eat] -\ [up] ::> r(after_eat).
[far] /- \+ (1...2, [stop]) ::> r(far).
\+ ([start], ...) -\ [free] ::> r(free).
[twin(X)] /- \+ [twin(X)] ::> r(twin(X)).
[a], \+ [b, c], [b] ::> r(ab).
[say] /- \+ {mute} ::> r(say).
[W] <:> memberchk(W, [ida,max]) | name(W).
name(N) /- \+ ([and], name(_)) ::> r(last(N)).
\+ (name(_), [and]) -\ name(N) ::> r(first(N)).

unit(kg).

found(Words, Found) :-
    findall(From-What, (parse(Words), find_chr_constraint(r(From,_,What))), All),
    msort(All, Found).

%?- found([one,'No',one,one,of,one,'More',time,one,more], F).
%  F = [0-one,8-one]
%?- found([3,kg,4,days,5], F).
%  F = [2-bare(4),4-bare(5)]
%?- found([up,eat,up], F).
%  F = [2-after_eat]
%?- found([far,stop,far,x,x,stop,far], F).
%  F = [0-far,6-far]
%?- found([free,start,x,free], F).
%  F = [0-free]
%?- found([twin(1),twin(1),twin(2)], F).
%  F = [1-twin(1),2-twin(2)]
%?- found([a,b,c,a,b], F).
%  F = [3-ab]
%?- found([say], A), \+ \+ (mute, found([say], [])).
%  A = [0-say]
%?- found([ida,and,max,and,x], F).
%  F = [0-first(ida),2-last(max)]
%?- chrg:enter_tokens(user, [one], 0, M), chrg:enter_tokens(user, [of,one], M, N), chrg:end_input(user, N).
%  M = 1, N = 3, r(2,3,one), token(0,1,one), token(1,2,of), token(2,3,one)
