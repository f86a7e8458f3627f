:- module(assoc,
          [ empty_assoc/1, is_assoc/1, get_assoc/3, get_assoc/5, gen_assoc/3, put_assoc/4,
            list_to_assoc/2, ord_list_to_assoc/2, assoc_to_list/2, assoc_to_keys/2,
            assoc_to_values/2, map_assoc/2, map_assoc/3, min_assoc/3, max_assoc/3,
            del_assoc/4, del_min_assoc/4, del_max_assoc/4
          ]).

/** Finite maps as AVL trees, with keys in the standard order of terms.

A tree is `t` or t(Key, Value, Balance, Left, Right). The heights of Left and Right differ
by at most one: Balance is `<` if Left is higher, `>` if Right is, and `-` if neither.
*/

:- meta_predicate map_assoc(1, ?), map_assoc(2, ?, ?).

%!  empty_assoc(?Assoc) is semidet.
%   Assoc has no keys.

empty_assoc(t).

%!  is_assoc(@Term) is semidet.
%   Term is a tree with ascending keys and true balances.

is_assoc(Term) :-
    acyclic_term(Term),
    height(Term, _),
    assoc_to_keys(Term, Keys),
    is_ordset(Keys).

height(Tree, Height) :-
    (   Tree == t -> Height = 0
    ;   nonvar(Tree), Tree = t(_, _, Balance, L, R),
        height(L, HL), height(R, HR),
        Lean is HR - HL,
        lean(Lean, Expected), Balance == Expected,
        Height is max(HL, HR) + 1
    ).

lean(-1, <).
lean(0, -).
lean(1, >).

must_be_assoc(Assoc) :-
    (   var(Assoc) -> instantiation_error(Assoc)
    ;   Assoc = t(_, _, _, _, _) -> true
    ;   Assoc == t -> true
    ;   type_error(assoc, Assoc)
    ).

%!  get_assoc(+Key, +Assoc, ?Value) is semidet.
%   Key has Value in Assoc.

get_assoc(Key, Assoc, Value) :-
    (   nonvar(Assoc), Assoc = t(_, _, _, _, _) -> '$assoc_value'(Assoc, Key, Value)
    ;   must_be_assoc(Assoc), fail
    ).

%!  get_assoc(+Key, +Assoc0, ?Old, -Assoc, ?New) is semidet.
%   Key has the value Old in Assoc0 and New in Assoc.

get_assoc(Key, Assoc0, Old, Assoc, New) :-
    get_assoc(Key, Assoc0, Old),
    insert(Assoc0, Key, New, Assoc, _).

%!  gen_assoc(?Key, +Assoc, ?Value) is nondet.
%   Each key with its value, in ascending order.

gen_assoc(Key, Assoc, Value) :-
    must_be_assoc(Assoc),
    (   ground(Key) -> '$assoc_value'(Assoc, Key, Value)
    ;   entry(Assoc, Key, Value)
    ).

entry(t(K, V, _, L, R), Key, Value) :-
    (   entry(L, Key, Value)
    ;   Key = K, Value = V
    ;   entry(R, Key, Value)
    ).

%!  put_assoc(+Key, +Assoc0, ?Value, -Assoc) is det.
%   Assoc is Assoc0 with Key added or its value replaced.

put_assoc(Key, Assoc0, Value, Assoc) :-
    must_be_assoc(Assoc0),
    insert(Assoc0, Key, Value, Assoc, _).

% insert(+Tree0, +Key, +Value, -Tree, -Grew)

insert(t, Key, Value, t(Key, Value, -, t, t), yes).
insert(t(K, V, B, L, R), Key, Value, Tree, Grew) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  insert(L, Key, Value, L1, Changed),
        grown(Changed, <, t(K, V, B, L1, R), Tree, Grew)
    ;   Order == (>)
    ->  insert(R, Key, Value, R1, Changed),
        grown(Changed, >, t(K, V, B, L, R1), Tree, Grew)
    ;   Tree = t(K, Value, B, L, R), Grew = no
    ).

