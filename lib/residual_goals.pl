:- module(residual_goals, [copy_term/3, residual_goals/2, call_residue_vars/2]).

/** What waits on the variables of a term, as goals.

A module tells the goals for its attribute through attribute_goals//1. That may bind variables
and change attributes to mark what it has told, since it runs inside findall/3.
*/

:- meta_predicate(call_residue_vars(0, -)).

%!  copy_term(+Term, -Copy, -Goals) is det.
%
%   Copy is Term with plain new variables, and calling Goals puts on those what waited on the
%   old ones: first the goals for attributes, then the CHR constraints, oldest first.
%
%       ?- dif(X, a), copy_term(X, Y, Goals).
%       Goals = [dif(Y,a)], dif(X,a).

copy_term(Term, Copy, Goals) :-
    '$waiting'(Term, Variables, Constraints),
    plain_copy(Term, Variables, Constraints, Copy, Goals).

%!  residual_goals(+Term, -Goals) is det.
%
%   Goals stand for the attributes that Term leads to, on the variables of Term themselves.
%   They are for showing, so a goal that a library exports has lost the name of its module.

residual_goals(Term, Goals) :-
    '$waiting'(Term, Variables, _),
    (   Variables == []
    ->  Goals = []
    ;   term_variables(Term-Variables, Originals),
        plain_copy(Originals, Variables, [], Originals, Qualified),
        maplist(unqualified, Qualified, Goals)
    ).

unqualified(Qualified, Goal) :-
    (   nonvar(Qualified), Qualified = Module:Plain, atom(Module), callable(Plain),
        '$is_library_module'(Module),
        '$exports'(Module, Exports),
        functor(Plain, Name, Arity),
        memberchk(Name/Arity, Exports)
    ->  Goal = Plain
    ;   Goal = Qualified
    ).

plain_copy(Term, Variables, Constraints, Copy, Goals) :-
    findall(Plain,
            ( once(variable_goals(Variables, Found, Constraints)), copy_term_nat(Term-Found, Plain) ),
            [Copy-Goals]).

variable_goals([], Goals, Goals).
variable_goals([Variable|Variables], Goals, Tail) :-
    ( get_attrs(Variable, Attributes) -> true ; Attributes = [] ),
    module_goals(Attributes, Variable, Goals, More),
    variable_goals(Variables, More, Tail).

module_goals([], _, Goals, Goals).
module_goals(att(Module, _, Attributes), Variable, Goals, Tail) :-
    (   \+ get_attr(Variable, Module, _)
    ->  Goals = More
    ;   '$defines'(Module, attribute_goals/3), Module:attribute_goals(Variable, Goals, More)
    ->  true
    ;   get_attr(Variable, Module, Value),
        Goals = [put_attr(Variable, Module, Value)|More]
    ),
    module_goals(Attributes, Variable, More, Tail).

%!  call_residue_vars(:Goal, -Variables) is nondet.
%
%   Variables are those on which Goal has left an attribute or a CHR constraint, also where
%   nothing else leads to them.

call_residue_vars(Goal, Variables) :-
    findall_constraints(_, Before),
    '$swap_attributed'(Outer, [start]),
    call(Goal),
    '$swap_attributed'(Noted, []),
    ( Outer == [] -> true ; '$swap_attributed'(_, [Noted|Outer]) ),
    findall_constraints(_, After),
    maplist(sort, [Before, After], [Old, All]),
    ord_subtract(All, Old, New),
    reverse(Noted, InOrder),
    term_variables(InOrder-New, Candidates),
    include(attvar, Candidates, Variables).
