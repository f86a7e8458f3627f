:- module(chrg_assumptions, [hypothesis/5, rules//1, settle/1]).

/** Assumption grammars (6).

A hypothesis is a constraint in the grammar's module, so integrity constraints can match it:

    Place+A   Place*A   Place-A      used once, used often, expected; in the order of the text
        =+A       =*A       =-A      the same in any order

The paper pairs an assumption with an expectation by this rule, and others like it:

    =+A, =-B <=> \+ has_tried_rule1(A,B), unifiable(A,B) | (A = B ; tried_rule1(A,B), =+A, =-B).

The rule first applies to a pair when the later of the two enters the store, and the note keeps it
from applying to that pair again. So the later one takes each earlier partner in turn, and lastly
none. enter/3 does just that, by going down a list of the partners, and so needs no notes.

index.pl has those lists, and pruning.pl cuts off the choices that cannot lead to an answer.
*/

:- use_module(library(chrg/assumptions/index)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

:- inline((search/2, could_pair/3)).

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
    [ (:- chr_hidden(('$use'/1, '$settle'/0, '$indexed'/0, '$indexes'/1))),
      ('$use'(Assumption, Expectation) :- '$use'(Assumption), '$use'(Expectation))
    ],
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
    { Enter = ('$indexes'(Indexes), chrg_assumptions:enter(H, Indexes, Module)) },
    (   { option_on(readings, Module) }
    ->  chrg_readings_translation:hypothesis(Source, H, Enter)
    ;   [(H ==> Enter)]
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

% The ordered assumptions and expectations, and then the timeless ones.
empty_indexes(indexes(A, B, C, D)) :-
    empty_index(A), empty_index(B), empty_index(C), empty_index(D).

%!  settle(+Module) is semidet.
%   The text has ended: an unmet expectation fails and unused assumptions vanish, unless the
%   option verbose_AG asks to see them.

settle(Module) :-
    (   ( option_on(verbose_AG, Module) ; search(Module, Search), functor(Search, dry_run, _) )
    ->  true
    ;   Module:'$settle'
    ).

unmet(Expectation) :-
    '$note_unmet'(Expectation),
    fail.

% The state of the parse that pruning.pl is running, if it is running one.
search(Module, Search) :-
    ( '$global'(chrg_search, Module-Running) -> Search = Running ; Search = plain ).

%   enter(+Hypothesis, +Indexes, +Module) is nondet.
%   Hypothesis is new in the store. Its partners are noted before any is taken, since a pairing
%   can set off rules whose hypotheses then decide for themselves.

enter(Hypothesis, Indexes, Module) :-
    entry(Hypothesis, Indexes, Side, Entry, Assumed, Expected),
    Entry = entry(_, Term, _, _, _),
    search(Module, Search),
    (   Search = dry_run(_, _)
    ->  chrg_pruning:record(Search, Hypothesis)
    ;   ( Search = pruned(_, _, _) -> chrg_pruning:arrive(Search, Entry) ; true ),
        (   Side == expectation
        ->  candidates(Assumed, Term, Assumptions),
            meet(Assumptions, Entry, Expected, in(Module, Search, Assumed))
        ;   add_entry(Assumed, Entry),
            (   is_empty(Expected)
            ->  true
            ;   candidates(Expected, Term, Expectations),
                serve(Expectations, Entry, in(Module, Search, Assumed))
            )
        )
    ).

entry(P+A,   indexes(As, Es, _, _), assumption,  entry(P, A, P+A,   _, _), As, Es).
entry(P*A,   indexes(As, Es, _, _), assumption,  entry(P, A, P*A,   _, _), As, Es).
entry(P-A,   indexes(As, Es, _, _), expectation, entry(P, A, P-A,   _, _), As, Es).
entry(=+(A), indexes(_, _, As, Es), assumption,  entry(0, A, =+(A), _, _), As, Es).
entry(=*(A), indexes(_, _, As, Es), assumption,  entry(0, A, =*(A), _, _), As, Es).
entry(=-(A), indexes(_, _, As, Es), expectation, entry(0, A, =-(A), _, _), As, Es).

% The new expectation takes each assumption in turn, and lastly waits for one to come.
meet(Assumptions, Expectation, Expected, In) :-
    In = in(Module, Search, _),
    (   next_candidate(Assumptions, Assumption, Rest)
    ->  (   could_pair(Assumption, Expectation, Search)
        ->  (   pair(Module, Assumption, Expectation)
            ;   retry(In, Expectation),
                meet(Rest, Expectation, Expected, In)
            )
        ;   meet(Rest, Expectation, Expected, In)
        )
    ;   ( Search = pruned(_, _, _) -> chrg_pruning:wait(Search, Expectation) ; true ),
        add_entry(Expected, Expectation)
    ).

% Each waiting expectation takes the new assumption or goes on waiting. They come latest first,
% so the first that stands too early ends the search.
serve(Expectations, Assumption, In) :-
    In = in(Module, Search, _),
    (   Assumption = entry(Earlier, _, _, Gone, _), var(Gone),
        next_candidate(Expectations, Expectation, Rest),
        Expectation = entry(Later, _, _, _, _),
        Earlier @=< Later
    ->  (   could_pair(Assumption, Expectation, Search)
        ->  ( pair(Module, Assumption, Expectation) ; retry(In, Expectation) )
        ;   true
        ),
        serve(Rest, Assumption, In)
    ;   true
    ).

% The place, or else the number of assumptions so far, tells how far the parse has come.
retry(in(_, Search, Assumed), entry(Place, _, _, _, _)) :-
    (   Search = counted(_, _, _, _)
    ->  entry_count(Assumed, Count),
        chrg_pruning:count_retry(Search, Place-Count)
    ;   true
    ).

could_pair(Assumption, Expectation, Search) :-
    Assumption = entry(Earlier, A, _, _, _),
    Expectation = entry(Later, B, _, _, _),
    Earlier @=< Later,
    \+ '$cannot_unify'(A, B),
    ( Search = pruned(_, _, _) -> \+ chrg_pruning:is_refuted(Search, Assumption, Expectation) ; true ).

pair(Module, entry(_, A, Assumption, Used, _), entry(_, B, Expectation, met, _)) :-
    '$note_pairing'(Assumption, Expectation),
    ( Assumption = _*_ -> true ; Assumption = =*(_) -> true ; Used = used ),
    Module:'$use'(Assumption, Expectation),
    A = B.
