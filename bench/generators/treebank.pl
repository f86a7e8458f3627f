% generate(Productions) prints a .pcfg shaped like one read off a treebank: 25 phrases over 45 tags, flat
% right sides of up to nine symbols, a few phrases with most of the productions, and loops of single
% productions. sentences(Productions, Count) prints texts of 8 to 40 tags that it derives.
% Ending: pcfg
% Format: best
% Productions: 8500
% Sentences: 200

:- dynamic((production/3, total/2)).

generate(Size) :-
    grammar(Size),
    format('%start P1~n'),
    forall(production(Parent, Children, Weight),
           ( total(Parent, Total),
             Probability is Weight / Total,
             format('P~d ->', [Parent]),
             forall(member(Child, Children), symbol(Child)),
             format(' [~12f]~n', [Probability])
           )).

symbol(phrase(N)) :- format(' P~d', [N]).
symbol(tag(N)) :- format(' "T~d"', [N]).

sentences(Size, Count) :-
    grammar(Size),
    forall(between(1, Count, _),
           ( once(( repeat, derive([phrase(1)], 40, Tags), length(Tags, Length), Length >= 8 )),
             atomic_list_concat(Tags, ' ', Line),
             writeln(Line)
           )).

grammar(Size) :-
    flag(seed, _, 1),
    forall(between(1, 25, Parent), ( skewed(45, Tag), assertz(production(Parent, [tag(Tag)], 0.5)) )),
    forall(between(26, Size, Rank), once(( repeat, new_production(Rank) ))),
    forall(between(1, 25, Parent),
           ( aggregate_all(sum(Weight), production(Parent, _, Weight), Total), assertz(total(Parent, Total)) )).

% The frequent productions are short.
new_production(Rank) :-
    skewed(25, Parent),
    Longest is min(5, msb(Rank) - 3),
    draw(Longest, A),
    draw(Longest, B),
    Length is A + B + 1,
    length(Children, Length),
    maplist(child, Children),
    term_to_atom(Parent-Children, Key),
    flag(Key, 0, 1),
    Weight is 1 / (Rank - 25),
    assertz(production(Parent, Children, Weight)).

child(Child) :-
    draw(100, Kind),
    ( Kind < 42 -> skewed(25, N), Child = phrase(N) ; skewed(45, N), Child = tag(N) ).

derive([], _, []).
derive([Symbol|Symbols], Room, Tags) :-
    length(Symbols, Waiting),
    Waiting < Room,
    (   Symbol = tag(N)
    ->  atom_concat('T', N, Tag), Tags = [Tag|Rest], Left is Room - 1,
        derive(Symbols, Left, Rest)
    ;   Symbol = phrase(Parent),
        total(Parent, Total),
        draw(1000000, Point),
        Mass = mass(Total * Point / 1000000),
        once(( production(Parent, Children, Weight),
               arg(1, Mass, Before), After is Before - Weight, nb_setarg(1, Mass, After), After < 0 )),
        append(Children, Symbols, Next),
        derive(Next, Room, Tags)
    ).

% A number from 1 to Most, the low ones far more often.
skewed(Most, N) :- draw(1000, Point), N is 1 + truncate(Most * (Point / 1000) ** 4).

draw(Range, N) :-
    flag(seed, Seed, Seed * 48271 mod 2147483647),
    N is Seed // 7 mod Range.
