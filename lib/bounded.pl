:- module(bounded, [call_with_depth_limit/3, call_with_inference_limit/3]).

/** Calling a goal with a bound on its depth or on its number of calls.

Compiled code counts neither, so the goal is interpreted: the program's clauses, those of `lists` and
`apply`, and the goals that they hand to built-ins. Any other predicate, or a constraint, is one step
for each answer.

A bound is depth(Limit, Deepest) or calls(Left, Number), and is updated by nb_setarg/3 as the goal runs.
*/

:- meta_predicate((call_with_depth_limit(0, +, -), call_with_inference_limit(0, +, -))).
:- sealed(('$solve_body'/5, '$solve_either'/6)).

%!  call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
%   Calls Goal, in which a call deeper than Limit fails. Result is the greatest depth since the
%   last answer. If there is no more answer and some call was too deep, it is `depth_limit_exceeded`.

call_with_depth_limit(Goal, Limit, Result) :-
    must_be(nonneg, Limit),
    Bound = depth(Limit, 0),
    (   call_cleanup(solve(Bound, 1, Goal), IsLast = true),
        arg(2, Bound, Deepest),
        nb_setarg(2, Bound, 0),
        ( IsLast == true -> ! ; true ),
        Result is max(1, Deepest)
    ;   arg(2, Bound, Deepest), Deepest > Limit, Result = depth_limit_exceeded
    ).

%!  call_with_inference_limit(:Goal, +Limit, -Result) is nondet.
%   Calls Goal with Limit calls for each answer. Result is `!` for the last answer, `true` for one
%   that others may follow, and `inference_limit_exceeded` if the calls ran out.

call_with_inference_limit(Goal, Limit, Result) :-
    must_be(nonneg, Limit),
    flag('$bounds', Number, Number + 1),
    Bound = calls(Limit, Number),
    catch(( call_cleanup(solve(Bound, 1, Goal), IsLast = true),
            nb_setarg(1, Bound, Limit),
            ( IsLast == true -> Outcome = ! ; Outcome = true )
          ),
          inference_limit_exceeded(Number),
          Outcome = inference_limit_exceeded),
    Result = Outcome.

% Counts a call. Once the calls have run out, each throws, so a catch/3 in the goal cannot go on.
step(Bound, Depth) :-
    (   Bound = depth(Limit, Deepest)
    ->  ( Depth > Deepest -> nb_setarg(2, Bound, Depth) ; true ),
        Depth =< Limit
    ;   Bound = calls(Left, Number),
        ( Left > 0 -> Fewer is Left - 1, nb_setarg(1, Bound, Fewer) ; throw(inference_limit_exceeded(Number)) )
    ).

solve(Bound, Depth, Module:Goal) :- '$level'(Cut), '$solve_body'(Goal, Module, Cut, Bound, Depth).

'$solve_body'(Goal, Module, _, _, _) :- \+ callable(Goal), !, call(Module:Goal).
'$solve_body'(true, _, _, _, _) :- !.
'$solve_body'(!, _, Cut, _, _) :- !, '$cut'(Cut).
'$solve_body'((A, B), Module, Cut, Bound, Depth) :- !,
    '$solve_body'(A, Module, Cut, Bound, Depth),
    '$solve_body'(B, Module, Cut, Bound, Depth).
'$solve_body'((A ; B), Module, Cut, Bound, Depth) :- !,
    '$solve_either'(A, B, Module, Cut, Bound, Depth).
'$solve_body'('|'(A, B), Module, Cut, Bound, Depth) :- !,
    '$solve_either'(A, B, Module, Cut, Bound, Depth).
'$solve_body'((If -> Then), Module, Cut, Bound, Depth) :- !,
    '$solve_either'((If -> Then), fail, Module, Cut, Bound, Depth).
'$solve_body'((If *-> Then), Module, Cut, Bound, Depth) :- !,
    '$solve_either'((If *-> Then), fail, Module, Cut, Bound, Depth).
'$solve_body'(Module:Goal, _, Cut, Bound, Depth) :- atom(Module), !,
    '$solve_body'(Goal, Module, Cut, Bound, Depth).
'$solve_body'(Goal, Module, _, Bound, Depth) :- called(Goal, Module, Called), !, solve(Bound, Depth, Called).
'$solve_body'(Goal, Module, _, Bound, Depth) :-
    step(Bound, Depth),
    Deeper is Depth + 1,
    (   interpreted(Module:Goal, Home)
    ->  with_goals(Goal, Module, qualified(Module), Call),
        '$level'(Cut),
        clause(Home:Call, Body),
        '$solve_body'(Body, Home, Cut, Bound, Deeper)
    ;   with_goals(Goal, Module, solved(Module, Bound, Deeper), Call),
        call_cleanup(Module:Call, IsLast = true),
        ( IsLast == true -> true ; step(Bound, Depth) )
    ).

'$solve_either'(Either, Or, Module, Cut, Bound, Depth) :-
    (   nonvar(Either), Either = (If -> Then)
    ->  ( solve(Bound, Depth, Module:If) -> Next = Then ; Next = Or )
    ;   nonvar(Either), Either = (If *-> Then)
    ->  ( solve(Bound, Depth, Module:If) *-> Next = Then ; Next = Or )
    ;   ( Next = Either ; Next = Or )
    ),
    '$solve_body'(Next, Module, Cut, Bound, Depth).

% called(+Goal, +Module, -Called): Goal is call/N or phrase/2,3 on a closure, and comes to Called.
called(Goal, Module, Home:Called) :-
    (   Goal = phrase(Closure, List) -> Extra = [List, []], is_nonterminal(Closure)
    ;   Goal = phrase(Closure, List, Rest) -> Extra = [List, Rest], is_nonterminal(Closure)
    ;   Goal =.. [call, Closure|Extra]
    ),
    strip_module(Module:Closure, Home, Plain),
    callable(Plain),
    Plain =.. Front,
    append(Front, Extra, Whole),
    Called =.. Whole.

is_nonterminal(Closure) :- strip_module(Closure, _, Plain), nonvar(Plain), \+ '$grammar_control'(Plain).

interpreted(Goal, Home) :-
    predicate_property(Goal, interpreted),
    predicate_property(Goal, implementation_module(Home)),
    ( '$is_library_module'(Home) -> memberchk(Home, [lists, apply]) ; \+ current_prolog_flag(iso, true) ).

% with_goals(+Goal, +Module, :Change, -Call): Call is Goal with its meta-arguments changed.
with_goals(Goal, Module, Change, Call) :-
    (   '$meta_spec'(Module, Goal, Spec)
    ->  Goal =.. [Name|Arguments], Spec =.. [_|Modes],
        maplist(Change, Modes, Arguments, New),
        Call =.. [Name|New]
    ;   Call = Goal
    ).

qualified(Module, Mode, Argument, New) :-
    (   ( integer(Mode) ; memberchk(Mode, [:, ^, //]) )
    ->  strip_module(Module:Argument, Home, Plain), New = Home:Plain
    ;   New = Argument
    ).

solved(Module, Bound, Depth, Mode, Argument, New) :-
    (   Mode == (^), nonvar(Argument), Argument = Free^Goal
    ->  New = Free^Inner, solved(Module, Bound, Depth, Mode, Goal, Inner)
    ;   ( Mode == 0 ; Mode == (^) )
    ->  context_module(Here), New = Here:solve(Bound, Depth, Module:Argument)
    ;   New = Argument
    ).
