:- module(reasons, [why/1, explanation/2, why_not/1, record_reasons/0]).

/** Why is this in the store, and why is there no answer?

Reasons are recorded only when they are wanted: once a query or a loaded clause has why/1 or
explanation/2 among its goals, or record_reasons/0 has been called. why_not/1 needs no preparation.

    chrg/reasons/recording      the log of causes and bindings
    chrg/reasons/clauses        clauses and DCG rules as causes
    chrg/reasons/graph          from the log to an explanation
    chrg/reasons/failures       the attempt that got furthest
    chrg/reasons/near_misses    the rules that came closest
    chrg/reasons/wording        all of these in words, with chrg/reasons/notation
    chrg/reasons/embedding      what the Rust API calls
*/

:- use_module(library(chrg/reasons/failures)).
:- use_module(library(chrg/reasons/graph)).
:- use_module(library(chrg/reasons/recording)).
:- use_module(library(chrg/reasons/wording)).

:- meta_predicate(why_not(0)).

%!  why(?Constraint) is semidet.
%
%   Prints why each constraint that Constraint unifies with is in the store: the rule or the clause
%   that added it, what that matched, down to the words, and the rule that bound each variable.
%   It binds nothing. If the store has no such constraint, it says so and fails.
%
%       ?- parse([owls,hunt,mice]), why(noun(0,1)).
%       noun(0,1) by owls.chrg:4
%         <0> owls <1>

why(Constraint) :-
    matching_entries(Constraint, Entries),
    (   Entries == []
    ->  write_absence(Constraint),
        fail
    ;   \+ \+ ( graph(Entries, Roots, Reasons, Variables), write_graph(Roots, Reasons, Variables) )
    ).

write_absence(Constraint) :-
    (   '$all_constraints'([])
    ->  format('The store is empty: ask in the query that fills it, as in `parse(Words), why(Node).`~n')
    ;   format('The store has no ~@.~n', [write_pattern(Constraint)])
    ).

%!  explanation(?Constraint, -Tree) is nondet.
%
%   Constraint is in the store, and Tree is what why/1 prints for it:
%
%       token(From, To, Word)               a word of the text
%       added(Constraint, By, Trees)        Trees has what was matched, and then the bindings
%       bound(Variable = Value, By, Trees)
%       called(Head, By, Trees)             the call of a clause that added or bound something
%
%   By is rule(Place, Name), clause(Place), `pairing` for an assumption and an expectation,
%   `implied` for a rule that the grammar implies, `given` for the query, or `unrecorded`. Place is
%   an atom `file:line`, and Name is `[]` for a rule that has none.

explanation(Constraint, Tree) :-
    matching_entries(Constraint, Entries),
    member(Entry, Entries),
    graph([Entry], [Root], Reasons, _),
    same_length(Reasons, Trees),
    Graph =.. [graph|Trees],
    maplist(tree(Graph), Reasons, Trees),
    arg(2, Entry, Stored),
    strip_module(Constraint, _, Stored),
    arg(Root, Graph, Tree).

tree(Graph, reason(Kind, Term, _, By, Parts), Tree) :-
    (   Kind == word
    ->  Tree = Term
    ;   public_origin(By, Origin),
        maplist(part(Graph), Parts, Trees),
        Tree =.. [Kind, Term, Origin, Trees]
    ).

part(Graph, Number, Tree) :- arg(Number, Graph, Tree).

% Oldest first. Nothing is unified, since that could wake rules.
matching_entries(Qualified, Entries) :-
    strip_module(Qualified, _, Pattern),
    ( ( var(Pattern) ; callable(Pattern) ) -> true ; type_error(constraint, Pattern) ),
    '$all_constraints'(Records),
    convlist(matching_entry(Pattern), Records, Entries).

matching_entry(Pattern, Record, Entry) :-
    '$unify_constraint'(Record, Constraint),
    unifiable(Pattern, Constraint, _),
    entry_of(Record, Entry).

%!  record_reasons is det.
%
%   Has reasons recorded from now on. This is needed only where why/1 or explanation/2 is first
%   mentioned after the store has been filled, or in a goal that the program builds.

record_reasons :- '$observe'(reasons, true).

%!  why_not(:Goal) is det.
%
%   Prints why Goal has no answer: the rule or the goal that failed in the attempt that got
%   furthest, with the constraints that met there and their words, or the expectation that nothing
%   met. If Goal parses a text that is not accepted, it prints the rules that came closest.
%   Goal runs on a copy of the engine, so it binds nothing, prints nothing, and changes neither the
%   database nor any file.
%
%       ?- why_not(parse([owls,hunt])).
%       The goal has an answer, but the text is not accepted.
%         owls.chrg:7: sentence needs a noun at 2

why_not(Qualified) :-
    strip_module(Qualified, Module, Goal),
    must_be(callable, Goal),
    '$isolated'(chrg_reasons_failures:outcome(Module:Goal, Outcome), Outcome),
    write_outcome(Outcome).
