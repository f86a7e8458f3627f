:- module(backcomp,
          [ checklist/2, sublist/3, merge/3, merge_set/3, samsort/2, concat/3, atomic_concat/3,
            atom_prefix/2, string_to_list/2, sformat/2, sformat/3, genarg/3, hash_term/2,
            free_variables/2, get_flag/2, set_flag/2, flush/0, write_ln/1, proper_list/1,
            garbage_collect_atoms/0, trim_stacks/0
          ]).

/** Names from older versions of SWI-Prolog, SICStus and Quintus, each in terms of today's. */

:- meta_predicate((checklist(1, ?), sublist(1, +, -), sformat(:, +), sformat(-, +, :), string_to_list(:, ?))).

checklist(Goal, List) :- maplist(Goal, List).
sublist(Goal, List, Included) :- include(Goal, List, Included).
merge(Xs, Ys, Merged) :- append(Xs, Ys, Both), msort(Both, Merged).
merge_set(Xs, Ys, Union) :- ord_union(Xs, Ys, Union).
samsort(List, Sorted) :- msort(List, Sorted).

concat(Front, Back, Whole) :- atom_concat(Front, Back, Whole).
atomic_concat(Front, Back, Whole) :- atomic_list_concat([Front, Back], Whole).
atom_prefix(Atom, Prefix) :- sub_atom(Atom, 0, _, _, Prefix).
string_to_list(Module:Text, Codes) :- ( var(Text) -> '$string_for'(Module, Codes, Text) ; string_codes(Text, Codes) ).
sformat(Module:Text, Template) :- format(string(Text), Template, Module:[]).
sformat(Text, Template, Arguments) :- format(string(Text), Template, Arguments).

genarg(Position, Term, Argument) :- arg(Position, Term, Argument).
hash_term(Term, Hash) :- term_hash(Term, Hash).
free_variables(Term, Variables) :- term_variables(Term, Variables).

get_flag(Key, Value) :- flag(Key, Old, Old), Value = Old.
set_flag(Key, Value) :- flag(Key, _, Value).
flush :- flush_output.
write_ln(Term) :- writeln(Term).
proper_list(List) :- is_list(List).

% Benchmarks call these between runs. Atoms are never freed, and the collector shrinks the heap.
garbage_collect_atoms.
trim_stacks.
