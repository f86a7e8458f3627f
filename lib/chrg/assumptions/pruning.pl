:- module(chrg_pruning, [search/3, search/4]).

/** Pruning the search for pairings: the same answers in the same order, without the hopeless branches.

A parse begins as the plain search of pairing.pl. If it has to go back on many pairings, and
independence.pl shows that no pairing can change which hypotheses the text makes, it starts again
with a dry run: a parse in which hypotheses are recorded and never paired. Every real branch is
an instance of the dry run, so

  - if the dry run fails, or leaves an expectation that no assumption can meet, or more
    expectations than there are assumptions to use up, there is no answer;
  - a pair that breaks an integrity constraint in the dry run is refuted, and is not tried;
  - an expectation waits only until its deadline, the last token that brings an assumption for it.

The search then runs a second time with this knowledge, and passes over the answers already given.
Time is counted in tokens entered. The global variable chrg_search holds Module-State, where State is

    counted(Text, Limit, Furthest, Retries)   the first search, with the retries since it last got further
    dry_run(Time, Hypotheses)                 each as Time-Hypothesis, the newest first
    pruned(Time, Deadlines, Forecast)         Deadlines is a heap of the expectations that wait
*/

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

%!  search(+Module, +Words, +Rows) is nondet.
%!  search(+Module, +Words, +Rows, +Retries) is nondet.
%   Enters a whole text. The analysis is made after Retries retries in a row that get no further
%   into the text, or never if that is `unlimited`.

search(Module, Words, Rows) :-
    search(Module, Words, Rows, 32).

search(Module, Words, Rows, Retries) :-
    Given = answers(0),
    catch(first_search(Module, Words, Rows, Retries, Given),
          '$start_again'(Countable),
          search_again(Module, Words, Rows, Countable, Given)).

first_search(Module, Words, Rows, Retries, Given) :-
    enter(Module, Words, Rows, counted(Module-Words, Retries, 0-0, 0)),
    add(1, Given).

add(Step, Counter) :-
    arg(1, Counter, Old),
    New is Old + Step,
    nb_setarg(1, Counter, New).

enter(Module, Words, Rows, State) :-
    ( '$global'(chrg_search, Outer) -> true ; Outer = none ),
    b_setval(chrg_search, Module-State),
    (   ( State == plain ; State = counted(_, _, _, _) )
    ->  chrg:enter_tokens(Module, Words, Rows, 0, End)
    ;   enter_timed(Words, Rows, Module, State, 0, End)
    ),
    chrg:end_input(Module, End),
    b_setval(chrg_search, Outer).

enter_timed([], _, _, State, End, End) :-
    setarg(1, State, End).
enter_timed([Word|Words], Rows, Module, State, From, End) :-
    setarg(1, State, From),
    ( Rows = [First|Rest] -> Given = [First] ; Given = none, Rest = none ),
    chrg:enter_tokens(Module, [Word], Given, From, To),
    enter_timed(Words, Rest, Module, State, To, End).

count_retry(State, Place-Count) :-
    State = counted(Module-Words, Limit, FurthestPlace-MostAssumed, Retries),
    (   Limit == unlimited
    ->  true
    ;   Limit > 0, ( Place @> FurthestPlace ; Count > MostAssumed )
    ->  ( Place @> FurthestPlace -> Further = Place ; Further = FurthestPlace ),
        More is max(Count, MostAssumed),
        nb_setarg(3, State, Further-More),
        nb_setarg(4, State, 0)
    ;   \+ has_tried_enough(Retries, Limit, Module)
    ->  Next is Retries + 1,
        nb_setarg(4, State, Next)
    ;   option_on(prune_AG, Module), \+ option_on(verbose_AG, Module), ground(Words),
        chrg_independence:independent(Module, Countable)
    ->  throw('$start_again'(Countable))
    ;   nb_setarg(2, State, unlimited)
    ).

% The analysis takes time in proportion to the grammar, so a large one gets more retries first.
% Its size is checked each time that they have doubled.
has_tried_enough(Retries, Limit, Module) :-
    Retries >= Limit,
    Retries /\ (Retries - 1) =:= 0,
    Many is Retries + 32,
    \+ call_nth(written_rule(Module, _, _, _), Many).

search_again(Module, Words, Rows, Countable, Given) :-
    (   starts_afresh(Module),
        catch(dry_runs(Module, Words, Rows, Countable, DryRuns), error(_, _), fail)
    ->  DryRuns \== [],
        length(Words, End),
        forecast(DryRuns, End, Forecast),
        empty_heap(Deadlines),
        State = pruned(0, Deadlines, Forecast)
    ;   State = plain
    ),
    enter(Module, Words, Rows, State),
    ( arg(1, Given, 0) -> true ; add(-1, Given), fail ).

