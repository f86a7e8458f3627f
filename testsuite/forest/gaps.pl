% A tree's leaves are the text, also where its rule passed over words.
:- chrg_option(show_text, off).
:- chrg_symbols quote/0, open/0, number/0, line/0, list/0, item/0, mark/0, marked/0.

[<] <:> open.
[N] <:> integer(N) | number.
open, ..., [>] <:> quote.
([begin], ...) $$ all ::> line.
[i] ::> item.
[list], repeated(item, 1..._), [end] ::> list.
[m]:(Here,_) ::> mark:(Here,Here).
mark, ..., [stop] ::> marked.

trees(Words, Symbol, Trees) :- findall(T, (parse(Words), syntax_tree(Symbol, T)), Trees).

%?- trees([<,a,7,b,>], quote, Trees).
%  Trees = [tree(quote,0,5,[tree(open,0,1,[token(0,1,<)]),token(1,2,a),token(2,3,7),token(3,4,b),token(4,5,>)])]
%?- trees([begin,a,b], line, Trees).
%  Trees = [tree(line,0,3,[token(0,1,begin),token(1,2,a),token(2,3,b)])]
%?- trees([list,i,i,end], list, Trees).
%  Trees = [tree(list,0,4,[token(0,1,list),tree(item,1,2,[token(1,2,i)]),tree(item,2,3,[token(2,3,i)]),token(3,4,end)])]

% A word outside a node's own boundaries is no leaf of it.
%?- trees([m,a,stop], marked, Trees).
%  Trees = [tree(marked,0,3,[tree(mark,0,0,[]),token(0,1,m),token(1,2,a),token(2,3,stop)])]
