% The built-ins on clauses, flags and global variables that can have several answers.
%
% A walk over clauses sees those that were there when it began: the logical update view.

:- meta_predicate((retract(:), retractall(:), clause(:, ?), clause(:, ?, ?))).
:- inline(retract/1).

%!  retract(:Clause) is nondet.
%
%   Removes the first clause that unifies with Clause, and on backtracking the next.
retract(Clause) :-
    '$to_retract'(Clause, Predicate, Head, Body),
    '$clause'(Predicate, Head, Body, Number),
    '$erase'(Number).

%!  retractall(:Head) is det.
%
%   Removes all clauses whose heads unify with Head. An unknown predicate becomes dynamic.
retractall(Qualified) :-
    '$to_clear'(Qualified, Predicate, Head),
    ( '$clause'(Predicate, Head, _, Number), '$erase'(Number), fail ; true ).

%!  clause(:Head, ?Body) is nondet.
%!  clause(:Head, ?Body, ?Reference) is nondet.
%
%   There is a clause Head :- Body. With a Reference, Head may be unknown.
clause(Head, Body) :- '$numbered_clause'(Head, Body, _).

clause(Head, Body, Reference) :-
    (   var(Reference)
    ->  '$numbered_clause'(Head, Body, Number),
        Reference = '$clause'(Number)
    ;   '$referred_clause'(Reference, Home, Stored, Body),
        strip_module(Head, Module, Plain),
        ( var(Plain), Module \== Home -> Plain = Home:Stored ; Plain = Stored )
    ).

'$numbered_clause'(Qualified, Body, Number) :-
    '$to_read'(Qualified, Body, Predicate, Head, Library),
    (   Library == []
    ->  '$clause'(Predicate, Head, Body, Number)
    ;   '$clause'(Predicate, Head, Stored, Number),
        ( Stored == true -> Body = true ; Body = Library:Stored )
    ).

%!  current_prolog_flag(?Flag, ?Value) is nondet.
%
%   The Prolog flag Flag has Value.
current_prolog_flag(Flag, Value) :-
    ( var(Flag) -> '$flag_names'(Flags), '$member'(Flag, Flags) ; true ),
    '$flag_value'(Flag, Value).

%!  nb_current(?Key, ?Value) is nondet.
%
%   The global variable Key has a value, and that is Value.
nb_current(Key, Value) :-
    ( var(Key) -> '$global_keys'(Keys), '$member'(Key, Keys) ; true ),
    '$global'(Key, Value).
