:- module(testing_run, [test_outcome/3, prepared/4]).

/** Running one test, and saying what went wrong.

A test is test(Name, Place, Module, Options, Call), and an outcome is `passed`, `failed` or `skipped`.
Whatever a test binds or puts in the store is undone before the next.
*/

:- meta_predicate prepared(+, +, 0, -).

%!  test_outcome(+Test, +Settings, -Outcome) is nondet.
%   There is an answer for each answer of the option forall/1.

test_outcome(Test, Settings, Outcome) :-
    Test = test(Name, Place, Module, Options, Call),
    (   memberchk(forall(Generator), Options), \+ memberchk(blocked(_), Options)
    ->  catch(findall(test(case(Name, Generator), Place, Module, Options, Call), Module:Generator, Cases),
              Ball, true),
        (   var(Ball)
        ->  member(Case, Cases), case_outcome(Case, Settings, Outcome)
        ;   judged(Test, raised_in(forall, Ball), Outcome)
        )
    ;   case_outcome(Test, Settings, Outcome)
    ).

case_outcome(Test, Settings, Outcome) :-
    prepared(Test, [Test], ( verdict(Test, Settings, Verdict), judged(Test, Verdict, Outcome) ), Outcome).

%!  prepared(+Owner, +Tests, :Goal, -Outcome) is nondet.
%   Gives the Outcome of each answer of Goal, run under the options blocked/1, condition/1, setup/1 and
%   cleanup/1 of Owner, which is a test or a unit. If Goal cannot run, each of Tests has an outcome.

prepared(Owner, Tests, Goal, Outcome) :-
    findall(Outcome, outcome_after_setup(Owner, Tests, Goal, Outcome), Outcomes),
    member(Outcome, Outcomes).

outcome_after_setup(Owner, Tests, Goal, Outcome) :-
    Owner = test(_, _, _, Options, _),
    ( memberchk(blocked(_), Options) -> Condition = failed_in(condition) ; step(condition, Owner, Condition) ),
    ( Condition == passed -> step(setup, Owner, Setup) ; Setup = Condition ),
    (   Setup == passed
    ->  findall(Outcome, Goal, Outcomes),
        step(cleanup, Owner, Cleanup),
        ( member(Outcome, Outcomes) ; Cleanup = raised_in(_, _), judged(Owner, Cleanup, Outcome) )
    ;   ( Setup == failed_in(condition) -> Outcome = skipped ; judged(Owner, Setup, Outcome) ),
        member(_, Tests)
    ).

% Runs the goal of the option Name, if there is one, and keeps its bindings.
step(Name, test(_, _, Module, Options, _), Verdict) :-
    Option =.. [Name, Goal],
    (   \+ memberchk(Option, Options) -> Verdict = passed
    ;   memberchk(Option, Options), catch(Module:Goal, Ball, true)
    ->  ( var(Ball) -> Verdict = passed ; Verdict = raised_in(Name, Ball) )
    ;   Verdict = failed_in(Name)
    ).

% verdict(+Test, +Settings, -Verdict): `passed`, or what the body did instead.

verdict(test(_, _, Module, Options, Call), Settings, Verdict) :-
    Plain = observed(Module, Options, Call, Observed),
    (   ( memberchk(timeout(Seconds), Options) ; memberchk(timeout(Seconds), Settings) ), Seconds > 0
    ->  Goal = call_with_time_limit(Seconds, Plain)
    ;   Goal = Plain
    ),
    current_prolog_flag(occurs_check, Usual),
    ( memberchk(occurs_check(true), Options) -> set_prolog_flag(occurs_check, true) ; true ),
    catch(Goal, Ball, Observed = raised(Ball)),
    ( memberchk(occurs_check(true), Options) -> set_prolog_flag(occurs_check, Usual) ; true ),
    (   memberchk(throws(Expected), Options)
    ->  (   Observed = raised(Found), subsumes_term(Expected, Found) -> Verdict = passed
        ;   Verdict = did_not_throw(Expected, Observed)
        )
    ;   memberchk(fail, Options), Observed \= raised(_)
    ->  ( Observed == failed -> Verdict = passed ; Verdict = succeeded )
    ;   Verdict = Observed
    ).

