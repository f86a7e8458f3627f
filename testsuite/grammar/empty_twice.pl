% One empty node fills any number of heads that follow each other.
:- chrg_option(show_text, off).
:- chrg_symbols mod/1, pause/0, filler/0, group/1, line/0, said/0.

[] ::> mod(none).
[mod(M)] ::> mod(M).
[] ::> pause.
pause, pause ::> filler.
[a], mod(X), mod(Y), mod(Z), [b] ::> group([X,Y,Z]).
[c], filler, mod(_), filler, [d] ::> line.
pause -\ pause, [e] ::> said.

groups(Words, Groups) :- findall(G, (parse(Words), accept(group(G))), All), msort(All, Groups).

%?- groups([a,b], G).
%  G = [[none,none,none]]
%?- groups([a,mod(x),b], G).
%  G = [[none,none,x],[none,x,none],[x,none,none]]
%?- groups([a,mod(x),mod(y),b], G).
%  G = [[none,x,y],[x,none,y],[x,y,none]]
%?- \+ \+ (parse([c,d]), accept(line)), \+ \+ (parse([c,mod(x),d]), accept(line)).
%  true
%?- \+ \+ (parse([e]), accept(said)).
%  true
%?- findall(N, (parse([a,mod(x),b]), tree_count(group(_), N)), Counts).
%  Counts = [3]
