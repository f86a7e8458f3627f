:- module(listing, [listing/0, listing/1, listing/2, portray_clause/1, portray_clause/2, portray_clause/3]).

/** Writing clauses in the layout of SWI-Prolog, so that they read back as the same clauses.

Layout works on a copy in which each repeated variable is '$VAR'(N); a variable that is left
occurs once, and is written `_`. Each layout predicate is given the column at which it starts.
*/

:- meta_predicate listing(:), listing(:, +).

%!  listing is det.
%!  listing(:What) is det.
%   Writes the predicates of module `user`, or those named by What: Name, Name/Arity,
%   Name//Arity or a list of these.

listing :- local_predicates(user, _, _, Heads), maplist(list_predicate(user), Heads).

listing(Qualified) :-
    strip_module(Qualified, Module, What),
    (   is_list(What) -> forall(member(One, What), listing(Module:One))
    ;   indicator(What, Name, Arity),
        local_predicates(Module, Name, Arity, Heads),
        (   Heads == [], ground(What) -> existence_error(procedure, What)
        ;   maplist(list_predicate(Module), Heads)
        )
    ).

listing(What, Options) :- must_be(list, Options), listing(What).

indicator(What, _, _) :- var(What), !, instantiation_error(What).
indicator(Name/Arity, Name, Arity) :- !.
indicator(Name//Arguments, Name, Arity) :- !, ( var(Arguments) -> true ; Arity is Arguments + 2 ).
indicator(Name, Name, _) :- atom(Name), !.
indicator(What, _, _) :- type_error(predicate_indicator, What).

local_predicates(Module, Name, Arity, Heads) :-
    findall(Name/Arity-Head, local_predicate(Module, Name, Arity, Head), Pairs),
    sort(1, @<, Pairs, Sorted),
    pairs_values(Sorted, Heads).

local_predicate(Module, Name, Arity, Head) :-
    current_predicate(Name, Module:Head),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, imported_from(_)),
    \+ predicate_property(Module:Head, built_in).

list_predicate(Module, Head) :-
    \+ predicate_property(Module:Head, interpreted),
    !,
    functor(Head, Name, Arity),
    (   sub_atom(Name, 0, 1, _, $)
    ->  true
    ;   format('% ~q has no clauses: rules or the host define it.~n~n', [Name/Arity])
    ).
list_predicate(Module, Head) :-
    findall(Kind-What, declaration(Module, Head, Kind, What), Declarations),
    forall(member(Kind-What, Declarations),
           ( format(':- ~a ', [Kind]), term(What, 1149), write('.\n') )),
    ( Declarations == [] -> true ; nl ),
    forall(clause(Module:Head, Body), portray_clause((Head :- Body))),
    nl.

declaration(Module, Head, Kind, Name/Arity) :-
    member(Kind, [dynamic, multifile]),
    predicate_property(Module:Head, Kind),
    functor(Head, Name, Arity).
declaration(Module, Head, meta_predicate, Modes) :-
    predicate_property(Module:Head, meta_predicate(Modes)).

%!  portray_clause(@Clause) is det.
%   Writes Clause with one goal to a line, variables named A, B and so on, and a full stop.

portray_clause(Clause) :- current_output(Stream), portray_clause(Stream, Clause).

%!  portray_clause(+Stream, @Clause, +Options) is det.
%   The option variable_names(Pairs) names variables.

portray_clause(Stream, Clause, Options) :-
    option(variable_names(Pairs), Options, []),
    copy_term_nat(Clause-Pairs, Copy-Names),
    maplist(give_name, Names),
    portray_clause(Stream, Copy).

give_name(Name = Variable) :- ignore(Variable = '$VAR'(Name)).

%!  portray_clause(+Stream, @Clause) is det.

portray_clause(Stream, Clause) :-
    must_be(acyclic, Clause),
    copy_term_nat(Clause, Copy),
    name_variables(Copy),
    with_output_to(atom(Text), clause_layout(Copy)),
    write(Stream, Text),
    % A full stop would join a symbolic atom before it.
    (   sub_atom(Text, _, 1, 0, Last), sub_atom('#$&*+-./:<=>?@\\^~', _, 1, _, Last)
    ->  write(Stream, ' .\n')
    ;   write(Stream, '.\n')
    ).

name_variables(Term) :-
    term_variables(Term, Vars),
    pairs_keys(Counted, Vars),
    keysort(Counted, Sorted),
    occurrences([Term], Occurrences),
    msort(Occurrences, Runs),
    clumped(Runs, Sorted),
    foldl(name_variable, Counted, 0, _),
    !.

occurrences([], []).
occurrences([X|Xs], Vars) :-
    (   var(X) -> Vars = [X|Rest], occurrences(Xs, Rest)
    ;   X =.. [_|Args], append(Args, Xs, Agenda), occurrences(Agenda, Vars)
    ).

name_variable(Var-Count, N0, N) :- ( Count > 1 -> Var = '$VAR'(N0), N is N0 + 1 ; N = N0 ).

