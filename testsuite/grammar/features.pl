% Features of tokens in heads: from the word, from the host, and for tokens that rules make.
:- chrg_option(show_text, off).
:- chrg_features lower/1, text/1, shape/1, upos/1, feat/2, colour/1.
:- chrg_symbols greeting/1, agent/0, day/1, any/1, np/0, has/2, tagged/1, hue/1, pair/0.
:- chr_constraint seen/1.

lower('Dear'), [Name] $$ shape(Shape) <:> sub_atom(Shape, 0, 1, _, 'X') | greeting(Name).
text('007') <:> agent.
lower([next,week]) <:> day(7).
lower(on) -\ lower(friday) /- lower(night) <:> day(5).
[tmrw] <:> ['Tomorrow'].
lower(tomorrow) <:> day(1).
[A,_] $$ lower([x,y]) <:> any(A).
lower(from), [A] $$ shape('X'), lower(to), [B] $$ shape('X') $$ lower(q) <:> any(A-B).
lower(a) $$ lower(b) <:> pair.
upos('ADJ'), upos('NOUN') ::> np.
feat(Name, Value) ::> has(Name, Value).
upos(Tag) $$ [stop] ::> tagged(Tag).
colour(C) <:> hue(C).
token(_, _, noise) <=> seen(noise).
[noise] ::> any(noise).
[z] <:> any(first).
lower(z) <:> any(second).

tagged_parse(Pairs) :-
    pairs_keys(Pairs, Words),
    foldl(tagged_row, Pairs, Rows, 0, _),
    chrg:enter_text(user, Words, Rows).

tagged_row(Word-Features, Row, From, To) :-
    To is From + 1,
    chrg_rows:row(Row, From, To, Word),
    exclude(fills_slot(Row), Features, Others),
    arg(12, Row, Others),
    term_variables(Row, Empty),
    maplist(=('$none'), Empty).

fills_slot(Row, Feature) :-
    chrg_rows:slot(Feature, Position, Value),
    arg(Position, Row, Value).

%?- parse(['DEAR','Ada',dear,me]).
%  greeting(0,2,'Ada'), token(2,3,dear), token(3,4,me)
%?- parse(['007',7]).
%  agent(0,1), token(1,2,7)
%?- parse(['Next',week,next]).
%  day(0,2,7), token(2,3,next)
%?- parse([on,'Friday',night]).
%  day(1,2,5), token(0,1,on), token(2,3,night)
%?- parse([from,'P',to,'Q',from,p,to,'Q']).
%  any(0,4,'P'-'Q'), token(4,5,from), token(5,6,p), token(6,7,to), token(7,8,'Q')
%?- parse([tmrw]).
%  day(0,1,1)
%?- parse(['X','Y',a]).
%  any(0,2,'X'), token(2,3,a)
%?- parse([noise,z,'Z']).
%  seen(noise), any(1,2,first), any(2,3,second)
%?- token(0, 1, 'TOMORROW').
%  day(0,1,1)
%?- parse([f(x),stop]).
%  token(0,1,f(x)), token(1,2,stop)
%?- tagged_parse([old-[upos('ADJ')], maps-[upos('NOUN'),feat(number,plural),feat(case,any)], stop-[upos('PUNCT')]]).
%  np(0,2), has(1,2,case,any), has(1,2,number,plural), tagged(2,3,'PUNCT'), token(0,1,old), token(1,2,maps), token(2,3,stop)
%?- tagged_parse([sky-[colour(blue),lemma(sky)]]).
%  hue(0,1,blue)
%?- findall(T, (parse([next,week]), syntax_tree(day(_), T)), Trees).
%  Trees = [tree(day(7),0,2,[token(0,1,next),token(1,2,week)])]
