% The three kinds of rule, contexts, guards, constraints in heads, names and pragmas.
:- chrg_option(show_text, off).
:- chrg_symbols a/0, b/0, c/0, kept/0, eaten/0, half/0, between/0, big/1, paid/1, late/0.
:- chr_constraint coin/1, open/0.

[a] <:> a.
[b] <:> b.
[c] <:> c.
a, [keep] ::> kept.
a, [eat] <:> eaten.
!a, [half] <:> half.
(a ; [x,y]) -\ b /- (c ; [z]) <:> between.
[n(N)] <:> N > 9 | big(N).
[pay], {coin(C), !open} <:> paid(C).
lately @@ c#Id, [late] ::> late gpragma passive(Id).

%?- parse([a,keep]).
%  a(0,1), kept(0,2), token(1,2,keep)
%?- parse([a,eat]).
%  eaten(0,2)
%?- parse([a,half]).
%  a(0,1), half(0,2)
%?- parse([a,b,c,x,y,b,z,c,b,c]).
%  a(0,1), c(2,3), between(1,2), between(5,6), c(7,8), b(8,9), c(9,10), token(3,4,x), token(4,5,y), token(6,7,z)
%?- parse([n(3),n(12)]).
%  big(1,2,12), token(0,1,n(3))
%?- coin(5), parse([pay]).
%  coin(5), token(0,1,pay)
%?- coin(5), parse([pay,pay]), open.
%  open, paid(1,2,5), token(0,1,pay)
%?- parse([c,late]).
%  c(0,1), late(0,2), token(1,2,late)
%?- token(1,2,late), c(0,1).
%  c(0,1), token(1,2,late)
%?- parse([]).
%  true
%?- parse([a|_]).
%  error: instantiation_error
%?- parse(a).
%  error: type_error(list,a)
%?- chrg_option(show_text, on), parse([a,'B c',1]), chrg_option(show_text, off).
%  <0> a <1> B c <2> 1 <3>
%  a(0,1), token(1,2,'B c'), token(2,3,1)
