:- module(rbtrees,
          [ rb_new/1, rb_empty/1, is_rbtree/1, rb_lookup/3, rb_in/3, rb_insert/4, rb_insert_new/4,
            rb_update/4, rb_update/5, rb_apply/4, rb_delete/3, rb_delete/4, rb_min/3, rb_max/3,
            rb_del_min/4, rb_del_max/4, rb_visit/2, rb_keys/2, rb_size/2, rb_map/2, rb_map/3,
            rb_fold/4, rb_next/4, rb_previous/4, rb_clone/3, list_to_rbtree/2, ord_list_to_rbtree/2
          ]).

/** Finite maps with the interface of library(rbtrees). The trees are those of library(assoc). */

:- meta_predicate((rb_apply(+, +, 2, -), rb_map(+, 1), rb_map(+, 2, -), rb_fold(3, +, +, -))).

rb_new(Tree) :- empty_assoc(Tree).
rb_empty(Tree) :- empty_assoc(Tree).
is_rbtree(Tree) :- is_assoc(Tree).

%!  rb_lookup(+Key, -Value, +Tree) is semidet.
%!  rb_in(?Key, ?Value, +Tree) is nondet.

rb_lookup(Key, Value, Tree) :- get_assoc(Key, Tree, Value).
rb_in(Key, Value, Tree) :- gen_assoc(Key, Tree, Value).

%!  rb_insert(+Tree0, +Key, ?Value, -Tree) is det.
%!  rb_insert_new(+Tree0, +Key, ?Value, -Tree) is semidet.
%   The first replaces the value of a key that is there, and the second then fails.

rb_insert(Tree0, Key, Value, Tree) :- put_assoc(Key, Tree0, Value, Tree).
rb_insert_new(Tree0, Key, Value, Tree) :- \+ get_assoc(Key, Tree0, _), put_assoc(Key, Tree0, Value, Tree).

%!  rb_update(+Tree0, +Key, ?New, -Tree) is semidet.
%!  rb_update(+Tree0, +Key, -Old, ?New, -Tree) is semidet.
%!  rb_apply(+Tree0, +Key, :Goal, -Tree) is semidet.
%!  rb_delete(+Tree0, +Key, -Tree) is semidet.
%!  rb_delete(+Tree0, +Key, -Value, -Tree) is semidet.
%   These fail if Key is not there.

rb_update(Tree0, Key, New, Tree) :- get_assoc(Key, Tree0, _, Tree, New).
rb_update(Tree0, Key, Old, New, Tree) :- get_assoc(Key, Tree0, Old, Tree, New).
rb_apply(Tree0, Key, Goal, Tree) :- get_assoc(Key, Tree0, Old, Tree, New), call(Goal, Old, New).
rb_delete(Tree0, Key, Tree) :- del_assoc(Key, Tree0, _, Tree).
rb_delete(Tree0, Key, Value, Tree) :- del_assoc(Key, Tree0, Value, Tree).

%!  rb_min(+Tree, -Key, -Value) is semidet.
%!  rb_max(+Tree, -Key, -Value) is semidet.
%!  rb_del_min(+Tree0, -Key, -Value, -Tree) is semidet.
%!  rb_del_max(+Tree0, -Key, -Value, -Tree) is semidet.

rb_min(Tree, Key, Value) :- min_assoc(Tree, Key, Value).
rb_max(Tree, Key, Value) :- max_assoc(Tree, Key, Value).
rb_del_min(Tree0, Key, Value, Tree) :- del_min_assoc(Tree0, Key, Value, Tree).
rb_del_max(Tree0, Key, Value, Tree) :- del_max_assoc(Tree0, Key, Value, Tree).

%!  rb_visit(+Tree, -Pairs) is det.
%!  rb_keys(+Tree, -Keys) is det.
%!  rb_size(+Tree, -Size) is det.

rb_visit(Tree, Pairs) :- assoc_to_list(Tree, Pairs).
rb_keys(Tree, Keys) :- assoc_to_keys(Tree, Keys).
rb_size(Tree, Size) :- assoc_to_keys(Tree, Keys), length(Keys, Size).

%!  rb_map(+Tree, :Goal) is semidet.
%!  rb_map(+Tree0, :Goal, -Tree) is semidet.
%!  rb_fold(:Goal, +Tree, +V0, -V) is semidet.
%   Goal is called on each value, or for rb_fold/4 on each Key-Value, in the order of the keys.

rb_map(Tree, Goal) :- map_assoc(Goal, Tree).
rb_map(Tree0, Goal, Tree) :- map_assoc(Goal, Tree0, Tree).
rb_fold(Goal, Tree, V0, V) :- assoc_to_list(Tree, Pairs), foldl(Goal, Pairs, V0, V).

%!  list_to_rbtree(+Pairs, -Tree) is det.
%!  ord_list_to_rbtree(+Pairs, -Tree) is det.

list_to_rbtree(Pairs, Tree) :- sort(1, @<, Pairs, Sorted), ord_list_to_assoc(Sorted, Tree).
ord_list_to_rbtree(Pairs, Tree) :- ord_list_to_assoc(Pairs, Tree).

%!  rb_next(+Tree, +Key, -Next, -Value) is semidet.
%!  rb_previous(+Tree, +Key, -Previous, -Value) is semidet.
%   The neighbours of a key that is in Tree. Finding them takes linear time.

rb_next(Tree, Key, Next, Value) :- assoc_to_list(Tree, Pairs), once(nextto(Key-_, Next-Value, Pairs)).
rb_previous(Tree, Key, Previous, Value) :- assoc_to_list(Tree, Pairs), once(nextto(Previous-Value, Key-_, Pairs)).

%!  rb_clone(+Tree, -Clone, -Pairs) is det.
%   Clone has the keys of Tree with new variables as values, and Pairs is its list.

rb_clone(Tree, Clone, Pairs) :- assoc_to_keys(Tree, Keys), pairs_keys(Pairs, Keys), ord_list_to_assoc(Pairs, Clone).
