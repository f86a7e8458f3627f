% A tagger in Brill's manner: each word gets its commonest tag, and rules with contexts correct
% it. The text has Size sentences. Result counts the nouns and the verbs.
% Sizes: 5000 50000

:- chrg_symbols noun/1, verb/1, adjective/1, modal/1, article/0, pronoun/0, to/0, preposition/0.
:- chrg_option(show_text, off).

([the] ; [a]) <:> article.
([we] ; [them]) <:> pronoun.
[to] <:> to.
[Word] <:> commonest(Word, noun) | noun(Word).
[Word] <:> commonest(Word, verb) | verb(Word).
[Word] <:> commonest(Word, adjective) | adjective(Word).
[Word] <:> commonest(Word, modal) | modal(Word).

(to ; modal(_)) -\ noun(Word) <:> can_be(Word, verb) | verb(Word).
article, optional(adjective(_)) -\ modal(Word) <:> noun(Word).
to /- (article ; pronoun) <:> preposition.
pronoun -\ noun(Word) /- article <:> can_be(Word, verb) | verb(Word).
article -\ verb(Word) /- noun(_) <:> adjective(Word).

commonest(can, modal).     commonest(will, modal).  commonest(old, adjective).
commonest(painted, verb).  commonest(want, verb).   commonest(fish, noun).
commonest(water, noun).    commonest(boat, noun).   commonest(ship, noun).
commonest(garden, noun).

can_be(fish, verb).  can_be(water, verb).  can_be(ship, verb).

passage(N, Words) :- Index is N mod 4, sentence(Index, Words).

sentence(0, [we,want,to,fish,stop]).
sentence(1, [we,can,ship,the,old,can,to,them,stop]).
sentence(2, [we,water,the,garden,stop]).
sentence(3, [the,painted,boat,will,ship,a,will,to,the,garden,stop]).

text(Size, Words) :-
    findall(Word, ( between(1, Size, N), passage(N, Passage), member(Word, Passage) ), Words).

bench(Size, Nouns-Verbs) :-
    text(Size, Words), parse(Words),
    aggregate_all(count, find_chr_constraint(noun(_, _, _)), Nouns),
    aggregate_all(count, find_chr_constraint(verb(_, _, _)), Verbs).

%?- findall(_R, bench(8, _R), [Result]).
%  Result = 10-10
