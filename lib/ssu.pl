:- module(ssu, []).

/** Rules with single-sided unification: `Head => Body` and `Head, Guard => Body`.

A rule applies if the call is an instance of its head and the guard holds, and then no other is
tried. It becomes a clause that takes the arguments apart with tests, and so binds none of their
variables. A last clause raises the error for a call to which no rule applies.
*/

%!  clause_for(+Rule, +Module, -Clause) is det.
%
%       size([_|T], N) => ...   becomes   size(A, N) :- nonvar(A), A = [_|T], !, ...

clause_for((Left => Body), Module, (Home:Head :- Goals)) :-
    ( nonvar(Left), Left = (Qualified, Guard) -> true ; Qualified = Left, Guard = true ),
    strip_module(Module:Qualified, Home, Written),
    must_be(callable, Written),
    Written =.. [Name|Patterns],
    same_length(Patterns, Arguments),
    Head =.. [Name|Arguments],
    match_all(Patterns, Arguments, [], Known, Goals, Rest),
    guard(Guard, Known, Rest, (!, Body)),
    close_at_end(Head, Home).

% match(+Pattern, +Term, +Known0, -Known, -Goals, ?Rest): Term is a variable of the clause, and
% Known has the variables that stand for parts of the call.

match(Pattern, Term, Known0, Known, Goals, Rest) :-
    (   var(Pattern), \+ is_known(Pattern, Known0)
    ->  Pattern = Term, Known = [Term|Known0], Goals = Rest
    ;   compound(Pattern), \+ ground(Pattern)
    ->  Pattern =.. [Name|Patterns],
        same_length(Patterns, Parts),
        Skeleton =.. [Name|Parts],
        Goals = (nonvar(Term), Term = Skeleton, More),
        match_all(Patterns, Parts, Known0, Known, More, Rest)
    ;   Known = Known0, Goals = (Term == Pattern, Rest)
    ).

match_all([], [], Known, Known, Goals, Goals).
match_all([Pattern|Patterns], [Term|Terms], Known0, Known, Goals, Rest) :-
    match(Pattern, Term, Known0, Known1, Goals, More),
    match_all(Patterns, Terms, Known1, Known, More, Rest).

is_known(Variable, Known) :- member(Other, Known), Other == Variable, !.

% `Variable = Pattern` at the front of the guard names a part of the head, and matches as that does.

guard(Guard, Known0, Goals, Rest) :-
    ( nonvar(Guard), Guard = (First, Others) -> true ; First = Guard, Others = true ),
    (   Guard == true
    ->  Goals = Rest
    ;   nonvar(First), First = (Variable = Pattern), nonvar(Pattern), is_known(Variable, Known0)
    ->  match(Pattern, Variable, Known0, Known, Goals, More),
        guard(Others, Known, More, Rest)
    ;   Goals = (Guard, Rest)
    ).

close_at_end(Head, Module) :-
    '$loading'(Source, _, _),
    (   \+ \+ '$last_clause'(Head, Module, _, Source)
    ->  true
    ;   functor(Head, Name, Arity),
        ( Module == user -> Goal = Head ; Goal = Module:Head ),
        Error = error(existence_error(matching_rule, Goal), context(Name/Arity, _)),
        assertz(system:'$last_clause'(Head, Module, throw(Error), Source))
    ).
