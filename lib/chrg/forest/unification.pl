:- module(chrg_unification, [unifying_heads/2, as_written/3, instance/2, variant_rule//2]).

/** The option `unification`: a symbol of a head unifies with a fresh copy of a node.

CHR matches one way, so each symbol takes any node, and the guard does the rest:

    np(N), vp(N) ::> s      is      np(X0,X1,A), vp(X1,X2,B) ==>
                                        copy_term_nat(np(A), C), unify_with_occurs_check(C, np(N)),
                                        copy_term_nat(vp(B), D), unify_with_occurs_check(D, vp(N)) | s(X0,X2)

This is the definition. A grammar of productions runs on the chart, which gives the same nodes.
*/

:- use_module(library(chr/rule)).
:- use_module(library(chrg/grammar)).

:- op(1190, xfx, pragma).
:- op(1180, xfx, <=>).
:- op(1100, xfx, \).

%!  unifying_heads(+Rule0, -Rule) is det.

unifying_heads(rule(Arrow, Label, head(Left0, Core0, Right0), Guard0, Body),
               rule(Arrow, Label, head(Left, Core, Right), Guard, Body)) :-
    foldl(foldl(unifying), [Left0, Core0, Right0], [Left, Core, Right], Tests, Last),
    ( Guard0 == true -> Last = [] ; Last = [Guard0] ),
    ( conjunction(Tests, Guard) -> true ; Guard = true ).

unifying(Element0, Element) -->
    (   { has_attributes(Element0), Element0 = match(Kind, Symbol, Node0, Fate, Id) }
    ->  { functor(Symbol, Name, Arity),
          functor(Any, Name, Arity),
          arg(1, Node0, From),
          arg(2, Node0, To),
          node(Any, From, To, Node),
          Element = match(Kind, Symbol, Node, Fate, Id)
        },
        [copy_term_nat(Any, Copy), unify_with_occurs_check(Copy, Symbol)]
    ;   { Element = Element0 }
    ).

% The hidden symbol of a repetition holds constraints of the store, which must not be copied.
has_attributes(match(nonterminal, Symbol, _, _, _)) :-
    compound(Symbol),
    functor(Symbol, Name, _),
    \+ sub_atom(Name, 0, _, _, '$repeated').

%!  as_written(+Core, +Guard, -Constituents) is semidet.
%   Constituents have the attributes that the rule was written with. Fails if it was written with a guard.

as_written(Core, Guard, Constituents) :-
    ( Guard == true -> Tests = [] ; conjuncts(Guard, Tests) ),
    written(Core, Constituents, Tests, []).

written([], []) --> [].
written([Element|Elements], Constituents) -->
    (   { has_attributes(Element) }
    ->  [_, _],
        { arg(2, Element, Symbol), node(Symbol, _, _, Node), Constituents = [Node|Rest] }
    ;   { Element = match(Kind, _, Node, _, _), Kind \== boundary }
    ->  { Constituents = [Node|Rest] }
    ;   { Constituents = Rest }
    ),
    written(Elements, Rest).

%!  instance(+Rule, -Instance) is det.
%   Two rules that derive a node from the same constituents give one tree only if their instances are
%   variants, as in NLTK. An instance is the core as written, in which a variable that occurs nowhere
%   else in the rule stays unbound.

instance(rule(_, _, head(Left, Core, Right), _, body(_, Parts)), Instance) :-
    (   memberchk(match(nonterminal, _, _, _, _), Core)
    ->  maplist(convlist(as_it_was_written), [Core, Left, Right, Parts], [Symbols|Others]),
        term_singletons(Symbols-Others, Singletons),
        term_variables(Singletons-Symbols, Variables),
        append(Singletons, Shared, Variables),
        copy_term(Shared-Symbols, Shared-Instance)
    ;   Instance = []
    ).

as_it_was_written(match(_, Written, _, _, _), Written).
as_it_was_written(node(_, Written, _, _), Written).
as_it_was_written(goal(Goal, _), Goal).

%!  variant_rule(+Constraint, +Module)// is det.
%   Nodes that are variants are one node. An abducible keeps its variables.

variant_rule(Node, Module) -->
    (   { functor(Node, Name, Arity), Attributes is Arity - 2, Attributes > 0, role(Name, Attributes, symbol, Module, _) }
    ->  { functor(Other, Name, Arity),
          node(Symbol, From, To, Node),
          node(OtherSymbol, From, To, Other)
        },
        [(Node \ Other <=> Symbol =@= OtherSymbol | true pragma early)]
    ;   []
    ).
