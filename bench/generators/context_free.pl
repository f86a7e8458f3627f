% generate(Rules) prints a context-free grammar of that many rules, shaped like one read off a
% treebank: a few word classes that are everywhere, many rare phrases, and heads of one to five
% symbols. Its bench/2 parses Size sentences of twenty words and counts the nodes in the stores.
% Rules: 5000 25000
% Sizes: 1000

generate(Rules) :-
    Symbols is 20 + Rules // 10,
    forall(between(1, Symbols, N), format(':- chrg_symbols c~d/0.~n', [N])),
    format(':- chrg_option(show_text, off).~n'),
    forall(between(1, 20, N), format('[~d] ::> c~d.~n', [N, N])),
    rules(21, Rules, Symbols, 1),
    forall(driver(Clause), portray_clause(Clause)).

rules(N, Rules, _, _) :- N > Rules, !.
rules(N, Rules, Symbols, Seed0) :-
    Parent is 21 + N mod (Symbols - 20),
    draw(Seed0, Seed1, 40, Shape),
    (   Shape =:= 0
    ->  symbol(Parent, Seed1, Seed)
    ;   Length is 2 + Shape mod 4,
        Any is Symbols + 1,
        head(Length, Any, Seed1, Seed)
    ),
    format(' ::> c~d.~n', [Parent]),
    Next is N + 1,
    rules(Next, Rules, Symbols, Seed).

head(Length, Below, Seed0, Seed) :-
    symbol(Below, Seed0, Seed1),
    (   Length =:= 1
    ->  Seed = Seed1
    ;   write(', '), Left is Length - 1, head(Left, Below, Seed1, Seed)
    ).

% A single production takes a symbol below its parent, so that there is no loop of them.
symbol(Below, Seed0, Seed) :-
    draw(Seed0, Seed1, 3, Kind),
    ( Kind =:= 0 -> Range = 20 ; Range is Below - 1 ),
    draw(Seed1, Seed, Range, Index),
    Symbol is Index + 1,
    format('c~d', [Symbol]).

draw(Seed0, Seed, Range, Number) :-
    Seed is Seed0 * 48271 mod 2147483647,
    Number is Seed mod Range.

driver((nodes(Sentence, Count) :-
           findall(Word, ( between(1, 20, N), Word is 1 + (Sentence + N) ^ 3 mod 1009 mod 20 ), Words),
           parse(Words),
           aggregate_all(count, find_chr_constraint(_), Count))).
driver((bench(Size, Result) :-
           aggregate_all(sum(Count), ( between(1, Size, N), nodes(N, Count) ), Result))).
