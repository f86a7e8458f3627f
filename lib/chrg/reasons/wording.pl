:- module(chrg_reasons_wording,
          [ public_origin/2, labels/3, write_graph/3, worded_failure/2, write_outcome/1, worded_miss/2,
            write_pattern/1
          ]).

/** Explanations, failures and near misses in words.

why/1, why_not/1, the command line and the Rust API all take their sentences from here.
*/

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/reasons/notation)).

% Deeper reasons are not indented further.
max_indentation(40).

%!  public_origin(+By, -Origin) is det.
%   Origin has a place `file:line` where By has the number of a rule or a clause.

public_origin(By, Origin) :-
    (   By = rule(Number)
    ->  ( '$describe_rule'(Number, written, Name, Place) -> Origin = rule(Place, Name) ; Origin = implied )
    ;   By = clause(_)
    ->  ( '$place_of'(By, Place) -> Origin = clause(Place) ; Origin = clause([]) )
    ;   Origin = By
    ).

origin(rule(Place, Name)) :- ( Name == [] -> write(Place) ; format('~w (~w)', [Name, Place]) ).
origin(clause(Place)) :- ( Place == [] -> write('an asserted clause') ; write(Place) ).
origin(implied) :- write('a rule that the grammar implies').
origin(pairing) :- write('the pairing of').
origin(given) :- write('the query').
origin(unrecorded) :- write('something that came before record_reasons/0').

% Variables are _A, _B and so on, as in an answer.
named(Term, Named) :-
    copy_term_nat(Term, Named),
    term_variables(Named, Variables),
    foldl(name_variable, Variables, 0, _).

name_variable('$VAR'(Name), Number, Next) :-
    format(atom(Name), '_~W', ['$VAR'(Number), [numbervars(true)]]),
    Next is Number + 1.

constraint(Constraint) :-
    (   item(Constraint, Item), Item = placed(_, _)
    ->  write_items([Item])
    ;   write_short(Constraint)
    ).

% Words that meet share their boundary, and ` ... ` stands where some are left out.
words([token(From, To, Word)|Tokens]) :-
    format('<~w> ', [From]),
    words(Tokens, Word, To).

words(Tokens, Word, To) :-
    format('~w <~w>', [Word, To]),
    (   Tokens = [token(From, End, Next)|Rest]
    ->  ( From == To -> write(' '), words(Rest, Next, End) ; write(' ... '), words(Tokens) )
    ;   true
    ).

% a, b and c
listed([], _).
listed([Item|Items], Writer) :-
    call(Writer, Item),
    ( Items == [] -> true ; Items = [_] -> write(' and ') ; write(', ') ),
    listed(Items, Writer).


                 /* Explanations */

%!  labels(+Reasons, +Variables, -Labels) is det.
%   Labels has the line of each reason of a graph. That of a word is the word alone. A variable
%   is named after its number, so it has one name in all explanations of a text.

labels(Reasons, Variables, Labels) :-
    copy_term_nat(Reasons-Variables, Named-Numbered),
    maplist(name_after_number, Numbered),
    term_variables(Named, Others),
    maplist(=('$VAR'('_')), Others),
    maplist(label, Named, Labels).

name_after_number(Number-Variable) :-
    ( var(Variable) -> Before is Number - 1, name_variable(Variable, Before, _) ; true ).

label(reason(Kind, Term, Original, By, _), Label) :-
    public_origin(By, Origin),
    format(atom(Label), '~@', [label(Kind, Original, Term, Origin)]).

label(word, _, token(_, _, Word), _) :- write(Word).
label(added, Original, Term, Origin) :-
    constraint(Term),
    ( Original == Term -> true ; format(', added as ~@', [constraint(Original)]) ),
    format(' by ~@', [origin(Origin)]).
label(bound, _, Variable = Value, Origin) :-
    format('~@ = ~@ by ~@', [write_short(Variable), write_short(Value), origin(Origin)]).
label(called, _, Goal, Origin) :-
    format('in ~@, called by ~@', [write_short(Goal), origin(Origin)]).

