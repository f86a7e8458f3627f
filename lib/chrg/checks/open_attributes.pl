:- module(chrg_open_attributes, [report_open_attributes/1]).

/** The warning for a grammar that counts on unification, as a DCG does.

A head matches one way, so `np(N), vp(N)` never takes the np(_) that a rule has left open. An
attribute, or a part of one, is open if a rule has there a variable that occurs nowhere else, or one
that it only passes on from an open attribute. A head that tests it gets the warning, unless some
rule hands it to a goal, which might bind it.

A site is Name/Arity-Path, where Path lists argument positions from the symbol down.
*/

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/translation/rules)).

%!  report_open_attributes(+Source) is det.

report_open_attributes(source(Module, File, _)) :-
    findall(In-At-Each, flow(Module, In, At, Each), Flows),
    findall(Site, ( member(_-Flow, Flows), left_open(Flow, Site) ), Found),
    (   Found == []
    ->  true
    ;   findall(From-To, ( member(_-Flow, Flows), passed_on(Flow, From, To) ), Steps),
        findall(Site, ( member(_-Flow, Flows), given_to_goal(Flow, Site) ), Given),
        closure(Given, Steps, back, Bindable),
        sort(Found, Origins),
        ord_subtract(Origins, Bindable, Unbindable),
        closure(Unbindable, Steps, on, Open),
        findall(Spec-(Symbol-Place),
                ( member(File-Place-Flow, Flows), tested(Flow, Symbol, Site), memberchk(Site, Open), Site = Spec-_ ),
                Tests),
        sort(1, @<, Tests, Firsts),
        forall(member(Spec-(Symbol-Place), Firsts), chrg_messages:report(open_attribute(Symbol, Spec), Place))
    ).

% A rule as flow(Matched, Made, Other): the symbols of its head and of its body, and all else.
flow(Module, File, Place, flow(Matched, Made, Other)) :-
    written_rule(Module, Term, File, Place),
    is_grammar_rule(Term),
    grammar_rule(Term, Module, rule(_, Label, head(Left, Core, Right), Guard, body(Goal, Parts))),
    append([Left, Core, Right, Parts], Elements),
    convlist(matched_symbol, Elements, Matched),
    convlist(made_symbol, Elements, Made),
    exclude(is_symbol, Elements, Others),
    Other = [Label, Guard, Goal|Others].

matched_symbol(match(nonterminal, Symbol, _, _, _), Symbol).
made_symbol(node(nonterminal, Symbol, _, _), Symbol).
is_symbol(Element) :- ( matched_symbol(Element, _) -> true ; made_symbol(Element, _) ).

% Symbol, one of Symbols, has Term at Site.
site(Symbols, Symbol, Name/Arity-[Position|Path], Term) :-
    member(Symbol, Symbols),
    compound(Symbol),
    functor(Symbol, Name, Arity),
    arg(Position, Symbol, Attribute),
    part(2, Attribute, Path, Term).

part(_, Term, [], Term).
part(Depth, Term, [Position|Path], Part) :-
    Depth > 0,
    compound(Term),
    Below is Depth - 1,
    arg(Position, Term, Argument),
    part(Below, Argument, Path, Part).

left_open(flow(Matched, Made, Other), Site) :-
    site(Made, _, Site, Variable),
    var(Variable),
    \+ contains_var(Variable, Matched-Other),
    occurrences_of_var(Variable, Made, 1).

passed_on(flow(Matched, Made, _), From, To) :-
    site(Matched, _, From, Variable),
    var(Variable),
    occurrences_of_var(Variable, Matched, 1),
    site(Made, _, To, Same),
    Same == Variable.

given_to_goal(flow(Matched, _, Other), Site) :-
    site(Matched, _, Site, Variable),
    var(Variable),
    occurrences_of_var(Variable, Matched, 1),
    contains_var(Variable, Other).

tested(flow(Matched, _, _), Symbol, Site) :-
    site(Matched, Symbol, Site, Term),
    ( nonvar(Term) -> true ; occurrences_of_var(Term, Matched, Count), Count > 1 ).

% Sites, and those that Steps lead `on` to from them, or `back` to.
closure(Sites, Steps, Direction, Closure) :-
    sort(Sites, Known),
    findall(Next,
            ( member(Step, Steps),
              ( Direction == on -> Step = Site-Next ; Step = Next-Site ),
              memberchk(Site, Known),
              \+ memberchk(Next, Known)
            ),
            New, Known),
    ( New == Known -> Closure = Known ; closure(New, Steps, Direction, Closure) ).
