% Predicates that the host defines by Rust closures. Each has one clause, which calls '$closure'/2.

'$closure'(Number, Arguments) :-
    '$call_closure'(Number, Arguments, Call, Variables),
    '$closure_answers'(Call, Variables, Arguments).

'$closure_answers'(Call, Variables, Arguments) :-
    '$closure_answer'(Call, Variables, Answer, IsLast),
    (   IsLast == true
    ->  Arguments = Answer
    ;   ( Arguments = Answer ; '$closure_answers'(Call, Variables, Arguments) )
    ).
