% generate(Productions) prints a .fcfg shaped like a wide-coverage unification grammar: few categories
% with some twenty features each, nested agreement, gaps threaded through a feature and ended by empty
% productions, a rule for each frame of a verb, and words with many entries. sentences(Productions, Count)
% prints texts that it derives, with ambiguous attachments.
% Ending: fcfg
% Format: count
% Productions: 3000
% Sentences: 200

generate(Size) :-
    format('%start Top~n'),
    forall(phrase_rule(Rule), line(Rule, [])),
    Frames is Size // 15,
    forall(( between(1, Frames, Frame), complements(Frame, Complements), gap_in(Complements, Gap, Texts) ),
           ( atomic_list_concat(Texts, ' ', Right),
             line('VP[#, AGR=?a, GAP=~w] -> V[#, AGR=?a, FRAME=~d] ~w', [Gap, Frame, Right])
           )),
    forall(( between(1, Frames, Verb), between(0, 3, Sense), frame(Verb, Sense, Frames, Frame), ending(Number, Ending) ),
           line('V[=, AGR=[NUM=~w, PER=3], FRAME=~d] -> "v~d~w"', [Number, Frame, Verb, Ending])),
    forall(( between(1, Frames, Noun), ending(Number, Ending) ),
           line('N[=, AGR=[NUM=~w]] -> "n~d~w"', [Number, Noun, Ending])),
    forall(( between(1, Frames, Noun), Noun mod 4 =:= 0 ), line('N[=] -> "n~d"', [Noun])).

phrase_rule('Top -> S[GAP=none]').
phrase_rule('S[#, GAP=?g] -> NP[AGR=?a, GAP=none] VP[#, AGR=?a, GAP=?g]').
phrase_rule('NP[#, AGR=?a, GAP=none] -> "the" N[#, AGR=?a]').
phrase_rule('NP[AGR=?a, GAP=np[AGR=?a]] ->').
phrase_rule('N[#, AGR=?a] -> N[#, AGR=?a] PP[GAP=none]').
phrase_rule('N[#, AGR=?a] -> N[#, AGR=?a] "which" S[GAP=np[AGR=?a]]').
phrase_rule('VP[#, AGR=?a, GAP=?g] -> VP[#, AGR=?a, GAP=?g] PP[GAP=none]').
phrase_rule('PP[#, GAP=?g] -> "near" NP[#, GAP=?g]').

ending(sg, '').
ending(pl, s).

frame(Verb, Sense, Frames, Frame) :- Frame is 1 + (Verb - 1 + 5 * Sense) mod Frames.

complements(Frame, Complements) :-
    Shape is Frame mod 4,
    nth0(Shape, [['NP'], ['NP', 'NP'], ['NP', 'PP'], ['NP', 'S']], Complements).

% The gap of the parent is in no complement, or in one of them.
gap_in(Complements, none, Texts) :- maplist(with_gap(none), Complements, Texts).
gap_in(Complements, 'np[AGR=?g]', Texts) :-
    append(Before, [Gapped|After], Complements),
    maplist(maplist(with_gap(none)), [Before, After], [Left, Right]),
    with_gap('np[AGR=?g]', Gapped, Text),
    append(Left, [Text|Right], Texts).

with_gap(Gap, Category, Text) :- format(atom(Text), '~w[GAP=~w]', [Category, Gap]).

% `#` stands for sixteen features that a head passes on, and `[=` for the values that a word gives some.
line(Format, Arguments) :-
    format(atom(Short), Format, Arguments),
    findall(Text, ( between(1, 16, N), format(atom(Text), 'F~d=?f~d', [N, N]) ), Passed),
    flag(line, Line, Line + 1),
    findall(Text, ( between(1, 10, N), Value is (Line // N) mod 2, format(atom(Text), 'F~d=~d', [N, Value]) ), Given),
    atomic_list_concat(Passed, ', ', Variables),
    atomic_list_concat(Given, ', ', Values),
    atom_concat('[', Values, Opened),
    foldl(replace, ['#'-Variables, '[='-Opened], Short, Long),
    writeln(Long).

replace(Old-New, Text0, Text) :-
    atomic_list_concat(Parts, Old, Text0),
    atomic_list_concat(Parts, New, Text).

sentences(Size, Count) :-
    Frames is Size // 15,
    flag(seed, _, 1),
    forall(between(1, Count, _),
           ( once(( repeat, once(phrase(sentence(Frames, none), Words)), length(Words, Length), Length =< 30 )),
             atomic_list_concat(Words, ' ', Line),
             writeln(Line)
           )).

sentence(Frames, Gap) -->
    { draw(2, Plural), nth0(Plural, ['', s], Ending), draw(Frames, Index), Verb is Index + 1 },
    noun_phrase(Frames, Ending),
    word(v, Verb, Ending),
    { complements(Verb, Complements), ( Gap == none -> Present = Complements ; Complements = [_|Present] ) },
    foldl(complement(Frames), Present).

complement(Frames, 'NP') --> noun_phrase(Frames, '').
complement(Frames, 'PP') --> [near], noun_phrase(Frames, s).
complement(Frames, 'S') --> sentence(Frames, none).

noun_phrase(Frames, Ending) -->
    { draw(Frames, Index), Noun is Index + 1, draw(10, Kind) },
    [the],
    word(n, Noun, Ending),
    ( { Kind < 3 } -> complement(Frames, 'PP') ; { Kind < 4 } -> [which], sentence(Frames, object) ; [] ).

word(Letter, Number, Ending) --> { atomic_list_concat([Letter, Number, Ending], Word) }, [Word].

draw(Range, N) :-
    flag(seed, Seed, Seed * 48271 mod 2147483647),
    N is Seed // 7 mod Range.
