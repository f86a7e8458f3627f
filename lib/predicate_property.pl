:- module(predicate_property,
          [current_predicate/1, current_predicate/2, predicate_property/2, current_module/1]).

/** Asking which predicates and modules there are. */

:- meta_predicate((current_predicate(:), current_predicate(?, :), predicate_property(:, ?))).

%!  current_predicate(:Indicator) is nondet.
%
%   Name/Arity is a predicate that the program defines or imports. Built-ins are not among
%   them, and nor are library predicates that it only calls. Under the dialect `swi`, a built-in is
%   found if it is named in full, which is how programs ask whether there is one.

current_predicate(Qualified) :-
    in_module(Qualified, Outer, Indicator),
    (   indicator(Indicator, Outer, Module, Name, Arity),
        ( var(Name) ; atom(Name) ),
        ( var(Arity) ; integer(Arity), Arity >= 0 )
    ->  (   ground(Module:Name/Arity), current_prolog_flag(dialect, swi), is_built_in(Name, Arity) -> true
        ;   program_predicate(Module, Name, Arity)
        )
    ;   throw(error(type_error(predicate_indicator, Indicator), context(current_predicate/1, _)))
    ).

is_built_in(Name, Arity) :- Arity =< 12, functor(Head, Name, Arity), predicate_property(system:Head, built_in).

% As strip_module/3, but the module may be a variable.
in_module(Qualified, Module, Plain) :-
    strip_module(Qualified, Outer, Term),
    (   nonvar(Term), Term = Unknown:Inner, var(Unknown)
    ->  Module = Unknown, Plain = Inner
    ;   Module = Outer, Plain = Term
    ).

indicator(Qualified/Arity, Outer, Module, Name, Arity) :-
    (   nonvar(Qualified), Qualified = _:_
    ->  in_module(Qualified, Module, Name)
    ;   Module = Outer, Name = Qualified
    ).
indicator(Qualified//Arity, Outer, Module, Name, Full) :-
    integer(Arity),
    Full is Arity + 2,
    indicator(Qualified/Full, Outer, Module, Name, Full).

program_predicate(Module, Name, Arity) :-
    (   var(Module)
    ->  current_module(Module),
        Module \== system,
        program_predicate(Module, Name, Arity),
        '$defines'(Module, Name/Arity)
    ;   '$program_predicates'(Module, Name, Arity, Indicators),
        '$member'(Name/Arity, Indicators)
    ).

%!  current_predicate(?Name, :Head) is nondet.
%
%   As current_predicate/1, for a predicate with this Name and Head.

current_predicate(Name, Qualified) :-
    in_module(Qualified, Module, Head),
    ( nonvar(Head) -> functor(Head, Name, Arity) ; true ),
    program_predicate(Module, Name, Arity),
    functor(Head, Name, Arity).

%!  predicate_property(:Head, ?Property) is nondet.
%
%   The predicate that Head calls has Property: `defined`, `visible`, `static`, `dynamic`,
%   `built_in`, `system`, `foreign`, `interpreted`, `multifile`, `discontiguous`,
%   number_of_clauses(N), meta_predicate(Spec), imported_from(Module) or
%   implementation_module(Module). It tells `iso`, `exported`, `tabled`, file(File) and
%   number_of_rules(N) only when asked for them.

predicate_property(Qualified, Property) :-
    in_module(Qualified, Module, Head),
    (   nonvar(Module), nonvar(Head)
    ->  true
    ;   current_predicate(_, Module:Head)
    ;   var(Head),
        ( var(Module) -> Module = system ; true ),
        '$system_predicates'(Indicators),
        '$member'(Name/Arity, Indicators),
        functor(Head, Name, Arity)
    ),
    callable(Head),
    '$predicate_properties'(Module:Head, Found),
    as_shown(Found, Properties),
    (   var(Property) -> '$member'(Property, Properties)
    ;   memberchk(Property, Properties) -> true
    ;   memberchk(implementation_module(Home), Properties), on_request(Property, Home, Head)
    ).

% Some libraries hold what is built into SWI-Prolog. The string predicates there take a module for the
% sake of their result, which makes them no meta-predicates and their clauses of no use to a program.
as_shown(Found, Properties) :-
    memberchk(implementation_module(Home), Found),
    (   memberchk(Home, [strings, readutil]), '$is_library_module'(Home)
    ->  as_built_in([], Properties)
    ;   current_prolog_flag(dialect, swi),
        memberchk(Home, [files, freeze, iostate, messages, modules, predicate_property, sources, swi]),
        '$is_library_module'(Home)
    ->  include(subsumes_term(meta_predicate(_)), Found, Declared), as_built_in(Declared, Properties)
    ;   Properties = Found
    ).

as_built_in(More, [defined, visible, static, built_in, system, implementation_module(system), imported_from(system)|More]).

on_request(iso, _, Head) :- functor(Head, Name, Arity), '$iso_builtin'(Name/Arity).
on_request(file(File), Home, Head) :- '$defining_file'(Home, Head, File).
on_request(tabled, Home, Head) :- '$wrapped'(Head, Home, Inner, _), functor(Inner, Name, _), sub_atom(Name, _, _, 0, ' tabled').
on_request(number_of_rules(Count), Home, Head) :-
    predicate_property(Home:Head, interpreted),
    most_general_goal(Head, General),
    aggregate_all(count, ( clause(Home:General, Body), Body \== true ), Count).
on_request(exported, Home, Head) :-
    module_property(Home, exports(Indicators)),
    functor(Head, Name, Arity),
    memberchk(Name/Arity, Indicators).

%!  current_module(?Module) is nondet.
%
%   Module defines or imports a predicate, or is `user`.

current_module(Module) :-
    '$modules'(Modules),
    ( var(Module) -> '$member'(Module, Modules) ; memberchk(Module, Modules) ).
