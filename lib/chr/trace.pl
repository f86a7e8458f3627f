:- module(chr_trace, [fired/4, added/2, profile/1]).

/** The trace and the profile of rules.

A firing is a line with the rule's name or place and what it matched. What it removes and adds
follows, one step further in, and so do the firings that this leads to.
*/

% Deeper firings are not indented further.
max_indentation(40).

fired(Rule, Kept, Removed, Depth) :-
    (   rule_label(Rule, Label)
    ->  append(Kept, Removed, Records),
        maplist(constraint, Records, Matched),
        line(Depth, '~w: ~@', [Label, constraints(Matched)]),
        Inner is Depth + 1,
        forall(( member(Record, Removed), constraint(Record, Constraint) ),
               line(Inner, '- ~@', [constraints([Constraint])])),
        '$set_trace_depth'(Inner)
    ;   true
    ).

added(Constraint, Depth) :- line(Depth, '+ ~@', [constraints([Constraint])]).

constraint(Record, Constraint) :- '$unify_constraint'(Record, Constraint).

constraints([Constraint|More]) :-
    write_term(Constraint, [quoted(true), numbervars(true), priority(999), max_depth(20)]),
    ( More == [] -> true ; write(', '), constraints(More) ).

line(Depth, Format, Arguments) :-
    max_indentation(Most),
    Spaces is 2 * min(Depth, Most),
    format(user_error, '~*c~@~n', [Spaces, 32, format(Format, Arguments)]).

rule_label(Rule, Label) :-
    '$describe_rule'(Rule, _, Name, Place),
    ( Name == [] -> Label = Place ; Label = Name ).

% One grammar rule may stand for several CHR rules, whose counts are added up.
profile(Rules) :-
    '$rule_counts'(Counts),
    findall(Label-(Tries-Firings), ( member(counts(Rule, Tries, Firings), Counts), rule_label(Rule, Label) ), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(total, Groups, Totals),
    sort(3, @>=, Totals, ByFirings),
    sort(2, @>=, ByFirings, Rules).

total(Label-Counts, rule(Label, Tries, Firings)) :-
    pairs_keys_values(Counts, AllTries, AllFirings),
    sum_list(AllTries, Tries),
    sum_list(AllFirings, Firings).
