% Atoms, lists and an association list: the stems of Size made-up words are counted and ranked.
% Sizes: 100000

syllable(0, ka). syllable(1, lo). syllable(2, mi). syllable(3, ren). syllable(4, tu). syllable(5, vash).
syllable(6, e).

word(N, Word) :-
    A is N mod 7, B is N // 7 mod 7, C is N * 31 // 11 mod 7, Index is N mod 4,
    maplist(syllable, [A, B, C], Parts),
    nth0(Index, ['', s, ing, ed], Ending),
    append(Parts, [Ending], All),
    atomic_list_concat(All, Word).

stem(Word, Stem) :- member(Ending, [ing, ed, s]), atom_concat(Stem, Ending, Word), atom_length(Stem, N), N > 3, !.
stem(Word, Word).

vowels(Word, Count) :- atom_chars(Word, Chars), include(is_vowel, Chars, Vowels), length(Vowels, Count).

is_vowel(Char) :- memberchk(Char, [a, e, i, o, u]).

count(Word, Counts0, Counts) :-
    stem(Word, Stem), vowels(Word, Weight),
    ( get_assoc(Stem, Counts0, Old) -> New is Old + Weight ; New = Weight ),
    put_assoc(Stem, Counts0, New, Counts).

bench(Size, Stems-Commonest) :-
    findall(Word, ( between(1, Size, N), word(N, Word) ), Words),
    empty_assoc(Empty), foldl(count, Words, Empty, Counts),
    assoc_to_list(Counts, Pairs), length(Pairs, Stems),
    transpose_pairs(Pairs, Ranked), last(Ranked, Commonest).

%?- findall(_R, bench(60, _R), [Result]).
%  Result = 60-(4-vashrenren)
