:- module(tabling, [abolish_all_tables/0, tnot/1]).

/** `:- table`: each variant of a call is solved once, so left recursion and cycles end.

This is linear tabling. A call that meets a variant of itself takes the answers found so far, and
the oldest call of such a loop, its leader, runs its clauses again until a pass adds no answer.
Loops are found as Tarjan's algorithm finds components: each evaluation has a number, and keeps
the lowest number of an open table that it has read. No answer leaves a loop before the whole
loop is complete.

    call_table(Hash, Goal, Table)       the table of a call, as an integer
    answer(Table, Slot, Hash, Answer)   Slot is Table << 32, plus the answer's position
    replaced(Slot)                      a better answer has taken this one's place
    complete(Table)
    open_table(Table, Number)           it has been evaluated in this pass; newest first

The global variable '$table' holds evaluation(Table, NextSlot, Lowest, Changed) for the
innermost call, which alone adds to that table.
*/

:- meta_predicate(tnot(0)).
:- dynamic((call_table/3, answer/4, replaced/1, complete/1, open_table/2)).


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
    in_wrapper(wrap(Module, Head, Inner, Here:call_tabled(Module:Goal, Kept, Results))).

moded([], [], _, [], [], []).
moded([Mode|Modes], [Argument|Arguments], Module, [Own|Called], Kept, Results) :-
    (   ( var(Mode) ; Mode == index ; Mode == (+) )
    ->  Own = Argument, Kept = MoreKept, Results = MoreResults
    ;   keeping(Mode, Module, How)
    ->  Kept = [How-Own|MoreKept], Results = [Argument|MoreResults]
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

% An answer is Keys-Values: the bindings of the call's variables, and those of its moded arguments.
call_tabled(Goal, Kept, Results) :-
    ( term_attvars(Goal, []) -> true ; type_error(free_of_attvar, Goal) ),
    pairs_keys_values(Kept, Modes, Values),
    term_variables(Values-Goal, Variables),
    append(Values, Keys, Variables),
    table_of(Goal, Table),
    (   complete(Table)
    ->  true
    ;   open_table(Table, Number)
    ->  depend_on(Number, false)
    ;   evaluate(Table, Goal, Modes, Keys-Values)
    ),
    (   complete(Table)
    ->  answer(Table, _, _, Keys-Results)
    ;   First is Table << 32, growing_answer(First, Keys-Results)
    ).

table_of(Goal, Table) :-
    variant_hash(Goal, Hash),
    (   call_table(Hash, Variant, Table), Variant =@= Goal
    ->  true
    ;   flag('$tables', Table, Table + 1),
        assertz(call_table(Hash, Goal, Table))
    ).

% It also gives the answers that are added meanwhile, so a left recursion needs no pass for each step.
growing_answer(Slot, Answer) :-
    (   answer(_, Slot, _, Found)
    ->  ( Answer = Found ; Next is Slot + 1, growing_answer(Next, Answer) )
    ;   replaced(Slot)
    ->  Next is Slot + 1, growing_answer(Next, Answer)
    ).

free_slot(Slot, Free) :-
    ( ( answer(_, Slot, _, _) ; replaced(Slot) ) -> Next is Slot + 1, free_slot(Next, Free) ; Free = Slot ).

% The innermost evaluation has read an open table, whose loop may have Changed.
depend_on(Number, Changed) :-
    b_getval('$table', Evaluation),
    Evaluation = evaluation(_, _, Lowest, _),
    ( Lowest \== none, Lowest =< Number -> true ; nb_setarg(3, Evaluation, Number) ),
    ( Changed == true -> nb_setarg(4, Evaluation, true) ; true ).


                 /* Evaluation */

evaluate(Table, Goal, Modes, Answer) :-
    flag('$evaluations', Number, Number + 1),
    First is Table << 32,
    free_slot(First, Free),
    Evaluation = evaluation(Table, Free, none, false),
    setup_call_cleanup(
        asserta(open_table(Table, Number)),
        ( passes(Evaluation, Number, Goal, Modes, Answer), Finished = true ),
        ( Finished == true -> true ; close_from(Number, unfinished) )),
    Evaluation = evaluation(_, _, Lowest, Changed),
    ( Lowest \== none, Lowest < Number -> depend_on(Lowest, Changed) ; close_from(Number, complete) ).

passes(Evaluation, Number, Goal, Modes, Answer) :-
    ( b_setval('$table', Evaluation), call(Goal), add(Evaluation, Modes, Answer), fail ; true ),
    (   Evaluation = evaluation(_, _, Number, true)
    ->  nb_setarg(4, Evaluation, false),
        Younger is Number + 1,
        close_from(Younger, unfinished),
        passes(Evaluation, Number, Goal, Modes, Answer)
    ;   true
    ).

% An unfinished table keeps its answers, and its next call goes on from them.
close_from(Oldest, State) :-
    (   once(open_table(Table, Number)), Number >= Oldest
    ->  once(retract(open_table(Table, _))),
        ( State == complete -> assertz(complete(Table)) ; true ),
        close_from(Oldest, State)
    ;   true
    ).

add(Evaluation, Modes, Keys-Values) :-
    ( term_attvars(Keys-Values, []) -> true ; type_error(free_of_attvar, Keys-Values) ),
    arg(1, Evaluation, Table),
    variant_hash(Table-Keys, Hash),
    (   answer(Owner, Slot, Hash, OldKeys-Old), Owner == Table, OldKeys =@= Keys
    ->  OldKeys = Keys,
        maplist(better, Modes, Old, Values, New),
        New \=@= Old,
        once(retract(answer(_, Slot, _, _))),
        assertz(replaced(Slot))
    ;   New = Values
    ),
    arg(2, Evaluation, Free),
    assertz(answer(Table, Free, Hash, Keys-New)),
    Next is Free + 1,
    nb_setarg(2, Evaluation, Next),
    nb_setarg(4, Evaluation, true).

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
    Evaluation = evaluation(none, 0, none, false),
    ( \+ ( b_setval('$table', Evaluation), call(Goal) ) -> Holds = false ; Holds = true ),
    ( arg(3, Evaluation, none) -> Holds == false ; permission_error(negate, incomplete_table, Goal) ).

%!  abolish_all_tables is det.
%   Forgets all answers, as is needed once the facts under them have changed.

abolish_all_tables :-
    (   open_table(Table, _), call_table(_, Goal, Table)
    ->  permission_error(abolish, incomplete_table, Goal)
    ;   maplist(retractall, [call_table(_, _, _), answer(_, _, _, _), replaced(_), complete(_)])
    ).
