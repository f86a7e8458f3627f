:- module(record, [(record)/1, current_record/2, current_record_predicate/2, op(1150, fx, record)]).

/** Named arguments. `:- record point(x:integer=0, y=0).` defines, for the record and each field:

    default_point(-Point)                   is_point(@Term)
    make_point(+Fields, -Point)             make_point(+Fields, -Point, -OtherFields)
    point_x(?Point, ?X)                     point_data(?Name, ?Point, ?Value)
    set_x_of_point(+X, +Point0, -Point)     set_x_of_point(+X, !Point)     nb_set_x_of_point(+X, !Point)
    set_point_field(+Field, +Point0, -Point)
    set_point_fields(+Fields, +Point0, -Point)     set_point_fields(+Fields, +Point0, -Point, -OtherFields)

A type is one of must_be/2, or the name of another record.
*/

:- meta_predicate((record(:), current_record(?, :), current_record_predicate(?, :))).

% declared(Name, Module, Spec, Indicators)
:- dynamic(declared/4).

%!  record(:Specs) is det.
%   A directive that declares one record, or several with commas between them.

record(Module:Specs) :-
    comma_list(Specs, List),
    forall(member(Spec, List), declare(Spec, Module)).

declare(Spec, Module) :-
    must_be(compound, Spec),
    Spec =.. [Name|Written],
    maplist(field, Written, Fields),
    findall(Clause, record_clause(Name, Fields, Module, Clause), Clauses),
    findall(Defined/Arity, ( member((Head :- _), Clauses), functor(Head, Defined, Arity) ), All),
    list_to_set(All, Indicators),
    retractall(declared(Name, Module, _, _)),
    assertz(declared(Name, Module, Spec, Indicators)),
    compile_aux_clauses(Module:Clauses).

field(Written, field(Name, Type, Default)) :-
    must_be(nonvar, Written),
    ( Written = (Typed = Default) -> true ; Typed = Written ),
    ( nonvar(Typed), Typed = Name:Type -> true ; Name = Typed, Type = any ),
    must_be(atom, Name).

%!  current_record(?Name, :Spec) is nondet.
%!  current_record_predicate(?Name, :Indicator) is nondet.
%   The records of a module, and the predicates that each has defined.

current_record(Name, Module:Spec) :- declared(Name, Module, Spec, _).

current_record_predicate(Name, Module:Indicator) :-
    declared(Name, Module, _, Indicators),
    member(Indicator, Indicators).

record_clause(Name, Fields, Module, (Head :- Body)) :-
    same_length(Fields, Values),
    Record =.. [Name|Values],
    definition(record(Name, Fields, Values, Record, Module), Parts-Arguments, Body),
    goal(Parts, Arguments, Head).

goal(Parts, Arguments, Goal) :- atomic_list_concat(Parts, '_', Name), Goal =.. [Name|Arguments].

% definition(+Record, -NameParts-Arguments, -Body): the clauses of each predicate come together.

definition(record(Name, Fields, Values, Record, Module), [is, Name]-[Term], (nonvar(Term), Term = Record, Tests)) :-
    foldl(field_test(Module), Fields, Values, true, Tests).
definition(record(Name, Fields, Values, Record, _), [default, Name]-[Record], true) :-
    maplist(arg(3), Fields, Values).
definition(record(Name, _, _, _, _), [make, Name]-[Given, New], Make) :-
    goal([make, Name], [Given, New, []], Make).
definition(record(Name, _, _, _, _), [make, Name]-[Given, New, Rest], (Default, Set)) :-
    goal([default, Name], [Old], Default),
    goal([set, Name, fields], [Given, Old, New, Rest], Set).
definition(record(Name, Fields, Values, Record, _), [Name, data]-[Field, Record, Value], true) :-
    nth1(Position, Fields, field(Field, _, _)),
    nth1(Position, Values, Value).
definition(record(Name, _, _, _, _), [set, Name, fields]-[Given, Old, New], Set) :-
    goal([set, Name, fields], [Given, Old, New, []], Set).
definition(record(Name, _, _, _, _), [set, Name, fields]-[[], Same, Same, []], true).
definition(record(Name, _, _, _, _), [set, Name, fields]-[[Field|Given], Old, New, Rest],
           ( ( Set -> Rest = Others ; Next = Old, Rest = [Field|Others] ), SetOthers )) :-
    goal([set, Name, field], [Field, Old, Next], Set),
    goal([set, Name, fields], [Given, Next, New, Others], SetOthers).
definition(record(Name, Fields, _, _, _), [set, Name, field]-[Given, Old, New], Set) :-
    member(field(Field, _, _), Fields),
    Given =.. [Field, Value],
    goal([set, Field, of, Name], [Value, Old, New], Set).
definition(record(Name, Fields, Values, Record, Module), Head, Body) :-
    nth1(Position, Fields, field(Field, Type, _)),
    nth1(Position, Values, Old, Others),
    nth1(Position, NewValues, Value, Others),
    New =.. [Name|NewValues],
    type_goals(Type, Module, Value, _, Check),
    member(Head-Body,
           [ [Name, Field]-[Record, Old]-true,
             [set, Field, of, Name]-[Value, Term]-(Check, setarg(Position, Term, Value)),
             [set, Field, of, Name]-[Value, Record, New]-Check,
             [nb_set, Field, of, Name]-[Value, Term]-(Check, nb_setarg(Position, Term, Value))
           ]).

field_test(Module, field(_, Type, _), Value, Tests, (Tests, Test)) :- type_goals(Type, Module, Value, Test, _).

% type_goals(+Type, +Module, ?Value, -Test, -Check): Test fails where Check raises an error.
type_goals(Type, Module, Value, Test, Check) :-
    (   Type == any
    ->  Test = true, Check = true
    ;   atom(Type), declared(Type, Module, _, _)
    ->  goal([is, Type], [Value], Test),
        Check = ( Test -> true ; throw(error(type_error(Type, Value), _)) )
    ;   Test = is_of_type(Type, Value), Check = must_be(Type, Value)
    ).
