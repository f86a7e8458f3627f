:- module(expansion, []).

/** Applying a program's term_expansion/2,4 and goal_expansion/2,4. system/expand.pl says when.

'$hooks'/3 lists the hooks that hold in a module, each as Home:Name/Arity. Terms carry no positions
here, so a hook of four arguments gets variables for them.
*/

hook(Home:Name/2, From, To) :- call(Home:Name, From, To).
hook(Home:Name/4, From, To) :- call(Home:Name, From, _, To, _).

% expanded_terms(+Hooks, +Terms, -Expanded): of the hooks of one module, the first that succeeds counts.

expanded_terms([], Terms, Terms).
expanded_terms([Home:Hook|Hooks], Terms, Expanded) :-
    ( Hooks = [Home:Other|Later] -> Local = [Home:Hook, Home:Other] ; Local = [Home:Hook], Later = Hooks ),
    foldl(expanded_term(Local), Terms, Next, []),
    expanded_terms(Later, Next, Expanded).

expanded_term(Hooks, Term, Terms, Tail) :-
    (   nonvar(Term), member(Hook, Hooks), hook(Hook, Term, Expanded)
    ->  ( is_list(Expanded) -> flatten(Expanded, All), maplist(without_location, All, List) ; List = [Expanded] ),
        append(List, Tail, Terms)
    ;   Terms = [Term|Tail]
    ).

without_location(Term, Plain) :-
    ( subsumes_term('$source_location'(_, _):_, Term) -> Term = _:Plain ; Plain = Term ).

% expanded_goal(+Goal, +Module, +Open, -Expanded): a goal that turns up again in its own expansion,
% and so is in Open, is left as it is.

expanded_goal(Goal, _, _, Goal) :- \+ callable(Goal), !.
expanded_goal(Goal, Module, Open, Expanded) :-
    \+ ( member(Outer, Open), Outer =@= Goal ),
    '$hooks'(goal_expansion, Module, Hooks),
    member(Hook, Hooks),
    hook(Hook, Goal, Next),
    Next \== Goal,
    !,
    expanded_goal(Next, Module, [Goal|Open], Expanded).
expanded_goal(Goal, Module, _, Rewritten) :- rewritten(Goal, Module, Rewritten), '$may_rewrite'(Goal), !.
expanded_goal(Module:Goal, _, Open, Module:Expanded) :-
    !,
    ( atom(Module) -> expanded_goal(Goal, Module, Open, Expanded) ; Expanded = Goal ).
expanded_goal(Goal, Module, Open, Expanded) :-
    argument_modes(Goal, Module, Modes),
    !,
    Goal =.. [Name|Arguments],
    maplist(expanded_argument(Module, Open), Modes, Arguments, NewArguments),
    Expanded =.. [Name|NewArguments].
expanded_goal(Goal, _, _, Goal).

% The compiler puts instructions in place of some built-ins, so a redefined one is called by its name.
% In SWI-Prolog, `[]` is a constant but no atom.

rewritten(Goal, Module, system:apply(Module:Name, Arguments)) :-
    '$is_redefined'(Module, Goal),
    \+ '$meta_spec'(Module, Goal, _),
    Goal =.. [Name|Arguments].
rewritten(Goal, _, (Goal, Term \== [])) :-
    ( Goal = atom(Term) ; Goal = callable(Term) ),
    current_prolog_flag(dialect, swi).

argument_modes(Goal, Module, Modes) :-
    (   functor(Goal, Name, 2), memberchk(Name, [',', ;, '|', ->, *->])
    ->  Modes = [0, 0]
    ;   Goal =.. [call, _|Extra]
    ->  length(Extra, Count), same_length(Extra, Others), Modes = [Count|Others]
    ;   '$meta_spec'(Module, Goal, Spec), Spec =.. [_|Modes]
    ).

expanded_argument(Module, Open, Mode, Argument, New) :-
    (   ( Mode == 0 ; Mode == (^) ) -> expanded_goal(Argument, Module, Open, New)
    ;   integer(Mode), callable(Argument) -> expanded_closure(Argument, Mode, Module, Open, New)
    ;   New = Argument
    ).

% A closure is expanded as the goal that Count more arguments make of it. If they are then no longer
% its last arguments, the expansion becomes a predicate of its own.

expanded_closure(Parameters>>Body, Count, Module, Open, Parameters>>New) :-
    !,
    ( nonvar(Parameters), Parameters = _/List -> true ; List = Parameters ),
    ( is_list(List), length(List, Count) -> expanded_goal(Body, Module, Open, New) ; New = Body ).
expanded_closure(Closure, Count, Module, Open, New) :-
    length(Extra, Count),
    extend_goal(Closure, Extra, Goal),
    term_variables(Goal, Variables),
    (   expanded_goal(Goal, Module, Open, Expanded),
        Expanded \== Goal,
        % A hook that binds a variable of the call was written for other calls than this one.
        is_most_general_term(Variables)
    ->  (   shortened(Expanded, Extra, Shorter)
        ->  New = Shorter
        ;   term_variables(Closure, Shared),
            gensym('__aux_closure_', Name),
            New =.. [Name|Shared],
            extend_goal(New, Extra, Head),
            compile_aux_clauses(Module:[(Head :- Expanded)])
        )
    ;   New = Closure
    ).

shortened(Goal, Extra, Closure) :-
    callable(Goal),
    Goal =.. [Name|Arguments],
    append(Front, Back, Arguments),
    Back == Extra,
    \+ ( member(Variable, Extra), contains_var(Variable, Front) ),
    Closure =.. [Name|Front].
