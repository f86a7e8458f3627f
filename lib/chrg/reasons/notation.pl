:- module(chrg_reasons_notation,
          [ item/2, shown/2, in_text_order/3, write_items/1, write_short/1,
            number_variables/1
          ]).

/** Constraints in the notation of those who wrote the grammar, for traces and explanations.

A grammar symbol stands between its boundaries, as the words do in the line that parse/1 echoes.
An item is span(From, To, Symbol), placed(Place, Hypothesis) or plain(Constraint). The helper
constraints of the implementation have no item.
*/

:- use_module(library(chrg/grammar)).

%!  item(+Constraint, -Item) is semidet.

item(Constraint, Item) :-
    (   provided(tokens, _), grammar_item(Constraint, Found)
    ->  Item = Found
    ;   \+ '$is_helper'(Constraint),
        Item = plain(Constraint)
    ).

grammar_item(token(From, To, Word), span(From, To, [Word])).
grammar_item(Twin, span(From, To, [Word])) :- Twin =.. ['$word', From, To, Word|_].
grammar_item(all(From, To), span(From, To, all)).
grammar_item('$boundary'(At), span(At, At, [])).
grammar_item(Place+A, placed(Place, +A)) :- provided(assumptions, _).
grammar_item(Place-A, placed(Place, -A)) :- provided(assumptions, _).
grammar_item(Place*A, placed(Place, *(A))) :- provided(assumptions, _).
grammar_item(Constraint, span(From, To, Symbol)) :-
    Constraint =.. [Stored, From, To|Arguments],
    (   atom_concat('$node ', Name, Stored)
    ->  append(Attributes, [_Index], Arguments)
    ;   Attributes = Arguments,
        ( atom_concat('$phrase ', Name, Stored) -> true ; Name = Stored )
    ),
    Declared =.. [Name|Attributes],
    has_role(Declared, symbol, _),
    ( '$is_helper'(Declared) -> Symbol = repetition ; Symbol = Declared ).

%!  shown(+Constraint, -Shown) is semidet.
%   Shown is what an answer would show. That is Constraint, or the node for which it stands.

shown(Constraint, Shown) :-
    (   '$is_helper'(Constraint)
    ->  item(Constraint, span(From, To, Symbol)),
        has_role(Symbol, symbol, _),
        node(Symbol, From, To, Shown)
    ;   Shown = Constraint
    ).

%!  in_text_order(+Constraints, +Values, -Ordered) is det.
%   Ordered has Values, of which each belongs to one of Constraints. Those of words and symbols
%   come first, in the order of the text.

in_text_order(Constraints, Values, Ordered) :-
    (   Values = [_]
    ->  Ordered = Values
    ;   maplist(text_key, Constraints, Values, Keyed),
        keysort(Keyed, Sorted),
        pairs_values(Sorted, Ordered)
    ).

text_key(Constraint, Value, Key-Value) :-
    ( item(Constraint, span(From, To, _)) -> Key = From-To ; Key = later-later ).

%!  write_items(+Items) is det.
%   Symbols that meet share their boundary.

write_items([]).
write_items([Item|Items]) :-
    (   Item = span(From, To, Symbol)
    ->  format('<~@> ', [write_short(From)]),
        write_spans(Symbol, To, Items)
    ;   Item = placed(Place, Hypothesis)
    ->  Hypothesis =.. [Operator, Term],
        format('~w~@ at <~@>', [Operator, write_short(Term), write_short(Place)]),
        write_rest(Items)
    ;   Item = plain(Constraint),
        write_short(Constraint),
        write_rest(Items)
    ).

write_spans(Symbol, To, Items) :-
    format('~@ <~@>', [write_short(Symbol), write_short(To)]),
    (   Items = [span(From, End, Next)|Rest], From == To
    ->  write(' '),
        write_spans(Next, End, Rest)
    ;   write_rest(Items)
    ).

write_rest(Items) :-
    ( Items == [] -> true ; write(', '), write_items(Items) ).

%!  write_short(+Term) is det.
%!  number_variables(+Term) is det.
%   A variable is written with its number, which it keeps until backtracking undoes the numbering.

number_variables(Term) :-
    term_variables(Term, Variables),
    maplist('$variable_id', Variables, _).

write_short(Term) :-
    term_variables(Term, Variables),
    maplist(name_of, Variables, Names),
    user:write_term(Term, [ quoted(true), numbervars(true), priority(999), max_depth(20),
                            variable_names(Names) ]).

name_of(Variable, Name = Variable) :-
    '$variable_id'(Variable, Id),
    atom_concat('_', Id, Name).
