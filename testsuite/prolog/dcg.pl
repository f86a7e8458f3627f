% Definite clause grammars: the translation, and phrase/2,3.

sentence --> subject, [sleeps].
subject --> [the], ( [cat] | [dog] ).
subject --> [].

digits([D|Ds]) --> [D], { code_type(D, digit) }, !, digits(Ds).
digits([]) --> [].

peek(X), [X] --> [X].
greeting --> "hi".
not_a --> \+ [a], [_].
either(X) --> ( [a] -> { X = a } ; { X = other } ).
twice(G) --> call(G, x), call(G, y).
item(X) --> [X].
any(Body) --> Body.

committed --> !, [a].
committed --> [b].
all_or_none --> [a], !.
all_or_none --> [].

%?- phrase(sentence, L).
%  L = [the,cat,sleeps]
%  L = [the,dog,sleeps]
%  L = [sleeps]
%?- phrase(digits(Ds), "12a", Rest).
%  Ds = [49,50], Rest = [97]
%?- phrase(peek(X), [a,b], Rest).
%  X = a, Rest = [a,b]
%?- phrase(greeting, L).
%  L = [104,105]
%?- phrase(not_a, [b]), \+ phrase(not_a, [a]).
%  true
%?- phrase(either(X), [a]) ; phrase(either(X), []).
%  X = a
%  X = other
%?- phrase(twice(item), L).
%  L = [x,y]
%?- phrase(any(([a],item(b))), L).
%  L = [a,b]
%?- phrase(([a] ; [b], !, [] ; [c]), L).
%  L = [a]
%  L = [b]
%?- phrase(user:subject, [the,cat]), phrase([], []), phrase({true}, []).
%  true
%?- phrase(committed, [b]).
%  false
% Giving the rest beforehand must not get round the cut.
%?- phrase(all_or_none, [a], [a]).
%  false
%?- phrase(_, []).
%  error: instantiation_error
%?- phrase(1, []).
%  error: type_error(callable,1)
%?- phrase(sentence, word).
%  error: type_error(list,word)

%?- dcg_translate_rule((a --> [x], b, [y]), C).
%  C = (a([x|_A],_B):-b(_A,_C),_C=[y|_B])
%?- dcg_translate_rule((a --> []), C).
%  C = a(_A,_A)
%?- dcg_translate_rule((a --> {g}, !), C).
%  C = (a(_A,_B):-g,!,_A=_B)
%?- dcg_translate_rule((m:a --> n:b), C).
%  C = (m:a(_A,_B):-n:b(_A,_B))
%?- dcg_translate_rule((_ --> a), _).
%  error: instantiation_error
%?- dcg_translate_rule((a --> b, 1), _).
%  error: type_error(callable,1)
%?- dcg_translate_rule((a --> [x|y]), _).
%  error: type_error(list,[x|y])
%?- dcg_translate_rule(([a] --> b), _).
%  error: permission_error(define,dcg_nonterminal,[a])
