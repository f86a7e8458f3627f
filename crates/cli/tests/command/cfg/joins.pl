% Random rules with long heads give the same nodes, trees and costs whether their partial matches are shared
% and their derivations found again, or each firing takes place and is recorded. The latter is the definition.
:- chrg_option(show_text, off).

agree(Seeds) :-
    forall(between(1, Seeds, Seed),
           (   set_random(seed(Seed)),
               pick([words, features], Input),
               findall(Rule, ( member(Parent, [q,q,r,r]), random_rule(Input, Parent, Rule) ), Rules),
               findall(Words, ( member(Length, [4,6]), length(Words, Length), maplist(pick([a,a,b]), Words) ), Texts),
               results(Input, Rules, Texts, recorded, Expected),
               results(Input, Rules, Texts, joined, Expected)
           ->  true
           ;   throw(engines_differ(Seed))
           )).

random_rule(Input, Name, rule(Head, Guard, Body, Cost)) :-
    pick([p(X), p(X), q(X)], First),
    pick([p(Y), p(Y), q(Y)], Last),
    ( Input == features -> Words = [lower(a), lower(_), shape(_)] ; Words = [[a], [_]] ),
    pick([p(_), p(_), p(X), q(_)], Middle),
    pick([[], [], [], '...', '...'(0,1), {go}, {mark(Y)}, p(_)|Words], Extra),
    pick([(First, Middle, Extra, Last), (First, Extra, Middle, Last)], Core),
    pick([Core, Core, Core, (p(_) -\ Core), (Core /- p(Y)), (Core $$ s)], Head),
    Node =.. [Name, Z],
    Other =.. [Name, 0],
    pick([ true-(Z = X, Node),
           (X \== Y)-Other,
           (X =< Y, table(X, Z))-Node,
           related(X, Y)-Other,
           sum(X, Y, Z)-Node,
           true-({Z is (X + Y) mod 2}, Node),
           true-({sum(X, Y, Z)}, Node),
           true-({table(X, Z), !}, Node),
           true-({X < Y} -> Other ; {Z = Y}, Node),
           true-({effect}, Other),
           (effect, table(Y, Z))-Node
         ],
         Guard-Body),
    pick([0, 1, X, X + Y], Cost).

table(0, 1).
table(1, 0).
table(1, 1).

related(X, Y) :- table(X, Y), !.

sum(0, Y, Y).
sum(1, Y, Z) :- Z is 1 - Y.

effect :- flag(effects, Count, Count + 1).

results(Input, Rules, Texts, Engine, Results-Effects) :-
    consult_terms(Term, source_term(Input, Rules, Engine, Term), Module),
    flag(effects, _, 0),
    findall(Result,
            ( member(Words, Texts), Module:(go, mark(1), parse(Words)), result(Module, Result) ),
            Results),
    flag(effects, Effects, 0).

source_term(_, _, _, (:- style_check(-singleton))).
source_term(_, _, _, (:- chrg_symbols((p/1, q/1, r/1, s/0)))).
source_term(_, _, _, (:- chr_constraint((go/0, mark/1)))).
source_term(features, _, _, (:- chrg_features((lower/1, shape/1)))).
source_term(_, _, recorded, (:- chr_option(shared_prefixes, off))).
source_term(_, _, joined, (:- chr_option(lazy_sharing, off))).
source_term(_, _, _, Rule) :-
    member(Rule, [([a] ::> p(0)), ([b] ::> p(1)), (p(X), [a] ::> p(X)), ([a] ::> s), (s, [_] ::> s)]).
% A pragma makes a rule record its firings.
source_term(_, Rules, Engine, (Head ::> '|'(Guard, Body) gpragma Pragmas)) :-
    member(rule(Head, Guard, Body, Cost), Rules),
    ( Engine == recorded -> Pragmas = (cost(Cost), already_in_heads) ; Pragmas = cost(Cost) ).

result(Module, result(Nodes, Forest, Costs)) :-
    findall(Node, current_chr_constraint(Module:Node), Found),
    msort(Found, Nodes),
    chrg_forest:packed_forest(Module, Forest),
    findall(Cost, limit(20, best_tree(Module:r(_,_,_), _, Cost)), Costs).
