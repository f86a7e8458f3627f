% What compiled CHR rules call. The rest of CHR is in library(chr), which loads on first use.

:- sealed((
    '$candidates'/4, '$next_match'/4, '$stored'/3, '$all_constraints'/1,
    '$insert_constraint'/3, '$add_rule'/6
)).

% The forest's built-ins trust the shape of the charts, selections and cursors that they are given.
:- sealed((
    '$add_grammar_rule'/2, '$set_backbone'/2, '$parse_chart'/4, '$fill_store'/1, '$chart_is_store'/1,
    '$forest_count'/3, '$forest_probability'/3, '$forest_costs'/3, '$forest_entries'/3,
    '$open_trees'/4, '$next_tree'/5, '$close_trees'/1
)).
