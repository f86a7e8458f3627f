:- module(clpfd,
          [ op(760, yfx, #<==>), op(750, xfy, #==>), op(750, yfx, #<==),
            op(740, yfx, #\/), op(730, yfx, #\), op(720, yfx, #/\), op(710, fy, #\),
            op(700, xfx, #=), op(700, xfx, #\=), op(700, xfx, #<), op(700, xfx, #=<),
            op(700, xfx, #>), op(700, xfx, #>=),
            op(700, xfx, in), op(700, xfx, ins), op(700, xfx, in_set), op(450, xfx, ..),

            (#=)/2, (#\=)/2, (#<)/2, (#=<)/2, (#>)/2, (#>=)/2, (in)/2, (ins)/2,
            sum/3, scalar_product/4, chain/2, zcompare/3, transpose/2,
            fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2,

            (#<==>)/2, (#==>)/2, (#<==)/2, (#\/)/2, (#/\)/2, (#\)/2, (#\)/1,
            label/1, labeling/2, indomain/1,
            all_different/1, all_distinct/1, element/3, tuples_in/2, circuit/1, lex_chain/1,
            global_cardinality/2, global_cardinality/3, automaton/3, automaton/8,
            serialized/2, disjoint2/1, cumulative/1, cumulative/2,
            (in_set)/2, fd_set/2, is_fdset/1, empty_fdset/1, empty_interval/2, fdset_parts/4,
            fdset_interval/3, fdset_singleton/2, fdset_min/2, fdset_max/2, fdset_size/2,
            list_to_fdset/2, fdset_to_list/2, range_to_fdset/2, fdset_to_range/2,
            fdset_add_element/3, fdset_del_element/3, fdset_complement/2, fdset_union/2,
            fdset_union/3, fdset_intersection/3, fdset_subtract/3, fdset_member/2, fdset_eq/2,
            fdset_subset/2, fdset_disjoint/2, fdset_intersect/2
          ]).

/** Constraints over integers, with the interface of SWI-Prolog's library of this name.

Domains and propagators are native. This file has the arithmetic relations, the domains and
reflection, and exports the rest from its parts:

    clpfd/solver          the calls into the native solver
    clpfd/reification     truth values and connectives
    clpfd/labeling        search and optimisation
    clpfd/global          constraints on lists of variables
    clpfd/scheduling      tasks and rectangles
    clpfd/sets            domains as values
    clpfd/residuals       constraints as goals, loaded when one is first shown
*/

:- use_module(library(clpfd/solver)).
:- use_module(library(clpfd/reification)).
:- use_module(library(clpfd/labeling)).
:- use_module(library(clpfd/global)).
:- use_module(library(clpfd/scheduling)).
:- use_module(library(clpfd/sets)).

%!  #=(?Left, ?Right) is semidet.
%!  #\=(?Left, ?Right) is semidet.
%!  #<(?Left, ?Right) is semidet.
%!  #=<(?Left, ?Right) is semidet.
%!  #>(?Left, ?Right) is semidet.
%!  #>=(?Left, ?Right) is semidet.
%   The two integer expressions are equal, differ, and so on. Their variables may be unbound.
%
%       ?- 7 #= X + 3, Y #> X.
%       X = 4, Y in 5..sup.

X #= Y  :- relate(#=, X, Y, 1).
X #\= Y :- relate(#\=, X, Y, 1).
X #< Y  :- relate(#<, X, Y, 1).
X #=< Y :- relate(#=<, X, Y, 1).
X #> Y  :- relate(#>, X, Y, 1).
X #>= Y :- relate(#>=, X, Y, 1).

%!  in(?Var, +Domain) is semidet.
%!  ins(+Vars, +Domain) is semidet.
%   Var, or each of Vars, is in Domain: an integer, Min..Max, a union `A \/ B` or a complement
%   `\ A`. Min may be `inf`, and Max `sup`.

Var in Domain :- [Var] ins Domain.

Vars ins Domain :- '$fd_in'(Vars, Domain, Pending), resume(Pending).

%!  sum(+Vars, +Relation, ?Expression) is semidet.
%!  scalar_product(+Coefficients, +Vars, +Relation, ?Expression) is semidet.
%   The sum of Vars, each multiplied by its integer coefficient, stands in Relation to Expression.

sum(Vars, Relation, Expression) :-
    must_be_variables(Vars),
    foldl(add, Vars, 0, Sum),
    relate_sum(Relation, Sum, Expression).

scalar_product(Coefficients, Vars, Relation, Expression) :-
    must_be(list(integer), Coefficients),
    must_be_variables(Vars),
    foldl(add, Coefficients, Vars, 0, Sum),
    relate_sum(Relation, Sum, Expression).

add(Var, Sum, Sum + Var).

add(Coefficient, Var, Sum, Sum + Coefficient * Var).

relate_sum(Relation, Sum, Expression) :-
    must_be(nonvar, Relation),
    ( is_relation(Relation) -> true ; domain_error(scalar_product_relation, Relation) ),
    relate(Relation, Sum, Expression, 1).

%!  chain(+Vars, +Relation) is semidet.
%   Each of Vars stands in Relation to the next. Relation is any but #\=.

chain(Vars, Relation) :-
    must_be_variables(Vars),
    must_be(nonvar, Relation),
    ( is_relation(Relation), Relation \== (#\=) -> true ; domain_error(chain_relation, Relation) ),
    ( Vars = [First|Rest] -> foldl(link(Relation), Rest, First, _) ; true ).

link(Relation, Next, Previous, Next) :- relate(Relation, Previous, Next, 1).

%!  zcompare(?Order, ?X, ?Y) is semidet.
%   As compare/3 on integers, but Order is bound as soon as the constraints settle it.

zcompare(Order, X, Y) :-
    (   integer(X), integer(Y)
    ->  compare(Found, X, Y),
        Order = Found
    ;   must_be_variables([X, Y]),
        (   var(Order)
        ->  relate(#<, X, Y, Less),
            relate(#>, X, Y, Greater),
            freeze(Order, order(Order, X, Y)),
            when(ground(Less-Greater), compare(Order, Greater, Less))
        ;   order(Order, X, Y)
        )
    ).

order(<, X, Y) :- X #< Y.
order(=, X, Y) :- X #= Y.
order(>, X, Y) :- X #> Y.

%!  transpose(+Rows, -Columns) is semidet.
%   Columns are those of Rows, which are lists of one length.
%
%       ?- transpose([[1,2,3],[4,5,6]], Columns).
%       Columns = [[1,4],[2,5],[3,6]].

transpose(Rows, Columns) :-
    must_be(list(list), Rows),
    ( Rows = [First|_] -> columns(First, Rows, Columns) ; Columns = [] ).

columns([], Rows, []) :- maplist(==([]), Rows).
columns([_|More], Rows, [Column|Columns]) :-
    maplist(first_and_rest, Rows, Column, Rests),
    columns(More, Rests, Columns).

first_and_rest([First|Rest], First, Rest).

%!  fd_var(@Term) is semidet.
%   Term is a variable that this library has constrained.

fd_var(Term) :- get_attr(Term, clpfd, _).

%!  fd_inf(@Var, -Min) is det.
%!  fd_sup(@Var, -Max) is det.
%!  fd_size(@Var, -Size) is det.
%!  fd_dom(@Var, -Domain) is det.
%!  fd_degree(@Var, -Degree) is det.
%   The bounds of the present domain of Var, how many values it has (or `sup`), the domain itself,
%   and how many constraints wait on Var. Var may be an integer.

fd_inf(Var, Min) :- '$fd_bounds'(Var, Min, _).

fd_sup(Var, Max) :- '$fd_bounds'(Var, _, Max).

fd_size(Var, Size) :- '$fd_size'(Var, Size).

fd_dom(Var, Domain) :- '$fd_domain'(Var, Intervals), intervals_domain(Intervals, Domain).

fd_degree(Var, Degree) :- '$fd_degree'(Var, Degree).

attr_unify_hook(Attribute, Value) :- '$fd_unified'(Attribute, Value, Pending), resume(Pending).

attribute_goals(Var, Goals, Tail) :- clpfd_residuals:goals(Var, Goals, Tail).
