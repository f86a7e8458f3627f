:- module(chrg_reasons_clauses,
          [run_clause/6, phrase_words/2, phrase_position/2, reads/5, nonterminal/2]).

/** Clauses as causes: a DCG rule or a plain clause that adds a constraint, or in which a goal fails.

The machine hands over the calls of the predicates that may do so, and their clauses are
interpreted. Each is a step of the log, of the kind

    clause(Number, Head, Phrase)

Phrase is the innermost DCG rule that is running, which may be this one, or else `none`:

    phrase(Text, Head, Body, Exited)     Text is the input of the outermost DCG rule
*/

:- use_module(library(chrg/reasons/recording)).

:- sealed(run_clause/6).

% What '$intercepted'/3 calls while reasons are recorded.
recorded(Module, Goal, Predicate) :-
    '$level'(Cut),
    '$clause'(Predicate, Goal, Body, Number),
    current_cause(Outer),
    ( Outer = step(_, clause(_, _, Around), _, _, _) -> true ; Around = none ),
    (   '$is_dcg_rule'(Number)
    ->  ( Around = phrase(Text, _, _, _) -> true ; input(Goal, Text) ),
        Phrase = phrase(Text, Goal, Body, Exited)
    ;   Phrase = Around
    ),
    begin_step(clause(Number, Goal, Phrase), [], _),
    (   '$failures_seen'(_)
    ->  run_clause(Body, Module, Cut, chrg_reasons_failures, clause_goal, unwatched)
    ;   '$interpret'(Body, Module, Cut)
    ),
    Exited = true,
    return_to(Outer).

%!  run_clause(+Body, +Module, +Cut, +Watcher, +OnGoal, +OnCondition) is nondet.
%   Runs Body, and has each goal called by the predicate OnGoal/1 of the module Watcher. The condition
%   of an if-then-else is in addition inside OnCondition/1.

run_clause(Body, Module, Cut, Watcher, OnGoal, OnCondition) :-
    wrapped(Body, Module, watch(Watcher, OnGoal, OnCondition), Wrapped),
    '$interpret'(Wrapped, Module, Cut).

wrapped(Body, Module, Watch, Wrapped) :-
    Watch = watch(Watcher, OnGoal, OnCondition),
    (   ( Body == true ; Body == ! )
    ->  Wrapped = Body
    ;   Body = (Branch ; Else), Branch =.. [Arrow, If, Then], memberchk(Arrow, [(->), (*->)])
    ->  maplist(wrapped_in(Module, Watch), [If, Then, Else], [NewIf, NewThen, NewElse]),
        Condition =.. [OnCondition, Module:NewIf],
        NewBranch =.. [Arrow, Watcher:Condition, NewThen],
        Wrapped = (NewBranch ; NewElse)
    ;   Body =.. [Name, Left, Right], memberchk(Name, [',', (;), '|', (->), (*->)])
    ->  maplist(wrapped_in(Module, Watch), [Left, Right], Parts),
        Wrapped =.. [Name|Parts]
    ;   Body = Other:Goal, atom(Other), nonvar(Goal)
    ->  wrapped(Goal, Other, Watch, Wrapped)
    ;   Call =.. [OnGoal, Module:Body],
        Wrapped = Watcher:Call
    ).

wrapped_in(Module, Watch, Body, Wrapped) :- wrapped(Body, Module, Watch, Wrapped).


                 /* The words of a DCG rule */

input(Goal, Input) :-
    functor(Goal, _, Arity),
    Position is max(0, Arity - 1),
    arg(Position, Goal, Input).

%!  phrase_words(+Phrase, -Words) is det.
%!  phrase_position(+Phrase, -Position) is semidet.
%   Words has a token/3 for each word that the rule has read so far, and Position is where they end.

phrase_words(Phrase, Words) :-
    (   phrase_position(Phrase, To),
        Phrase = phrase(Text, Head, _, _),
        input(Head, Input),
        boundary(Text, Input, From)
    ->  tokens(Input, From, To, Words)
    ;   Words = []
    ).

% A rule that calls itself ends there, or each would have all the rest of the text. While a rule runs,
% the goal that has been reached last is the one with the shortest input.
phrase_position(phrase(Text, Head, Body, Exited), Position) :-
    (   Exited == true
    ->  functor(Head, Name, Arity),
        (   goal_in(Body, Again), functor(Again, Name, Arity), input(Again, Rest), nonvar(Rest)
        ->  true
        ;   arg(Arity, Head, Rest)
        ),
        boundary(Text, Rest, Position)
    ;   input(Head, Input),
        aggregate_all(max(At),
                      ( goal_in((Head, Body), Goal), input(Goal, Rest),
                        is_tail(Rest, Input), boundary(Text, Rest, At) ),
                      Position)
    ).

%!  reads(+Phrase, +Goal, -Written, -Position, -Rest) is semidet.
%   Goal is a part of Phrase that reads the words Rest, at Position. Written is its nonterminal or its
%   list of terminals.

reads(phrase(Text, Head, _, _), Goal, Written, Position, Rest) :-
    compound(Goal),
    input(Goal, Rest),
    input(Head, Input),
    is_tail(Rest, Input),
    boundary(Text, Rest, Position),
    ( Goal = (_ = Open) -> terminals(Open, Written) ; nonterminal(Goal, Written) ).

terminals(Open, Words) :-
    ( nonvar(Open), Open = [Word|Rest] -> Words = [Word|More], terminals(Rest, More) ; Words = [] ).

%!  nonterminal(+Goal, -Nonterminal) is det.

nonterminal(Goal, Nonterminal) :-
    Goal =.. Parts,
    once(append(Written, [_, _], Parts)),
    Nonterminal =.. Written.

goal_in(Body, Goal) :-
    compound(Body),
    (   Body =.. [Name, Left, Right], memberchk(Name, [',', (;), '|', (->), (*->)])
    ->  ( goal_in(Left, Goal) ; goal_in(Right, Goal) )
    ;   Goal = Body
    ).

is_tail(Rest, List) :-
    is_list(Rest),
    is_list(List),
    length(Rest, Short),
    length(List, Long),
    Skipped is Long - Short,
    Skipped >= 0,
    length(Front, Skipped),
    append(Front, Tail, List),
    same_term(Tail, Rest).

boundary(Text, Rest, Boundary) :-
    '$skip_list'(Whole, Text, End),
    End == [],
    '$skip_list'(Left, Rest, RestEnd),
    RestEnd == [],
    Boundary is Whole - Left,
    Boundary >= 0.

tokens(Input, From, To, Words) :-
    (   From < To, Input = [Word|Rest]
    ->  Next is From + 1,
        Words = [token(From, Next, Word)|More],
        tokens(Rest, Next, To, More)
    ;   Words = []
    ).