observed(Module, Options, Call, Observed) :-
    (   member(Option, Options), collects(Option, Comparison, Arrange)
    ->  Comparison =.. [Compare, Template, Listed],
        findall(Template, Module:Call, Answers),
        call(Arrange, Answers, Found),
        call(Arrange, Listed, Expected),
        Check =.. [Compare, Found, Expected],
        (   maplist(Module:Compare, Found, Expected) -> Observed = passed
        ;   Observed = wrong_answer(Check)
        )
    ;   call_cleanup(Module:Call, IsLast = true),
        ( IsLast == true -> Exit = passed ; Exit = choice_point )
    ->  foldl(checked(Module), Options, Exit, Observed)
    ;   Observed = failed
    ).

collects(all(Comparison), Comparison, =).
collects(set(Comparison), Comparison, sort).

checked(Module, Option, Before, After) :-
    (   Before \= wrong_answer(_), Option = true(Check)
    ->  ( Module:Check -> After = Before ; After = wrong_answer(Check) )
    ;   Before == choice_point, Option == nondet
    ->  After = passed
    ;   After = Before
    ).

% judged(+Test, +Verdict, -Outcome) reports the verdict. A test marked fixme/1 may fail.

judged(test(Name, Place, _, Options, _), Verdict, Outcome) :-
    (   Verdict == passed -> Outcome = passed
    ;   Verdict == choice_point -> Outcome = passed, report(warning, Name, Place, Verdict)
    ;   memberchk(fixme(_), Options) -> Outcome = skipped
    ;   Outcome = failed, report(error, Name, Place, Verdict)
    ).

report(Severity, Name, Place, Verdict) :-
    \+ \+ ( copy_term_nat(Name-Verdict, Named-Shown),
            numbervars(Named-Shown, 0, _),
            title(Named, Title),
            complaint(Shown, Template, Arguments),
            ( help(Verdict, Help) -> true ; Help = none ),
            flush_output,
            '$report'(Severity, Place, clause, '~w: ~@'-[Title, format(Template, Arguments)], Help)
          ).

title(case(Name, Generator), Title) :- !, title(Name, Test), format(atom(Title), '~w, for ~p', [Test, Generator]).
title(Unit:Name, Title) :-
    !,
    ( is_of_type(codes, Name) -> string_codes(Shown, Name) ; Shown = Name ),
    format(atom(Title), 'test ~w:~p', [Unit, Shown]).
title(Unit, Title) :- format(atom(Title), 'unit ~w', [Unit]).

complaint(failed, 'failed', []).
complaint(succeeded, 'succeeded, but should fail', []).
complaint(choice_point, 'succeeded with a choice point', []).
complaint(failed_in(Step), 'its ~w failed', [Step]).
complaint(raised_in(Step, Ball), 'in its ~w: ~w', [Step, Text]) :- described(Ball, Text).
complaint(raised(Ball), Template, Arguments) :-
    (   Ball = grammar_test(Template, Arguments) -> true
    ;   Template = '~w', Arguments = [Text], described(Ball, Text)
    ).
complaint(wrong_answer(Check), Template, Arguments) :-
    (   Check =.. [Compare, Found, Expected], memberchk(Compare, [=, ==, =@=, =:=])
    ->  Template = 'expected ~p, found ~p (compared with ~w)', Arguments = [Expected, Found, Compare]
    ;   Template = '~p does not hold', Arguments = [Check]
    ).
complaint(did_not_throw(Expected, Observed), 'should throw ~p, but ~w', [Expected, Text]) :-
    (   Observed = raised(Ball) -> format(atom(Text), 'threw ~p', [Ball])
    ;   Observed == failed -> Text = failed
    ;   Text = succeeded
    ).

described(Ball, Text) :-
    ( Ball == time_limit_exceeded -> Text = 'its time ran out' ; '$describe'(Ball, Text, _) ).

help(choice_point, 'add the option `nondet` if that is meant'-[]).
help(raised(Ball), '~w'-[Help]) :- '$describe'(Ball, _, Help), Help \== ''.
