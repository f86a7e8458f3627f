% generate(Rules) prints a grammar with a lexicon of that many rules, one for each word. Its
% bench/2 parses Size three-word sentences and counts them. A word should cost the same whatever
% the size of the lexicon.
% Rules: 50 50000
% Sizes: 50000

generate(Rules) :-
    format(':- chrg_symbols noun/1, verb/1, sentence/1.~n:- chrg_option(show_text, off).~n'),
    forall(between(1, Rules, N),
           (   ( N mod 2 =:= 0 -> Class = verb ; Class = noun ),
               format('[w~d] ::> ~w(w~d).~n', [N, Class, N])
           )),
    format('noun(A), verb(V), noun(B) ::> sentence(s(A, V, B)).~n'),
    Pairs is Rules // 2,
    portray_clause(pairs(Pairs)),
    forall(driver(Clause), portray_clause(Clause)).

driver((word(Word, Size) :-
           pairs(Pairs),
           between(1, Size, N),
           member(Step-Class, [7-1, 11-2, 13-1]),
           Number is N * Step mod Pairs * 2 + Class,
           atom_concat(w, Number, Word))).
driver((bench(Size, Result) :-
           findall(Word, word(Word, Size), Words),
           parse(Words),
           aggregate_all(count, find_chr_constraint(sentence(_, _, _)), Result))).
