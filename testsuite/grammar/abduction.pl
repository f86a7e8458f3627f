% Abducibles from grammar rules, clauses and DCG rules; explicit negation; compaction on demand.
:- chrg_option(show_text, off).
abducibles colour/2, wet/0.
grammar_symbols s/0.

colour(X,A), colour(X,B) ==> A = B.

[X,is,C] <:> {colour(X,C)}, s.
[X,like,Y] <:> {alike(X,Y)}, s.
[dry] <:> {wet_}, s.

alike(X, Y) :- colour(X,C), colour(Y,C).
weather --> [rain], {wet}.

%?- parse([sea,like,sky]).
%  colour(sea,_A), colour(sky,_A), s(0,3)
%?- parse([sea,like,sky, sky,is,blue]).
%  colour(sea,blue), s(0,3), colour(sky,blue), s(3,6)
%?- parse([sea,like,sky, sky,is,blue, sea,is,green]).
%  false
%?- colour_(sea,blue), parse([sea,like,sky, sky,is,blue]).
%  false
%?- wet, wet.
%  wet
%?- phrase(weather, [rain]), parse([dry]).
%  false
%?- colour(sky,blue), colour(X,blue), compact_abducibles.
%  X = sky, colour(sky,blue)
%  colour(sky,blue), colour(X,blue), dif(X,sky)
%?- colour(sky,blue), colour(_X,red), compact_abducibles.
%  colour(sky,blue), colour(_A,red)
%?- findall(N, (colour(_,a), colour(_,a), colour(_,a), compact_abducibles, aggregate_all(count, find_chr_constraint(_), N)), _Ns), msort(_Ns, Sizes).
%  Sizes = [1,2,2,2,3]
