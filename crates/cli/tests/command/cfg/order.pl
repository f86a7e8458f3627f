% A large context-free grammar is not run by CHR, and yet its nodes come in the order that CHR gives them.
:- chrg_option(show_text, off).

same_order(Seeds) :-
    forall(between(1, Seeds, Seed),
           (   set_random(seed(Seed)),
               consult_terms(Term, source_term(Term), Module),
               findall(Words, ( between(1, 9, Length), random_list(Length, [a,b,c], Words) ), Texts),
               maplist(stores(Module, Texts), [off, on], [Expected, Found]),
               Found == Expected,
               \+ \+ ( Module:parse([a]), find_hidden_constraint(Module:'$chart'(_, filled)) )
           ->  true
           ;   throw(orders_differ(Seed))
           )).

random_list(Length, Choices, List) :-
    findall(Choice, ( between(1, Length, _), random_member(Choice, Choices) ), List).

% The costs only keep the loops from being reported.
source_term((:- chrg_symbols((p/0, q/0, r/0, s/0, t/0, u/1)))).
source_term(([Word] ::> Parent)) :- member(Word-Parent, [a-p, b-q, c-r, a-u(1)]).
source_term((Head ::> Parent gpragma cost(1))) :-
    Phrases = [p, q, r, s, t, u(1), u(2)],
    between(1, 64, _),
    random_member(Length, [1,2,2,3,3,3,3,4,4,4,5,5]),
    random_list(Length, [[a], [b], [c]|Phrases], Children),
    foldl(sequence, Children, [], Head),
    random_member(Parent, Phrases).

sequence(Child, Before, (Before, Child)).

stores(Module, Texts, Chart, Stores) :-
    chrg_option(chart, Chart),
    findall(Store, ( member(Words, Texts), Module:parse(Words), oldest_first(Module, Store) ), Stores).

oldest_first(Module, Store) :-
    findall(Serial-Constraint, find_constraint(Module:_, Constraint # '$id'(Serial, _)), Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, All),
    exclude(subsumes_term(token(_,_,_)), All, Store).