% The analysis knows of no variables and no hypotheses but those that the rules make.
starts_afresh(Module) :-
    forall(current_chr_constraint(Module:Constraint),
           ( ground(Constraint), \+ chrg_hypotheses:is_hypothesis(Constraint) )).


                 /* The dry run */

% A body that leaves a choice makes several dry runs. Fails if they are too many to be worth it.
% Otherwise lists, for each that could have an answer, Assumptions-Refuted.
dry_runs(Module, Words, Rows, Countable, Possible) :-
    State = dry_run(0, []),
    findall(Result,
            limit(65, ( enter(Module, Words, Rows, State),
                        arg(2, State, Recorded),
                        b_setval(chrg_search, Module-dry_run(0, [])),
                        ( possible(Recorded, Countable, Found) -> copy_term_nat(Found, Result) ; Result = impossible )
                      )),
            Results),
    length(Results, Count),
    Count < 65,
    exclude(==(impossible), Results, Possible).

record(State, Hypothesis) :-
    State = dry_run(Time, Recorded),
    setarg(2, State, [Time-Hypothesis|Recorded]).

% A hypothesis is h(Timing, Place, Time, Use, Term) from here on. Those of each timing are sorted
% as pairing.pl tries them, and an expectation stands before the assumptions of its own place.
possible(Recorded, Countable, Assumptions-Refuted) :-
    foldl(keyed, Recorded, Keyed, 0, _),
    sort(1, @>=, Keyed, Sorted),
    pairs_values(Sorted, Hypotheses),
    partition(is_expectation, Hypotheses, Expectations, Assumptions),
    each_can_be_met(Expectations, Assumptions, Failed, []),
    ( Countable == true -> enough_to_use_up(Hypotheses, Expectations, Assumptions) ; true ),
    identifiable(Failed, Expectations, Assumptions, Refuted).

keyed(Time-Hypothesis, key(Timing, Place, Rank, Age)-h(Timing, Place, Time, Use, Term), Age, Older) :-
    chrg_assumptions:hypothesis(Hypothesis, Use, Timing, Place, Term),
    ( Use == expected -> Rank = 1 ; Rank = 0 ),
    Older is Age - 1.

is_expectation(h(_, _, _, expected, _)).

each_can_be_met([], _) --> [].
each_can_be_met([Expectation|Expectations], Assumptions0) -->
    { not_after(Assumptions0, Expectation, Assumptions) },
    can_be_met(Assumptions, Expectation),
    each_can_be_met(Expectations, Assumptions).

not_after(Assumptions0, Expectation, Assumptions) :-
    (   Assumptions0 = [h(Timing, Place, _, _, _)|Rest],
        Expectation = h(ItsTiming, ItsPlace, _, _, _),
        Timing-Place @> ItsTiming-ItsPlace
    ->  not_after(Rest, Expectation, Assumptions)
    ;   Assumptions = Assumptions0
    ).

% Unifying the two wakes the integrity constraints. Lists the pairs that those refuse.
can_be_met(Assumptions, Expectation) -->
    { Expectation = h(Timing, Place, _, _, B) },
    (   { Assumptions = [Assumption|Rest], Assumption = h(Timing, _, _, _, A) }
    ->  (   { '$cannot_unify'(A, B) }
        ->  can_be_met(Rest, Expectation)
        ;   { \+ '$unwatched'(A = B) }
        ->  [Assumption-Expectation],
            can_be_met(Rest, Expectation)
        ;   []
        )
    ;   { chrg_assumptions:hypothesis(Unmet, expected, Timing, Place, B), chrg_assumptions:unmet(Unmet) }
    ).

% In the real search a hypothesis is known by its timing, place and time, which must tell it apart.
identifiable(Failed, Expectations, Assumptions, Refuted) :-
    (   Failed == []
    ->  Refuted = []
    ;   maplist(identity_counts, [Expectations, Assumptions], [Expected, Assumed]),
        findall((A-E)-refuted,
                ( member(Assumption-Expectation, Failed),
                  identity(Assumption, A), get_assoc(A, Assumed, 1),
                  identity(Expectation, E), get_assoc(E, Expected, 1)
                ),
                Refuted)
    ).

identity(h(Timing, Place, Time, _, _), at(Timing, Place, Time)).

identity_counts(Hypotheses, Counts) :-
    maplist(identity, Hypotheses, Identities),
    msort(Identities, Sorted),
    clumped(Sorted, Pairs),
    list_to_assoc(Pairs, Counts).

