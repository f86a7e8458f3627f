% aggregate_all/3 and phrase/2,3: the ways of calling a goal that most programs use.
%
% An aggregation whose kind is written out compiles into its caller as one failure-driven loop.

:- meta_predicate((aggregate_all(?, 0, -), '$aggregate_all'(?, 0, -), phrase(//, ?), phrase(//, ?, ?))).
:- inline((aggregate_all/3, '$aggregate_all'/3)).

%!  aggregate_all(+Kind, :Goal, -Result) is semidet.
%
%   Result sums up all answers of Goal. Kind is `count`, sum(Expression), max(Expression),
%   min(Expression), max(Expression, Witness), min(Expression, Witness), bag(Template),
%   set(Template), or a term with several of these as arguments. No answers have no max or min.
%
%       ?- aggregate_all(max(N, W), (member(W, [to, word]), atom_length(W, N)), Longest).
%       Longest = max(4,word).
aggregate_all(Kind, Goal, Result) :-
    (   var(Kind)
    ->  throw(error(instantiation_error, context(aggregate_all/3, _)))
    ;   '$aggregate_all'(Kind, Goal, Result)
    ).

'$aggregate_all'(count, Goal, Count) :- !,
    State = count(0),
    ( Goal, '$count_one'(State), fail ; '$arg'(1, State, Count) ).
'$aggregate_all'(sum(Expression), Goal, Sum) :- !,
    State = sum(0),
    (   Goal, '$arg'(1, State, Old), New is Old + Expression, nb_linkarg(1, State, New), fail
    ;   '$arg'(1, State, Sum)
    ).
'$aggregate_all'(max(Expression), Goal, Max) :- !,
    State = best(none, none),
    ( Goal, Value is Expression, '$keep_best'(max, State, Value, none), fail ; '$best'(State, Max, _) ).
'$aggregate_all'(min(Expression), Goal, Min) :- !,
    State = best(none, none),
    ( Goal, Value is Expression, '$keep_best'(min, State, Value, none), fail ; '$best'(State, Min, _) ).
'$aggregate_all'(max(Expression, Witness), Goal, Result) :- !,
    State = best(none, none),
    (   Goal, Value is Expression, '$keep_best'(max, State, Value, Witness), fail
    ;   '$best'(State, Max, Shown), Result = max(Max, Shown)
    ).
'$aggregate_all'(min(Expression, Witness), Goal, Result) :- !,
    State = best(none, none),
    (   Goal, Value is Expression, '$keep_best'(min, State, Value, Witness), fail
    ;   '$best'(State, Min, Shown), Result = min(Min, Shown)
    ).
'$aggregate_all'(bag(Template), Goal, Bag) :- !,
    findall(Template, Goal, Bag).
'$aggregate_all'(set(Template), Goal, Set) :- !,
    findall(Template, Goal, Bag),
    sort(Bag, Set).
'$aggregate_all'(Kinds, Goal, Results) :-
    '$aggregate_several'(Kinds, Goal, Results).

'$keep_best'(End, State, Value, Witness) :-
    State = best(Best, _),
    (   ( Best == none ; End == max, Value > Best ; End == min, Value < Best )
    ->  nb_linkarg(1, State, Value), nb_setarg(2, State, Witness)
    ;   true
    ).

'$best'(best(Value, Witness), Value, Witness) :- Value \== none.

'$aggregate_several'(Kinds, Goal, Results) :-
    (   compound(Kinds), Kinds =.. [Name|Parts]
    ->  findall(Parts, Goal, Rows)
    ;   throw(error(domain_error(aggregate_template, Kinds), context(aggregate_all/3, _)))
    ),
    '$aggregate_columns'(Parts, Parts, Rows, Values),
    Results =.. [Name|Values].

'$aggregate_columns'([], _, _, []).
'$aggregate_columns'([Kind|Kinds], Parts, Rows, [Value|Values]) :-
    aggregate_all(Kind, '$member'(Parts, Rows), Value),
    '$aggregate_columns'(Kinds, Parts, Rows, Values).

%!  phrase(:Body, ?List) is nondet.
%!  phrase(:Body, ?List, ?Rest) is nondet.
%
%   The grammar body Body describes List, or the part of it before Rest.
phrase(Body, List) :- phrase(Body, List, []).

phrase(Qualified, List, Rest) :-
    strip_module(Qualified, Module, Body),
    '$check_phrase'(List),
    '$check_phrase'(Rest),
    (   var(Body)
    ->  throw(error(instantiation_error, context(phrase/3, _)))
    ;   callable(Body), \+ '$grammar_control'(Body)
    ->  ( '$has_clauses'(chrg, check_phrase, 2) -> chrg:check_phrase(Module, Body) ; true ),
        call(Qualified, List, Rest)
    ;   dcg_translate_body(Body, Start, End, Goal),
        Start = List, End = Rest,
        Module:Goal
    ).

% A list is checked only at its front, so that a call costs the same however long that is.
'$check_phrase'(List) :-
    (   ( var(List) ; List == [] ; \+ List \= [_|_] )
    ->  true
    ;   throw(error(type_error(list, List), context(phrase/3, _)))
    ).

'$grammar_control'([]).
'$grammar_control'([_|_]).
'$grammar_control'(!).
'$grammar_control'({}).
'$grammar_control'({_}).
'$grammar_control'(\+ _).
'$grammar_control'((_, _)).
'$grammar_control'((_ ; _)).
'$grammar_control'('|'(_, _)).
'$grammar_control'((_ -> _)).
'$grammar_control'((_ *-> _)).
'$grammar_control'(_:_).
