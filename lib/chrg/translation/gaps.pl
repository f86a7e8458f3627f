:- module(chrg_gaps, [bounded/3, inequations/6, passive_but_rightmost/3]).

/** How the symbols of a head lie to each other: gaps (3.3) and the LR optimisation (3.4).

A gap matches nothing in the store. It leaves the head and becomes an inequation in the guard:

    a, ..., b <:> c      is      a(N1,N2), b(N3,N4) <=> N2 =< N3 | c(N1,N4)

A boundary is fixed if some head gives it a value. Only fixed boundaries reach a guard.
The elements of a head are described in chrg/translation/rules.
*/

:- use_module(library(chrg/translation/rules)).

%!  bounded(+Core, +From, +To) is semidet.
%   Core fixes its own outer boundaries: on some side of each `$$`, it neither begins nor ends
%   with a gap.

bounded(Core, From, To) :-
    matched_variables(Core, Fixed),
    fixed(From, Fixed),
    fixed(To, Fixed).

matched_variables(Elements, Variables) :-
    convlist(matched, Elements, Constraints),
    term_variables(Constraints, Variables).

matched(match(_, _, Constraint, _, _), Constraint).

fixed(Term, Fixed) :-
    term_variables(Term, Variables),
    forall(member(Variable, Variables), among(Variable, Fixed)).

among(Term, [Other|Others]) :-
    ( Term == Other -> true ; among(Term, Others) ).

%!  inequations(+Head0, +Start, +End, +UserGuard, -Head, -Guard) is det.
%   Guard tests the gaps of Head0, which lies between Start and End, and then UserGuard. A gap
%   whose limit UserGuard computes is tested last. Head has any further elements this takes.

inequations(head(Left, Core, Right0), Start, End, UserGuard, head(Left, Core, Right), Guard) :-
    append([Left, Core, Right0], Elements),
    matched_variables(Elements, Fixed),
    term_variables(Fixed-UserGuard, Known),
    convlist(sized_gap(Known), Elements, Gaps0),
    join_neighbours(Gaps0, Fixed, Gaps),
    foldl(gap_items(Start, End, Fixed), Gaps, Items, []),
    partition(is_test, Items, Tests, Extra),
    (   memberchk(problem(_), Core)
    ->  Right = Right0
    ;   append(Right0, Extra, Right)
    ),
    partition(can_go_first(Fixed), Tests, First, Last),
    append([First, [test(UserGuard, [])], Last], Ordered),
    reverse(Ordered, Reversed),
    foldl(add_test, Reversed, true, Guard).

is_test(test(_, _)).

can_go_first(Fixed, test(_, Limits)) :- fixed(Limits, Fixed).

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
        \+ fixed(Middle, Fixed),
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
    ;   { fixed(From-To, Fixed) }
    ->  tests(Size, From, To)
    ;   { From == Start, fixed(To, Fixed) }
    ->  outer_tests(Size, 0, To)
    ;   { To == End, fixed(From, Fixed) }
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
    foldl(passive, Left),
    foldl(passive_if_followed(Core), Core),
    foldl(passive_if_followed(Right), Right).

passive_if_followed(Part, Element) -->
    (   { word_or_phrase(Element, _, To), followed(To, Part, Element) }
    ->  passive(Element)
    ;   []
    ).

passive(Element) -->
    (   { word_or_phrase(Element, _, _), arg(5, Element, id(Id)), var(Id) }
    ->  [passive(Id)]
    ;   []
    ).

followed(Boundary, Part, Self) :-
    select(Element, Part, Rest),
    Element \== Self,
    (   word_or_phrase(Element, From, _)
    ->  From == Boundary
    ;   Element = gap(_, From, To),
        From == Boundary,
        followed(To, Rest, Self)
    ).

word_or_phrase(match(Kind, _, Node, _, _), From, To) :-
    memberchk(Kind, [terminal, nonterminal]),
    arg(1, Node, From),
    arg(2, Node, To).
