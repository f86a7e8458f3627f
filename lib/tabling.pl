:- module(tabling, [abolish_all_tables/0, tnot/1]).

/** `:- table`: each variant of a call is solved once, so left recursion and cycles end.

The tables and the scheduling are the machine's, in crates/wam/src/tabling. An answer is a term
whose arguments are the variables of the call. In a table with modes it is Keys-Values: that term
for the other variables, and a list of the moded arguments.
*/

:- meta_predicate(tnot(0)).


                 /* Declarations */

%!  declare(+Specs, +Module) is det.
%   A spec is Name/Arity, Name//Arity, or a head with a mode for each argument: `_` for one that
%   tells answers apart, or how to keep one value: min, max, first, last, lattice(PI) or po(PI).

declare(Specs, Module) :-
    abolish_all_tables,
    forall(in_wrapper(declared(Specs, Spec)), declare_spec(Spec, Module)).

declare_spec(Specs as Options, Module) :- !,
    forall(in_wrapper(declared(Options, Option)),
           must_be(oneof([variant, subsumptive, shared, private]), Option)),
    declare(Specs, Module).
declare_spec(Module:Spec, _) :- !, declare(Spec, Module).
declare_spec(Name//Arity, Module) :- !, Full is Arity + 2, declare_spec(Name/Full, Module).
declare_spec(Name/Arity, Module) :- !, functor(Modes, Name, Arity), wrap(Modes, Module).
declare_spec(Modes, Module) :- wrap(Modes, Module).

% The clauses are called with new variables in the moded arguments, and Kept pairs those with modes.
wrap(Spec, Module) :-
    Spec =.. [Name|Modes],
    same_length(Modes, Arguments),
    Head =.. [Name|Arguments],
    moded(Modes, Arguments, Module, Called, Kept, Results),
    Open =.. [Name|Called],
    in_wrapper(inner_head(Head, tabled, Inner)),
    in_wrapper(inner_head(Open, tabled, Goal)),
    context_module(Here),
    ( Kept == [] -> Body = call_tabled(Module:Goal) ; Body = call_moded(Module:Goal, Kept, Results) ),
    in_wrapper(wrap(Module, Head, Inner, Here:Body)).

moded([], [], _, [], [], []).
moded([Mode|Modes], [Argument|Arguments], Module, [Passed|Called], Kept, Results) :-
    (   ( var(Mode) ; Mode == index ; Mode == (+) )
    ->  Passed = Argument, Kept = MoreKept, Results = MoreResults
    ;   keeping(Mode, Module, How)
    ->  Kept = [How-Passed|MoreKept], Results = [Argument|MoreResults]
    ;   domain_error(table_mode, Mode)
    ),
    moded(Modes, Arguments, Module, Called, MoreKept, MoreResults).

keeping(min, _, min).
keeping(max, _, max).
keeping(first, _, first).
keeping(-, _, first).
keeping(last, _, last).
keeping(lattice(Spec), Module, lattice(Module:Name)) :- predicate_name(Spec, Name).
keeping(po(Spec), Module, po(Module:Name)) :- predicate_name(Spec, Name).

predicate_name(Spec, Name) :- callable(Spec), ( Spec = Name/_ -> true ; functor(Spec, Name, _) ).

in_wrapper(Goal) :- '$in_library'(wrapper, Goal).


                 /* Calls */

call_tabled(Goal) :-
    '$table_for'(Goal, false, Table),
    term_variables(Goal, Variables),
    Answer =.. [answer|Variables],
    ( '$begin_evaluation'(Table) -> evaluate(Goal, Table, Answer) ; true ),
    '$answers'(Table, Answer).

call_moded(Goal, Kept, Results) :-
    '$table_for'(Goal, true, Table),
    pairs_keys_values(Kept, Modes, Values),
    term_variables(Values-Goal, Variables),
    append(Values, Others, Variables),
    Keys =.. [answer|Others],
    (   '$begin_evaluation'(Table)
    ->  context_module(Here),
        evaluate(Here:improvement(Goal, Table, Modes, Keys-Values, Best), Table, Keys-Best)
    ;   true
    ),
    '$answers'(Table, Keys-Results).

% Runs the clauses and then, if Table leads its component, the consumers that have answers to take.
evaluate(Goal, Table, Answer) :-
    ( '$solve_tabled'(Goal, Table, Answer) ; schedule(Goal, Table, Answer) ).

schedule(Goal, Table, Answer) :-
    '$next_task'(Task, Consumer),
    (   Task == []
    ->  true
    ;   Task == true
    ->  evaluate(Goal, Table, Answer)
    ;   ( '$resume'(Task, Consumer) ; schedule(Goal, Table, Answer) )
    ).

% Goal has an answer that makes Best, which the table does not have yet, the values for Keys.
improvement(Goal, Table, Modes, Keys-Values, Best) :-
    call(Goal),
    (   '$best_answer'(Table, Keys-Old)
    ->  each_better(Modes, Old, Values, Best), Best \=@= Old
    ;   Best = Values
    ).

each_better([], [], [], []).
each_better([Mode|Modes], [Old|Olds], [New|News], [Best|Bests]) :-
    better(Mode, Old, New, Best),
    each_better(Modes, Olds, News, Bests).

better(min, Old, New, Best) :- ( New @< Old -> Best = New ; Best = Old ).
better(max, Old, New, Best) :- ( New @> Old -> Best = New ; Best = Old ).
better(first, Old, _, Old).
better(last, _, New, New).
better(lattice(Join), Old, New, Best) :- once(call(Join, Old, New, Best)).
better(po(Precedes), Old, New, Best) :- ( call(Precedes, Old, New) -> Best = Old ; Best = New ).

%!  tnot(:Goal) is semidet.
%   Goal has no answer. It is an error if Goal depends on a call that is waiting for this one,
%   since no answer here is undefined.

tnot(Goal) :-
    '$anonymous_table'(Table),
    '$begin_evaluation'(Table),
    evaluate(once(Goal), Table, answer),
    (   '$close_anonymous_table'(Table, HasAnswer)
    ->  HasAnswer == false
    ;   permission_error(negate, incomplete_table, Goal)
    ).

%!  abolish_all_tables is det.
%   Forgets all answers, as is needed once the facts under them have changed.

abolish_all_tables :-
    ( '$abolish_tables' -> true ; permission_error(abolish, incomplete_table, all) ).
