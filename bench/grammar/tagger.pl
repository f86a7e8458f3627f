% A tagger in Brill's manner: each word gets its commonest tag, and rules with contexts correct
% it. The text has Size sentences. Result counts the nouns and the verbs.
% Sizes: 5000 50000

:- chrg_symbols tag/2.
:- chrg_option(show_text, off).

[Word] <:> commonest(Word, Tag) | tag(Word, Tag).

tag(_, to) -\ tag(Word, noun) <:> can_be(Word, verb) | tag(Word, verb).
tag(_, modal) -\ tag(Word, noun) <:> can_be(Word, verb) | tag(Word, verb).
tag(_, article), optional(tag(_, adjective)) -\ tag(Word, modal) <:> tag(Word, noun).
tag(Word, to) /- (tag(_, article) ; tag(_, pronoun)) <:> tag(Word, preposition).
tag(_, pronoun) -\ tag(Word, noun) /- tag(_, article) <:> can_be(Word, verb) | tag(Word, verb).
tag(_, article) -\ tag(Word, verb) /- tag(_, noun) <:> tag(Word, adjective).

commonest(the, article).   commonest(a, article).    commonest(we, pronoun).
commonest(them, pronoun).  commonest(to, to).        commonest(can, modal).
commonest(will, modal).    commonest(old, adjective). commonest(painted, verb).
commonest(want, verb).     commonest(fish, noun).    commonest(water, noun).
commonest(boat, noun).     commonest(ship, noun).    commonest(garden, noun).
commonest(stop, stop).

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
    aggregate_all(count, find_chr_constraint(tag(_, _, _, noun)), Nouns),
    aggregate_all(count, find_chr_constraint(tag(_, _, _, verb)), Verbs).
