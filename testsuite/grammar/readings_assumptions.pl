% Under `readings`, assumptions belong to their nodes, and a rule with no symbol in its body is an
% integrity constraint on the readings that hold its phrases.
:- chrg_option(readings, on).
:- chrg_option(show_text, off).
abducibles sad/1.
grammar_symbols np/1, s/1, text/1.

[W] ::> memberchk(W, [ivy,joy]) | *who(W), np(W).
[joy] ::> np(happiness).
[W] ::> memberchk(W, [she,her]) | -who(X), np(X).
np(A), [Verb], np(B) ::> memberchk(Verb, [seeks,misses]) | {S =.. [Verb,A,B]}, s(S).
s(A), s(B) ::> text([A,B]).

s(seeks(X,X)) ::> fail.
s(misses(X,_)) ::> {sad(X)}.

readings(Words, Symbol, All) :-
    findall(Symbol-As, ( parse(Words), reading(Symbol, As) ), Found),
    msort(Found, All).

%?- readings([ivy,seeks,ivy], _, All).
%  All = []
%?- readings([she,seeks,ivy], _, All).
%  All = []
%?- readings([ivy,misses,her], _, All).
%  All = [s(misses(ivy,ivy))-[sad(ivy)]]
%?- readings([ivy,seeks,joy,she,seeks,her], _, All).
%  All = [text([seeks(ivy,joy),seeks(ivy,joy)])-[],text([seeks(ivy,joy),seeks(joy,ivy)])-[]]
%?- findall(Ps-As, (parse([ivy,um,she]), interpretation(Ps, As)), All).
%  All = [[np(0,1,ivy),np(2,3,ivy)]-[]]