clause_layout(Clause) :- var(Clause), !, term(Clause, 1200).
clause_layout((Head :- Body)) :- Body == true, !, term(Head, 1199).
clause_layout((Head :- Body)) :- !, rule(Head, (:-), Body).
clause_layout((Head --> Body)) :- !, rule(Head, (-->), Body).
clause_layout((Head => Body)) :- !, rule(Head, (=>), Body).
clause_layout((:- Body)) :- !, write(':- '), body(Body, 3).
clause_layout(Clause) :- is_control(Clause), !, body(Clause, 0).
clause_layout(Fact) :- term(Fact, 1200).

rule(Head, Neck, Body) :- term(Head, 1199), format(' ~a', [Neck]), new_line(4), body(Body, 4).

body(Body, Column) :-
    (   nonvar(Body), Body = (A, B)
    ->  body(A, Column), write(','), new_line(Column), body(B, Column)
    ;   goal(Body, Column)
    ).

goal(Goal, _) :- var(Goal), !, term(Goal, 999).
goal(Goal, Column) :- branching(Goal, _, _, _), !,
    write('(   '), branches(Goal, (;), Column), new_line(Column), write(')').
goal(\+ Goal, Column) :- !, write('\\+ '), Inner is Column + 3, enclosed(Goal, Inner).
goal({Goal}, Column) :- !, bracketed('{ ', Goal, '}', Column).
goal(Goal, Column) :- control_arguments(Goal, Modes), !, stacked(Goal, Modes, Column).
goal(Goal, Column) :- wrapped(Goal, Column).

enclosed(Goal, Column) :-
    (   nonvar(Goal), Goal = (_, _) -> bracketed('( ', Goal, ')', Column)
    ;   goal(Goal, Column)
    ).

bracketed(Open, Body, Close, Column) :-
    write(Open), Inner is Column + 2, body(Body, Inner), new_line(Column), write(Close).

% branches(+Goal, +Loosest, +Column): a chain shares one pair of brackets for as long as its
% operators bind at least as tightly as Loosest.

branches(Goal, Loosest, Column) :-
    (   nonvar(Goal), branching(Goal, Operator, Left, Right), may_share(Loosest, Operator)
    ->  (   Operator == (;) -> branches(Left, (->), Column)
        ;   branch(Left, Column)
        ),
        new_line(Column),
        lead(Operator, Lead), write(Lead),
        branches(Right, Operator, Column)
    ;   branch(Goal, Column)
    ).

branch(Body, Column) :- Inner is Column + 4, body(Body, Inner).

may_share(Loosest, Operator) :- ( Loosest == (;) -> true ; Operator \== (;) ).

branching((A ; B), (;), A, B).
branching((A -> B), (->), A, B).
branching((A *-> B), (*->), A, B).

lead((;), ';   ').
lead((->), '->  ').
lead((*->), '*-> ').

is_control(Goal) :- nonvar(Goal), ( Goal = (_, _) -> true ; branching(Goal, _, _, _) ).

% A call such as findall/3 gets a line for each argument if a goal in it needs several.

control_arguments(Goal, Modes) :-
    is_plain_compound(Goal),
    Goal =.. [_|Args],
    once(( member(Arg, Args), is_control(Arg) )),
    predicate_property(user:Goal, meta_predicate(Head)),
    Head =.. [_|Modes].

is_plain_compound(Term) :-
    compound(Term),
    functor(Term, Name, Arity),
    \+ memberchk(Name/Arity, ['.'/2, {}/1, '$VAR'/1]),
    \+ ( Arity =< 2, current_op(_, _, Name) ).

% wrapped(+Term, +Column): so does a term that would pass the right margin.

wrapped(Term, Column) :-
    with_output_to(atom(Text), term(Term, 999)),
    atom_length(Text, Width),
    (   Column + Width > 72, Column < 72, is_plain_compound(Term)
    ->  functor(Term, _, Arity), findall(?, between(1, Arity, _), Modes),
        stacked(Term, Modes, Column)
    ;   write(Text)
    ).

stacked(Term, Modes, Column) :-
    Term =.. [Name|Args],
    format(atom(Open), '~q(', [Name]),
    write(Open),
    atom_length(Open, Width),
    Inner is Column + Width,
    arguments(Args, Modes, Inner),
    write(')').

arguments([Arg|Args], [Mode|Modes], Column) :-
    ( memberchk(Mode, [0, ^]) -> enclosed(Arg, Column) ; wrapped(Arg, Column) ),
    ( Args == [] -> true ; write(','), new_line(Column), arguments(Args, Modes, Column) ).

term(Term, Priority) :-
    term_variables(Term, Singletons),
    maplist(anonymous, Singletons, Names),
    write_term(Term, [ quoted(true), numbervars(true), variable_names(Names),
                       spacing(next_argument), priority(Priority) ]).

anonymous(Var, '_' = Var).

new_line(Column) :- nl, tab(Column).
