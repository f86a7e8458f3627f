:- module(chrg_productions, [production/6]).

/** Which grammar rules are productions, the rules that the chart can run.

The core of a production is a sequence of symbols and words, and its body is a conjunction of nodes that
span the core. It has a constant cost, and no context, guard or other pragma.
*/

:- use_module(library(chr/rule)).
:- use_module(library(chrg/forest/joins)).

%!  production(+Rule, +Constituents, +Cost, +Unifies, -Parents, -Children) is semidet.
%   Parents and Children are what the chart needs of Rule. Without the option `unification` the nodes must
%   be ground, so that to match one is to unify with it. The chart needs no rule in which two heads share
%   an empty node, so such a rule has no Parents.

production(rule(_, _, head(Left, Core, Right), Guard, body(Goal, Parts)), Constituents, Cost, Unifies,
           Parents, Children) :-
    number(Cost),
    no_context(Left),
    no_context(Right),
    ( var(Goal) -> true ; conjuncts(Goal, Holes), maplist(var, Holes) ),
    nodes(Parts, Nodes),
    (   memberchk(match(_, _, _, shared, _), Core)
    ->  Parents = [], Children = []
    ;   Parents = Nodes,
        Nodes = [Node|_],
        arg(1, Node, From),
        sequence(Core, From, To, Boundaries, Symbols),
        span(Parts, From, To, Made),
        independent(Boundaries, Symbols-Made),
        (   Unifies == true
        ->  chrg_unification:as_written(Core, Guard, Children)
        ;   Guard == true,
            Children = Constituents,
            ( ground(Made) -> true ; covered(Made, Symbols) )
        )
    ).

nodes([], []).
nodes([node(nonterminal, _, Node, _)|Parts], [Node|Nodes]) :- nodes(Parts, Nodes).

no_context([]).
no_context([empty|Elements]) :- no_context(Elements).

sequence([], To, To, [To], []).
sequence([Element|Elements], From, To, Boundaries, Symbols) :-
    (   Element = match(Kind, Symbol, Node, _, Id)
    ->  var(Id),
        Kind \== constraint,
        arg(1, Node, Begin),
        Begin == From,
        (   Kind == boundary
        ->  sequence(Elements, From, To, Boundaries, Symbols)
        ;   ( Kind == terminal -> true ; Kind == nonterminal, \+ is_run(Symbol) ),
            arg(2, Node, Next),
            Boundaries = [From|MoreBoundaries],
            Symbols = [Symbol|MoreSymbols],
            sequence(Elements, Next, To, MoreBoundaries, MoreSymbols)
        )
    ;   Element == empty,
        sequence(Elements, From, To, Boundaries, Symbols)
    ).

is_run(Symbol) :- compound(Symbol), functor(Symbol, Name, _), sub_atom(Name, 0, _, _, '$repeated').

span([], _, _, []).
span([node(_, Symbol, Node, _)|Parts], From, To, [Symbol|Symbols]) :-
    arg(1, Node, Begin), Begin == From,
    arg(2, Node, End), End == To,
    span(Parts, From, To, Symbols).

% The boundaries are distinct variables, and no attribute mentions one.
independent(Boundaries, Symbols) :-
    term_variables(Symbols, Attributes),
    append(Attributes, Boundaries, All),
    term_variables(All, Distinct),
    Distinct == All.
