% Raw text for grammars.

:- chrg_features lower/1, text/1, spaced/1.
grammar_symbols negation/0, agent/0, price/1.

lower('don\'t') ::> negation.
text('007') ::> agent.
['$'] $$ spaced(false), [N] ::> number(N) | price(N).

%?- parse_text("DON’T").
%  <0> DON’T <1>
%  negation(0,1), token(0,1,'DON’T')
%?- find_text('Don’t pay 007 $1,250 or $ 7 to 7.', Matches), remove_all_constraints.
%  Matches = [negation-'Don’t',agent-'007',price(1250)-'$1,250']
%?- atom_chars('$5', Chars), find_text(Chars, Matches), remove_all_constraints.
%  Chars = [$,'5'], Matches = [price(5)-'$5']
%?- parse_text('$1.250', [numbers(european)]).
%  <0> $ <1> 1250 <2>
%  price(0,2,1250), token(0,1,$), token(1,2,1250)
%?- text_tokens("Ab  c", Words, [tokens(space), lowercase(true)]), text_tokens('', None).
%  Words = [ab,c], None = []
%?- text_tokens("a b", Codes, [tokens(codes)]).
%  Codes = [97,32,98]
%?- text_tokens(a, _, [numbers(roman)]).
%  error: domain_error(text_option,numbers(roman))
%?- parse_text(_).
%  error: instantiation_error
