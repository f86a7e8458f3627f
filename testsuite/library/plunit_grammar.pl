% The short tests of a grammar.

:- chrg_symbols noun/1, verb/0, sentence/1.
:- chrg_abducibles fed/1, night/0.

[owls] ::> noun(owl).
[mice] ::> noun(mouse).
[hunt] ::> verb.
noun(Hunter), verb, noun(_) ::> {fed(Hunter)}, sentence(Hunter).
fed(mouse) ==> fail.

:- begin_tests(passing).
"owls hunt mice" gives sentence(owl), noun(_):(2,3).
'owls hunt mice' abduces fed(_).
night, "owls hunt mice" abduces night, fed(owl).
"owls hunt" abduces nothing.
"So owls hunt  mice, and owls hunt owls." finds sentence(owl) = "owls hunt  mice", sentence(_).
"mice hunt owls" has_no_answer.
:- end_tests(passing).

:- begin_tests(given, [given(night)]).
"owls" abduces night.
:- end_tests(given).

:- begin_tests(failing).
"owls hunt mice" gives verb, noun(cat).
"owls hunt mice" abduces nothing.
"owls hunt mice" finds sentence(owl) = "owls".
"mice hunt owls" gives verb.
"owls" has_no_answer.
:- end_tests(failing).

%?- run_tests([passing, given], [summary(Summary)]).
%  Summary = summary(7,0,0)
%?- run_tests(failing, [summary(Summary)]).
%  Summary = summary(0,5,0)
%! error 26:1 test failing:'owls hunt mice': expected [noun(cat)], found [noun(mouse):(2,3),noun(owl):(0,1)]
%! error 27:1 test failing:'owls hunt mice': expected [], found [fed(owl)]
%! error 28:1 test failing:'owls hunt mice': expected [sentence(owl)=owls], found [sentence(owl)='owls hunt mice']
%! error 29:1 test failing:'mice hunt owls': the text has no answer
%! error 30:1 test failing:owls: the text has an answer
