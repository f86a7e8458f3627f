:- module(chr_trace, [fired/4, added/2, indented/3, profile/1]).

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
:- use_module(library(chrg/reasons/notation)).

% Deeper firings are not indented further.
max_indentation(40).

%!  fired(+Rule, +Kept, +Removed, +Depth) is det.
%!  added(+Record, +Depth) is det.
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
    (   '$debugger_mode'(off)
    ->  line(Depth, '~w: ~@', [Label, write_items(Items)])
    ;   Writer = chr_trace:format('~w: ~@', [Label, write_items(Items)]),
        '$in_library'(debugger, firing(Depth, Writer))
    ),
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

added(Record, Depth) :-
    '$unify_constraint'(Record, Constraint),
    ( '$debugger_mode'(leap) -> '$in_library'(debugger, stop_if_spied(Constraint)) ; true ),
    change(+, Depth, Constraint).

change(Sign, Depth, Constraint) :-
    (   \+ '$is_helper'(Constraint), item(Constraint, Item)
    ->  number_variables(Constraint),
        line(Depth, '~w ~@', [Sign, write_items([Item])])
    ;   true
    ).

items(Constraints, Items) :-
    in_text_order(Constraints, Constraints, Ordered),
    convlist(item, Ordered, Items).

label(Name, Place, Label) :-
    ( Name == [] -> Label = Place ; Label = Name ).


                 /* Lines */

line(Depth, Format, Arguments) :-
    (   '$debugger_mode'(off)
    ->  counted_line(Depth, Format, Arguments)
    ;   ( '$traces_rules' ; '$in_library'(debugger, shows(Depth)) )
    ->  indented_line(Depth, Format, Arguments)
    ;   true
    ).

% The count of lines is kept twice, and backtracking restores only one of the two.
counted_line(Depth, Format, Arguments) :-
    ( nb_current('$trace_lines', Standing), integer(Standing) -> true ; Standing = 0 ),
    (   Standing > 0, nb_current('$trace_latest', Latest), Latest > Standing,
        \+ provided(readings, _)
    ->  Undone is Latest - Standing,
        indented_line(Depth, 'backtracking undoes ~d of the lines above', [Undone])
    ;   true
    ),
    indented_line(Depth, Format, Arguments),
    Count is Standing + 1,
    b_setval('$trace_lines', Count),
    nb_setval('$trace_latest', Count).

indented_line(Depth, Format, Arguments) :-
    indented(Depth, format(Format, Arguments), '\n').

%!  indented(+Depth, +Writer, +End) is det.
%   Writes to standard error what the goal Writer writes, and then the atom End.

indented(Depth, Writer, End) :-
    max_indentation(Most),
    Spaces is 2 * min(Depth, Most),
    format(user_error, '~*c~@~w', [Spaces, 32, Writer, End]).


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
