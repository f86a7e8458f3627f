:- module(chrg_reasons_embedding, []).

/** The goals by which the Rust API asks for reasons. It calls them by this module's name. */

:- use_module(library(chrg/reasons/failures)).
:- use_module(library(chrg/reasons/graph)).
:- use_module(library(chrg/reasons/near_misses)).
:- use_module(library(chrg/reasons/recording)).
:- use_module(library(chrg/reasons/wording)).

%!  steps(-Steps) is det.
%   Steps explains the whole store. Each is step(Kind, Term, Place, Label, Parts, InStore).

steps(Steps) :-
    '$all_constraints'(Records),
    maplist(entry_of, Records, All),
    exclude(is_whole_text, All, Entries),
    graph(Entries, Roots, Reasons, Variables),
    labels(Reasons, Variables, Labels),
    maplist(step, Reasons, Labels, Steps),
    Graph =.. [graph|Steps],
    maplist(in_store(Graph), Roots).

is_whole_text(entry(_, all(_, _), _, _, _, _)).

step(reason(Kind, Term, _, By, Parts), Label, step(Kind, Term, Place, Label, Parts, _)) :-
    ( '$place_of'(By, Known) -> Place = Known ; Place = [] ).

in_store(Graph, Number) :- arg(Number, Graph, step(_, _, _, _, _, true)).

%!  failure(+Parse, +Module, +Starts, -Report) is semidet.
%   Parse has no answer, and Report is report(Kind, By, Message, Met), where each of Met is
%   met(Constraint, Label, Positions).

failure(Tools:parse(Module, Before, Input, After, Requests, Found), _, _, report(Kind, By, Message, Met)) :-
    '$forget_failures',
    maplist(watched, [Before, After], [First, Last]),
    \+ Tools:parse(Module, First, Input, Last, Requests, Found),
    furthest_failure(Failure),
    Failure = failure(Kind, By, _, Pairs),
    worded_failure(Failure, worded(Message, Labels)),
    maplist(met, Pairs, Labels, Met).

watched(Goal, Watched) :-
    ( Goal == true -> Watched = true ; Watched = chrg_reasons_failures:watched_query(user:Goal) ).

met(Constraint-Words, Label, met(Constraint, Label, Positions)) :- maplist(arg(1), Words, Positions).

%!  misses(+Parse, +Module, +Starts, -Misses) is semidet.
%   Starts has the most general term of each start symbol.

misses(Parse, Module, Starts, Misses) :-
    once(Parse),
    findall(Name/Arity, ( member(Start, Starts), functor(Start, Name, Arity) ), Specs),
    near_misses(Module, Specs, Found),
    maplist(worded_miss, Found, Misses).
