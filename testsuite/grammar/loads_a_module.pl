% A grammar may load a file between its rules.
:- chrg_symbols noun/1.
[Word] <:> is_noun(Word) | noun(Word).
:- use_module(vocabulary).

%?- parse([owl]).
%  <0> owl <1>
%  noun(0,1,owl)
