% The dialect `swi`.

:- set_prolog_flag(dialect, swi).
:- use_module(parts/no_strings).
:- set_prolog_flag(flag_of_a_pack, on).

kind(Term, Kind) :- ( atom(Term) -> Kind = atom ; callable(Term) -> Kind = goal ; Kind = other ).
atoms(Terms, Atoms) :- include(atom, Terms, Atoms).
first('[|]'(First, _), First).

%?- literal(Text), upper(a, Upper).
%  Text = "a", Upper = "A"
%?- maplist(kind, [a, [], [a], "a"], Kinds), atoms([a, [], 1], Atoms).
%  Kinds = [atom,other,goal,other], Atoms = [a]
%?- first([a], First), functor([a], '[|]', Arity).
%  First = a, Arity = 2
%?- current_prolog_flag(version, Version), current_prolog_flag(version_data, Data), current_prolog_flag(flag_of_a_pack, Value).
%  Version = 90004, Data = swi(9,0,4,[]), Value = on
%?- (a := b) =.. Parts.
%  Parts = [:=,a,b]
%?- term_string(_, "point{x: 1}").
%  error: syntax_error(dicts_not_supported)
%?- term_string(_, "X = Point.x").
%  error: syntax_error(dicts_not_supported)
%?- system:string_concat(a, b, Text), current_predicate(sub_string/5), predicate_property(freeze(_, _), built_in), \+ current_predicate(append/3).
%  Text = "ab"
