% A pure conjunction is searched with a bound on what its later goals will cost. That bound must
% leave out what an earlier goal may already have paid for.

abducibles cause/2, mood/1.

abducible_cost(cause(rain, _), 2.5).
abducible_cost(cause(pipe, Place), Cost) :- ( Place == roof -> Cost = 0.5 ; Cost = 3 ).

cause(rain, X), cause(sun, X) ==> fail.

seen(wet(X)) :- cause(rain, X) ; cause(pipe, X) ; cause(pipe, _), add_cost(0.25).
seen(dry(X)) :- cause(sun, X) ; mood(X), cause(wind, _).
seen(sad(X)) :- mood(X) ; seen(wet(X)).
seen(same(X, X)).

all_seen([]).
all_seen([Sight|Sights]) :- seen(Sight), all_seen(Sights).

ahead(Goal, Bounds) :-
    chrg_branches:abducible_kinds(Kinds),
    chrg_lookahead:with_lookahead(task(user:Goal, Kinds), 1000, task(ahead(Conjuncts), _)),
    findall(Bound, ( member(Shaved-_, Conjuncts), Bound is round(Shaved * 4) / 4 ), Bounds).

% The second wet/1 may cost nothing, as its pipe may be that of the first.
%?- ahead(all_seen([wet(a), dry(b), wet(c)]), Bounds).
%  Bounds = [1,0,0,0]
%?- ahead(( seen(wet(a)), \+ seen(dry(a)), seen(dry(b)) ), Bounds).
%  false

% A goal that begins with a test is not pure, and so is searched without the bound.
disagrees(Seed) :-
    set_random(seed(Seed)),
    length(Sights, 5),
    maplist(sight([a, b, roof, _, _]), Sights),
    first_answers(all_seen(Sights), Sights, Bounded),
    first_answers(( ground([]), all_seen(Sights) ), Sights, Plain),
    Bounded \=@= Plain.

sight(Places, Sight) :-
    maplist(random_member, [X, Y], [Places, Places]),
    random_member(Sight, [wet(X), wet(X), dry(X), sad(X), sad(X), same(X, Y)]).

first_answers(Goal, Sights, Answers) :-
    findall(Cost-Copy, ( limit(40, cheapest(Goal, Cost)), copy_term_nat(Sights, Copy) ), Answers).

%?- member(Seed, [2, 4, 8, 10]), disagrees(Seed).
%  false
