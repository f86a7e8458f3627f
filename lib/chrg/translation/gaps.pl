:- module(chrg_gaps, [bounded/3, inequations/4, passive_but_rightmost/3]).

/** How the symbols of a head lie to each other: gaps (3.3) and the LR optimisation (3.4).

A gap matches nothing in the store. It leaves the head and becomes an inequation in the guard:

    a, ..., b <:> c      is      a(N1,N2), b(N3,N4) <=> N2 =< N3 | c(N1,N4)

Only boundaries that some head fixes reach a guard. heads.pl describes the elements of a head.
*/

:- use_module(library(chr/rule)).
:- use_module(library(chrg/translation/heads)).

%!  bounded(+Core, +From, +To) is semidet.
%   Core fixes its own outer boundaries: on some side of each `$$`, it neither begins nor ends
%   with a gap.

bounded(Core, From, To) :-
    fixed_variables(Core, Fixed),
    is_fixed(From-To, Fixed).

%!  inequations(+Rule0, +Start, +End, -Rule) is det.
%   Rule tests the gaps of a head that lies between Start and End. The tests come before the
%   user's guard, except those on a limit with variables, which that guard may compute or check.

inequations(rule(Arrow, Label, head(Left, Core, Right0), UserGuard, Body), Start, End,
            rule(Arrow, Label, head(Left, Core, Right), Guard, Body)) :-
    append([Left, Core, Right0], Elements),
    fixed_variables(Elements, Fixed),
    term_variables(Fixed-UserGuard, Known),
    convlist(sized_gap(Known), Elements, Gaps0),
    join_neighbours(Gaps0, Fixed, Gaps),
    foldl(gap_items(Start, End, Fixed), Gaps, Items, []),
    partition(is_test, Items, Tests, Extra),
    (   memberchk(problem(_), Core)
    ->  Right = Right0
    ;   append(Right0, Extra, Right)
    ),
    partition(has_constant_limit, Tests, First, Last),
    append([First, [test(UserGuard, [])], Last], Ordered),
    reverse(Ordered, Reversed),
    foldl(add_test, Reversed, true, Guard).

is_test(test(_, _)).

has_constant_limit(test(_, Limit)) :- ground(Limit).

add_test(test(Test, _), Rest, Guard) :- conjoin(Test, Rest, Guard).

% A size is within(Min, Max), where Max may be `inf`, length(Variable), or `bad`.
sized_gap(Known, gap(Written, From, To), gap(Written, From, To, Size)) :-
    ( size(Written, Known, Found) -> Size = Found ; Size = bad ).

size('...', _, within(0, inf)).
size('...'(Length), _, Size) :-
    ( var(Length) -> Size = length(Length) ; is_limit(Length), Size = within(Length, Length) ).
size('...'(Min0, Max0), Known, within(Min, Max)) :-
    limit(Min0, Known, 0, Min),
    limit(Max0, Known, inf, Max),
    \+ ( integer(Min), integer(Max), Min > Max ).

% A variable that nothing binds, as in `2..._`, sets no limit.
limit(Written, Known, Default, Limit) :-
    (   var(Written)
    ->  ( among(Written, Known) -> Limit = Written ; Limit = Default )
    ;   ( Written == Default ; is_limit(Written) )
    ->  Limit = Written
    ).

is_limit(Limit) :-
    ( integer(Limit) -> Limit >= 0 ; compound(Limit) ).

% Two gaps with no symbol between them, as an absent optional symbol leaves them, are one gap.
join_neighbours(Gaps0, Fixed, Gaps) :-
    (   select(gap(Written, From, Middle, within(Min1, Max1)), Gaps0, Gaps1),
        \+ is_fixed(Middle, Fixed),
        select(gap(_, Same, To, within(Min2, Max2)), Gaps1, Gaps2),
        Same == Middle,
        term_variables(Gaps2, Others),
        \+ among(Middle, Others)
    ->  sum(Min1, Min2, Min),
        sum(Max1, Max2, Max),
        join_neighbours([gap(Written, From, To, within(Min, Max))|Gaps2], Fixed, Gaps)
    ;   Gaps = Gaps0
    ).

sum(A, B, Sum) :-
    (   ( A == inf ; B == inf ) -> Sum = inf
    ;   integer(A), integer(B) -> Sum is A + B
    ;   Sum = A + B
    ).

% A gap at the outer end of a context asks only that the input goes on for long enough.
gap_items(Start, End, Fixed, gap(Written, From, To, Size)) -->
    (   { Size == bad }
    ->  [problem(bad_gap(Written))]
    ;   { is_fixed(From-To, Fixed) }
    ->  tests(Size, From, To)
    ;   { From == Start, is_fixed(To, Fixed) }
    ->  outer_tests(Size, 0, To)
    ;   { To == End, is_fixed(From, Fixed) }
    ->  (   { asks_nothing(Size) }
        ->  []
        ;   [match(all, all, all(_, Last), kept, _)],
            outer_tests(Size, From, Last)
        )
    ;   [problem(loose_gap(Written))]
    ).

asks_nothing(within(Min, _)) :- Min == 0.

outer_tests(Size, _, _) --> { asks_nothing(Size) }, !.
outer_tests(within(Min, _), From, To) --> tests(within(Min, inf), From, To).
outer_tests(length(Length), From, To) --> tests(length(Length), From, To).

tests(length(Length), From, To) -->
    [test(From =< To, []), test(Length is To - From, [])].
tests(within(Min, Max), From, To) -->
    ( { Min == 0 } -> [test(From =< To, [])] ; [test(To - From >= Min, Min)] ),
    ( { Max == inf } -> [] ; [test(To - From =< Max, Max)] ).

%!  passive_but_rightmost(+Head, -Pragmas, ?Tail) is det.
%   Tokens come from left to right, so a rule can only become applicable through the rightmost
%   symbol of its core or of its right context. Pragmas makes every other symbol passive.

passive_but_rightmost(head(Left, Core, Right)) -->
    { spans(Left, Lefts), spans(Core, Cores), spans(Right, Rights) },
    passive(Lefts, all),
    passive(Cores, followed_in(Cores)),
    passive(Rights, followed_in(Rights)).

% Each word, phrase and gap gives span(From, To, What), where What is symbol(Id) or `gap`.
spans([], []).
spans([Element|Elements], Spans) :-
    (   is_word_or_phrase(Element)
    ->  Element = match(_, _, Node, _, Id), arg(1, Node, From), arg(2, Node, To),
        Spans = [span(From, To, symbol(Id))|Rest]
    ;   Element = gap(_, From, To)
    ->  Spans = [span(From, To, gap)|Rest]
    ;   Spans = Rest
    ),
    spans(Elements, Rest).

passive([], _) --> [].
passive([Span|Spans], Which) -->
    (   { Span = span(_, To, symbol(id(Id))), var(Id),
          ( Which = followed_in(Part) -> followed(Part, To, Part, Span) ; true )
        }
    ->  [passive(Id)]
    ;   []
    ),
    passive(Spans, Which).

% One of Spans, other than Self, is a symbol that begins at Boundary, or a gap from there to one in Part.
followed([Span|Spans], Boundary, Part, Self) :-
    Span = span(From, To, What),
    (   From == Boundary, Span \== Self,
        ( What == gap -> exclude(==(Span), Part, Rest), followed(Rest, To, Rest, Self) ; true )
    ->  true
    ;   followed(Spans, Boundary, Part, Self)
    ).
