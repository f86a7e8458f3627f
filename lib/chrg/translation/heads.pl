:- module(chrg_heads, [head//4, spelling/2, regrouped/4, is_gap/1, is_repetition/2,
                       is_word_or_phrase/1, fixed_variables/2, is_fixed/2, among/2]).

/** The head of a grammar rule (3.2, 3.3): threads word boundaries through what was written.

    a(X), [w], ..., !b      is      a(N0,N1,X), token(N1,N2,w), a gap from N2 to N3, b(N3,N4)

The result is a list of elements:

    match(Kind, Written, Constraint, Fate, Id)    a head of the CHR rule
    gap(Written, From, To)                        see gaps.pl
    absent(Written, Boundary)                     see negation.pl
    repetition, run(Test, Items, Fate)            see repetition.pl
    mention(Kind, Written)                        a name under `\+`, for the checks
    exclamation(Written), empty                   there was a `!`, there was a `[]`
    problem(Problem)

Kind is terminal, nonterminal, feature, constraint, all, boundary (of an empty production) or end
(of the input). Fate is kept, removed or shared (see empty.pl). Id is unbound or id(Term).
*/

:- use_module(library(chrg/assumptions/notation)).
:- use_module(library(chrg/grammar)).

:- op(1050, xfy, $$).
:- op(500, yfx, #).

%!  head(+Sequence, +Marks, ?From, ?To)// is nondet.
%   The elements of Sequence between two boundaries, once for each choice among its alternatives.
%   Marks is marks(Uses, Fate, Id), what the arrow, `!` and `#` have said of it. Uses is
%   uses(Module, Gaps, Features, Negations, Runs), and a construct sets its argument to `true`.

head(Variable, _, _, _) -->
    { var(Variable) }, !,
    [problem(not_a_symbol(Variable))].
head((A, B), Marks, From, To) --> !,
    head(A, Marks, From, Middle),
    head(B, Marks, Middle, To).
head((A $$ B), Marks, From, To) --> !,
    (   { Marks = marks(uses(Module, _, _, _, _), _, _), regrouped(A, B, Module, Sequence) }
    ->  head(Sequence, Marks, From, To)
    ;   head(A, Marks, From, To),
        head(B, Marks, From, To)
    ).
head((A ; B), Marks, From, To) --> !,
    ( head(A, Marks, From, To) ; head(B, Marks, From, To) ).
head([], _, From, To) --> !,
    same_boundary(From, To, []),
    [empty].
head([Word|Words], Marks, From, To) --> !,
    (   { is_list(Words) }
    ->  terminals(Words, Word, Marks, From, To)
    ;   [problem(not_a_symbol([Word|Words]))]
    ).
head({Constraints}, Marks, From, To) --> !,
    same_boundary(From, To, {Constraints}),
    constraints(Constraints, Marks).
head(!(A), marks(Uses, _, Id), From, To) --> !,
    [exclamation(!(A))],
    head(A, marks(Uses, kept, Id), From, To).
head(A # Id, marks(Uses, Fate, _), From, To) --> !,
    head(A, marks(Uses, Fate, id(Id)), From, To).
head(A:Range, Marks, From, To) --> !,
    ( { Range = (From, To) } -> [] ; [problem(bad_range(A:Range))] ),
    head(A, Marks, From, To).
head(optional(A), Marks, From, To) --> !,
    head((A ; []), Marks, From, To).
head(optional(A, Default), Marks, From, To) --> !,
    (   head(A, Marks, From, To)
    ;   default(Default, Marks),
        head([], Marks, From, To)
    ).
head(all, Marks, From, To) --> !,
    match(all, all, all(From, To), Marks).
head(token(Word), Marks, From, To) --> !,
    terminals([], Word, Marks, From, To).
head(\+ A, Marks, From, To) --> !,
    { Marks = marks(uses(_, _, _, true, _), _, _) },
    same_boundary(From, To, \+ A),
    [absent(\+ A, From)].
head('$run'(Run, Test, Items), marks(Uses, Fate, Id), From, To) --> !,
    { Uses = uses(_, _, _, _, true), node(Run, From, To, Node) },
    match(nonterminal, Run, Node, marks(Uses, kept, Id)),
    [run(Test, Items, Fate)].
head('$repeat'(A, Items, Later), marks(Uses, _, Id), From, To) --> !,
    { head(A, marks(Uses, removed, Id), From, To, Elements, []) },
    chrg_repetition:items(Elements, Items, Later).
head(Symbol, Marks, From, To) -->
    { Marks = marks(uses(Module, Gaps, Features, _, _), _, _) },
    (   { is_gap(Symbol) }
    ->  { Gaps = true },
        [gap(Symbol, From, To)]
    ;   { \+ callable(Symbol) }
    ->  (   { string(Symbol) }
        ->  { string_codes(Symbol, Codes) },
            head(Codes, Marks, From, To)
        ;   [problem(not_a_symbol(Symbol))]
        )
    ;   { compound(Symbol), is_repetition(Symbol, Module) }
    ->  [repetition]
    ;   { compound(Symbol), has_role(Symbol, feature, Module) }
    ->  { Features = true },
        chrg_features:feature_head(Symbol, Marks, From, To)
    ;   { node(Symbol, From, To, Node) },
        match(nonterminal, Symbol, Node, Marks)
    ).

terminals([], Word, Marks, From, To) -->
    terminal(Word, Marks, From, To).
terminals([Next|Words], Word, Marks, From, To) -->
    terminal(Word, Marks, From, Middle),
    terminals(Words, Next, Marks, Middle, To).

terminal(Written, Marks, From, To) -->
    { atom(Written) -> spelling(Written, Word) ; Word = Written },
    match(terminal, [Word], token(From, To, Word), Marks).

%!  spelling(+Written, -Word) is multi.
%   Word looks like the atom Written: it is that, or has its accents composed as the tokeniser gives
%   them, or has the other kind of apostrophe.

spelling(Written, Word) :-
    '$nfc'(Written, Composed),
    (   apostrophes(One, Other), sub_atom(Composed, _, _, _, One), Composed \== One
    ->  atomic_list_concat(Pieces, One, Composed),
        atomic_list_concat(Pieces, Other, Respelt),
        sort([Written, Composed, Respelt], Words),
        member(Word, Words)
    ;   Composed == Written
    ->  Word = Written
    ;   ( Word = Composed ; Word = Written )
    ).

apostrophes('\'', '\x2019\').
apostrophes('\x2019\', '\'').

constraints(Term, _) -->
    { \+ callable(Term) }, !,
    [problem(not_a_constraint(Term))].
constraints((A, B), Marks) --> !,
    constraints(A, Marks),
    constraints(B, Marks).
constraints(!(A), marks(Uses, _, Id)) --> !,
    [exclamation(!(A))],
    constraints(A, marks(Uses, kept, Id)).
constraints(A # Id, marks(Uses, Fate, _)) --> !,
    constraints(A, marks(Uses, Fate, id(Id))).
constraints(true, _) --> !.
constraints(Written, Marks) -->
    { Marks = marks(uses(Module, _, _, _, _), _, _),
      ( hypothesis_head(Written, Module, Hypothesis) -> Constraint = Hypothesis ; Constraint = Written )
    },
    match(constraint, Written, Constraint, Marks).

match(Kind, Written, Constraint, marks(_, Fate, Given)) -->
    { var(Given) -> true ; Id = Given },
    [match(Kind, Written, Constraint, Fate, Id)].

same_boundary(From, To, Written) -->
    ( { From = To } -> [] ; [problem(bad_range(Written))] ).

default(Goal, marks(uses(Module, _, _, _, _), _, _)) -->
    (   { catch(Module:Goal, error(Error, _), true) }
    ->  ( { var(Error) } -> [] ; [problem(raised(optional, Goal, Error))] )
    ;   [problem(failed(optional, Goal))]
    ).

%!  regrouped(+A, +B, +Module, -Sequence) is semidet.
%   `A $$ B` means Sequence, since the `$$` stands beside a feature.

regrouped(A, B, Module, Sequence) :-
    provided(features, Module),
    chrg_features:bind_tightly(A, B, Module, Sequence).

%!  is_gap(+Term) is semidet.

is_gap('...').
is_gap('...'(_)).
is_gap('...'(_, _)).

%!  is_repetition(+Term, +Module) is semidet.

is_repetition(Term, Module) :-
    ( Term = repeated(_, Limits) ; Term = repeated(_, Limits, _, _) ),
    subsumes_term('...'(_, _), Limits),
    \+ has_role(Term, symbol, Module),
    !.

%!  is_word_or_phrase(+Element) is semidet.

is_word_or_phrase(match(terminal, _, _, _, _)).
is_word_or_phrase(match(nonterminal, _, _, _, _)).

%!  fixed_variables(+Elements, -Fixed) is det.
%!  is_fixed(@Term, +Fixed) is semidet.
%   A variable is fixed if some head gives it a value.

fixed_variables(Elements, Fixed) :-
    matched_constraints(Elements, Constraints),
    term_variables(Constraints, Fixed).

matched_constraints([], []).
matched_constraints([Element|Elements], Constraints) :-
    ( Element = match(_, _, Constraint, _, _) -> Constraints = [Constraint|Rest] ; Constraints = Rest ),
    matched_constraints(Elements, Rest).

is_fixed(Term, Fixed) :-
    term_variables(Fixed-Term, Variables),
    Variables == Fixed.

%!  among(@Term, +Terms) is semidet.

among(Term, [Other|Others]) :-
    ( Term == Other -> true ; among(Term, Others) ).
