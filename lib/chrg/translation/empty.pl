:- module(chrg_empty, [sharing_rules/2]).

/** One empty node for several heads of a rule.

In CHR, each head takes a constraint of its own. But a phrase of no words can follow itself, and the
store has it once. So where a head has such a symbol twice, with nothing but such symbols and gaps
between, the grammar gets a further rule in which one node serves for both:

    [the], adj, adj, noun ::> np      also gives      token(N0,N1,the), adj(N1,N1), noun(N1,N2) ==> np(N0,N2)

The later head stays among the elements, with the fate `shared`, since it is part of the tree.
*/

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/translation/heads)).
:- use_module(library(chrg/translation/rules)).

%!  sharing_rules(+Source, -Rules) is det.
%   Rules are those that the grammar so far needs and has not been given, each after the place of the rule
%   that it comes from.

sharing_rules(Source, Rules) :-
    Source = source(Module, _, _),
    findall(Place-Rule,
            ( written_rule(Module, Term, _, Place),
              is_grammar_rule(Term),
              grammar_rule(Term, Module, Rule)
            ),
            Written),
    pairs_values(Written, All),
    nullable(All, [], Nullable),
    findall(Place-Rule,
            ( member(Place-Rule0, Written),
              sharing(Rule0, Nullable, Rule),
              is_new(Place-Rule, Source)
            ),
            Rules).

is_new(Rule, Source) :-
    copy_term(Rule, Key),
    numbervars(Key, 0, _),
    term_hash(Key, Hash),
    provide(sharing(Hash, Key), Source).

% Nullable is the ordered set of the symbols that can span no words.
nullable(Rules, Known, Nullable) :-
    partition(has_empty_core(Known), Rules, Empty, Others),
    (   Empty == []
    ->  Nullable = Known
    ;   findall(Name/Arity,
                ( member(rule(_, _, _, _, body(_, Parts)), Empty),
                  member(node(nonterminal, Symbol, _, _), Parts),
                  functor(Symbol, Name, Arity)
                ),
                Found, Known),
        sort(Found, More),
        nullable(Others, More, Nullable)
    ).

has_empty_core(Nullable, rule(_, _, head(_, Core, _), _, _)) :-
    \+ ( member(Element, Core), is_word_or_phrase(Element), \+ is_nullable(Element, Nullable) ).

is_nullable(match(nonterminal, Symbol, _, _, _), Nullable) :-
    functor(Symbol, Name, Arity),
    memberchk(Name/Arity, Nullable).

% From left to right, each nullable head takes a node of its own or shares that of an earlier one.
sharing(rule(Arrow, Label, Head0, Guard, Body), Nullable, rule(Arrow, Label, Head, Guard, Body)) :-
    Head0 = head(Left0, Core0, Right0),
    append([Left0, Core0, Right0], Elements0),
    share(Elements0, Nullable, [], Reversed),
    memberchk(match(_, _, _, shared, _), Reversed),
    reverse(Reversed, Elements),
    maplist(same_length, [Left0, Core0, Right0], [Left, Core, Right]),
    once(append([Left, Core, Right], Elements)),
    Head = head(Left, Core, Right).

share([], _, Done, Done).
share([Element|Elements], Nullable, Done0, Done) :-
    (   is_nullable(Element, Nullable)
    ->  (   Done1 = [Element|Done0]
        ;   Element = match(Kind, Written, Node, Fate, Id),
            Done1 = [match(Kind, Written, Node, shared, Id)|Earlier],
            join(Done0, Node, Fate, Id, Nullable, Earlier),
            \+ has_twins(Earlier)
        )
    ;   Done1 = [Element|Done0]
    ),
    share(Elements, Nullable, Done1, Done).

% Walks back from Node over what can be empty, making it so, to a head that can be the same node.
join([Element|Elements], Node, Fate, Id, Nullable, [Joined|Rest]) :-
    arg(1, Node, Boundary),
    (   span(Element, From, To)
    ->  ( Element = gap(_, _, _) -> true ; is_nullable(Element, Nullable) ),
        To == Boundary,
        From = To
    ;   true
    ),
    (   Element = match(nonterminal, Written, Earlier, EarlierFate, Id),
        EarlierFate \== shared,
        unify_with_occurs_check(Earlier, Node),
        ( Fate == removed -> Both = removed ; Both = EarlierFate ),
        Joined = match(nonterminal, Written, Node, Both, Id),
        Rest = Elements
    ;   Joined = Element,
        join(Elements, Node, Fate, Id, Nullable, Rest)
    ).

span(gap(_, From, To), From, To).
span(Element, From, To) :-
    is_word_or_phrase(Element),
    arg(3, Element, Node),
    arg(1, Node, From),
    arg(2, Node, To).

% Two heads that have become identical, and do not share, would need the store to have a node twice.
has_twins(Elements) :-
    append(_, [match(nonterminal, _, Node, Fate, _)|Others], Elements),
    Fate \== shared,
    member(match(nonterminal, _, Twin, TwinFate, _), Others),
    TwinFate \== shared,
    Twin == Node.
