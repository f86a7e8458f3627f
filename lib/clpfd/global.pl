:- module(clpfd_global,
          [ all_different/1, all_distinct/1, element/3, tuples_in/2, circuit/1, lex_chain/1,
            global_cardinality/2, global_cardinality/3, automaton/3, automaton/8
          ]).

/** Constraints on lists of variables. Wherever a variable may stand, so may an integer. */

:- use_module(library(clpfd)).
:- use_module(library(clpfd/solver)).

%!  all_different(+Vars) is semidet.
%!  all_distinct(+Vars) is semidet.
%   No two of Vars are equal. all_different/1 acts when a variable is bound. all_distinct/1 takes
%   more time, and removes every value that is in no solution of this constraint.
%
%       ?- [X,Y] ins 1..2, Z in 1..3, all_distinct([X,Y,Z]), fd_dom(Z, Domain).
%       Z = 3, Domain = 3..3, ...

all_different(Vars) :- must_be_variables(Vars), post(all_different(Vars, Vars)).

all_distinct(Vars) :- must_be_variables(Vars), post(all_distinct(Vars, Vars)).

%!  element(?Index, +Vars, ?Value) is semidet.
%   Value is the one of Vars at Index, counted from 1.

element(Index, Vars, Value) :-
    must_be_variables(Vars),
    must_be_variables([Index, Value]),
    post(element(Index, Vars, Value)).

%!  tuples_in(+Tuples, +Rows) is semidet.
%   Each of Tuples, a list of variables, is one of Rows, which are lists of integers.

tuples_in(Tuples, Rows) :-
    must_be(list, Tuples),
    maplist(must_be_variables, Tuples),
    must_be(list(list(integer)), Rows),
    maplist(tuple_in(Rows), Tuples).

tuple_in(Rows, Tuple) :- post(tuple(Tuple, Rows)).

%!  circuit(+Vars) is semidet.
%   Going from each position to the one that its variable names makes one round through all.

circuit(Vars) :- must_be_variables(Vars), post(circuit(Vars)).

%!  lex_chain(+Lists) is semidet.
%   Lists, which have one length, do not descend in lexicographic order.

lex_chain(Lists) :-
    must_be(list, Lists),
    maplist(must_be_variables, Lists),
    ( Lists = [First|Rest] -> foldl(lex_link, Rest, First, _) ; true ).

lex_link(Next, Previous, Next) :- same_length(Previous, Next), post(lex(Previous, Next)).

%!  global_cardinality(+Vars, +Counts) is semidet.
%!  global_cardinality(+Vars, +Counts, +Options) is semidet.
%   Counts is a list of Value-Count. Each of Vars has one of the values, and Count of them have
%   Value. With the option cost(Cost, Matrix), Matrix has a row for each variable and a column for
%   each value, and Cost is the sum of the entries that the variables pick.

global_cardinality(Vars, Counts) :- global_cardinality(Vars, Counts, []).

global_cardinality(Vars, Counts, Options) :-
    must_be_variables(Vars),
    must_be(list(pair), Counts),
    must_be(list, Options),
    pairs_keys_values(Counts, Values, Numbers),
    must_be(list(integer), Values),
    ( is_set(Values) -> true ; domain_error(gcc_unique_key_pairs, Counts) ),
    list_to_fdset(Values, Domain),
    Vars ins Domain,
    length(Vars, Length),
    sum(Numbers, #=, Length),
    post(cardinality(Vars, Counts)),
    maplist(cardinality_option(Vars, Values), Options).

cardinality_option(Vars, Values, Option) :-
    must_be(nonvar, Option),
    (   Option = cost(Cost, Matrix)
    ->  must_be(list(list(integer)), Matrix),
        maplist(picked_entry(Values), Vars, Matrix, Entries),
        sum(Entries, #=, Cost)
    ;   Option = consistency(_)
    ->  true
    ;   domain_error(global_cardinality_option, Option)
    ).

picked_entry(Values, Var, Row, Entry) :-
    transpose([Values, Row], Rows),
    post(tuple([Var, Entry], Rows)).

%!  automaton(+Vars, +Nodes, +Arcs) is semidet.
%   Vars are the labels along a path from a source(Node) to a sink(Node) of Nodes. Each of Arcs is
%   arc(From, Label, To), with an integer as Label.

automaton(Vars, Nodes, Arcs) :-
    must_be_variables(Vars),
    must_be(list(ground), Nodes),
    must_be(list(ground), Arcs),
    maplist(must_be_arc, Arcs),
    findall(Node, node(Nodes, Arcs, Node), Mentioned),
    sort(Mentioned, Distinct),
    findall(Node-Number, nth1(Number, Distinct, Node), Numbered),
    list_to_assoc(Numbered, Numbers),
    maplist(transition(Numbers), Arcs, Transitions),
    foldl(step(Transitions), Vars, First, Last),
    is_marked(First, source, Nodes, Numbers),
    is_marked(Last, sink, Nodes, Numbers).

must_be_arc(Arc) :-
    ( Arc = arc(_, Label, _) -> must_be(integer, Label) ; domain_error(automaton_arc, Arc) ).

node(Nodes, _, Node) :- member(Mark, Nodes), ( Mark = source(Node) ; Mark = sink(Node) ).
node(_, Arcs, Node) :- member(arc(From, _, To), Arcs), ( Node = From ; Node = To ).

transition(Numbers, arc(From, Label, To), [Before, Label, After]) :-
    get_assoc(From, Numbers, Before),
    get_assoc(To, Numbers, After).

step(Transitions, Label, Before, After) :- post(tuple([Before, Label, After], Transitions)).

is_marked(State, Kind, Nodes, Numbers) :-
    Mark =.. [Kind, Node],
    findall(Number, ( member(Mark, Nodes), get_assoc(Node, Numbers, Number) ), Marked),
    list_to_fdset(Marked, Domain),
    State in Domain.

%!  automaton(+Sequence, ?Template, +Vars, +Nodes, +Arcs, +Counters, +Initials, ?Finals).
%   Automata with counters are left out. Calling this raises an existence error.

automaton(_, _, _, _, _, _, _, _) :-
    throw(error(existence_error(procedure, automaton/8),
                context(automaton/8, 'library(clpfd) has automaton/3, but no counters'))).
