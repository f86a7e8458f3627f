% Long heads over ambiguous parts: in a text of Size beats any run is a line, and five or six lines
% make a stanza. Only shared prefixes keep the work cubic. Result counts the stanzas.
% Sizes: 60 120

:- chrg_symbols line/0, quatrain/0, stanza/0.
:- chrg_option(show_text, off).

[beat] ::> line.
line, [beat] ::> line.
line, line, line, line ::> quatrain.
line, line, line, line, line ::> stanza.
line, line, quatrain ::> stanza.

bench(Size, Result) :-
    findall(beat, between(1, Size, _), Words), parse(Words),
    aggregate_all(count, find_chr_constraint(stanza(_, _)), Result).

%?- findall(_R, bench(8, _R), [Result]).
%  Result = 10
