% What CHRG 1.2 has beyond the paper: words that follow each other in a body, hypotheses with their
% place second, and a few predicates.
:- chrg_option(show_text, off).
:- chrg_symbols future/1, wish/0, far/0, odd/0, field/1, person/0.
:- chr_constraint met/2, tell/0, heard/1.

[shant] <:> [shall,not].
[shall,not,Verb] <:> future(no(Verb)).
[wanna] ::> [want,to].
[wanna] ::> [wish,for].
[want,to] ::> wish.
[want,for] ::> odd.
[want], ..., [stop] ::> far.
[N], 1...N, [end] ::> integer(N) | field(N).

[ida] <:> *known(ida), person.
[who] <:> -known(X), {heard(X)}.
known(X)*Place ==> met(X, Place).
tell <=> known(max)*0.
=+A, =-B <=> A = B, heard(timeless).

%?- parse([shant,go]).
%  future(0,2,no(go))
%?- parse([wanna,stop]).
%  wish(0,1), far(0,2), token(0,1,wanna), token(0,0.5,want), token(0.5,1,to), token(0,0.3333333333333333,wish), token(0.3333333333333333,1,for), token(1,2,stop)
%?- parse([size,2,x,end]).
%  field(1,4,2), token(0,1,size), token(1,2,2), token(2,3,x), token(3,4,end)
%?- parse([x,ida]).
%  met(ida,1), person(1,2), token(0,1,x)
%?- tell, parse([who]).
%  met(max,0), heard(max)
%?- =+a, =-X.
%  X = a, heard(timeless)
%?- parse([ida,ida]), remove_all_constraints(person/2).
%  met(ida,0), met(ida,1)
%?- parse([x]), acceptc(all).
%  true
%?- accept(all).
%  false
%?- current_chrg_option(show_text, A), once(current_chrg_option(B, on)), \+ current_chrg_option(readings, on).
%  A = off, B = prune_AG
%?- chrg_version(V).
%  V = '1.2'
