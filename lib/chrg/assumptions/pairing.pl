:- module(chrg_assumptions, [hypothesis/5, rules//1, enter/2, settle/1]).

/** Assumption grammars (6).

A hypothesis is a constraint in the grammar's module, so integrity constraints can match it:

    Place+A   Place*A   Place-A      used once, used often, expected; in the order of the text
        =+A       =*A       =-A      the same in any order

The paper pairs an assumption with an expectation by this rule, and others like it:

    =+A, =-B <=> \+ has_tried_rule1(A,B), unifiable(A,B) | (A = B ; tried_rule1(A,B), =+A, =-B).

The rule first applies to a pair when the later of the two enters the store, and the note keeps it
from applying to that pair again. So the later one takes each earlier partner in turn, and lastly
none. enter/2 does just that, by going down a list of the partners, and so needs no notes.

index.pl has those lists, and pruning.pl cuts off the choices that cannot lead to an answer.
*/

:- use_module(library(chrg/assumptions/index)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

:- op(1190, xfx, pragma).
:- op(1180, xfx, [==>, <=>]).
:- op(1100, xfx, \).
:- op(500, yfx, #).

%!  hypothesis(?Constraint, ?Use, ?Timing, ?Place, ?Term) is nondet.

hypothesis(Place+A, once,     ordered,  Place, A).
hypothesis(Place*A, often,    ordered,  Place, A).
hypothesis(=+(A),   once,     timeless, 0,     A).
hypothesis(=*(A),   often,    timeless, 0,     A).
hypothesis(Place-A, expected, ordered,  Place, A).
hypothesis(=-(A),   expected, timeless, 0,     A).

%!  rules(+Source)// is det.
%   '$use'(H) takes H out of the store, unless it serves often, and fails if one of the user's
%   rules has removed it. '$settle' ends the text. The indexes are in a global variable, and are
%   valid for as long as '$indexed' is in the store.

rules(Source) -->
    { Source = source(Module, _, _),
      atom_concat('$hypotheses ', Module, Key),
      findall(Hypothesis-Use, hypothesis(Hypothesis, Use, _, _, _), Forms)
    },
    [(:- chr_hidden(('$use'/1, '$settle'/0, '$indexed'/0, '$indexes'/1)))],
    foldl(form_rules(Source), Forms),
    [ ('$use'(_) <=> fail),
      ('$settle' \ '$indexed' # passive <=> true),
      ('$settle' <=> true),
      ('$indexed' # passive \ '$indexes'(Indexes) <=> b_getval(Key, Indexes)),
      ('$indexes'(New) <=> chrg_assumptions:empty_indexes(New), b_setval(Key, New), '$indexed')
    ].

form_rules(Source, H-Use) -->
    { functor(H, Name, Arity), Source = source(Module, _, _) },
    [(:- chr_constraint(Name/Arity))],
    place_first(H),
    (   { option_on(readings, Module) }
    ->  chrg_readings_translation:hypothesis(Source, H)
    ;   [(H ==> chrg_assumptions:enter(Module, H))]
    ),
    (   { Use == often }
    ->  [(H # passive \ '$use'(H) <=> true)]
    ;   [(H # passive, '$use'(H) <=> true)]
    ),
    (   { Use == expected }
    ->  [('$settle', H # passive ==> chrg_assumptions:unmet(H))]
    ;   [('$settle' \ H # passive <=> true)]
    ).

% CHRG 1.2 has the place second.
place_first(H) -->
    (   { H =.. [Operator, Term, Place] }
    ->  { Turned =.. [Operator, Place, Term] },
        [(H <=> integer(Place), callable(Term) | Turned pragma early)]
    ;   []
    ).

empty_indexes(indexes(A, B, C, D)) :-
    maplist(empty_index, [A, B, C, D]).

indexes(ordered,  indexes(Assumed, Expected, _, _), Assumed, Expected).
indexes(timeless, indexes(_, _, Assumed, Expected), Assumed, Expected).

%!  settle(+Module) is semidet.
%   The text has ended: an unmet expectation fails and unused assumptions vanish, unless the
%   option verbose_AG asks to see them.

settle(Module) :-
    (   ( option_on(verbose_AG, Module) ; search(Module, Search), functor(Search, rehearsal, _) )
    ->  true
    ;   Module:'$settle'
    ).

unmet(Expectation) :-
    '$note_unmet'(Expectation),
    fail.

% The state of the parse that pruning.pl is running, if it is running one.
search(Module, Search) :-
    ( '$global'(chrg_search, Module-Running) -> Search = Running ; Search = plain ).

%!  enter(+Module, +Hypothesis) is nondet.
%   Hypothesis is new in the store. Its partners are noted before any is taken, since a pairing
%   can set off rules whose hypotheses then decide for themselves.

enter(Module, Hypothesis) :-
    hypothesis(Hypothesis, Use, Timing, Place, Term),
    Entry = entry(Place, Term, Hypothesis, _Gone, _Time),
    search(Module, Search),
    (   Search = rehearsal(_, _)
    ->  chrg_pruning:record(Search, Hypothesis)
    ;   ( Search = pruned(_, _, _) -> chrg_pruning:arrive(Search, Entry) ; true ),
        Module:'$indexes'(Indexes),
        indexes(Timing, Indexes, Assumed, Expected),
        (   Use == expected
        ->  candidates(Assumed, Term, Assumptions),
            meet(Assumptions, Entry, Expected, Module, Search)
        ;   candidates(Expected, Term, Expectations),
            add_entry(Assumed, Entry),
            serve(Expectations, Entry, Module, Search)
        )
    ).

% The new expectation takes each assumption in turn, and lastly waits for one to come.
meet(Assumptions, Expectation, Expected, Module, Search) :-
    (   next_candidate(Assumptions, Assumption, Rest)
    ->  (   could_pair(Assumption, Expectation, Search)
        ->  (   pair(Module, Assumption, Expectation)
            ;   retry(Search),
                meet(Rest, Expectation, Expected, Module, Search)
            )
        ;   meet(Rest, Expectation, Expected, Module, Search)
        )
    ;   ( Search = pruned(_, _, _) -> chrg_pruning:wait(Search, Expectation) ; true ),
        add_entry(Expected, Expectation)
    ).

% Each waiting expectation takes the new assumption or goes on waiting. They come latest first,
% so the first that stands too early ends the search.
serve(Expectations, Assumption, Module, Search) :-
    (   Assumption = entry(_, _, _, Gone, _), var(Gone),
        next_candidate(Expectations, Expectation, Rest),
        in_order(Assumption, Expectation)
    ->  (   could_pair(Assumption, Expectation, Search)
        ->  ( pair(Module, Assumption, Expectation) ; retry(Search) )
        ;   true
        ),
        serve(Rest, Assumption, Module, Search)
    ;   true
    ).

retry(Search) :-
    ( Search = counted(_, _) -> chrg_pruning:count_retry(Search) ; true ).

in_order(entry(Earlier, _, _, _, _), entry(Later, _, _, _, _)) :-
    Earlier @=< Later.

could_pair(Assumption, Expectation, Search) :-
    Assumption = entry(Earlier, A, _, _, _),
    Expectation = entry(Later, B, _, _, _),
    Earlier @=< Later,
    \+ '$cannot_unify'(A, B),
    ( Search = pruned(_, _, _) -> \+ chrg_pruning:is_refuted(Search, Assumption, Expectation) ; true ).

pair(Module, entry(_, A, Assumption, Used, _), entry(_, B, Expectation, met, _)) :-
    '$note_pairing'(Assumption, Expectation),
    ( hypothesis(Assumption, often, _, _, _) -> true ; Used = used ),
    Module:'$use'(Assumption),
    Module:'$use'(Expectation),
    A = B.
