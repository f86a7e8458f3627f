:- module(chrg_top_down, [note_length/1, is_predicted/2]).

/** The option `top_down` for rules that run as CHR: the grammar's context-free backbone.

The native filter lets a node in if the backbone allows it between the words on its two sides. To lose
no tree, the backbone must derive whatever the grammar does. So it is more permissive than the grammar:

  - A gap is the symbol '$gap', which derives any words.
  - So does a symbol that is made by a rule whose core is not a plain sequence, or by a goal.
  - A symbol that is matched other than as a constituent of a plain sequence, or that can be consumed, is
    admitted anywhere: '$text' derives it between two gaps.
  - If rules make tokens, the text does not tell which tokens there are, so each terminal is a gap.

A production is Parent-Children. A child is phrase(Node), word(Word) or `any`.
*/

:- use_module(library(chr)).
:- use_module(library(chr/rule)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/translation/rules)).

%!  note_length(+Words) is det.
%   Words are the whole text. Where it comes in pieces, nothing is known of what follows the last.

note_length(Words) :-
    length(Words, Length),
    b_setval(chrg_length, Length).

%!  is_predicted(+Module, +Node) is semidet.

is_predicted(Module, Node) :-
    ( '$has_backbone'(Module) -> true ; backbone(Module, Productions), '$set_backbone'(Module, Productions) ),
    arg(1, Node, From),
    arg(2, Node, To),
    (   From == 0 -> Before = edge
    ;   integer(From), find_hidden_constraint(Module:'$written'(_, From, Last)) -> Before = word(Last)
    ;   Before = unknown
    ),
    (   integer(To), find_hidden_constraint(Module:'$written'(To, _, Next)) -> After = word(Next)
    ;   nb_current(chrg_length, To) -> After = edge
    ;   After = unknown
    ),
    '$is_predicted'(Module, Node, Before, After).

backbone(Module, ['$gap'-[], '$gap'-[any, phrase('$gap')]|Productions]) :-
    findall(Production, production(Module, Production), Found),
    (   ( memberchk(token(_, _, _)-_, Found) ; role(token, 3, called, Module, _) )
    ->  maplist(without_words, Found, Productions)
    ;   Productions = Found
    ).

without_words(Parent-Children0, Parent-Children) :- maplist(phrase_or_gap, Children0, Children).

phrase_or_gap(Child0, Child) :- ( Child0 = phrase(_) -> Child = Child0 ; Child = phrase('$gap') ).

production(Module, Production) :-
    chrg_chart:start_nodes(Module, Starts),
    (   Starts == []
    ->  declared_node(Module, Node), anywhere(Node, Production)
    ;   member(Start, Starts), node(Start, _, _, Node), Production = '$text'-[phrase(Node)]
    ).
production(Module, Node-[phrase('$gap')]) :-
    declared_node(Module, Node),
    node(Symbol, _, _, Node),
    once(( has_role(Node, called, Module) ; has_role(Symbol, imported, Module) )).
production(Module, Production) :-
    written_rule(Module, Term, _, _),
    (   is_grammar_rule(Term)
    ->  grammar_rule(Term, Module, Rule),
        rule_production(Rule, Production)
    ;   rule_parts(Term, parts(_, Kept, Removed, _, _, _)),
        ( member(Head, Kept) ; member(Head, Removed) ),
        bare_head(Head, Node),
        anywhere(Node, Production)
    ).

declared_node(Module, Node) :-
    role(Name, Attributes, symbol, Module, _),
    Arity is Attributes + 2,
    functor(Node, Name, Arity).

anywhere(Node, '$text'-[phrase('$gap'), phrase(Node), phrase('$gap')]).

rule_production(rule(Arrow, _, head(Left, Core, Right), _, body(_, Parts)), Production) :-
    (   Arrow == propagation,
        memberchk(node(nonterminal, _, First, _), Parts),
        arg(1, First, From),
        arg(2, First, To),
        sequence(Core, From, To, Children),
        forall(member(node(Kind, _, Made, _), Parts), ( Kind == nonterminal, spans(Made, From, To) ))
    ->  Matched = [Left, Right]
    ;   Matched = [Left, Core, Right], Children = [phrase('$gap')]
    ),
    (   member(node(_, _, Node, _), Parts),
        Production = Node-Children
    ;   member(Elements, [Core|Matched]),
        member(Element, Elements),
        looked_at(Element, Elements, Matched, Node),
        anywhere(Node, Production)
    ).

looked_at(match(nonterminal, _, Node, _, _), Elements, Matched, Node) :-
    once(( member(Other, Matched), Other == Elements )).
looked_at(match(constraint, _, Node, _, _), _, _, Node).
looked_at(mention(nonterminal, Symbol), _, _, Node) :- node(Symbol, _, _, Node).

spans(Node, From, To) :-
    arg(1, Node, Begin), Begin == From,
    arg(2, Node, End), End == To.

sequence([], From, To, []) :- From == To.
sequence([Element|Elements], From, To, Children) :-
    (   child(Element, Begin, End, Child)
    ->  Begin == From,
        Children = [Child|Rest],
        sequence(Elements, End, To, Rest)
    ;   ( Element == empty ; Element = match(Kind, _, _, _, _), memberchk(Kind, [constraint, boundary]) )
    ->  sequence(Elements, From, To, Children)
    ).

child(gap(_, From, To), From, To, phrase('$gap')).
child(match(nonterminal, _, Node, _, _), From, To, phrase(Node)) :- arg(1, Node, From), arg(2, Node, To).
child(match(terminal, _, token(From, To, Word), _, _), From, To, Child) :-
    ( ( atom(Word) ; integer(Word) ) -> Child = word(Word) ; Child = any ).
