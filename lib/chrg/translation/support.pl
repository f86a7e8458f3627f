:- module(chrg_support, [support//1]).

/** The rules that a grammar implies but does not write, its support.

Whatever needs such rules calls require/2. They are added at the end of the file, or before a
directive that could run the grammar, when the options are known.
*/

:- use_module(library(chr/rule)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

:- op(1190, xfx, pragma).
:- op(1180, xfx, [==>, <=>]).
:- op(1100, xfx, \).
:- op(500, yfx, #).

%!  support(+Source)// is det.
%   The support that is pending in the file. One piece of it may require another.

support(Source) -->
    { Source = source(_, File, _),
      take_pending(File, Supports)
    },
    (   { Supports == [] }
    ->  []
    ;   { supports(Supports, Source, Terms, []) },
        implied(Terms),
        support(Source)
    ).

% The pragma keeps a rule out of the trace and the profile.
implied([]) --> [].
implied([Term|Terms]) -->
    ( { is_chr_rule(Term) } -> [(Term pragma implied)] ; [Term] ),
    implied(Terms).

supports([], _) --> [].
supports([Support|Supports], Source) -->
    support(Support, Source),
    supports(Supports, Source).

% The loop of parse/1 lives in the grammar's module, where it calls token/3 directly.
support(tokens, _) -->
    [ (:- chr_constraint((token/3, all/2))),
      (:- chr_hidden('$input'/1)),
      '$tokens'([], End, End),
      ('$tokens'([Word|Words], From, End) :-
           To is From + 1, token(From, To, Word), '$tokens'(Words, To, End)),
      ('$close'(End) :- '$input'(End), all(0, End))
    ],
    chrg_derivations:declarations.
% The paper's state is a set, and its cubic bound (3.5) depends on that.
support(set(Name, Arity), Source) -->
    { Source = source(Module, _, _),
      settle_option(duplicates, Source),
      functor(Term, Name, Arity)
    },
    (   { option_on(duplicates, Module), \+ option_on(readings, Module) }
    ->  []
    ;   [(Term \ Term <=> true pragma early)],
        ( { option_on(unification, Module) } -> chrg_unification:variant_rule(Term, Module) ; [] )
    ).
% Empty productions (3.3) need each boundary in the store. It comes as soon as it is known to
% exist, but under lr_optimize it must wait for the phrases that end there.
support(boundaries, source(Module, _, _)) -->
    [ (:- chr_hidden('$boundary'/1)),
      ('$boundary'(N) \ '$boundary'(N) <=> true pragma early),
      (token(From, _, _) ==> '$boundary'(From) pragma early),
      (all(_, To) ==> '$boundary'(To) pragma early)
    ],
    (   { option_on(lr_optimize, Module) ; detail(option(lr_optimize, on), Module, _) }
    ->  []
    ;   [(token(_, To, _) ==> '$boundary'(To) pragma early)]
    ).
support(pruning, _) -->
    chrg_pruned:declarations.
support(abduction, _) -->
    chrg_abduction:common_rules.
support(abducible(Name, Arity), Source) -->
    chrg_abduction:rules(Name, Arity, Source).
support(assumptions, Source) -->
    chrg_assumptions:rules(Source).
support(indexing(Name, Arity, What), Source) -->
    chrg_readings_translation:rules(What, Name, Arity, Source).
support(conflicts(_, Parts), Source) -->
    chrg_ground_readings:conflict_rules(Parts, Source).
support(readings, Source) -->
    chrg_readings_translation:common_rules(Source).
support(rows, Source) -->
    chrg_input:rules(Source).
support(whole_text, _) --> [].
support(features, Source) -->
    chrg_features:rules(Source).
support(word_removal, _) -->
    chrg_features:removal_rules.
support(division, Source) -->
    chrg_division:rules(Source).
support(matched_import(Name, Arity), _) -->
    [(:- chr_constraint(Name/Arity))].
