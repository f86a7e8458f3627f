:- module(wrapper, []).

/** Putting one clause in front of a predicate, for declarations such as `table` and `det`.

The predicate gets that clause alone. Its own clauses go to an inner predicate with another name:
the loader sends them there for as long as '$wrapped'/4 says so.
*/

%!  inner_head(+Head, +Kind, -Inner) is det.
%   Inner has the arguments of Head, and its name with Kind after it.

inner_head(Head, Kind, Inner) :-
    Head =.. [Name|Arguments],
    atomic_list_concat([Name, Kind], ' ', InnerName),
    Inner =.. [InnerName|Arguments].

%!  wrap(+Module, +Head, +Inner, +Body) is det.
%   From now on the most general term Head is defined by Body, and Inner has its clauses.

wrap(Module, Head, Inner, Body) :-
    '$loading'(Source, _, _),
    functor(Head, Name, Arity),
    (   '$defines'(Module, Name/Arity), predicate_property(Module:Head, dynamic)
    ->  permission_error(wrap, dynamic_procedure, Name/Arity)
    ;   '$has_clauses'(Module, Name, Arity), \+ '$wrapped'(Head, Module, Inner, _)
    ->  findall((Inner :- Goals), clause(Module:Head, Goals), Clauses)
    ;   Clauses = []
    ),
    abolish(Module:Name/Arity),
    '$add_clause'(Module, (Head :- Body)),
    retractall(system:'$wrapped'(Head, Module, _, _)),
    assertz(system:'$wrapped'(Head, Module, Inner, Source)),
    % The program cannot name Inner to declare this itself.
    functor(Inner, InnerName, InnerArity),
    discontiguous(Module:InnerName/InnerArity),
    forall(member(Clause, Clauses), '$add_clause'(Module, Clause)).

%!  declared(+Specs, -Spec) is nondet.
%   Spec is a member of a conjunction or a list.

declared(Specs, Spec) :-
    must_be(callable, Specs),
    (   ( Specs = (First, Rest) ; Specs = [First|Rest] )
    ->  ( declared(First, Spec) ; declared(Rest, Spec) )
    ;   Specs \== [], Spec = Specs
    ).