%!  write_graph(+Roots, +Reasons, +Variables) is det.
%   What has been explained once is afterwards only named.

write_graph(Roots, Reasons, Variables) :-
    labels(Reasons, Variables, Labels),
    maplist(line, Reasons, Labels, Lines),
    Graph =.. [graph|Lines],
    write_parts(Roots, Graph, 0).

line(reason(Kind, Term, _, _, Parts), Label, Line) :-
    ( Kind == word -> Term = token(From, To, _), Line = token(From, To, Label) ; Line = line(Label, Parts, _) ).

write_parts([], _, _).
write_parts([Number|Numbers], Graph, Depth) :-
    max_indentation(Most),
    Spaces is 2 * min(Depth, Most),
    tab(Spaces),
    (   arg(Number, Graph, line(Label, Parts, Written))
    ->  Rest = Numbers,
        (   Written == true, Parts \== []
        ->  format('~w, as above~n', [Label])
        ;   Written = true,
            format('~w~n', [Label]),
            Deeper is Depth + 1,
            write_parts(Parts, Graph, Deeper)
        )
    ;   leading_words([Number|Numbers], Graph, Words, Rest),
        words(Words),
        nl
    ),
    write_parts(Rest, Graph, Depth).

leading_words(Numbers, Graph, Words, Rest) :-
    (   Numbers = [Number|More], arg(Number, Graph, Word), Word = token(_, _, _)
    ->  Words = [Word|Others],
        leading_words(More, Graph, Others, Rest)
    ;   Words = [], Rest = Numbers
    ).


                 /* Failures */

%!  worded_failure(+Failure, -Worded) is det.
%   Worded is worded(Message, Labels), with a label for each of the constraints that met.

worded_failure(Failure, worded(Message, Labels)) :-
    Failure = failure(OpenKind, By, OpenGoal, OpenMet),
    named(OpenMet-OpenGoal-OpenKind, Met-Goal-Kind),
    public_origin(By, Origin),
    pairs_keys(Met, Constraints),
    maplist(constraint_label, Constraints, Labels),
    format(atom(Message), '~@', [message(Kind, Origin, Goal, Labels)]).

constraint_label(Constraint, Label) :-
    ( Constraint = token(_, _, Word) -> Shown = [Word] ; Shown = Constraint ),
    format(atom(Label), '~@', [constraint(Shown)]).

message(rule, Origin, Goal, Labels) :-
    format('the rule ~@ fails', [rule_name(Origin)]),
    ( Labels == [] -> true ; format(' on ~@', [listed(Labels, write)]) ),
    ( memberchk(Goal, [fail, false]) -> true ; format(', at the goal ~@', [write_short(Goal)]) ).
message(contradiction, Origin, _, [Earlier, Later]) :-
    format('~@ adds ~w, which contradicts ~w', [origin(Origin), Later, Earlier]).
message(unread(Position, Rest), Origin, Needed, _) :-
    format('the DCG rule at ~@ needs ~@ at ~w', [origin(Origin), needed_phrase(Needed), Position]),
    ( Rest = [Word|_] -> format(', and finds ~@', [write_short([Word])]) ; write(', where the text ends') ).
message(expectation, Origin, _, [Label]) :-
    format('nothing meets the expectation ~w, made by ~@', [Label, origin(Origin)]).
message(not_accepted(_), Origin, Goal, Labels) :-
    message(goal, Origin, Goal, Labels).
message(goal, Origin, Goal, _) :-
    (   Origin == given, Goal == fail
    ->  write('a goal fails outside any rule')
    ;   format('the goal ~@ fails', [write_short(Goal)]),
        ( Origin = clause(Place), Place \== [] -> format(' in the clause at ~w', [Place]) ; true )
    ).

needed_phrase(Needed) :- ( Needed == [] -> write('the end of the text') ; write_short(Needed) ).

rule_name(rule(Place, Name)) :- ( Name == [] -> format('at ~w', [Place]) ; origin(rule(Place, Name)) ).

%!  write_outcome(+Outcome) is det.
%   Outcome is as chrg/reasons/failures gives it.

