:- module(bagof, [bagof/3, setof/3]).

/** All answers of a goal, grouped by the values of its free variables.

A variable of the goal is free unless it is in the template or before a `^`. The groups come
from one sort, so n answers take n log n time however many groups there are.
*/

:- meta_predicate((bagof(?, ^, -), setof(?, ^, -))).

%!  bagof(?Template, :Goal, -Bag) is nondet.
%
%   Bag has a copy of Template for each answer of Goal that gives the free variables the same
%   values. The groups come in the standard order of those values, and none is empty.
%
%       ?- bagof(N, member(K-N, [b-1, a-2, b-3]), Ns).
%       K = a, Ns = [2] ;
%       K = b, Ns = [1,3].

bagof(Template, Goal, Bag) :-
    check_list(Bag, bagof/3),
    group(Template, Goal, Answers),
    Bag = Answers.

%!  setof(?Template, :Goal, -Set) is nondet.
%
%   As bagof/3, with each group sorted and without duplicates.

setof(Template, Goal, Set) :-
    check_list(Set, setof/3),
    group(Template, Goal, Answers),
    sort(Answers, Sorted),
    Set = Sorted.

check_list(List, Predicate) :-
    '$skip_list'(_, List, End),
    (   ( var(End) ; End == [] )
    ->  true
    ;   throw(error(type_error(list, List), context(Predicate, _)))
    ).

group(Template, Quantified, Answers) :-
    '$free_variables'(Template, Quantified, Goal, Free),
    (   Free == []
    ->  findall(Template, Goal, Answers),
        Answers \== []
    ;   findall(Free-Template, Goal, Pairs),
        '$group_answers'(Pairs, Groups),
        '$member'(Witnesses-Answers, Groups),
        all_are(Witnesses, Free)
    ).

all_are([], _).
all_are([Witness|Witnesses], Witness) :- all_are(Witnesses, Witness).
