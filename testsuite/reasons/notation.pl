% Reasons in a grammar with features, repetition, negative contexts, terminals in a body and an import.

:- use_module(library(chrg)).
:- use_module(parts/counts).
:- chrg_option(show_text, off).
:- chrg_features lower/1.
grammar_symbols adjective/1, goods/1, order/2.

[pls] <:> [kindly, send].
[W] <:> memberchk(W, [big, brown]) | adjective(W).
repeated(adjective(A), 1..._, A, As), [eggs] <:> goods(As).
lower(send), count(N), goods(As) /- \+ [later] ::> order(N, As).

%?- \+ \+ ( parse(['Send',two,dozen,big,brown,eggs]), why(order(_,_,_,_)) ).
%  order(0,6,24,[big,brown]) by testsuite/reasons/notation.pl:12
%    <0> Send <1>
%    count(1,3,24) by testsuite/reasons/parts/counts.pl:6
%      digit(1,2,2) by testsuite/reasons/parts/counts.pl:5
%        <1> two <2>
%      <2> dozen <3>
%    goods(3,6,[big,brown]) by testsuite/reasons/notation.pl:11
%      adjective(3,4,big) by testsuite/reasons/notation.pl:10
%        <3> big <4>
%      adjective(4,5,brown) by testsuite/reasons/notation.pl:10
%        <4> brown <5>
%      <5> eggs <6>
%  true
%?- \+ \+ ( parse([pls,two,dozen,big,eggs]), explanation(order(_,_,_,_), added(_,_,[Send|_])), print(Send), nl ).
%  added(token(0.5,1,send),rule('testsuite/reasons/notation.pl:9',[]),[token(0,1,pls)])
%  true
%?- why_not(parse([two,dozen,big,eggs])).
%  The goal has an answer, but the text is not accepted.
%    testsuite/reasons/notation.pl:12: order needs lower(send) at 0
%  true
%?- why_not(parse([send,two,dozen,eggs])).
%  The goal has an answer, but the text is not accepted.
%    testsuite/reasons/notation.pl:12: order needs a goods at 3
%  true
%?- why_not(parse([send,two,dozen,big,eggs,later])).
%  The goal has an answer, but the text is not accepted.
%    testsuite/reasons/notation.pl:12: order matched from 0 to 5, but so did its negative context
%  true