write_outcome(answer) :-
    format('The goal has an answer.~n').
write_outcome(not_accepted(Misses, Dropped)) :-
    format('The goal has an answer, but the text is not accepted.~n'),
    maplist(write_miss, Misses),
    maplist(write_failure('The last node to be dropped'), Dropped).
write_outcome(failure(Kind, By, Goal, Met)) :-
    write_failure('No answer', failure(Kind, By, Goal, Met)).

write_failure(Opening, failure(Kind, By, Goal, Met)) :-
    worded_failure(failure(Kind, By, Goal, Met), worded(Message, Labels)),
    format('~w: ~w.~n', [Opening, Message]),
    (   '$text_of'(By, Text)
    ->  atomic_list_concat(Lines, '\n', Text),
        forall(member(Line, Lines), format('  | ~w~n', [Line]))
    ;   true
    ),
    maplist(write_met, Labels, Met),
    ( Kind = not_accepted(Misses) -> maplist(write_miss, Misses) ; true ).

write_miss(Miss) :-
    worded_miss(Miss, near_miss(Place, _, _, _, Message)),
    ( Place == [] -> format('  ~w~n', [Message]) ; format('  ~w: ~w~n', [Place, Message]) ).

write_met(Label, _-Words) :-
    ( Words == [] -> format('  ~w~n', [Label]) ; format('  ~w from ~@~n', [Label, words(Words)]) ).


                 /* Near misses */

%!  worded_miss(+Miss, -Worded) is det.
%   Worded is near_miss(Place, Name, From, To, Message). Place is `[]` if no one rule is meant.

worded_miss(Miss, near_miss(Place, Name, From, To, Message)) :-
    copy_term_nat(Miss, miss(By, Product, From, To, Lack)),
    ( public_origin(By, rule(Place, _)) -> true ; Place = [] ),
    functor(Product, Name, _),
    format(atom(Message), '~w ~@', [Name, lack(Lack, From, To)]).

lack(words, From, To) :-
    format('spans only from ~w to ~w', [From, To]).
lack(guard(Goal), From, To) :-
    named(Goal, Named),
    format('matched from ~w to ~w, but its guard failed at ~@', [From, To, write_short(Named)]).
lack(negation, From, To) :-
    format('matched from ~w to ~w, but so did its negative context', [From, To]).
lack(consistency, From, To) :-
    format('matched from ~w to ~w, but its body or an integrity constraint failed', [From, To]).
lack(heads(Needs), _, _) :-
    format('needs ~@', [listed(Needs, need)]).

need(need(Item, Found)) :-
    (   Item = span(From, To, Symbol)
    ->  needed_symbol(Symbol),
        (   integer(From), integer(To), To - From > 1 -> format(' from ~w to ~w', [From, To])
        ;   integer(From) -> format(' at ~w', [From])
        ;   To == 0 -> write(' at 0')
        ;   integer(To) -> format(' ending at ~w', [To])
        ;   true
        )
    ;   ( Item = placed(_, Term) ; Item = plain(Term) )
    ->  write_pattern(Term)
    ),
    forall(member(span(_, _, Other), Found), format(', and found ~@', [write_pattern(Other)])).

needed_symbol(Symbol) :-
    (   Symbol = [Word]
    ->  ( var(Word) -> write('a word') ; write_pattern(Symbol) )
    ;   Symbol = feature(Feature), \+ has_role(Symbol, symbol, _)
    ->  write_pattern(Feature)
    ;   Symbol == all
    ->  write('the whole text')
    ;   functor(Symbol, Name, _),
        ( sub_atom(Name, 0, 1, _, First), memberchk(First, [a, e, i, o]) -> write('an ') ; write('a ') ),
        ( Symbol =.. [_|Attributes], maplist(var, Attributes) -> write(Name) ; write_pattern(Symbol) )
    ).

%!  write_pattern(+Term) is det.
%   Each variable is written as `_`.

write_pattern(Term) :-
    copy_term_nat(Term, Copy),
    term_variables(Copy, Variables),
    maplist(=('$VAR'('_')), Variables),
    write_short(Copy).
