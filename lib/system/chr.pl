% What compiled CHR rules call. The rest of CHR is in library(chr), which loads on first use.

:- sealed((
    '$candidates'/4, '$next_match'/4, '$stored'/3, '$all_constraints'/1,
    '$insert_constraint'/3, '$add_rule'/6
)).
