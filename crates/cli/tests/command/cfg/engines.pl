% Random grammars give the same nodes, trees and costs however they are run: on the chart, under CHR with
% derivations found again, and under CHR with each firing recorded. CHR with records is the definition.
:- chrg_option(show_text, off).

agree(Options, Seeds) :-
    forall(between(1, Seeds, Seed),
           (   set_random(seed(Seed)),
               grammar(Options, Rules),
               findall(Words, ( between(1, 4, Length), length(Words, Length), maplist(pick([a,b]), Words) ), Texts),
               maplist(results(Options, Rules, Texts), [recorded, found_again, chart], [Expected|Others]),
               forall(member(Other, Others), Other == Expected)
           ->  true
           ;   throw(engines_differ(Seed))
           )).

grammar(Options, [rule([[a]], p(1), 1), rule([[b]], q(2), 0), rule([[b]], p(2), 2)|Rules]) :-
    findall(Rule, ( between(1, 6, _), random_rule(Options, Rule) ), Rules).

random_rule(Options, rule(Children, Parent, Cost)) :-
    pick([0,1,1,2,2,2,2,2,3,3,3,4], Length),
    length(Children, Length),
    maplist(child([_, _, _, 1]), Children),
    term_variables(Children, Variables),
    ( memberchk(unification-on, Options) -> Values = [_, 1, 2|Variables] ; Values = [1, 2|Variables] ),
    symbol(Values, Parent),
    pick([0,1,2,3], Cost).

child(Values, Child) :- pick([[a], [b], _, _, _, _], Child), ( var(Child) -> symbol(Values, Child) ; true ).

symbol(Values, Symbol) :- pick(Values, Value), pick([p(Value), q(Value)], Symbol).

% A pragma makes a rule record its firings, and the option `chart` chooses between the other two.
results(Options, Rules, Texts, Engine, Results) :-
    consult_terms(Term, source_term(Options, Rules, Engine, Term), Module),
    ( Engine == chart -> chrg_option(chart, on) ; chrg_option(chart, off) ),
    findall(Result, ( member(Words, Texts), Module:parse(Words), result(Module, Options, Result) ), Results).

source_term(_, _, _, (:- style_check(-singleton))).
source_term(Options, _, _, (:- chrg_option(Name, Value))) :- member(Name-Value, Options).
source_term(_, _, _, (:- chrg_symbols((p/1, q/1)))).
source_term(_, _, _, (:- chrg_start(p/1))).
source_term(_, Rules, Engine, (Head ::> Parent gpragma Pragmas)) :-
    member(rule(Children, Parent, Cost), Rules),
    foldl(sequence, Children, [], Head),
    ( Engine == recorded -> Pragmas = (cost(Cost), already_in_heads) ; Pragmas = cost(Cost) ).

sequence(Child, Before, (Before, Child)).

% The two top-down filters prune different nodes, so only the start symbol's trees are compared there.
result(Module, Options, result(Nodes, Count, Costs, Trees, Probability)) :-
    (   memberchk(top_down-on, Options)
    ->  Nodes = []
    ;   findall(Node, ( current_chr_constraint(Module:Stored), plain(Stored, Node) ), Found),
        msort(Found, Nodes)
    ),
    tree_count(Module:p(_), Count),
    findall(Cost, limit(30, best_tree(Module:p(_), _, Cost)), Costs),
    (   memberchk(unification-on, Options)
    ->  Trees = []
    ;   findall(Tree, limit(30, syntax_tree(Module:p(_), Tree)), Trees)
    ),
    inside_probability(Module:p(_), Sum),
    format(atom(Probability), '~5e', [Sum]).

plain(Term, Plain) :- copy_term_nat(Term, Plain), numbervars(Plain, 0, _).
