:- module(testing_grammar, []).

/** The short tests of a grammar, which stand in a unit beside test/1,2.

    "owls hunt mice" gives sentence, noun(owl).     some answer has these nodes
    "pay 9 euros" finds money(9, euro).             these are the matches, in order
    "it rains" abduces wet(street).                 these are all the abducibles of some answer
    "hunt hunt" has_no_answer.

Goals may stand before the text. `nothing` is the empty list, and a variable matches anything.
*/

define_operators(Module) :-
    op(1150, xfx, Module:[gives, finds, abduces]),
    op(1150, xf, Module:has_no_answer).

%   short_test(+Term, +Unit, +Parent, +UnitOptions, -Name, -Check) is semidet.
%   Check is the goal that Term stands for. It throws grammar_test(Template, Arguments) with a complaint.

short_test(Term, Unit, Parent, Options, Name, check(Kind, Parent, Unit:(Given, Goals), Name, Expected)) :-
    (   Term = has_no_answer(Left) -> Kind = has_no_answer
    ;   compound(Term), Term =.. [Kind, Left, Right], memberchk(Kind, [gives, finds, abduces]),
        items(Right, Expected)
    ),
    option(given(Given), Options, true),
    split_last(Left, Goals, Text),
    must_be(text, Text),
    text_to_string(Text, Name).

split_last(Left, Goals, Text) :-
    (   nonvar(Left), Left = (Goal, Rest) -> Goals = (Goal, More), split_last(Rest, More, Text)
    ;   Goals = true, Text = Left
    ).

items(Right, Items) :-
    (   Right == nothing -> Items = []
    ;   is_list(Right) -> Items = Right
    ;   comma_list(Right, Items)
    ).

check(Kind, Parent, Goals, Text, Expected) :-
    chrg_grammar:grammar_module(Parent, Module),
    ( call(Goals) -> true ; complain('the goals before the text failed', []) ),
    (   Kind == has_no_answer
    ->  ( \+ '$in_library'(text, enter_text(Module, Text)) -> true ; complain('the text has an answer', []) )
    ;   observe(Kind, Module, Text, Found), agrees(Kind, Expected, Found)
    ->  true
    ;   observe(Kind, Module, Text, Found)
    ->  shown(Kind, Expected, Found, Wanted, Shown),
        complain('expected ~p, found ~p', [Wanted, Shown])
    ;   complain('the text has no answer', [])
    ).

complain(Template, Arguments) :- throw(grammar_test(Template, Arguments)).

observe(finds, Module, Text, Matches) :- '$in_library'(text, matches(Module, Text, Matches)).
observe(gives, Module, Text, Nodes) :-
    '$in_library'(text, enter_text(Module, Text)),
    chrg_inspection:declared_symbols(Module, Symbols),
    stored(Symbols, 2, Module, Nodes).
observe(abduces, Module, Text, Abducibles) :-
    '$in_library'(text, enter_text(Module, Text)),
    (   chrg_grammar:provided(readings, Module)
    ->  chrg:reading(Module:_, Abducibles)
    ;   chrg_inspection:declared_abducibles(Module, Specs),
        stored(Specs, 0, Module, Abducibles)
    ).

% Copies of the constraints of Specs, each of which has Boundaries more arguments.
stored(Specs, Boundaries, Module, Constraints) :-
    findall(Plain,
            ( member(Name/Attributes, Specs),
              Arity is Attributes + Boundaries,
              functor(Constraint, Name, Arity),
              find_chr_constraint(Module:Constraint),
              copy_term_nat(Constraint, Plain)
            ),
            Constraints).

agrees(finds, Expected, Matches) :- maplist(is_match, Expected, Matches).
agrees(gives, Expected, Nodes) :- maplist(has_node(Nodes), Expected).
agrees(abduces, Expected, Abducibles) :- foldl(take, Expected, Abducibles, []).

% `Symbol = Text` also says which words it spans.
is_match(Expected, Symbol-Words) :-
    (   nonvar(Expected), Expected = (Pattern = Text) -> text_to_string(Text, Words) ; Pattern = Expected ),
    instance_of(Pattern, Symbol).

% `Symbol:(From,To)` also says where it stands, as in a rule.
has_node(Nodes, Expected) :-
    member(Node, Nodes),
    placed(Node, Symbol:Span),
    ( nonvar(Expected), Expected = _:_ -> instance_of(Expected, Symbol:Span) ; instance_of(Expected, Symbol) ).

placed(Node, Symbol:(From, To)) :- Node =.. [Name, From, To|Attributes], Symbol =.. [Name|Attributes].

take(Expected, Abducibles, Rest) :- select(Abducible, Abducibles, Rest), instance_of(Expected, Abducible).

instance_of(Pattern, Term) :- subsumes_term(Pattern, Term), Pattern = Term.

% What a complaint shows: of many nodes, only those with the names of the missing ones.
shown(finds, Expected, Matches, Wanted, Shown) :-
    maplist(with_atom, Expected, Wanted),
    maplist(as_written, Matches, Shown).
shown(abduces, Expected, Abducibles, Expected, Abducibles).
shown(gives, Expected, Nodes, Wanted, Shown) :-
    exclude(has_node(Nodes), Expected, Missing),
    ( Missing == [] -> Wanted = Expected ; Wanted = Missing ),
    maplist(placed, Nodes, All),
    ( include(has_name_among(Wanted), All, Shown), Shown \== [] -> true ; Shown = All ).

with_atom(Expected, Wanted) :-
    (   nonvar(Expected), Expected = (Symbol = Text) -> text_to_string(Text, Words), Wanted = (Symbol = Words)
    ;   Wanted = Expected
    ).

as_written(Symbol-Words, Symbol = Words).

has_name_among(Wanted, Symbol:_) :-
    functor(Symbol, Name, _),
    member(Expected, Wanted),
    ( Expected = Pattern:_ -> true ; Pattern = Expected ),
    nonvar(Pattern),
    functor(Pattern, Name, _).
