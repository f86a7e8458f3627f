% What a body may hold: several symbols, terminals, goals, control and boundaries of its own.
:- chrg_option(show_text, off).
:- chrg_symbols x/0, y/0, v/1, span/1, mark/0.

[both] <:> x, y.
[colour] <:> [color].
[color] <:> v(color).
[either] <:> (x ; y).
[test(N)] <:> (N > 0 -> x ; {N < 0} -> y ; fail).
[twice(N)] <:> {M is 2 * N}, v(M).
[same(A)] <:> A = B, v(B).
[other(A)] <:> dif(A, no), v(A).
[nothing] <:> true.
[range]:Range <:> span(Range).
[before]:(From,_) <:> mark:(From,From).
[given(Range)] <:> mark:Range.
"ok" <:> v(codes).

%?- parse([both]).
%  x(0,1), y(0,1)
%?- parse([colour]).
%  v(0,1,color)
%?- parse([either]).
%  x(0,1)
%  y(0,1)
%?- parse([test(1),test(-1)]).
%  x(0,1), y(1,2)
%?- parse([test(0)]).
%  false
%?- parse([twice(4),same(k),nothing]).
%  v(0,1,8), v(1,2,k)
%?- parse([other(no)]).
%  false
%?- parse([nothing,range,before]).
%  span(1,2,(1,2)), mark(2,2)
%?- parse([given((5,7))]).
%  mark(5,7)
%?- parse([0'o,0'k]).
%  v(0,2,codes)
