% Parallel readings beside the same grammar as a DCG. Run it as
%
%     chrg bench/readings.pl -g main
%
% Both find all readings of a text. In `local` texts each sentence has eight parses, and integrity
% constraints leave one. In `merging` texts two parses survive but abduce the same facts, so the
% text has one reading and a number of derivations that doubles with each sentence.

:- chrg_option(readings, on).
:- chrg_option(show_text, off).

abducibles kind/2, has/2, uses/2.
grammar_symbols np/1, pp/1, vp/0, s/0, text/0.

kind(X,A), kind(X,B) ==> A = B.
uses(_,T), kind(T,K) ==> K = tool.
has(X,_), kind(X,K) ==> K = person.

[name(N)]  ::> {kind(N,person)}, np(N).
[thing(N)] ::> {kind(N,tool) ; kind(N,food)}, np(N).
[with], np(N) ::> pp(N).
np(N), pp(M) ::> {has(N,M)}, np(N).
[cuts], np(N) ::> {kind(N,food)}, vp.
vp, pp(M) ::> {uses(cut,M)}, vp.
np(_), vp, ['.'] ::> s.
np(_), vp, [now] ::> s.
np(_), [cuts], np(N), pp(M), [now] ::> {kind(N,food), uses(cut,M)}, s.
s:(0,_) ::> text.
text, s ::> text.

% The DCG, with left recursion turned into iteration. It shares the integrity constraints.
dcg_text --> dcg_s, ( [] ; dcg_text ).

dcg_s --> dcg_np(_), dcg_vp, ( ['.'] ; [now] ).
dcg_s --> dcg_np(_), [cuts], dcg_np(N), dcg_pp(M), [now], {kind(N,food), uses(cut,M)}.

dcg_np(N) --> dcg_noun(N), dcg_possessions(N).
dcg_noun(N) --> [name(N)], {kind(N,person)}.
dcg_noun(N) --> [thing(N)], {kind(N,tool) ; kind(N,food)}.
dcg_possessions(_) --> [].
dcg_possessions(N) --> dcg_pp(M), {has(N,M)}, dcg_possessions(N).

dcg_pp(N) --> [with], dcg_np(N).
dcg_vp --> [cuts], dcg_np(N), {kind(N,food)}, dcg_tools.
dcg_tools --> [].
dcg_tools --> dcg_pp(M), {uses(cut,M)}, dcg_tools.

words(Kind, Sentences, Words) :-
    memberchk(Kind-Stop, [local-'.', merging-now]),
    findall(Word,
            ( between(1, Sentences, I),
              member(Word, [name(cook(I)),cuts,thing(loaf(I)),with,thing(knife(I)),Stop])
            ),
            Words).

% Each counts its answers.
parallel(Words, Count) :- aggregate_all(count, (parse(Words), reading(text, _)), Count).
backtracking(Words, Count) :- aggregate_all(count, phrase(dcg_text, Words), Count).

timed(Goal, Milliseconds) :-
    statistics(cputime, Start),
    call(Goal),
    statistics(cputime, End),
    Milliseconds is 1000 * (End - Start).

main :-
    Row = '~w~t~8|~t~w~10+~t~w~10+~t~1f~10+~t~w~12+~t~1f~10+~n',
    format('text     sentences  readings        ms  DCG parses        ms~n'),
    forall(member(Kind-Sentences, [local-100, local-1000, merging-10, merging-14, merging-18]),
           ( words(Kind, Sentences, Words),
             timed(parallel(Words, Readings), Ours),
             timed(backtracking(Words, Parses), Theirs),
             format(Row, [Kind, Sentences, Readings, Ours, Parses, Theirs])
           )).
