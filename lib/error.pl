:- module(error,
          [ must_be/2, is_of_type/2, current_type/3,
            instantiation_error/1, uninstantiation_error/1, type_error/2, domain_error/2,
            existence_error/2, existence_error/3, permission_error/3,
            representation_error/1, resource_error/1, syntax_error/1
          ]).

/** Checking arguments and raising the ISO errors.

has_type/3 alone decides what belongs to a type. The rest only explains a refusal, so a
check that passes costs one indexed call.
*/

:- dynamic(has_type/2).

%!  instantiation_error(@Culprit).
%!  uninstantiation_error(@Culprit).
%!  type_error(+Type, @Culprit).
%!  domain_error(+Domain, @Culprit).
%!  existence_error(+Kind, @Culprit).
%!  existence_error(+Kind, @Culprit, +Place).
%!  permission_error(+Action, +Kind, @Culprit).
%!  representation_error(+Limit).
%!  resource_error(+Resource).
%!  syntax_error(+Cause).
%   Throw error(Formal, _), where Formal has the predicate's name.

instantiation_error(_) :- raise(instantiation_error).
uninstantiation_error(X) :- raise(uninstantiation_error(X)).
type_error(Type, X) :- raise(type_error(Type, X)).
domain_error(Domain, X) :- raise(domain_error(Domain, X)).
existence_error(Kind, X) :- raise(existence_error(Kind, X)).
existence_error(Kind, X, Place) :- raise(existence_error(Kind, X, Place)).
permission_error(Action, Kind, X) :- raise(permission_error(Action, Kind, X)).
representation_error(Limit) :- raise(representation_error(Limit)).
resource_error(Resource) :- raise(resource_error(Resource)).
syntax_error(Cause) :- raise(syntax_error(Cause)).

raise(Formal) :- throw(error(Formal, _)).

%!  must_be(+Type, @Term) is det.
%   Raises the fitting error unless Term is of Type.
%
%       ?- must_be(list(integer), [1,a]).
%       error: type_error(integer,a)

must_be(Type, X) :-
    (   atom(Type), is_plainly(Type, X) -> true
    ;   is_of_type(Type, X) -> true
    ;   refuse(Type, X)
    ).

% The commonest checks need no call of a goal.
is_plainly(atom, X) :- atom(X).
is_plainly(callable, X) :- callable(X).
is_plainly(integer, X) :- integer(X).
is_plainly(list, X) :- is_list(X).
is_plainly(nonneg, X) :- integer(X), X >= 0.
is_plainly(nonvar, X) :- nonvar(X).
is_plainly(number, X) :- number(X).

%!  is_of_type(+Type, @Term) is semidet.
%   Term is of Type. The types are those of has_type/3 below, and those for which the program
%   has clauses error:has_type(Type, Term).

is_of_type(Type, X) :-
    (   var(Type) -> instantiation_error(Type)
    ;   has_type(Type, X, Test) -> call(Test)
    ;   \+ \+ ( clause(has_type(Type, _), Body), Body \= has_library_type(_, _) ) -> once(has_type(Type, X))
    ;   existence_error(type, Type)
    ).

%!  current_type(?Type, ?Term, -Test) is nondet.
%   Test is the goal that decides whether Term is of Type.

current_type(Type, X, Qualified) :-
    (   has_type(Type, X, Test)
    ;   clause(has_type(Type, X), Test), Test \= has_library_type(_, _)
    ),
    context_module(Module),
    ( predicate_property(Test, built_in) -> Qualified = Test ; Qualified = Module:Test ).

% Programs call this hook for the library's types too.
has_type(Type, X) :- has_library_type(Type, X).

has_library_type(Type, X) :- has_type(Type, X, Test), call(Test).

