% What an exported grammar takes along. crates/chrg/tests/export.rs asks the export these queries too.
grammar_symbols amount/1, order/2, extras/1, big/0.
abducibles stocked/1.
constraints seen/1.
:- chrg_option(show_text, off).
:- op(650, xfx, of).
:- dynamic(price/2).
:- assertz(price(tea, 3)).
:- include(parts/lexicon).

term_expansion(goods(Word), ([Word] ::> {stocked(Word)}, extras([Word]))).
goods(jam).

[] ::> extras([]).
[Word] <:> atom(Word), atom_codes(Word, Codes), phrase(("x", integer(N)), Codes) | amount(N).
[n(N)] <:> amount(N).
large @@ amount(N) ::> N > Limit | big where Limit = 9.
amount(N), [Thing], extras(Extras) ::> price(Thing, Price) |
    {Cost is N * Price}, order(N of Thing, Cost-Extras).
amount(N) ::> N \= 0 | {seen(N)}.

greeting("hi \"you\"\n", 0'a, -0'a, '$VAR'(1), [-, (a :- b), - 1, -(1), (=+), ...]).

%?- parse([x2,tea,jam]).
%  extras(0,0,[]), extras(1,1,[]), amount(0,1,2), seen(2), extras(2,2,[]), order(0,2,2 of tea,6-[]), extras(3,3,[]), stocked(jam), extras(2,3,[jam]), order(0,3,2 of tea,6-[jam]), token(1,2,tea), token(2,3,jam)
%?- parse([x12,tea]), acceptc(order(What, Cost)).
%  What = 12 of tea, Cost = 36-[]
%?- parse([n(N)]).
%  extras(0,0,[]), extras(1,1,[]), amount(0,1,N)
%?- parse([n(N)]), N = 10.
%  N = 10, extras(0,0,[]), extras(1,1,[]), amount(0,1,10), big(0,1), seen(10)
%?- parse([dozen]), accept(Symbol).
%  Symbol = amount(12), extras(0,0,[]), extras(1,1,[]), amount(0,1,12), big(0,1), seen(12)
%  Symbol = big, extras(0,0,[]), extras(1,1,[]), amount(0,1,12), big(0,1), seen(12)
%?- stocked_(jam), parse([jam]).
%  false
%?- stocked(X), stocked(jam), compact_abducibles.
%  X = jam, stocked(jam)
%  stocked(X), stocked(jam), dif(X,jam)
%?- parse([x1]), accept(missing).
%  error: existence_error(grammar_symbol,missing/0)
%?- chrg_option(show_text, on), parse([a,'B c']), chrg_option(show_text, off).
%  <0> a <1> B c <2>
%  extras(0,0,[]), extras(1,1,[]), extras(2,2,[]), token(0,1,a), token(1,2,'B c')
%?- greeting(A, B, C, '$VAR'(D), E).
%  A = [104,105,32,34,121,111,117,34,10], B = 97, C = -97, D = 1, E = [-,(a:-b),- 1,- 1,=+,...]
