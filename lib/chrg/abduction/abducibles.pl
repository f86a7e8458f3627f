:- module(chrg_abduction, [declaration//2, common_rules//0, rules//3]).

/** Abduction (5.2).

An abducible is a CHR constraint: calling it adds it to the store, and that sets off the
integrity constraints, which are ordinary CHR rules. All that is left to do here is explicit
negation and compaction. Abducibles form a set.
*/

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

:- op(1190, xfx, pragma).
:- op(1180, xfx, [==>, <=>]).
:- op(500, yfx, #).

%!  declaration(+Abducible, +Source)// is det.
%   Declaring a/1 also declares a_/1, which means "not a".

declaration(Abducible, Source) -->
    { negation(Abducible, Negated),
      functor(Abducible, Name, Arity),
      require(abduction, Source),
      require(abducible(Name, Arity), Source),
      add_role(compact_abducibles, constraint, Source)
    },
    constraint(Abducible, Source),
    constraint(Negated, Source).

constraint(Abducible, Source) -->
    { functor(Abducible, Name, Arity),
      add_role(Abducible, abducible, Source),
      require(set(Name, Arity), Source)
    },
    [(:- chr_constraint(Name/Arity))].

negation(Abducible, Negated) :-
    Abducible =.. [Name|Arguments],
    atom_concat(Name, '_', NegatedName),
    Negated =.. [NegatedName|Arguments].

%!  common_rules// is det.
%   compact_abducibles/0 leaves the store when the early rules of compaction//2 are done with it.

common_rules -->
    [ (:- chr_constraint(compact_abducibles/0)),
      (compact_abducibles <=> true)
    ].

%!  rules(+Name, +Arity, +Source)// is det.

rules(Name, Arity, Source) -->
    { functor(Abducible, Name, Arity),
      negation(Abducible, Negated),
      settle_option(compact_abduction, Source)
    },
    integrity_constraint((Abducible, Negated ==> fail pragma early), Source),
    foldl(compaction(Source), [Abducible, Negated]),
    (   { under_readings(Source) }
    ->  foldl(chrg_readings_translation:abducible(Source), [Abducible, Negated])
    ;   []
    ).

% Two abducibles that could be the same are first made so, and on backtracking kept apart.
% Each pair is taken one way round only: by the order of terms on demand, and as in the paper,
% by a passive head, under the option.
compaction(Source, Abducible) -->
    (   { atom(Abducible) }
    ->  []
    ;   { copy_term(Abducible, A),
          copy_term(Abducible, B),
          arg(1, A, FirstA),
          arg(1, B, FirstB),
          % Most pairs differ in their first arguments, which are tested without building A and B.
          MayMerge = (unifiable(FirstA, FirstB, _), unifiable(A, B, _), A \== B),
          Choice = (A = B ; dif(A, B)),
          Source = source(Module, _, _)
        },
        [(compact_abducibles, A, B ==> A @< B, unifiable(A, B, _) | Choice pragma early)],
        (   { option_on(compact_abduction, Module) }
        ->  integrity_constraint((A, B # passive ==> MayMerge | Choice), Source)
        ;   []
        )
    ).

integrity_constraint(Rule, Source) -->
    (   { under_readings(Source) }
    ->  chrg_readings_translation:integrity_constraint(Source, Rule)
    ;   [Rule]
    ).

under_readings(source(Module, _, _)) :-
    option_on(readings, Module).
