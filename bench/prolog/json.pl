% A DCG writes a JSON document of Size records as codes, and another reads it back.
% Result is the length of the text.
% Sizes: 2000 20000

written(Number) --> { integer(Number), !, number_codes(Number, Codes) }, codes(Codes).
written(text(Atom)) --> { atom_codes(Atom, Codes) }, [0'"], codes(Codes), [0'"].
written(null) --> "null".
written(array(Values)) --> "[", separated(Values), "]".
written(object(Pairs)) --> "{ ", separated(Pairs), " }".
written(Key-Value) --> written(text(Key)), ": ", written(Value).

separated([]) --> [].
separated([Item|Items]) --> written(Item), ( { Items == [] } -> [] ; ", ", separated(Items) ).

codes([]) --> [].
codes([Code|Codes]) --> [Code], codes(Codes).

value(Value) --> spaces, bare(Value), spaces.

bare(null) --> "null", !.
bare(text(Atom)) --> [0'"], !, quoted(Codes), { atom_codes(Atom, Codes) }.
bare(array(Values)) --> "[", !, ( values(Values) -> [] ; { Values = [] } ), "]".
bare(object(Pairs)) --> "{", !, members(Pairs), "}".
bare(Number) --> digit(First), digits(First, Number).

values([Value|Values]) --> value(Value), ( "," -> values(Values) ; { Values = [] } ).

members([Key-Value|Pairs]) -->
    value(text(Key)), ":", value(Value), ( "," -> members(Pairs) ; { Pairs = [] } ).

quoted([]) --> [0'"], !.
quoted([Code|Codes]) --> [Code], quoted(Codes).

digit(Weight) --> [Code], { Code >= 0'0, Code =< 0'9, Weight is Code - 0'0 }.

digits(Sum0, Sum) --> digit(Weight), !, { Sum1 is Sum0 * 10 + Weight }, digits(Sum1, Sum).
digits(Sum, Sum) --> [].

spaces --> " ", !, spaces.
spaces --> [].

record(N, object([id-N, colour-text(Colour), parent-null, powers-array([N, Square]), tags-array([])])) :-
    Index is N mod 3, nth0(Index, [ochre, 'sea green', vermilion], Colour),
    Square is N * N.

bench(Size, Result) :-
    numlist(1, Size, Numbers),
    maplist(record, Numbers, Records),
    phrase(written(array(Records)), Text),
    phrase(value(Read), Text),
    Read == array(Records),
    length(Text, Result).

%?- findall(_R, bench(5, _R), [Result]).
%  Result = 408
