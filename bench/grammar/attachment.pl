% A sentence with Size prepositional phrases, each of which can attach to anything before it.
% The work is cubic. Result counts the noun phrases.
% Sizes: 125 250

:- chrg_symbols s/0, np/0, vp/0, pp/0, det/0, noun/0, verb/0, prep/0.
:- chrg_option(show_text, off).

[the] ::> det.
([heron] ; [eel] ; [reeds] ; [bank]) ::> noun.
[watched] ::> verb.
([in] ; [by]) ::> prep.

det, noun ::> np.
np, pp ::> np.
prep, np ::> pp.
verb, np ::> vp.
vp, pp ::> vp.
np, vp ::> s.

passage(N, Words) :- ( N mod 2 =:= 0 -> Words = [in,the,reeds] ; Words = [by,the,bank] ).

text(Size, Words) :-
    findall(Word, ( between(1, Size, N), passage(N, Passage), member(Word, Passage) ), Words).

bench(Size, Result) :-
    text(Size, Phrases), parse([the,heron,watched,the,eel|Phrases]),
    once(accept(s)),
    aggregate_all(count, find_chr_constraint(np(_, _)), Result).

%?- findall(_R, bench(4, _R), [Result]).
%  Result = 16
