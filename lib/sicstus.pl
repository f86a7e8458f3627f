:- module(sicstus,
          [ if/3, simple/1, 'C'/3, abolish/2, instance/2, prolog_flag/2, prolog_flag/3,
            bb_put/2, bb_get/2, bb_delete/2, bb_update/3,
            create_mutable/2, get_mutable/2, update_mutable/2, is_mutable/1
          ]).

/** Built-ins of SICStus 3, for the CHR programs and grammars that were written there. */

:- meta_predicate((
    if(0, 0, 0), abolish(:, +), bb_put(:, +), bb_get(:, ?), bb_delete(:, ?), bb_update(:, ?, +)
)).

:- dynamic(blackboard/3).

%!  if(:Condition, :Then, :Else) is nondet.
%
%   Then for each answer of Condition, or Else if it has none.

if(Condition, Then, Else) :- ( Condition *-> Then ; Else ).

%!  simple(@Term) is semidet.
%
%   Term is a variable or atomic.

simple(Term) :- \+ compound(Term).

%!  'C'(?List, ?Terminal, ?Rest) is semidet.
%
%   List is Terminal followed by Rest.

'C'([Terminal|Rest], Terminal, Rest).

%!  abolish(:Name, +Arity) is det.
%
%   As abolish(Name/Arity).

abolish(Module:Name, Arity) :- abolish(Module:Name/Arity).

%!  instance(+Reference, -Term) is semidet.
%
%   Term is the record, or the clause `Head :- Body`, that Reference stands for.

instance(Reference, Term) :-
    '$referred_clause'(Reference, _, Head, Body),
    ( recorded(_, Record, Reference) -> Term = Record ; Term = (Head :- Body) ).

%!  prolog_flag(?Flag, ?Value) is nondet.
%!  prolog_flag(+Flag, ?Old, +New) is semidet.
%
%   Reads a Prolog flag, or reads it and then sets it.

prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).

prolog_flag(Flag, Old, New) :-
    ( current_prolog_flag(Flag, Value) -> Old = Value ; true ),
    set_prolog_flag(Flag, New).

%!  bb_put(:Key, +Term) is det.
%!  bb_get(:Key, ?Term) is semidet.
%!  bb_delete(:Key, ?Term) is semidet.
%!  bb_update(:Key, ?Old, +New) is semidet.
%
%   The blackboard of a module holds a copy of one term under each key, an atom or an integer.
%   Backtracking does not change it.

bb_put(Qualified, Term) :-
    key(Qualified, Key, Module),
    retractall(blackboard(Key, Module, _)),
    assertz(blackboard(Key, Module, Term)).

bb_get(Qualified, Term) :- key(Qualified, Key, Module), once(blackboard(Key, Module, Term)).

bb_delete(Qualified, Term) :- key(Qualified, Key, Module), once(retract(blackboard(Key, Module, Term))).

bb_update(Qualified, Old, New) :- bb_get(Qualified, Old), bb_put(Qualified, New).

key(Qualified, Key, Module) :- strip_module(Qualified, Module, Key), must_be(atomic, Key).

%!  create_mutable(+Value, -Mutable) is det.
%!  get_mutable(?Value, +Mutable) is semidet.
%!  update_mutable(+Value, +Mutable) is det.
%!  is_mutable(@Term) is semidet.
%
%   A mutable holds one term that is no variable. Backtracking undoes an update.

create_mutable(Value, Mutable) :- must_be(nonvar, Value), Mutable = '$mutable'(Value).

get_mutable(Value, Mutable) :- check_mutable(Mutable), arg(1, Mutable, Value).

update_mutable(Value, Mutable) :- must_be(nonvar, Value), check_mutable(Mutable), setarg(1, Mutable, Value).

is_mutable(Term) :- nonvar(Term), Term = '$mutable'(_).

check_mutable(Term) :- must_be(nonvar, Term), ( is_mutable(Term) -> true ; type_error(mutable, Term) ).
