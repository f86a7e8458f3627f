:- module(chrg_repetition, [without_repetition/4, items//3, tests/3]).

/** Repetition, which goes beyond the paper: `repeated(S, Min...Max, X, Xs)` in a head.

A CHR rule has a fixed number of heads, so a hidden symbol stands for a run of S:

    a, repeated(b(X), 1..._, X, Xs) ::> c(Xs)      is      b(X) ::> run([X]).
                                                           b(X), run(Xs) ::> run([X|Xs]).
                                                           a, run(Xs) ::> c(Xs).

A run grows to the left, so of those that end at one boundary the longest is the newest, and is
tried first. It also counts its repeats, holds the variables that S shares with the rest of the
rule, and lists the constraints that it is made of, its items. The rule applies only while those
are in the store, and consumes them in the place of the run.
*/

:- use_module(library(chr)).
:- use_module(library(chr/rule)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).
:- use_module(library(chrg/translation/heads)).

:- op(1200, xfx, @@).
:- op(1190, xfx, gpragma).
:- op(1180, xfx, [::>, <:>]).
:- op(1150, xfy, [-\, /-]).
:- op(1050, xfy, $$).

%!  without_repetition(+Term, +Module, -Runs, -Terms) is semidet.
%   Terms are grammar rules that mean the same as Term, over the new symbols Runs. The last stands
%   for Term itself. Fails, after reporting, if a repetition has impossible limits.

without_repetition(Term, Module, Runs, Terms) :-
    phrase(rules(Term, Module), Made),
    convlist(made(run), Made, Runs),
    convlist(made(rule), Made, Terms).

made(Kind, Kind-Term, Term).

rules(Term, Module) -->
    (   { replace(Term, Module, Repetition, Replacement, Rest) }
    ->  run(Repetition, Rest, Module, Replacement),
        rules(Rest, Module)
    ;   [rule-Term]
    ).

% New is Term with Hole in the place of an outermost Repetition of its head.
replace(Term, Module, Repetition, Hole, New) :-
    compound(Term),
    (   is_repetition(Term, Module)
    ->  Repetition = Term, New = Hole
    ;   Term =.. [Name|Arguments],
        length(Arguments, Arity),
        holds_head(Name/Arity, Position),
        nth1(Position, Arguments, Part, Others),
        replace(Part, Module, Repetition, Hole, NewPart),
        nth1(Position, NewArguments, NewPart, Others),
        New =.. [Name|NewArguments]
    ).

holds_head(Spec, 1) :-
    memberchk(Spec, [ (gpragma)/2, (pragma)/2, (::>)/2, (<:>)/2, (-\)/2, (/-)/2, (',')/2, (;)/2, ($$)/2,
                      (!)/1, (#)/2, (:)/2, optional/1, optional/2, '$repeat'/3 ]).
holds_head(Spec, 2) :-
    memberchk(Spec, [(@@)/2, (@)/2, (-\)/2, (/-)/2, (',')/2, (;)/2, ($$)/2]).

run(Repetition, Rest, Module, Replacement) -->
    { (   Repetition = repeated(Sequence, '...'(Min, Max))
      ->  X = []
      ;   Repetition = repeated(Sequence, '...'(Min, Max), X, List)
      ),
      valid_limits(Min, Max, Repetition),
      term_variables(Sequence-X, Inside),
      term_variables(Rest, Outside),
      include(is_among(Outside), Inside, Shared),
      new_number(Number),
      atom_concat('$repeated ', Number, Name),
      maplist(run_symbol(Name, Shared),
              [[1, [X], Items], [Count, Xs, Later], [Longer, [X|Xs], Items], [Total, List, All]],
              [One, Some, More, Run]),
      ( var(Max) -> Guard = (From < To) ; Guard = (From < To, Count < Max) ),
      ( option_on(readings, Module) -> Items = [], Listed = _ ; Listed = Items ),
      copy_term(('$repeat'(Sequence, Listed, []):(From, To) ::> From < To | One), First),
      copy_term(('$repeat'(Sequence, Listed, Later):(From, To), Some ::>
                    Guard | {Longer is Count + 1}, More), Next),
      (   integer(Min), Min > 0
      ->  Replacement = '$run'(Run, Total >= Min, All)
      ;   Replacement = optional('$run'(Run, true, All), List = [])
      )
    },
    [run-Run],
    rules(First, Module),
    rules(Next, Module).

is_among(Variables, Variable) :- among(Variable, Variables).

run_symbol(Name, Shared, Attributes, Symbol) :- Symbol =.. [Name, Shared|Attributes].

valid_limits(Min, Max, Repetition) :-
    (   integer(Min), Min >= 0, ( var(Max) -> true ; integer(Max), Max >= max(Min, 1) )
    ->  true
    ;   '$source_place'(Place),
        chrg_messages:report(bad_repetition(Repetition), Place),
        fail
    ).

%!  items(+Elements, -Items, ?Later)// is det.
%   Elements are those of one repeat, as a `<:>` rule would have them. The rule that makes the run
%   keeps them all, and lists them as Fate-Constraint, or Fate-run(Items) for a run within the run.

items([], Items, Items) --> [].
items([Element|Elements], Items, Later) -->
    (   { Element = match(Kind, Written, Constraint, Fate, Id) }
    ->  [match(Kind, Written, Constraint, kept, Id)],
        { ( Kind == feature ; Elements = [run(_, _, _)|_] ) -> Items = Rest ; Items = [Fate-Constraint|Rest] }
    ;   { Element = run(Test, Inner, Fate) }
    ->  [run(Test, Inner, kept)],
        { Items = [Fate-run(Inner)|Rest] }
    ;   ( { Element = exclamation(_) } -> [] ; [Element] ),
        { Items = Rest }
    ),
    items(Elements, Rest, Later).

%!  tests(+Rule0, +Module, -Rule) is det.
%   Rule checks the length and the items of each run in its head, and consumes those that it should.

tests(rule(Arrow, Label, Head, Guard0, Body0), Module, rule(Arrow, Label, Head, Guard, Body)) :-
    Head = head(Left, Core, Right),
    append([Left, Core, Right], Elements),
    foldl(run_test(Module), Elements, Guard0-Body0, Guard-Body).

run_test(Module, Element, Guard0-body(Goal0, Parts0), Guard-Body) :-
    (   Element = run(Test, Items, Fate)
    ->  (   option_on(readings, Module)
        ->  conjoin(Test, Guard0, Guard),
            ( Fate == kept -> Parts = Parts0 ; Parts = [problem(consumed_repetition)|Parts0] ),
            Body = body(Goal0, Parts)
        ;   conjoin(Test, (chrg_repetition:in_store(Items, Module), Guard0), Guard),
            ( Fate == kept -> Goal = Goal0 ; Goal = (chrg_repetition:consume(Items, Module), Goal0) ),
            Body = body(Goal, Parts0)
        )
    ;   Guard = Guard0, Body = body(Goal0, Parts0)
    ).


                 /* While parsing */

in_store([], _).
in_store([_-Item|Items], Module) :-
    ( Item = run(Inner) -> in_store(Inner, Module) ; stored(Module, Item, _) ),
    in_store(Items, Module).

consume([], _).
consume([Fate-Item|Items], Module) :-
    (   Fate == kept
    ->  true
    ;   Item = run(Inner)
    ->  consume(Inner, Module)
    ;   Item = token(From, To, Word), provided(word_removal, Module)
    ->  Module:'$remove_word'(From, To, Word)
    ;   stored(Module, Item, Id)
    ->  remove_constraint(Id)
    ;   true
    ),
    consume(Items, Module).

stored(Module, Constraint, Id) :-
    findall_constraints(Module:Constraint, Found),
    member(Stored # Id, Found),
    Stored == Constraint,
    !.