has_type(any, _, true).
has_type(acyclic, X, acyclic_term(X)).
has_type(atom, X, atom(X)).
has_type(atomic, X, atomic(X)).
has_type(between(Low, High), X, in_range(Low, High, X)).
has_type(bool, X, one_of([true, false], X)).
has_type(boolean, X, one_of([true, false], X)).
has_type(callable, X, callable(X)).
has_type(char, X, is_char(X)).
has_type(chars, X, list_of(char, X)).
has_type(code, X, in_range(0, 0x10ffff, X)).
has_type(codes, X, list_of(code, X)).
has_type(compound, X, compound(X)).
has_type(constant, X, atomic(X)).
has_type(cyclic, X, cyclic_term(X)).
has_type(dict, X, is_dict(X)).
has_type(encoding, X, one_of([ascii, iso_latin_1, octet, text, utf8, utf16be, utf16le], X)).
has_type(float, X, float(X)).
has_type(ground, X, ground(X)).
has_type(integer, X, integer(X)).
has_type(list, X, is_list(X)).
has_type(list(Type), X, list_of(Type, X)).
has_type(list_or_partial_list, X, is_partial_list(X)).
has_type(negative_integer, X, in_range(-inf, -1, X)).
has_type(nonneg, X, in_range(0, inf, X)).
has_type(nonvar, X, nonvar(X)).
has_type(number, X, number(X)).
has_type(oneof(Values), X, one_of(Values, X)).
has_type(pair, X, is_pair(X)).
has_type(positive_integer, X, in_range(1, inf, X)).
has_type(proper_list, X, is_list(X)).
has_type(proper_list(Type), X, list_of(Type, X)).
has_type(rational, X, integer(X)).
has_type(stream, X, is_stream(X)).
has_type(string, X, is_string(X)).
has_type(symbol, X, atom(X)).
has_type(text, X, is_text(X)).
has_type(type, X, is_type(X)).
has_type(var, X, var(X)).

in_range(Low, High, X) :-
    ( ( float(Low) ; float(High) ) -> number(X) ; integer(X) ),
    ( Low == -inf -> true ; X >= Low ),
    ( no_upper_bound(High) -> true ; X =< High ).

no_upper_bound(inf).
no_upper_bound(infinite).

one_of(Values, X) :- nonvar(X), \+ \+ memberchk(X, Values).

is_type(X) :- nonvar(X), \+ \+ current_type(X, _, _).

is_char(X) :- atom(X), atom_length(X, 1).

is_pair(X) :- nonvar(X), X = _-_.

is_partial_list(X) :- '$skip_list'(_, X, Tail), ( var(Tail) -> true ; Tail == [] ).

% A program without strings has other text in their place.
is_string(X) :- ( '$strings_in_use' -> string(X) ; is_text(X) ).

is_text(X) :- ( ( atom(X) ; string(X) ) -> true ; list_of(code, X) -> true ; list_of(char, X) ).

list_of(Type, Xs) :- is_list(Xs), all_of_type(Xs, Type).

all_of_type([], _).
all_of_type([X|Xs], Type) :- is_of_type(Type, X), all_of_type(Xs, Type).

% refuse(+Type, @Term): raises the error that says why Term is not of Type.

refuse(var, X) :- !, uninstantiation_error(X).
refuse(cyclic, X) :- !, domain_error(cyclic_term, X).
refuse(_, X) :- var(X), !, instantiation_error(X).
refuse(acyclic, X) :- !, domain_error(acyclic_term, X).
refuse(ground, X) :- !, instantiation_error(X).
refuse(Type, X) :- list_type(Type, Element), !,
    '$skip_list'(_, X, Tail),
    (   var(Tail) -> instantiation_error(X)
    ;   Tail == [] -> maplist(must_be(Element), X)
    ;   type_error(Type, X)
    ).
refuse(Type, X) :- type_error(Type, X).

list_type(list, any).
list_type(proper_list, any).
list_type(list(Type), Type).
list_type(proper_list(Type), Type).
list_type(chars, char).
list_type(codes, code).
