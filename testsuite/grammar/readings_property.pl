% On generated grammars, the parallel readings are those of the same grammar as a DCG.
%
% A grammar is a list of rule(Parent, Children, Goal) over the symbols s1/1 to s3/1, and some
% integrity constraints. Each seed gives one, which is loaded in both forms, as two modules.
:- use_module(library(chrg)).
:- chrg_option(show_text, off).

% Counts the texts that have a reading. Throws the first on which the two forms differ.
agree(Seeds, Readable) :-
    aggregate_all(count,
                  ( between(1, Seeds, Seed),
                    set_random(seed(Seed)),
                    grammar(Rules, Constraints),
                    load(chrg, Seed, Rules, Constraints, Parallel),
                    load(dcg, Seed, Rules, Constraints, Backtracking),
                    between(1, 8, _),
                    some(1, 4, word, Words),
                    compare_on(Words, Parallel, Backtracking, Seed)
                  ),
                  Readable).

compare_on(Words, Parallel, Backtracking, Seed) :-
    answers(parallel(Parallel, Words), Ours),
    answers(backtracking(Backtracking, Words), Theirs),
    (   covers(Ours, Theirs), covers(Theirs, Ours)
    ->  Ours \== []
    ;   throw(differ(Seed, Words, Ours, Theirs))
    ).

answers(Parser, Answers) :-
    findall(Answer, ( call(Parser, S, As), copy_term_nat(S-As, Answer) ), Answers).

parallel(Module, Words, Symbol, Abducibles) :-
    Module:parse(Words),
    Module:reading(Symbol, Abducibles).

backtracking(Module, Words, Symbol, Abducibles) :-
    length(Words, Length),
    phrase(Module:symbol(Symbol, Length), Words),
    findall_constraints(_, Found),
    maplist(arg(1), Found, Abducibles).

covers(Answers, Others) :-
    forall(member(Answer, Answers), ( member(Other, Others), alike(Answer, Other) )).

% The same but for the names of variables and the order of abducibles.
alike(SymbolA-As, SymbolB-Bs) :-
    same_length(As, Bs),
    SymbolA =@= SymbolB,
    alike(As, Bs, SymbolA, SymbolB).

alike([], [], _, _).
alike([A|As], Bs, SoFarA, SoFarB) :-
    select(B, Bs, Rest),
    SoFarA-A =@= SoFarB-B,
    alike(As, Rest, SoFarA-A, SoFarB-B).


                 /* Generating */

some(Least, Most, Generator, List) :-
    random_between(Least, Most, Length),
    length(List, Length),
    maplist(Generator, List).

word(Word) :- random_member(Word, [a,b]).

grammar(Rules, Constraints) :-
    some(3, 4, lexical_rule, Lexical),
    some(3, 5, phrase_rule, Phrasal),
    some(0, 1, single_rule, Single),
    append([Lexical, Phrasal, Single], Rules),
    findall(Group, ( constraints_on_offer(Group), random_between(1, 5, N), N =< 2 ), Groups),
    append(Groups, Constraints).

lexical_rule(Rule) :- word(Word), rule([[Word]], [s1,s2,s3], Rule).
phrase_rule(Rule) :- some(2, 3, child, Children), rule(Children, [s1,s2,s3], Rule).
single_rule(Rule) :- rule([s1(_)], [s2,s3], Rule).

child(Child) :- word(Word), random_member(Child, [s1(_),s1(_),s2(_),s2(_),s3(_),s3(_),[Word]]).

rule(Children, Names, rule(Parent, Children, (First, Second))) :-
    term_variables(Children, Inherited),
    append([Inherited, Inherited, [_,x,y]], Values),
    random_member(Name, Names),
    random_member(Value, Values),
    Parent =.. [Name,Value],
    goal(Values, First),
    goal(Values, Second).

goal(Values, Goal) :-
    random_member(A, Values),
    random_member(B, Values),
    random_member(Goal, [ true, true, true, p(A), p(A), p_(A), q(A,B), q(A,B), r(A), A = B, dif(A,B),
                          (p(A) ; r(B)) ]).

% The outcome of each group does not depend on the order in which abducibles arrive.
constraints_on_offer([(q(X,A), q(X,B) ==> A = B)]).
constraints_on_offer([(p(X), r(X) ==> fail)]).
constraints_on_offer([(p(X), q(X,Y) ==> p(Y))]).
constraints_on_offer([(r(X), q(_,Y), p(Y) ==> X = x)]).
constraints_on_offer([(r(X) ==> t(X,_)), (t(Y,A) \ t(Y,B) <=> A = B)]).
constraints_on_offer([(p(X) ==> atom(X) | (u(X,1) ; u(X,2)))]).


                 /* Loading */

load(Form, Seed, Rules, Constraints, Module) :-
    atomic_list_concat([Form,Seed], Module),
    preamble(Form, Preamble),
    maplist(written(Form), Rules, Written),
    append([ [(:- module(Module, [])), (:- use_module(library(chrg))), (:- style_check(-singleton))],
             Preamble,
             [(:- chrg_abducibles(p/1)), (:- chrg_abducibles([q/2, r/1, t/2, u/2]))],
             Constraints,
             Written
           ], Terms),
    tmp_file(grammar, File),
    open(File, write, Out),
    forall(member(Term, Terms), ( write_canonical(Out, Term), write(Out, ' .\n') )),
    close(Out),
    call_cleanup(consult(File), delete_file(File)).

preamble(chrg, [ (:- chrg_option(readings, on)),
                 (:- chrg_symbols([s1/1, s2/1, s3/1])),
                 ([unused] ::> s1(x), s2(x), s3(x)) ]).
preamble(dcg, []).

written(chrg, rule(Parent, Children, Goal), (Head ::> {Goal}, Parent)) :-
    sequence(Children, Head).
% Each symbol is told how many words to take, so that left recursion ends.
written(dcg, rule(Parent, Children, Goal), (symbol(Parent, Length) --> Body)) :-
    sized(Children, Length, Goal, Body).

sequence([Last], Last) :- !.
sequence([Child|Children], (Child, Rest)) :- sequence(Children, Rest).

sized([], Length, Goal, {Length =:= 0, Goal}).
sized([Child|Children], Length, Goal, ({Sizes}, Item, Body)) :-
    length(Children, Later),
    Sizes = (Most is Length - Later, between(1, Most, Size), Rest is Length - Size),
    ( Child = [_] -> Size = 1, Item = Child ; Item = symbol(Child, Size) ),
    sized(Children, Rest, Goal, Body).

%?- agree(60, _Readable), _Readable > 150.
%  true
