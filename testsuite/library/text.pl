% Raw text for grammars.

:- chrg_features lower/1, text/1, spaced/1.
grammar_symbols negation/0, agent/0, price/1.

lower('don\'t') ::> negation.
text('007') ::> agent.
['$'] $$ spaced(false), [N] ::> number(N) | price(N).

%?- parse_text("DON’T").
%?- find_text('Don’t pay 007 $1,250 or $ 7 to 7.', Matches), remove_all_constraints.
%?- atom_chars('$5', Chars), find_text(Chars, Matches), remove_all_constraints.
%?- parse_text('$1.250', [numbers(european)]).
%?- text_tokens("Ab  c", Words, [tokens(space), lowercase(true)]), text_tokens('', None).
%?- text_tokens("a b", Codes, [tokens(codes)]).
%?- text_tokens(a, _, [numbers(roman)]).
%?- parse_text(_).
