:- module(chr, [
    op(1200, xfx, @), op(1190, xfx, pragma), op(1180, xfx, [==>, <=>]),
    op(1150, fx, [chr_constraint, chr_constraints, chr_type, chr_declaration, constraints, handler, rules, ?]),
    op(1130, xfx, --->), op(1100, xfx, \), op(500, yfx, #),
    find_chr_constraint/1, current_chr_constraint/1, chr_show_store/1,
    find_constraint/1, find_constraint/2, find_constraint/3, findall_constraints/2, findall_constraints/3,
    insert_constraint/2, remove_constraint/1, remove_all_constraints/0, remove_all_constraints/1,
    find_hidden_constraint/1, chr_switch/2,
    chr_trace/0, chr_notrace/0, chr_debug/0, chr_nodebug/0, chr_leash/1, chr_profile/0, chr_profile/1
]).

/** Constraint Handling Rules: the operators, and the predicates that read and change the store.

A pattern is a constraint, a variable, or either behind `Module:`. Constraints are found newest
first, and an argument that is ground in the pattern is looked up in an index. The helper
constraints of the implementation are never found.
*/

:- meta_predicate((current_chr_constraint(:), insert_constraint(:, -))).
% These pass the store's records, which are no terms and must not reach a program.
:- sealed((stored/3, stored_in/4, instances/2, instances_in/3, remove_numbered/3, remove_chains/2)).

%!  find_chr_constraint(?Pattern) is nondet.
%!  find_constraint(?Pattern) is nondet.
%
%   Pattern unifies with a constraint in the store, of any module.
%
%       ?- gcd(9), gcd(6), find_chr_constraint(gcd(N)).
%       N = 3
find_chr_constraint(Pattern) :- stored(Pattern, false, _).
find_constraint(Pattern) :- stored(Pattern, false, _).

%!  current_chr_constraint(:Pattern) is nondet.
%
%   As find_chr_constraint/1, for the constraints of the calling module or of the one named.
current_chr_constraint(Caller:Pattern) :-
    ( nonvar(Pattern), Pattern = _:_ -> stored(Pattern, false, _) ; stored(Caller:Pattern, false, _) ).

%!  find_constraint(?Pattern, -Found) is nondet.
%
%   Found is `Constraint#Id` for a constraint that Pattern unifies with.
find_constraint(Pattern, Constraint # Id) :-
    stored(Pattern, false, Record),
    '$constraint_id'(Record, Id),
    Id = '$id'(_, _:Constraint).

%!  findall_constraints(?Pattern, -Found) is det.
%
%   Found has `Constraint#Id` for each constraint that is an instance of Pattern. They are not
%   copies: they share their variables with the store.
findall_constraints(Pattern, Found) :-
    instances(Pattern, Records),
    maplist(identified, Records, Found).

identified(Record, Constraint # Id) :- '$constraint_id'(Record, Id), Id = '$id'(_, _:Constraint).

%!  find_constraint(@Variable, ?Pattern, -Found) is nondet.
%!  findall_constraints(@Variable, ?Pattern, -Found) is det.
%
%   The same for the constraints that hold Variable.
find_constraint(Variable, Pattern, Found) :-
    findall_constraints(Variable, Pattern, All),
    member(Found, All),
    Found = Pattern # _.

findall_constraints(Variable, Pattern, Found) :-
    findall_constraints(Pattern, All),
    include(holds_variable(Variable), All, Found).

holds_variable(Variable, Constraint # _) :- var(Variable), contains_var(Variable, Constraint).

%!  chr_show_store(+Module) is det.
%
%   Prints the constraints of Module, one to a line, in the order in which they are found.
chr_show_store(Module) :- forall(stored(Module:Constraint, false, _), ( print(Constraint), nl )).

%!  insert_constraint(:Constraint, -Id) is det.
%
%   Puts Constraint in the store without trying any rule on it.
insert_constraint(Module:Constraint, Id) :-
    '$insert_constraint'(Module, Constraint, Record),
    '$constraint_id'(Record, Id).

%!  remove_constraint(+IdOrPattern) is nondet.
%
%   Removes the constraint with this identifier, if it is still there, or one that Pattern unifies with.
remove_constraint(Id) :-
    nonvar(Id), Id = '$id'(Serial, Module:Constraint), !,
    '$candidates'(Module, Constraint, true, Chains),
    ( Chains = [Chain] -> remove_numbered(Chain, Constraint, Serial) ; true ).
remove_constraint(_ # Id) :- nonvar(Id), !, remove_constraint(Id).
remove_constraint(Pattern) :- stored(Pattern, false, Record), '$remove_constraint'(Record).

remove_numbered(Chain, Constraint, Serial) :-
    (   '$next_match'(Chain, Constraint, Record, Rest)
    ->  (   '$constraint_id'(Record, '$id'(Serial, _))
        ->  '$remove_constraint'(Record)
        ;   remove_numbered(Rest, Constraint, Serial)
        )
    ;   true
    ).

%!  remove_all_constraints is det.
%!  remove_all_constraints(?Pattern) is det.
%
%   Empties the store, or removes each constraint that is an instance of Pattern. As in CHRG 1.2,
%   Pattern may also be the Name/Arity of a constraint.
remove_all_constraints :- '$remove_all_constraints'.
remove_all_constraints(Qualified) :-
    ( nonvar(Qualified), Qualified = Module:Written -> true ; Written = Qualified ),
    (   nonvar(Written), Written = Name/Arity, atom(Name), integer(Arity), between(0, 1024, Arity),
        '$candidates'(Module, _/_, false, [])
    ->  functor(Pattern, Name, Arity),
        '$candidates'(Module, Pattern, false, Chains),
        remove_chains(Chains, Pattern)
    ;   instances(Qualified, Records),
        remove_each(Records)
    ).

remove_chains([], _).
remove_chains([Chain|Chains], Pattern) :-
    (   '$next_match'(Chain, Pattern, Record, Rest)
    ->  '$remove_constraint'(Record),
        remove_chains([Rest|Chains], Pattern)
    ;   remove_chains(Chains, Pattern)
    ).

remove_each([]).
remove_each([Record|Records]) :- '$remove_constraint'(Record), remove_each(Records).

%!  find_hidden_constraint(?Pattern) is nondet.
%
%   As find_chr_constraint/1, also for a constraint that is declared with `:- chr_hidden`.
find_hidden_constraint(Pattern) :- stored(Pattern, true, _).

%!  chr_switch(+Switch, ?State) is det.
%
%   A goal `chr_when(Switch, Goal)` in the body of a rule is compiled away unless Switch is `on`.
%   Within it, `chr_when(functional, Goal, Otherwise)` is Goal if the compiler finds that the rule does the
%   same each time that it fires with the same values, and that nothing removes its constraints.
chr_switch(Switch, State) :- '$switch'(Switch, State).

%!  chr_trace is det.
%!  chr_notrace is det.
%
%   Turns on and off a trace of each firing, on standard error.
chr_trace :- '$observe'(trace, true).
chr_notrace :- '$observe'(trace, false).

%!  chr_leash(+Ports) is det.
%!  chr_debug is det.
%!  chr_nodebug is det.
%
%   These do nothing, as the trace never stops to ask.
chr_leash(_).
chr_debug.
chr_nodebug.

%!  chr_profile is det.
%!  chr_profile(-Rules) is det.
%
%   chr_profile/0 begins to count. Rules is then a list of `rule(Name, Tries, Firings)`, busiest first.
chr_profile :- '$observe'(profile, true).
chr_profile(Rules) :- chr_trace:profile(Rules).

% Pattern unifies with the constraint in Record.
stored(Pattern, Hidden, Record) :-
    (   nonvar(Pattern), Pattern = Module:Plain
    ->  '$candidates'(Module, Plain, Hidden, [Chain|Chains]),
        stored_in(Chains, Chain, Plain, Record),
        ( var(Module) -> '$constraint_id'(Record, '$id'(_, Module:_)) ; true )
    ;   '$candidates'(_, Pattern, Hidden, [Chain|Chains]),
        stored_in(Chains, Chain, Pattern, Record)
    ).

stored_in([], Chain, Pattern, Record) :- '$stored'(Chain, Pattern, Record).
stored_in([Next|Chains], Chain, Pattern, Record) :-
    ( '$stored'(Chain, Pattern, Record) ; stored_in(Chains, Next, Pattern, Record) ).

instances(Pattern, Records) :-
    ( nonvar(Pattern), Pattern = Module:Plain -> true ; Plain = Pattern ),
    '$candidates'(Module, Plain, false, Chains),
    instances_in(Chains, Plain, Records).

instances_in([], _, []).
instances_in([Chain|Chains], Pattern, Records) :-
    (   '$next_match'(Chain, Pattern, Record, Rest)
    ->  '$unify_constraint'(Record, Constraint),
        ( subsumes_term(Pattern, Constraint) -> Records = [Record|More] ; Records = More ),
        instances_in([Rest|Chains], Pattern, More)
    ;   instances_in(Chains, Pattern, Records)
    ).
