% On generated grammars and texts, pruning changes neither the answers nor their order.
%
% Each grammar draws its rules from those on offer, of which some make pairings decide what the
% parse builds. The search is made to turn to pruning after at most two retries.
:- use_module(library(chrg)).
:- chrg_option(show_text, off).

% Counts the grammars that can be pruned, and their texts with and without an answer.
agree(Seeds, Prunable, Answered, Unanswered) :-
    findall(Outcome, ( between(1, Seeds, Seed), outcome(Seed, Outcome) ), Outcomes),
    maplist(occurrences(Outcomes), [prunable, answered, unanswered], [Prunable, Answered, Unanswered]).

occurrences(List, Item, Count) :- aggregate_all(count, member(Item, List), Count).

outcome(Seed, Outcome) :-
    set_random(seed(Seed)),
    load(Seed, Module),
    ( chrg_independence:independent(Module, _) -> Prunable = true ; Prunable = false ),
    (   Prunable == true, Outcome = prunable
    ;   between(1, 12, _),
        text(Words),
        random_between(0, 2, Retries),
        answers(chrg_pruning:search(Module, Words, none, unlimited), Module, Plain),
        answers(chrg_pruning:search(Module, Words, none, Retries), Module, Pruned),
        ( Plain =@= Pruned -> true ; throw(differ(Seed, Words, Retries, Plain, Pruned)) ),
        Prunable == true,
        ( Plain == [] -> Outcome = unanswered ; Outcome = answered )
    ).

answers(Search, Module, Answers) :-
    findall(Store,
            limit(40, ( Search, findall_constraints(Module:_, Found), maplist(arg(1), Found, Plain), copy_term_nat(Plain, Store) )),
            Answers).

text([First,Second|Words]) :-
    maplist(random_member, [First,Second], [[a,b,c], [a,b,c,give(a)]]),
    random_between(2, 6, Length),
    length(Words, Length),
    maplist(word, Words).

word(Word) :- random_member(Word, [a,b,c,x,x,x,y,y,v,v,w,give(a),give(b),take]).

always(([N] <:> person(N, G) | name(N, G))).
always((person(a, f))).
always((person(b, f))).
always((person(c, m))).

% A grammar has one rule of each group, where `none` is no rule.
on_offer([ (name(N,G) <:> *r(N,G), np(N)), (name(N,G) ::> +r(N,G), np(N)), (name(N,G) <:> =*r(N,G), *r(N,G), np(N)) ]).
on_offer([ ([x] <:> -r(X,f), np(X)), ([x] ::> np(X), -r(X,_)), ([x] <:> (-r(X,f) ; -r(X,m)), np(X)) ]).
on_offer([ ([y] <:> -r(X,m), np(X)), ([y] <:> =-r(X,_), np(X)), ([y] <:> -r(X,f), {p(X,old)}), ([y] ::> dif(X,a), np(X)) ]).
on_offer([ (np(X), [v] <:> {p(X,young)}), (np(X), [v], np(Y) ::> s(X,Y)), (np(X), [v] <:> *r(of(X),m)),
           (np(X), ..., [v] ::> =*r(X,m), +r(X,m)) ]).
on_offer([ ([w] <:> {p(a,old)}), ([w] <:> {p_(b,young)}), (np(X), [w] <:> {person(X,f)}), ([w] <:> -r(X,G), *r(X,G)) ]).
on_offer([ ([give(T)] <:> =+t(T)), ([give(T)] <:> +t(T)), ([give(_)] <:> =+t(_)) ]).
on_offer([ ([take] <:> =-t(T), np(T)), ([take] <:> -t(T), np(T)) ]).
on_offer([ (p(X,A), p(X,B) ==> A = B), (p(X,_), p(Y,_) ==> dif(X,Y)), (s(X,X) ::> fail), (np(a) ::> s(a,a)), none ]).
on_offer([ none, none, none, none, none, none, none, none,
           (np(a) ::> *r(hero,m)), (np(X), np(X) <:> true), (np(X) ::> var(X) | fail), (p(b,_) ==> =+t(b)),
           (np(X), np(Y) ::> unifiable(X,Y) | X = Y), ([w], {+t(_)} <:> true), (np(X), np(_) <:> -r(X,_)) ]).

load(Seed, Module) :-
    atom_concat(story, Seed, Module),
    findall(Rule, ( always(Rule) ; on_offer(Group), random_member(Rule, Group), Rule \== none ), Rules),
    Terms = [ (:- module(Module, [])), (:- use_module(library(chrg))), (:- style_check(-singleton)),
              (:- chrg_symbols([name/2, np/1, s/2])), (:- chrg_abducibles(p/2)), ([unused] ::> s(a,b)),
              (unused :- parse([]), np(_,_,_))
            | Rules ],
    tmp_file(grammar, File),
    open(File, write, Out),
    forall(member(Term, Terms), ( write_canonical(Out, Term), write(Out, ' .\n') )),
    close(Out),
    call_cleanup(consult(File), delete_file(File)).

%?- agree(30, _Prunable, _Answered, _Unanswered), _Prunable > 10, _Answered > 25, _Unanswered > 25.
%  true
