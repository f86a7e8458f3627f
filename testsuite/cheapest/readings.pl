% Under `readings` an answer of cheapest/2 pays for its reading's abducibles and calls of add_cost/1.

:- chrg_option(readings, on).
:- chrg_option(show_text, off).

abducibles river/0, money/0.
grammar_symbols place/1.

abducible_cost(river, 4).

[bank] ::> place(shore), {river}.
[bank] ::> place(office), {money, add_cost(2)}.

%?- findall(_Cost, cheapest(parse([bank]), _Cost), Costs).
%  Costs = [3]
%?- findall(_P-_Cost, cheapest(( parse([bank]), best_reading(place(_P), _, _) ), _Cost), Costs).
%  Costs = [office-3,shore-4]