% For each form of expectation, and for each name: going through the text, the expectations of that
% form never outnumber the assumptions that fit it, until one of those can be used often.
enough_to_use_up(Hypotheses, Expectations, Assumptions) :-
    (   memberchk(h(_, _, _, once, _), Assumptions)
    ->  findall(Key-(Timing-Form),
                ( member(h(Timing, _, _, _, Term), Expectations),
                  copy_term_nat(Term, Plain),
                  ( Form = Plain ; compound(Plain), functor(Plain, Name, Arity), functor(Form, Name, Arity) ),
                  copy_term(Timing-Form, Key),
                  numbervars(Key, 0, _)
                ),
                Keyed),
        sort(1, @<, Keyed, Forms),
        reverse(Hypotheses, InOrder),
        forall(member(_-(Timing-Form), Forms), covers_demand(InOrder, Timing, Form, 0))
    ;   true
    ).

covers_demand([], _, _, _).
covers_demand([h(ItsTiming, Place, _, Use, Term)|Hypotheses], Timing, Form, Supply) :-
    (   ( ItsTiming \== Timing ; '$cannot_unify'(Form, Term) )
    ->  covers_demand(Hypotheses, Timing, Form, Supply)
    ;   Use == often
    ->  true
    ;   Use == once
    ->  More is Supply + 1,
        covers_demand(Hypotheses, Timing, Form, More)
    ;   \+ subsumes_term(Form, Term)
    ->  covers_demand(Hypotheses, Timing, Form, Supply)
    ;   Supply > 0
    ->  Less is Supply - 1,
        covers_demand(Hypotheses, Timing, Form, Less)
    ;   chrg_assumptions:hypothesis(Unmet, expected, Timing, Place, Term),
        chrg_assumptions:unmet(Unmet)
    ).

% Forecast is forecast(Ordered, Lag, Timeless, Refuted). Ordered maps a time to the ordered
% assumptions that come then, none more than Lag after its place. Timeless has the others, the
% latest first. Refuted has the refuted pairs.
forecast(DryRuns, End, forecast(Ordered, Lag, Timeless, Refuted)) :-
    pairs_keys(DryRuns, Lists),
    append(Lists, Assumptions),
    findall(Time-(Place-Term), member(h(ordered, Place, Time, _, Term), Assumptions), Pairs),
    keysort(Pairs, ByTime),
    group_pairs_by_key(ByTime, Groups),
    list_to_assoc(Groups, Ordered),
    foldl(longer_lag(End), Pairs, 0, Lag),
    findall(Time-Term, member(h(timeless, _, Time, _, Term), Assumptions), Any),
    sort(1, @>=, Any, Timeless),
    ( DryRuns = [_-Found] -> list_to_assoc(Found, Refuted) ; empty_assoc(Refuted) ).

longer_lag(End, Time-(Place-_), Lag0, Lag) :-
    ( number(Place) -> Lag is max(Lag0, ceiling(Time - Place)) ; Lag = End ).


                 /* The second search */

% Gives a new entry its time. No choice is made while an expectation is past its deadline.
arrive(State, Entry) :-
    State = pruned(Now, Deadlines0, _),
    arg(5, Entry, Now),
    in_time(Deadlines0, Now, Deadlines),
    setarg(2, State, Deadlines).

in_time(Deadlines0, Now, Deadlines) :-
    (   get_from_heap(Deadlines0, Deadline, entry(_, _, Expectation, Gone, _), Rest), Deadline < Now
    ->  ( nonvar(Gone) -> in_time(Rest, Now, Deadlines) ; chrg_assumptions:unmet(Expectation) )
    ;   Deadlines = Deadlines0
    ).

wait(State, Entry) :-
    State = pruned(Now, Deadlines0, Forecast),
    Entry = entry(Place, Term, Expectation, _, _),
    chrg_assumptions:hypothesis(Expectation, _, Timing, _, _),
    deadline(Timing, Forecast, Now, Place, Term, Deadline),
    add_to_heap(Deadlines0, Deadline, Entry, Deadlines),
    setarg(2, State, Deadlines).

deadline(timeless, forecast(_, _, Timeless, _), Now, _, Term, Deadline) :-
    member(Deadline-Assumed, Timeless),
    ( Deadline < Now -> !, fail ; \+ '$cannot_unify'(Assumed, Term) ),
    !.
deadline(ordered, forecast(Ordered, Lag, _, _), Now, Place, Term, Deadline) :-
    max_assoc(Ordered, Last, _),
    ( number(Place) -> Latest is min(Last, ceiling(Place) + Lag) ; Latest = Last ),
    Steps is Latest - Now,
    between(0, Steps, Step),
    Deadline is Latest - Step,
    get_assoc(Deadline, Ordered, Assumptions),
    member(Earlier-Assumed, Assumptions),
    Earlier @=< Place,
    \+ '$cannot_unify'(Assumed, Term),
    !.

is_refuted(pruned(_, _, forecast(_, _, _, Refuted)), entry(From, _, Assumption, _, Made), entry(To, _, _, _, Asked)) :-
    chrg_assumptions:hypothesis(Assumption, _, Timing, _, _),
    get_assoc(at(Timing, From, Made)-at(Timing, To, Asked), Refuted, _).
