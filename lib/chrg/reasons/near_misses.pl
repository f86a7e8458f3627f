:- module(chrg_reasons_near_misses, [near_misses/3, is_accepted/2]).

/** The rules that came closest to firing, for a text that is not accepted.

Each rule that makes a symbol is matched against a copy of the store, with up to two of its heads
left out. A near miss is

    miss(By, Product, From, To, Lack)

Product is the rule's symbol, and what it did match lies between From and To. Lack is one of

    heads(Needs)       each is need(Item, Found), where Found lists at most one node that has the
                       right name and place, and other attributes
    guard(Goal)        all heads matched, and Goal is the part of the guard that failed
    negation           all heads matched, and so did a negative context
    consistency        the rule fired, and its node was dropped
    words              Product is a start symbol, and does not span the text

The miss that covers most words comes first, and is followed by those that would have made what it lacks.
*/

:- use_module(library(chr)).
:- use_module(library(chr/rule)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/reasons/notation)).

max_misses(5).
max_missing_heads(2).
% The search for one rule stops after this many partial matches, which only an ambiguous text has.
max_matches(500).

%!  is_accepted(+Module, +Starts) is semidet.
%   One of Starts, which are Name/Arity, spans the text. If there are none, any symbol will do.

is_accepted(Module, Starts) :-
    input_end(Module, End),
    current_chr_constraint(Module:Constraint),
    is_start(Constraint, Starts, span(From, To, _)),
    From-To == 0-End,
    !.

is_start(Constraint, Starts, span(From, To, Symbol)) :-
    symbol(Constraint, span(From, To, Symbol)),
    functor(Symbol, Name, Arity),
    ( Starts == [] -> true ; memberchk(Name/Arity, Starts) ).

symbol(Constraint, span(From, To, Symbol)) :-
    item(Constraint, Item),
    Item = span(From, To, Symbol),
    has_role(Symbol, symbol, _).

%!  near_misses(+Module, +Starts, -Misses) is det.

near_misses(Module, Starts, Misses) :-
    (   input_end(Module, End), \+ is_accepted(Module, Starts)
    ->  '$rule_numbers'(Module, Rules),
        Text = text(Module, Starts, End, store([])),
        foldl(rule_misses(Text), Rules, Found, Partial),
        partial_starts(Text, Partial),
        keysort(Found, Ranked),
        max_misses(Most),
        ( Ranked = [Best-_|_] -> chosen(Ranked, Best, none, Most, Misses) ; Misses = [] )
    ;   Misses = []
    ).

chosen(Ranked, Best, Previous, Room, Misses) :-
    (   Room > 0,
        (   member(_-Miss, Ranked), would_supply(Miss, Previous)
        ;   member(Key-Miss, Ranked), is_close(Key, Best)
        )
    ->  Misses = [Miss|More],
        arg(1, Miss, By),
        exclude(is_by(By), Ranked, Rest),
        Left is Room - 1,
        chosen(Rest, Best, Miss, Left, More)
    ;   Misses = []
    ).

is_by(By, _-miss(By, _, _, _, _)).

% It covers more than half as many words as the best, and lacks one head or no more than the best.
is_close(key(Fewer, Missing, _, _), key(BestFewer, BestMissing, _, _)) :-
    ( 2 * Fewer < BestFewer ; Fewer =:= BestFewer ),
    Missing =< max(1, BestMissing).

would_supply(miss(_, Product, From, To, _), miss(_, _, _, _, heads(Needs))) :-
    member(need(span(Start, End, Symbol), []), Needs),
    functor(Product, Name, Arity),
    functor(Symbol, Name, Arity),
    ( From == Start ; To == End ).

% The key of a miss puts more words first, then fewer missing heads, then a start symbol, and then
% the rule that went on longest before its first missing head.
ranked(text(_, Starts, _, _), Words, Missing, Gap, Miss, key(Fewer, Missing, Other, Earlier)-Miss) :-
    Fewer is -Words,
    Earlier is -Gap,
    arg(2, Miss, Product),
    functor(Product, Name, Arity),
    ( memberchk(Name/Arity, Starts) -> Other = 0 ; Other = 1 ).

partial_starts(Text, Misses) :-
    Text = text(Module, Starts, _, _),
    findall(Ranked,
            ( Starts \== [],
              current_chr_constraint(Module:Constraint),
              is_start(Constraint, Starts, span(From, To, Symbol)),
              integer(From), integer(To),
              Words is To - From,
              ranked(Text, Words, 0, To, miss(given, Symbol, From, To, words), Ranked)
            ),
            Misses).


                 /* Matching one rule */

rule_misses(Text, Rule, Misses, Tail) :-
    (   '$describe_rule'(Rule, written, _, _),
        '$rule_parts'(Rule, Unordered, Guard, Body),
        product(Body, Node)
    ->  maplist(candidates(Text), Unordered, Heads),
        conjuncts(Guard, Goals),
        partition(orders_boundaries(Unordered), Goals, Order, Tests),
        max_matches(Most),
        findall(Miss, limit(Most, miss(Text, rule(Rule), Heads, Order, Tests, Node, Miss)), Misses, Tail)
    ;   Misses = Tail
    ).

product(Body, span(From, To, Symbol)) :-
    sub_term(Node, Body),
    compound(Node),
    symbol(Node, span(From, To, Symbol)),
    !.

% A gap is a test that one boundary does not come after another.
orders_boundaries(Heads, Left =< Right) :-
    forall(member(Side, [Left, Right]),
           ( member(Head, Heads), item(Head, span(From, To, _)), ( Side == From ; Side == To ) )).

