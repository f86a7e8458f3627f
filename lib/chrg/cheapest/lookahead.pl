:- module(chrg_lookahead, [with_lookahead/3]).

/** A lower bound on what the rest of a conjunction will cost, so that its first goals are pruned early.

Explaining a list of observations is a conjunction, once the calls that match one clause alone have
been unfolded. Each conjunct must pay at least for its cheapest proof, counting only the abducibles
that cannot become one with any that an earlier conjunct may abduce.

That holds if more bindings never give a goal more proofs, and if nothing else adds abducibles. So the
clauses may use only conjunction, disjunction, `=`, dif/2, add_cost/1 and abducibles, and the body
of a rule may only fail or unify. Any other task is left as it is.
*/

:- use_module(library(chrg/cheapest/branches)).

%!  with_lookahead(+Task, +Budget, -Better) is det.
%   Better takes the same steps as Task. Finding it reads at most Budget goals.

with_lookahead(task(Goal, Kinds), Budget, task(Better, Kinds)) :-
    Context = context(Kinds, count(0), Budget),
    (   Goal = Module:Plain,
        acyclic_term(Plain),
        term_attvars(Plain, []),
        \+ memberchk(kind(_, _, _, removable, _), Kinds),
        forall(( Kinds \== [], chrg_grammar:written_rule(_, Rule, _, _) ), only_restricts(Rule)),
        catch(bounded(Module:Plain, Context, Conjuncts), no_lookahead, fail)
    ->  Better = ahead(Conjuncts)
    ;   Better = Goal
    ).

only_restricts(Term) :-
    nonvar(Term),
    (   Term =.. [Name, Left, Right], memberchk(Name, [',', ;])
    ->  only_restricts(Left), only_restricts(Right)
    ;   Term =.. [Name, _, Right], memberchk(Name, [@, ==>, <=>, '|'])
    ->  only_restricts(Right)
    ;   Term = pragma(Rule, _)
    ->  only_restricts(Rule)
    ;   functor(Term, Name, Arity),
        memberchk(Name/Arity, [true/0, fail/0, false/0, (=)/2, dif/2])
    ).

% Bounded has Ahead-Conjunct, where the conjuncts after this one cost at least Ahead.
bounded(Goal, Context, Bounded) :-
    conjuncts(Goal, Context, Conjuncts, []),
    Conjuncts = [_, _|_],
    Context = context(Kinds, _, _),
    foldl(in_store, Kinds, Stored, []),
    pairs_values(Stored, Held),
    maplist(copy_term_nat, Held, Earlier),
    foldl(least_cost(Context), Conjuncts, Costs, Earlier, _),
    ahead(Conjuncts, Costs, _, Bounded).

% The bound is lowered a little, as the search adds the same floats in another order.
ahead([], [], 0, []).
ahead([Conjunct|Conjuncts], [Cost|Costs], Total, [Bound-Conjunct|Bounded]) :-
    ahead(Conjuncts, Costs, Ahead, Bounded),
    Bound is Ahead * (1 - 1.0e-12),
    Total is Cost + Ahead.

conjuncts(Goal, Context, Conjuncts, Tail) :-
    form(Goal, Context, Form),
    (   Form = and(First, Rest)
    ->  conjuncts(First, Context, Conjuncts, More),
        conjuncts(Rest, Context, More, Tail)
    ;   Form = clauses(Module, Head),
        findall(Head-Body, limit(2, clause(Module:Head, Body)), [Instance-Body]),
        Instance =@= Head
    ->  Instance = Head,
        conjuncts(Module:Body, Context, Conjuncts, Tail)
    ;   Conjuncts = [Goal|Tail]
    ).

least_cost(Context, Goal, Least, Earlier, Later) :-
    findall(Abducible, may_abduce(Goal, Context, Abducible), Later, Earlier),
    Best = best(none),
    forall(proof(Goal, Context, Earlier, Best, 0-[], Cost-_), nb_setarg(1, Best, Cost)),
    ( Best = best(none) -> Least = 0 ; Best = best(Least) ).

% The goals of a body are taken one by one, without each other's bindings.
may_abduce(Goal, Context, Abducible) :-
    form(Goal, Context, Form),
    (   ( Form = and(First, Second) ; Form = or(First, Second) )
    ->  ( may_abduce(First, Context, Abducible) ; may_abduce(Second, Context, Abducible) )
    ;   Form = clauses(Module, Head)
    ->  clause(Module:Head, Body),
        may_abduce(Module:Body, Context, Abducible)
    ;   Form = abduce(Abducible, _)
    ).

% proof(+Goal, +Context, +Earlier, +Best, +Before, -After): each proof that is cheaper than Best.
% Before and After are Cost-Counted, where no two of the abducibles in Counted unify.
proof(Goal, Context, Earlier, Best, Before, After) :-
    form(Goal, Context, Form),
    proof_of(Form, Context, Earlier, Best, Before, After),
    After = Cost-_,
    Best = best(Least),
    ( Least == none -> true ; Cost < Least ).

proof_of(and(First, Second), Context, Earlier, Best, Before, After) :-
    proof(First, Context, Earlier, Best, Before, Between),
    proof(Second, Context, Earlier, Best, Between, After).
proof_of(or(First, Second), Context, Earlier, Best, Before, After) :-
    ( Goal = First ; Goal = Second ),
    proof(Goal, Context, Earlier, Best, Before, After).
proof_of(clauses(Module, Head), Context, Earlier, Best, Before, After) :-
    clause(Module:Head, Body),
    proof(Module:Body, Context, Earlier, Best, Before, After).
proof_of(unify(X, X), _, _, _, State, State).
proof_of(pay(Cost), _, _, _, Before-Counted, After-Counted) :- After is Before + Cost.
proof_of(abduce(Abducible, Rule), _, Earlier, _, Before-Counted, After) :-
    (   \+ memberchk(Abducible, Counted), \+ memberchk(Abducible, Earlier),
        catch(chrg_prices:cost_so_far(Rule, Abducible, Known), error(_, _), throw(no_lookahead))
    ->  ( Known = at_least(Cost) -> true ; Cost = Known ),
        Sum is Before + Cost,
        After = Sum-[Abducible|Counted]
    ;   After = Before-Counted
    ).

% form(+Goal, +Context, -Form) throws `no_lookahead` at any other goal, and when the budget is spent.
form(Qualified, context(Kinds, Count, Budget), Form) :-
    '$count_one'(Count),
    strip_module(Qualified, Module, Goal),
    (   Count = count(Read), Read =< Budget, callable(Goal), pure_form(Goal, Module, Kinds, Found)
    ->  Form = Found
    ;   throw(no_lookahead)
    ).

pure_form((First, Second), Module, _, and(Module:First, Module:Second)).
pure_form((First ; Second), Module, _, or(Module:First, Module:Second)).
pure_form(true, _, _, pay(0)).
pure_form(X = Y, _, _, unify(X, Y)).
pure_form(Goal, Module, Kinds, abduce(Goal, Rule)) :-
    functor(Goal, Name, Arity),
    memberchk(kind(Module, Name, Arity, _, Rule), Kinds).
pure_form(Goal, Module, _, Form) :-
    functor(Goal, Name, Arity),
    (   '$has_clauses'(Module, Name, Arity)
    ->  \+ '$is_library_module'(Module),
        current_prolog_flag(iso, false),
        Form = clauses(Module, Goal)
    ;   '$defines'(Module, Name/Arity)
    ->  fail
    ;   Goal = add_cost(Cost)
    ->  number(Cost), Cost >= 0, Form = pay(Cost)
    ;   Goal = dif(_, _),
        Form = pay(0)
    ).
