% Pairings as reasons, and the expectation that nothing met.

:- chrg_option(show_text, off).
grammar_symbols person/1, event/1.

[W] <:> memberchk(W, [omar, piet]) | *named(W), person(W).
[W] <:> memberchk(W, [he, him]) | -named(P), person(P).
person(P), [buys, Food] <:> +stock(Food), event(buys(P, Food)).
person(P), [eats, it] <:> -stock(Food), event(eats(P, Food)).
person(P), [thanks], person(Q) <:> event(thanks(P, Q)).
event(thanks(P, P)) ::> fail.

%?- \+ \+ ( parse([omar,buys,bread, he,eats,it]), why(event(3,6,_)) ).
%?- why_not(parse([he,buys,bread])).
%?- why_not(parse([omar,buys,bread, piet,eats,it, omar,eats,it])).

% Leaving `him` unpaired reads on to the end, but is only what follows from the real failure.
%?- why_not(parse([omar,thanks,him, piet,buys,tea])).
