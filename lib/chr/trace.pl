:- module(chr_trace, [fired/4, added/2, profile/1]).

/** The trace and the profile of rules, in the notation of those who wrote them.

A firing is a line with the rule's name or place and what it matched. What it removes and adds
follows, one step further in, and so do the firings that this leads to. A grammar symbol stands
between its boundaries, as the words do in the line that parse/1 echoes:

    + <2> [mary] <3>
    likes.chrg:3: <2> [mary] <3>
      + <2> np <3>
      likes.chrg:5: <0> np <1> verb <2> np <3>
        + <0> sentence <3>

Helper constraints never show. Nor do the rules that a grammar implies, but for what they remove
and where they fail, without which the rest could not be followed.
*/

:- use_module(library(chrg/grammar)).

% Deeper firings are not indented further.
max_indentation(40).

%!  fired(+Rule, +Kept, +Removed, +Depth) is det.
%!  added(+Constraint, +Depth) is det.
%   What compiled rules tell of. Kept and Removed are lists of the store's records.

fired(Rule, KeptRecords, RemovedRecords, Depth) :-
    (   '$describe_rule'(Rule, Origin, Name, Place)
    ->  maplist('$unify_constraint', KeptRecords, Kept),
        maplist('$unify_constraint', RemovedRecords, Removed),
        append(Kept, Removed, Matched),
        firing(Origin, Name, Place, Matched, Removed, Depth)
    ;   true
    ).

firing(written, Name, Place, Matched, Removed, Depth) :-
    label(Name, Place, Label),
    items(Matched, Items),
    line(Depth, '~w: ~@', [Label, write_items(Items)]),
    Inner is Depth + 1,
    maplist(change(-, Inner), Removed),
    '$set_trace_depth'(Inner).
firing(implied, _, _, Matched, Removed, Depth) :-
    (   member(Constraint, Matched), is_housekeeping(Constraint)
    ->  true
    ;   maplist(change(-, Depth), Removed)
    ).
firing(implied_failure, _, _, Matched, _, Depth) :-
    items(Matched, Items),
    ( Items == [] -> true ; line(Depth, 'fails on ~@', [write_items(Items)]) ).

% With these chrg/readings/nodes takes a node's constraints out of the store, to keep them elsewhere.
is_housekeeping('$collect'(_)).
is_housekeeping('$work'(_)).

added(Constraint, Depth) :-
    change(+, Depth, Constraint).

change(Sign, Depth, Constraint) :-
    (   \+ is_helper(Constraint), item(Constraint, Item)
    ->  names(Constraint, _),
        line(Depth, '~w ~@', [Sign, write_items([Item])])
    ;   true
    ).

label(Name, Place, Label) :-
    ( Name == [] -> Label = Place ; Label = Name ).


                 /* Lines */

% The count of lines is kept twice, and backtracking restores only one of the two.
line(Depth, Format, Arguments) :-
    ( nb_current('$trace_lines', Standing), integer(Standing) -> true ; Standing = 0 ),
    (   Standing > 0, nb_current('$trace_latest', Latest), Latest > Standing,
        \+ provided(readings, _)
    ->  Undone is Latest - Standing,
        indented(Depth, 'backtracking undoes ~d of the lines above', [Undone])
    ;   true
    ),
    indented(Depth, Format, Arguments),
    Count is Standing + 1,
    b_setval('$trace_lines', Count),
    nb_setval('$trace_latest', Count).

indented(Depth, Format, Arguments) :-
    max_indentation(Most),
    Spaces is 2 * min(Depth, Most),
    format(user_error, '~*c~@~n', [Spaces, 32, format(Format, Arguments)]).


                 /* The user's notation */

% An item is span(From, To, Symbol), placed(Place, Hypothesis) or plain(Constraint).
% Symbols come first, in the order of the text.
items(Constraints, Items) :-
    convlist(item, Constraints, All),
    partition(is_span, All, Spans, Others),
    sort(2, @=<, Spans, ByEnd),
    sort(1, @=<, ByEnd, InOrder),
    append(InOrder, Others, Items).

is_span(span(_, _, _)).

item(Constraint, Item) :-
    (   provided(tokens, _), grammar_item(Constraint, Found)
    ->  Item = Found
    ;   \+ is_helper(Constraint),
        Item = plain(Constraint)
    ).

is_helper(Constraint) :-
    functor(Constraint, Name, _),
    sub_atom(Name, 0, 1, _, $).

grammar_item(token(From, To, Word), span(From, To, [Word])).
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
    Symbol =.. [Name|Attributes],
    has_role(Symbol, symbol, _).

% Symbols that meet share their boundary.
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

write_short(Term) :-
    names(Term, Names),
    write_term(Term, [quoted(true), numbervars(true), priority(999), max_depth(20), variable_names(Names)]).

% A variable has one name throughout, from the line that adds its first constraint.
names(Term, Names) :-
    term_variables(Term, Variables),
    maplist(name_of, Variables, Names).

name_of(Variable, Name = Variable) :-
    '$variable_id'(Variable, Id),
    atom_concat('_', Id, Name).


                 /* The profile */

%!  profile(-Rules) is det.
%   As chr_profile/1. One grammar rule may stand for several CHR rules, whose counts are added up.

profile(Rules) :-
    '$rule_counts'(Counts),
    findall(Label-(Tries-Firings),
            ( member(counts(Rule, Tries, Firings), Counts),
              '$describe_rule'(Rule, written, Name, Place),
              label(Name, Place, Label)
            ),
            Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(total, Groups, Totals),
    sort(3, @>=, Totals, ByFirings),
    sort(2, @>=, ByFirings, Rules).

total(Label-Counts, rule(Label, Tries, Firings)) :-
    pairs_keys_values(Counts, AllTries, AllFirings),
    sum_list(AllTries, Tries),
    sum_list(AllFirings, Firings).
