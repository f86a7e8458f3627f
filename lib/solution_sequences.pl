:- module(solution_sequences,
          [ limit/2, offset/2, call_nth/2, distinct/1, distinct/2, order_by/2, group_by/4,
            findnsols/4, findnsols/5
          ]).

/** Choosing among the solutions of a goal, and ordering them.

Except for order_by/2 and group_by/4 these are lazy, so the goal may have endless solutions.
What they remember across backtracking is in a term private to the call.
*/

:- meta_predicate
    limit(+, 0),
    offset(+, 0),
    call_nth(0, ?),
    distinct(0),
    distinct(?, 0),
    order_by(+, 0),
    group_by(+, +, 0, -),
    findnsols(+, ?, 0, -),
    findnsols(+, ?, 0, -, ?).

%!  limit(+Count, :Goal) is nondet.
%!  offset(+Count, :Goal) is nondet.
%   The first Count solutions of Goal, or all after those.

limit(Count, Goal) :-
    (   Count == infinite -> call(Goal)
    ;   Count > 0,
        numbered(Goal, Nth),
        ( Nth >= Count -> ! ; true )
    ).

offset(Count, Goal) :-
    (   Count >= 0 -> numbered(Goal, Nth), Nth > Count
    ;   domain_error(not_less_than_zero, Count)
    ).

%!  call_nth(:Goal, ?Nth) is nondet.
%   Goal has succeeded for the Nth time.

call_nth(Goal, Nth) :-
    (   var(Nth) -> numbered(Goal, Nth)
    ;   must_be(integer, Nth), Nth < 1 -> domain_error(not_less_than_one, Nth)
    ;   numbered(Goal, N), N =:= Nth -> true
    ).

numbered(Goal, Nth) :-
    duplicate_term(count(0), Counter),
    call(Goal),
    arg(1, Counter, Before),
    Now is Before + 1,
    nb_setarg(1, Counter, Now),
    Nth = Now.

%!  distinct(:Goal) is nondet.
%!  distinct(?Witness, :Goal) is nondet.
%   The solutions in which Goal, or Witness, is no variant of an earlier one.

distinct(Goal) :- distinct(Goal, Goal).

distinct(Witness, Goal) :-
    term_variables(Witness, Vars),
    empty_nb_set(Seen),
    call(Goal),
    add_nb_set(Vars, Seen, true).

%!  order_by(+Orders, :Goal) is nondet.
%   The solutions of Goal, sorted by a list of asc(Term) and desc(Term).
%
%       ?- order_by([desc(X)], member(X, [1,3,2])).
%       X = 3 ; X = 2 ; X = 1

order_by(Orders, Goal) :-
    must_be(list, Orders),
    ( Orders == [] -> domain_error(non_empty_list, Orders) ; true ),
    maplist(order, Orders, Directions, Keys),
    term_variables(Goal, Vars),
    Row =.. [row, Vars|Keys],
    findall(Row, Goal, Rows),
    sort_columns(Directions, 2, Rows, Sorted),
    member(Row, Sorted).

order(Order, _, _) :- var(Order), !, instantiation_error(Order).
order(asc(Key), @=<, Key) :- !.
order(desc(Key), @>=, Key) :- !.
order(Order, _, _) :- domain_error(order_specifier, Order).

% Sorting is stable, so the most significant column goes last.

sort_columns([], _, Rows, Rows).
sort_columns([Direction|Directions], Column, Rows, Sorted) :-
    Next is Column + 1,
    sort_columns(Directions, Next, Rows, Rows1),
    sort(Column, Direction, Rows1, Sorted).

%!  group_by(+By, +Template, :Goal, -Bag) is nondet.
%   As bagof/3, with the variables of By as the only free ones.

group_by(By, Template, Goal, Bag) :-
    term_variables(By, Free),
    term_variables(Free-Goal, All),
    append(Free, Others, All),
    bagof(Template, Others^Goal, Bag).

%!  findnsols(+Count, ?Template, :Goal, -List) is nondet.
%!  findnsols(+Count, ?Template, :Goal, -List, ?Tail) is nondet.
%   As findall, but gives Count solutions at a time.
%
%       ?- findnsols(2, X, member(X, [a,b,c]), L).
%       L = [a,b] ; L = [c]

findnsols(Count, Template, Goal, List) :- findnsols(Count, Template, Goal, List, []).

findnsols(Count, Template, Goal, List, Tail) :-
    must_be(nonneg, Count),
    (   Count =:= 0 -> List = Tail
    ;   copy_term(Template-Goal, Item-Copy),
        duplicate_term(chunk(0, slots(free)), Chunk),
        (   call_cleanup(Copy, Last = true),
            add_item(Item, Chunk, Size),
            ( Last == true -> ! ; Size =:= Count )
        ;   true
        ),
        take_items(Chunk, List, Tail)
    ).

% A chunk is an array that doubles, since nb_setarg/3 would copy a list at each step.

add_item(Item, Chunk, Size) :-
    Chunk = chunk(Used, Slots),
    (   functor(Slots, _, Used)
    ->  Slots =.. [Name|Items],
        findall(free, between(1, Used, _), Spare),
        append(Items, Spare, Doubled),
        Larger =.. [Name|Doubled],
        nb_setarg(2, Chunk, Larger)
    ;   true
    ),
    Size is Used + 1,
    arg(2, Chunk, Current),
    nb_setarg(Size, Current, item(Item)),
    nb_setarg(1, Chunk, Size).

take_items(Chunk, List, Tail) :-
    Chunk = chunk(Used, Slots),
    findall(Item, ( between(1, Used, I), arg(I, Slots, item(Item)) ), Items, Tail),
    nb_setarg(1, Chunk, 0),
    List = Items.
