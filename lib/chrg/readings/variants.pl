:- module(chrg_variants, [canonical/4]).

/** A key for a node with its constraints, by which readings that are variants are known to be one. */

%!  canonical(+Node, +Constraints, -Ordered, -Key) is det.
%   Ordered has Constraints in an order that does not depend on the age of their variables, and
%   Key is a ground picture of Node with them. Equal keys mean variants. The converse fails only
%   for constraints that look alike at every step and yet are not interchangeable.

canonical(Node, Constraints, Ordered, Key-Keys) :-
    ground(Node-Constraints),
    !,
    msort(Constraints, Ordered),
    Key-Keys = Node-Ordered.
canonical(Node, Constraints, Ordered, Key-Keys) :-
    copy_term_nat(Node-Constraints, Key-Copies),
    name_variables(Key, 0, Next),
    pairs_keys_values(Pairs, Copies, Constraints),
    order(Pairs, Next, Sorted),
    pairs_keys_values(Sorted, Keys, Ordered).

% Constraints that can be told apart without naming their variables go first. Naming those may
% then tell the others apart.
order([], _, []) :- !.
order(Pairs, Next0, Sorted) :-
    map_list_to_pairs(mask, Pairs, Masked0),
    keysort(Masked0, Masked),
    group_pairs_by_key(Masked, Groups),
    partition(is_settled, Groups, Settled, Tied),
    maplist(group_members, [Settled, Tied], [First0, Rest0]),
    ( First0 == [] -> Rest0 = [Any|Rest], First = [Any] ; First = First0, Rest = Rest0 ),
    pairs_keys(First, Keys),
    name_variables(Keys, Next0, Next),
    append(First, Later, Sorted),
    order(Rest, Next, Later).

mask(Key-_, Mask) :-
    copy_term(Key, Mask),
    term_variables(Mask, Variables),
    foldl(name_variable('$unnamed'), Variables, 0, _).

is_settled(_-[Key-_|Others]) :-
    ( Others == [] -> true ; ground(Key) ).

group_members(Groups, Members) :-
    pairs_values(Groups, Lists),
    append(Lists, Members).

name_variables(Term, Next0, Next) :-
    term_variables(Term, Variables),
    foldl(name_variable('$named'), Variables, Next0, Next).

name_variable(Kind, Variable, Number, Next) :-
    Variable =.. [Kind, Number],
    Next is Number + 1.
