:- module(chrg_assumptions, [rules//1, enter/2, settle/1]).

/** Assumption grammars (6).

A hypothesis is a constraint in the grammar's module, so integrity constraints can match it:

    Place+A   Place*A   Place-A      used once, used often, expected; in the order of the text
        =+A       =*A       =-A      the same in any order

The paper pairs an assumption with an expectation by a rule that, on backtracking, puts both back
with a note that the pair was tried. Here the later of the two decides, once, when it enters: it
takes each earlier partner in turn and lastly none. So no pairing comes twice, and there are no
notes to keep. chrg/assumptions/index finds the partners.
*/

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/assumptions/index)).

:- op(1190, xfx, pragma).
:- op(1180, xfx, [==>, <=>]).
:- op(1100, xfx, \).
:- op(500, yfx, #).

%   hypothesis(?Constraint, ?Use, ?Timing, ?Place, ?Term)

hypothesis(Place+A, once,     ordered,  Place, A).
hypothesis(Place*A, often,    ordered,  Place, A).
hypothesis(=+(A),   once,     timeless, 0,     A).
hypothesis(=*(A),   often,    timeless, 0,     A).
hypothesis(Place-A, expected, ordered,  Place, A).
hypothesis(=-(A),   expected, timeless, 0,     A).

%!  rules(+Source)// is det.
%   '$use'(H) takes H out of the store, unless it serves often, and fails if one of the user's
%   rules has removed it. '$settle' ends the text.

rules(Source) -->
    shelf_rules,
    [(:- chr_hidden(('$use'/1, '$settle'/0)))],
    { findall(Hypothesis-Use, hypothesis(Hypothesis, Use, _, _, _), Forms) },
    foldl(form_rules(Source), Forms),
    [ ('$use'(_) <=> fail),
      ('$settle' \ '$shelf'(_, _, _) # passive <=> true),
      ('$settle' <=> true)
    ].

form_rules(Source, H-Use) -->
    { functor(H, Name, Arity), Source = source(Module, _, _) },
    [(:- chr_constraint(Name/Arity))],
    (   { option_on(readings, Module) }
    ->  chrg_readings_translation:hypothesis(Source, H)
    ;   [(H ==> chrg_assumptions:enter(Module, H))]
    ),
    (   { Use == often }
    ->  [(H # passive \ '$use'(H) <=> true)]
    ;   [(H # passive, '$use'(H) <=> true)]
    ),
    (   { Use == expected }
    ->  [('$settle', H # passive ==> fail)]
    ;   [('$settle' \ H # passive <=> true)]
    ).

%!  settle(+Module) is semidet.
%   The text has ended: an unmet expectation fails and unused assumptions vanish, unless the
%   option verbose_AG asks to see them.

settle(Module) :-
    ( option_on(verbose_AG, Module) -> true ; Module:'$settle' ).

%!  enter(+Module, +Hypothesis) is nondet.
%   Hypothesis is new in the store. Its partners are noted before any is taken, since a pairing
%   can set off rules whose hypotheses then decide for themselves.

enter(Module, Hypothesis) :-
    hypothesis(Hypothesis, Use, Timing, Place, Term),
    !,
    Entry = entry(Place, Term, Hypothesis, _Gone),
    (   Use == expected
    ->  candidates(Module, assumed(Timing), Term, Assumptions),
        (   candidate(Assumptions, Assumption),
            pair(Module, Assumption, Entry)
        ;   shelve(Module, expected(Timing), Entry)
        )
    ;   candidates(Module, expected(Timing), Term, Expectations),
        shelve(Module, assumed(Timing), Entry),
        serve(Expectations, Module, Entry)
    ).

candidate(Candidates, Entry) :-
    next_candidate(Candidates, First, Rest),
    ( Entry = First ; candidate(Rest, Entry) ).

% Each waiting expectation takes the new assumption or goes on waiting. They come latest first,
% so the first that stands too early ends the search.
serve(Expectations, Module, Assumption) :-
    (   Assumption = entry(_, _, _, Gone), var(Gone),
        next_candidate(Expectations, Expectation, Rest),
        in_order(Assumption, Expectation)
    ->  (   could_pair(Assumption, Expectation)
        ->  ( pair(Module, Assumption, Expectation) ; true )
        ;   true
        ),
        serve(Rest, Module, Assumption)
    ;   true
    ).

in_order(entry(Earlier, _, _, _), entry(Later, _, _, _)) :-
    Earlier @=< Later.

could_pair(entry(_, A, _, _), entry(_, B, _, _)) :-
    unifiable(A, B, _).

pair(Module, Assumption, Expectation) :-
    in_order(Assumption, Expectation),
    could_pair(Assumption, Expectation),
    use(Module, Assumption, A),
    use(Module, Expectation, B),
    A = B.

use(Module, entry(_, Term, Hypothesis, Gone), Term) :-
    ( hypothesis(Hypothesis, often, _, _, _) -> true ; Gone = true ),
    Module:'$use'(Hypothesis).
