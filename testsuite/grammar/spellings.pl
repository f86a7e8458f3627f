% A terminal matches the words that look like it.
:- chrg_option(show_text, off).
:- chrg_symbols r/1.

['cafe\x301\'] <:> r(cafe).
['can''t'] <:> r(cannot).
['won\x2019\t'] <:> r(will_not).
[''''] <:> r(quote).

%?- parse(['caf\xE9\']).
%  r(0,1,cafe)
%?- parse(['can\x2019\t','can''t','won''t','\x2019\']).
%  r(0,1,cannot), r(1,2,cannot), r(2,3,will_not), token(3,4,'’')
