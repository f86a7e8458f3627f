:- module(dcg_high_order,
          [sequence//2, sequence//3, sequence//5, optional//2, foreach//2, foreach//3]).

/** Nonterminals that repeat or choose other nonterminals. The longest match comes first. */

:- meta_predicate
    sequence(3, ?, ?, ?),
    sequence(3, //, ?, ?, ?),
    sequence(//, 3, //, //, ?, ?, ?),
    optional(//, //, ?, ?),
    foreach(0, //, ?, ?),
    foreach(0, //, //, ?, ?).

%!  sequence(:Element, ?List)// is nondet.
%!  sequence(:Element, :Separator, ?List)// is nondet.
%!  sequence(:Start, :Element, :Separator, :End, ?List)// is semidet.
%   One Element for each member of List. With a Separator, only the longest list is found,
%   and an element must follow each separator.
%
%       ?- phrase(sequence("[", integer, ",", "]", L), "[1,2]").
%       L = [1,2]

sequence(Element, List) --> elements(List, Element).

elements([X|Xs], Element) --> call(Element, X), elements(Xs, Element).
elements([], _) --> [].

sequence(Element, Separator, List) --> separated(List, Element, Separator).

separated(List, Element, Separator, Input, Rest) :-
    (   List = [X|Xs], call(Element, X, Input, Input1)
    *-> more(Xs, Element, Separator, Input1, Rest)
    ;   List = [], Rest = Input
    ).

more(List, Element, Separator) -->
    (   { List = [X|Xs] }, body(Separator)
    ->  call(Element, X), more(Xs, Element, Separator)
    ;   { List = [] }
    ).

sequence(Start, Element, Separator, End, List) -->
    body(Start), separated(List, Element, Separator), body(End), !.

body(Body, Input, Rest) :- phrase(Body, Input, Rest).

%!  optional(:Match, :Default)// is nondet.
%   Match if it succeeds, and otherwise Default.

optional(Match, Default) --> ( body(Match) -> [] ; body(Default) ).

%!  foreach(:Generator, :Element)// is nondet.
%!  foreach(:Generator, :Element, :Separator)// is nondet.
%   Element for each solution of Generator.

foreach(Generator, Element) --> foreach(Generator, Element, []).

foreach(Generator, Element, Separator) -->
    { term_variables(Generator, Generated),
      term_variables(Generated-Element, All),
      append(Generated, Kept, All),
      findall(Kept-Element, Generator, Instances)
    },
    separated(Instances, instance(Kept), Separator).

instance(Kept, Kept-Element) --> body(Element).
