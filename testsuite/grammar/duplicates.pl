% With `duplicates` on, even after the rules, each derivation leaves a node and each call an abducible.
:- chrg_symbols p/0.
:- chrg_abducibles h/0.

[w] ::> {h}, p.
[_] ::> {h}, p.

chrg_option(duplicates, on).
chrg_option(show_text, off).

%?- parse([w]).
%  h, p(0,1), h, p(0,1), token(0,1,w)
