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
%  event(3,6,eats(omar,bread)) by testsuite/reasons/assumptions.pl:9
%    person(3,4,omar) by testsuite/reasons/assumptions.pl:7
%      <3> he <4>
%      _A = omar by the pairing of
%        *named(omar) at <0> by testsuite/reasons/assumptions.pl:6
%          <0> omar <1>
%        -named(_A) at <3> by testsuite/reasons/assumptions.pl:7
%          <3> he <4>
%    <4> eats <5> it <6>
%    _B = bread by the pairing of
%      +stock(bread) at <0> by testsuite/reasons/assumptions.pl:8
%        person(0,1,omar) by testsuite/reasons/assumptions.pl:6
%          <0> omar <1>
%        <1> buys <2> bread <3>
%      -stock(_B) at <3> by testsuite/reasons/assumptions.pl:9
%        person(3,4,omar) by testsuite/reasons/assumptions.pl:7, as above
%        <4> eats <5> it <6>
%  true
%?- why_not(parse([he,buys,bread])).
%  No answer: nothing meets the expectation -named(_A) at <0>, made by testsuite/reasons/assumptions.pl:7.
%    | [W] <:> memberchk(W, [he, him]) | -named(P), person(P).
%    -named(_A) at <0> from <0> he <1>
%  true
%?- why_not(parse([omar,buys,bread, piet,eats,it, omar,eats,it])).
%  No answer: nothing meets the expectation -stock(_A) at <6>, made by testsuite/reasons/assumptions.pl:9.
%    | person(P), [eats, it] <:> -stock(Food), event(eats(P, Food)).
%    -stock(_A) at <6> from <6> omar <7> eats <8> it <9>
%  true

% Who `he` is has no part in this.
%?- why_not(parse([omar,buys,bread, he,eats,it, he,eats,it])).
%  No answer: nothing meets the expectation -stock(_A) at <6>, made by testsuite/reasons/assumptions.pl:9.
%    | person(P), [eats, it] <:> -stock(Food), event(eats(P, Food)).
%    -stock(_A) at <6> from <6> he <7> eats <8> it <9>
%  true

% Leaving `him` unpaired reads on to the end, but is only what follows from the real failure.
%?- why_not(parse([omar,thanks,him, piet,buys,tea])).
%  No answer: the rule at testsuite/reasons/assumptions.pl:11 fails on event(0,3,thanks(omar,omar)).
%    | event(thanks(P, P)) ::> fail.
%    event(0,3,thanks(omar,omar)) from <0> omar <1> thanks <2> him <3>
%  true
