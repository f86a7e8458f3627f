:- module(clpfd_reification,
          ['#<==>'/2, '#==>'/2, '#<=='/2, '#\\/'/2, '#/\\'/2, '#\\'/2, '#\\'/1]).

/** Formulas over constraints. Each part of a formula gets a variable for its truth: 1 or 0.

A relation is false where one of its expressions has no value, as `X // 0` has none. So under a
connective an operation must not forbid such operands. It is given harmless ones in their place,
and a condition that they were not needed.
*/

:- use_module(library(clpfd)).
:- use_module(library(clpfd/solver)).

%!  #<==>(?P, ?Q) is semidet.
%!  #==>(?P, ?Q) is semidet.
%!  #<==(?P, ?Q) is semidet.
%!  #\/(?P, ?Q) is semidet.
%!  #/\(?P, ?Q) is semidet.
%!  #\(?P, ?Q) is semidet.
%!  #\(?P) is semidet.
%   Equivalence, the two implications, or, and, exclusive or, and not. P and Q are arithmetic
%   relations, in/2, in_set/2, tuples_in/2, truth values or such formulas.
%
%       ?- X in 1..9, X #> 5 #<==> Large, X = 7.
%       X = 7, Large = 1.

P #<==> Q :- formula(P, Truth), formula(Q, Truth).
P #==> Q :- formula(P #==> Q, 1).
P #<== Q :- formula(Q #==> P, 1).
P #/\ Q :- formula(P, 1), formula(Q, 1).
P #\ Q :- formula(P #\ Q, 1).
#\ P :- formula(P, 0).
P #\/ Q :-
    (   acyclic_term(P #\/ Q), values_of_one(P #\/ Q, Var, Domain)
    ->  Var in Domain
    ;   formula(P #\/ Q, 1)
    ).

% The formula only lists values for one variable.
values_of_one(Formula, Var, Domain) :-
    nonvar(Formula),
    (   Formula = (P #\/ Q)
    ->  values_of_one(P, Var, Some),
        values_of_one(Q, Other, More),
        Other == Var,
        Domain = Some \/ More
    ;   ( Formula = (Var #= Domain) ; Formula = (Domain #= Var) ), var(Var), integer(Domain)
    ->  true
    ).

formula(Formula, Truth) :-
    ( acyclic_term(Formula) -> truth(Formula, Truth) ; not_reifiable(Formula) ).

truth(Formula, Truth) :-
    (   ( var(Formula) ; Formula == 0 ; Formula == 1 )
    ->  Formula in 0..1,
        Truth = Formula
    ;   Formula =.. [Relation, Left, Right], is_relation(Relation)
    ->  total(Left, TotalLeft, Conditions, More),
        total(Right, TotalRight, More, []),
        foldl(conjoined, Conditions, Truth, Holds),
        relate(Relation, TotalLeft, TotalRight, Holds)
    ;   Formula =.. [Name, P, Q], is_connective(Name)
    ->  truth(P, A),
        truth(Q, B),
        Truths =.. [Name, A, B],
        connective(Truths, Truth)
    ;   other_truth(Formula, Truth)
    ).

is_connective(#<==>).
is_connective(#==>).
is_connective(#\/).
is_connective(#/\).
is_connective(#\).

connective(Truths, Truth) :- Truth in 0..1, post(connective(Truths, Truth)).

conjoined(Condition, Truth, Rest) :-
    ( Condition == 1 -> Rest = Truth ; Rest in 0..1, connective(Condition #/\ Rest, Truth) ).

other_truth(#\ P, Truth) :- !,
    (   integer(Truth)
    ->  Opposite is 1 - Truth,
        truth(P, Opposite)
    ;   truth(P #\ 1, Truth)
    ).
other_truth(P #<== Q, Truth) :- !,
    truth(Q #==> P, Truth).
other_truth(Var in Domain, Truth) :- !,
    range_to_fdset(Domain, Set),
    Truth in 0..1,
    post(membership(Var, Set, Truth)).
other_truth(Var in_set Set, Truth) :- !,
    truth(Var in Set, Truth).
other_truth(tuples_in(Tuples, Rows), Truth) :- !,
    must_be(list, Tuples),
    maplist(must_be_variables, Tuples),
    must_be(list(list(integer)), Rows),
    foldl(and_in_rows(Rows), Tuples, 1, Formula),
    truth(Formula, Truth).
other_truth(#(Var), Truth) :- \+ compound(Var), !, truth(Var, Truth).
other_truth(?(Var), Truth) :- \+ compound(Var), !, truth(Var, Truth).
other_truth(Formula, _) :- not_reifiable(Formula).

not_reifiable(Formula) :- domain_error(clpfd_reifiable_expression, Formula).

and_in_rows(Rows, Tuple, Formula, Formula #/\ Some) :- foldl(or_is_row(Tuple), Rows, 0, Some).

or_is_row(Tuple, Row, Formula, Formula #\/ All) :-
    ( foldl(and_equal, Tuple, Row, 1, Equal) -> All = Equal ; All = 0 ).

and_equal(Var, Value, Formula, Formula #/\ Var #= Value).

% total(+Expression, -Total, -Conditions, ?Tail): Total always has a value. That is the value of
% Expression if all Conditions are 1, and otherwise Expression has none.
total(Expression, Total, Conditions, Tail) :-
    (   compound(Expression)
    ->  Expression =.. [Name|Operands],
        foldl(total, Operands, Totals, Conditions, More),
        Operation =.. [Name|Totals],
        (   is_partial(Operation)
        ->  guarded(Operation, Total, Condition),
            More = [Condition|Tail]
        ;   Total = Operation,
            More = Tail
        )
    ;   Total = Expression,
        Conditions = Tail
    ).

is_partial(_ // Y) :- may_be_zero(Y).
is_partial(_ div Y) :- may_be_zero(Y).
is_partial(_ mod Y) :- may_be_zero(Y).
is_partial(_ rem Y) :- may_be_zero(Y).
is_partial(rdiv(_, _)).
is_partial(_ ^ Y) :- \+ ( integer(Y), Y >= 0 ).
is_partial(msb(_)).
is_partial(lsb(_)).
is_partial(popcount(_)).

may_be_zero(Y) :- \+ ( integer(Y), Y =\= 0 ).

guarded(rdiv(X, Y), Dividend // Divisor, Condition) :- !,
    Dividend #= X,
    guarded(Dividend mod Y, Dividend mod Divisor, Divides),
    truth(Divides #/\ Dividend mod Divisor #= 0, Condition).
guarded(X ^ Y, Base ^ (Exponent * Condition), Condition) :- !,
    Base #= X,
    Exponent #= Y,
    truth(Exponent #>= 0 #\/ Base in -1 \/ 1, Condition).
guarded(Operation, Total, Condition) :-
    (   Operation =.. [Name, X, Y]
    ->  Divisor #= Y,
        relate(#\=, Divisor, 0, Condition),
        NotZero #= Divisor + 1 - Condition,
        Total =.. [Name, X, NotZero]
    ;   Operation =.. [Name, X],
        ( Name == popcount -> Least = 0 ; Least = 1 ),
        Bits #= X,
        relate(#>=, Bits, Least, Condition),
        Total =.. [Name, max(Bits, Least)]
    ).
