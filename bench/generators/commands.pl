% generate(Productions) prints a .cfg shaped like the grammar of a spoken interface that has had its
% features multiplied out: thousands of nonterminals with a few short productions each, in layers, and
% little ambiguity. Loading it is most of the work. sentences(Productions, Count) prints texts that it derives.
% Ending: cfg
% Format: count
% Productions: 28000
% Sentences: 200

:- dynamic(production/2).

generate(Size) :-
    grammar(Size),
    forall(production(Parent, Children),
           ( symbol(phrase(Parent)), write(' ->'), forall(member(Child, Children), ( write(' '), symbol(Child) )), nl )).

symbol(phrase(N)) :- format('COMMAND_PHRASE_~d', [N]).
symbol(word(N)) :- format('"w~d"', [N]).

sentences(Size, Count) :-
    grammar(Size),
    forall(between(1, Count, _),
           ( once(( repeat, phrase(derive(phrase(1)), Words), length(Words, Length), between(3, 20, Length) )),
             atomic_list_concat(Words, ' ', Line),
             writeln(Line)
           )).

% Each phrase has six productions, of words and of phrases with higher numbers.
grammar(Size) :-
    flag(seed, _, 1),
    Phrases is Size // 6,
    forall(( between(1, Phrases, Parent), between(1, 6, _) ),
           ( draw(3, More),
             Length is More + 1,
             length(Children, Length),
             maplist(child(Parent, Phrases), Children),
             assertz(production(Parent, Children))
           )).

child(Parent, Phrases, Child) :-
    draw(100, Kind),
    Reach is 2 * Parent + 20,
    draw(Reach, Step),
    Next is Parent + 1 + Step,
    ( Kind < 65, Next =< Phrases -> Child = phrase(Next) ; draw(1800, N), Child = word(N) ).

derive(word(N)) --> { atom_concat(w, N, Word) }, [Word].
derive(phrase(Parent)) -->
    { findall(Children, production(Parent, Children), All), draw(6, Choice), nth0(Choice, All, Chosen) },
    foldl(derive, Chosen).

draw(Range, N) :-
    flag(seed, Seed, Seed * 48271 mod 2147483647),
    N is Seed // 7 mod Range.