% After a change below, the weight has moved towards Side. A tree has grown if that leaves
% it leaning, and has shrunk if that leaves it level.

grown(no, _, Tree, Tree, no).
grown(yes, Side, Tree0, Tree, Grew) :-
    tilt(Tree0, Side, Tree1),
    Tree1 = t(_, _, B, _, _),
    ( B == (-) -> Grew = no ; Grew = yes ),
    Tree = Tree1.

shrunk(no, _, Tree, Tree, no).
shrunk(yes, Side, Tree0, Tree, Shrank) :-
    tilt(Tree0, Side, Tree1),
    Tree1 = t(_, _, B, _, _),
    ( B == (-) -> Shrank = yes ; Shrank = no ),
    Tree = Tree1.

tilt(t(K, V, B, L, R), Side, Tree) :-
    (   B == (-) -> Tree = t(K, V, Side, L, R)
    ;   B \== Side -> Tree = t(K, V, -, L, R)
    ;   Side == (<) -> rotate_right(L, K, V, R, Tree)
    ;   rotate_left(R, K, V, L, Tree)
    ).

rotate_right(t(LK, LV, LB, LL, LR), K, V, R, Tree) :-
    (   LB == (<) -> Tree = t(LK, LV, -, LL, t(K, V, -, LR, R))
    ;   LB == (-) -> Tree = t(LK, LV, >, LL, t(K, V, <, LR, R))
    ;   LR = t(MK, MV, MB, ML, MR),
        double_rotation(MB, B1, B2),
        Tree = t(MK, MV, -, t(LK, LV, B1, LL, ML), t(K, V, B2, MR, R))
    ).

rotate_left(t(RK, RV, RB, RL, RR), K, V, L, Tree) :-
    (   RB == (>) -> Tree = t(RK, RV, -, t(K, V, -, L, RL), RR)
    ;   RB == (-) -> Tree = t(RK, RV, <, t(K, V, >, L, RL), RR)
    ;   RL = t(MK, MV, MB, ML, MR),
        double_rotation(MB, B1, B2),
        Tree = t(MK, MV, -, t(K, V, B1, L, ML), t(RK, RV, B2, MR, RR))
    ).

% The balance of the node that rises two levels decides those of its new children.

double_rotation(<, -, >).
double_rotation(-, -, -).
double_rotation(>, <, -).

%!  del_assoc(+Key, +Assoc0, ?Value, -Assoc) is semidet.
%   Assoc is Assoc0 without Key, which had Value.

del_assoc(Key, Assoc0, Value, Assoc) :-
    must_be_assoc(Assoc0),
    remove(Assoc0, Key, Value, Assoc, _).

remove(t(K, V, B, L, R), Key, Value, Tree, Shrank) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  remove(L, Key, Value, L1, Changed),
        shrunk(Changed, >, t(K, V, B, L1, R), Tree, Shrank)
    ;   Order == (>)
    ->  remove(R, Key, Value, R1, Changed),
        shrunk(Changed, <, t(K, V, B, L, R1), Tree, Shrank)
    ;   Value = V,
        (   R == t -> Tree = L, Shrank = yes
        ;   remove_min(R, K1, V1, R1, Changed),
            shrunk(Changed, <, t(K1, V1, B, L, R1), Tree, Shrank)
        )
    ).

%!  del_min_assoc(+Assoc0, ?Key, ?Value, -Assoc) is semidet.
%!  del_max_assoc(+Assoc0, ?Key, ?Value, -Assoc) is semidet.
%   Assoc is Assoc0 without its least or greatest key.

del_min_assoc(Assoc0, Key, Value, Assoc) :- remove_min(Assoc0, Key, Value, Assoc, _).

del_max_assoc(Assoc0, Key, Value, Assoc) :- remove_max(Assoc0, Key, Value, Assoc, _).