% Matching a copy wakes no rule. Each kind of constraint is copied once.
candidates(text(Module, _, _, Store), Head, head(Head, Item, Candidates)) :-
    ( item(Head, Item) -> true ; Item = hidden ),
    functor(Head, Name, Arity),
    arg(1, Store, Known),
    (   memberchk(Name/Arity-Candidates, Known)
    ->  true
    ;   functor(Any, Name, Arity),
        findall(Copy, ( find_hidden_constraint(Module:Any), copy_term_nat(Any, Copy) ), Candidates),
        setarg(1, Store, [Name/Arity-Candidates|Known])
    ).

miss(Text, By, Heads, Order, Tests, Node, Ranked) :-
    Node = span(_, _, Product),
    max_missing_heads(Most),
    match(Heads, Most, [], Matched, Missing),
    convlist(matched_span, Matched, Spans),
    Spans \== [],
    forall(( member(Test, Order), ground(Test) ), Test),
    (   Missing == []
    ->  (   failing_goal(Text, Tests, Goal)
        ->  \+ is_known_word(Text, Matched),
            guard_lack(Goal, Lack)
        ;   was_dropped(Text, Node),
            Lack = consistency
        ),
        Others = [], Count = 0
    ;   has_room(Missing),
        exclude(is_unanchored, Missing, Placed),
        \+ ( member(Head, Placed), matches(Head, Matched, _) ),
        maplist(need, Placed, Needs),
        Needs \== [],
        convlist(found_span, Needs, Others),
        length(Missing, Count),
        Lack = heads(Needs)
    ),
    append(Spans, Others, All),
    aggregate_all(sum(End - Start), member(Start-End, All), Words),
    aggregate_all(min(Start), member(Start-_, All), From),
    aggregate_all(max(End), member(_-End, All), To),
    ( Missing = [head(_, span(Gap, _, _), _)|_], integer(Gap) -> true ; Gap = 0 ),
    ranked(Text, Words, Count, Gap, miss(By, Product, From, To, Lack), Ranked).

match([], _, Matched, Matched, []).
match([Head|Heads], Most, Before, Matched, Missing) :-
    (   matches(Head, Before, Constraint),
        arg(2, Head, Item),
        match(Heads, Most, [Item-Constraint|Before], Matched, Missing)
    ;   Most > 0, \+ arg(2, Head, hidden),
        Fewer is Most - 1,
        Missing = [Head|More],
        match(Heads, Fewer, Before, Matched, More)
    ).

% One way, as a rule matches: no variable of the store is bound, and no constraint serves twice.
matches(head(Head, _, Candidates), Before, Constraint) :-
    member(Constraint, Candidates),
    \+ Head \= Constraint,
    subsumes_term(Before-Head, Before-Constraint),
    \+ ( member(_-Other, Before), same_term(Other, Constraint) ),
    Head = Constraint.

matched_span(span(From, To, Symbol)-_, From-To) :-
    Symbol \== all, Symbol \== [], integer(From), integer(To).

found_span(need(_, [span(From, To, _)]), From-To).

% What is matched stays in order across one missing symbol, and across two that stand side by side.
has_room(Missing) :-
    \+ (   member(head(_, span(From, Middle, _), _), Missing),
           ( To = Middle ; member(head(_, span(Same, To, _), _), Missing), Same == Middle ),
           integer(From), integer(To),
           To < From
       ).

% A missing symbol that touches nothing matched has no known place.
is_unanchored(head(_, span(From, To, _), _)) :- var(From), var(To).

need(head(Head, span(From, To, [Word]), _), need(span(From, To, feature(Feature)), [])) :-
    var(Word),
    functor(Head, '$word', _),
    chrg_rows:slot(Feature, Position, Value),
    arg(Position, Head, Value),
    nonvar(Value),
    !.
need(head(_, Item, Candidates), need(Item, Found)) :-
    (   Item = span(From, To, Symbol), Symbol \= [_],
        member(Other, Candidates),
        item(Other, Near),
        subsumes_term(span(From, To, _), Near)
    ->  Found = [Near]
    ;   Found = []
    ).

failing_goal(text(Module, _, _, _), Tests, Goal) :-
    append(Held, [Goal|_], Tests),
    append(Held, [Goal], Tried),
    \+ holds(Module, Tried),
    !,
    holds(Module, Held).

% The translation has put goals of its own in the guard, for repetitions and negative contexts.
guard_lack(Goal, Lack) :-
    (   sub_term(Part, Goal), nonvar(Part), Part = Library:_, atom(Library), '$is_library_module'(Library)
    ->  Goal = (\+ _), Lack = negation
    ;   Lack = guard(Goal)
    ).

% With the option `readings`, a node whose abducibles break an integrity constraint is left out.
was_dropped(text(Module, _, _, _), span(From, To, Symbol)) :-
    provided(readings, Module),
    functor(Symbol, Name, Arity),
    functor(Any, Name, Arity),
    node(Any, From, To, Node),
    \+ current_chr_constraint(Module:Node).

holds(Module, Goals) :- once(catch(maplist(call_in(Module), Goals), error(_, _), fail)).

call_in(Module, Goal) :- call(Module:Goal).

% A word is in one class, so it is not worth reporting that the guards of the other classes fail.
is_known_word(text(Module, _, _, _), [span(From, To, [_])-_]) :-
    current_chr_constraint(Module:Constraint),
    symbol(Constraint, span(Start, End, _)),
    Start-End == From-To.
