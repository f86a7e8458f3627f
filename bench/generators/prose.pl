% sentences(_, Count) prints lines of office English. One in three has a number, an amount or a time.
% Find: english
% Format: json
% Sentences: 20000

sentences(_, Count) :-
    set_random(seed(1)),
    forall(between(1, Count, _), ( phrase(line, Parts), atomic_list_concat(Parts, ' ', Line), format('~w.~n', [Line]) )).

line --> any([ 'The committee', 'Our supplier in Leeds', 'Nobody on the second floor', 'She', 'A colleague of mine' ]),
         any([ 'said that it would send', 'has asked again for', 'could not find', 'wants to talk about' ]),
         any([ 'the revised drawings', 'a copy of the old contract', 'what was left of the order', 'the keys' ]),
         ending.

ending --> { random_between(1, 15, Kind), random_between(2, 28, N) }, ending(Kind, N).

ending(1, N) --> !, [ 'and a refund of', N, euros ].
ending(2, N) --> !, [ on, N, 'March 2031 at 9:30' ].
ending(3, _) --> !, [ 'by next Friday afternoon' ].
ending(4, N) --> !, [ within, N, 'and a half days' ].
ending(5, _) --> !, [ 'for twenty-five thousand dollars' ].
ending(_, _) --> any([ 'before anything else is decided', 'as we had agreed', 'if that is not too much trouble' ]).

any(Phrases) --> { random_member(Phrase, Phrases) }, [Phrase].