remove_min(t(K, V, B, L, R), Key, Value, Tree, Shrank) :-
    (   L == t -> Key = K, Value = V, Tree = R, Shrank = yes
    ;   remove_min(L, Key, Value, L1, Changed),
        shrunk(Changed, >, t(K, V, B, L1, R), Tree, Shrank)
    ).

remove_max(t(K, V, B, L, R), Key, Value, Tree, Shrank) :-
    (   R == t -> Key = K, Value = V, Tree = L, Shrank = yes
    ;   remove_max(R, Key, Value, R1, Changed),
        shrunk(Changed, <, t(K, V, B, L, R1), Tree, Shrank)
    ).

%!  min_assoc(+Assoc, ?Key, ?Value) is semidet.
%!  max_assoc(+Assoc, ?Key, ?Value) is semidet.
%   The least or greatest key, with its value.

min_assoc(t(K, V, _, L, _), Key, Value) :-
    ( L == t -> Key = K, Value = V ; min_assoc(L, Key, Value) ).

max_assoc(t(K, V, _, _, R), Key, Value) :-
    ( R == t -> Key = K, Value = V ; max_assoc(R, Key, Value) ).

%!  list_to_assoc(+Pairs, -Assoc) is det.
%!  ord_list_to_assoc(+Pairs, -Assoc) is det.
%   Assoc holds Pairs, whose keys must differ. The second needs them in ascending order.

list_to_assoc(Pairs, Assoc) :-
    must_be(list, Pairs),
    keysort(Pairs, Sorted),
    (   ascending(Sorted) -> build(Sorted, Assoc)
    ;   domain_error(unique_key_pairs, Pairs)
    ).

ord_list_to_assoc(Pairs, Assoc) :-
    must_be(list, Pairs),
    (   ascending(Pairs) -> build(Pairs, Assoc)
    ;   domain_error(key_ordered_pairs, Pairs)
    ).

ascending(Pairs) :- pairs_keys(Pairs, Keys), is_ordset(Keys).

build(Pairs, Assoc) :- length(Pairs, Size), build(Size, Pairs, [], _, Assoc).

build(Size, Pairs, Rest, Height, Tree) :-
    (   Size =:= 0 -> Rest = Pairs, Height = 0, Tree = t
    ;   SizeL is Size // 2,
        SizeR is Size - 1 - SizeL,
        build(SizeL, Pairs, [K-V|Pairs1], HL, L),
        build(SizeR, Pairs1, Rest, HR, R),
        ( HL =:= HR -> B = (-) ; B = (<) ),
        Height is HL + 1,
        Tree = t(K, V, B, L, R)
    ).

%!  assoc_to_list(+Assoc, -Pairs) is det.
%!  assoc_to_keys(+Assoc, -Keys) is det.
%!  assoc_to_values(+Assoc, -Values) is det.
%   The contents, in ascending order of keys.

assoc_to_list(Assoc, Pairs) :- must_be_assoc(Assoc), in_order(Assoc, Pairs, []).

assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).

assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).

in_order(t, Pairs, Pairs).
in_order(t(K, V, _, L, R), Pairs, Rest) :-
    in_order(L, Pairs, [K-V|Pairs1]),
    in_order(R, Pairs1, Rest).

%!  map_assoc(:Goal, +Assoc) is nondet.
%!  map_assoc(:Goal, +Assoc0, -Assoc) is nondet.
%   Calls Goal on each value, or on each old and new value, in ascending order of keys.

map_assoc(Goal, Assoc) :- assoc_to_values(Assoc, Values), maplist(Goal, Values).

map_assoc(Goal, Assoc0, Assoc) :- must_be_assoc(Assoc0), map_tree(Assoc0, Goal, Assoc).

map_tree(t, _, t).
map_tree(t(K, V0, B, L0, R0), Goal, t(K, V, B, L, R)) :-
    map_tree(L0, Goal, L),
    call(Goal, V0, V),
    map_tree(R0, Goal, R).
