:- module(chrg_messages,
          [ report/2,
            report_each_once/2,
            report_undeclared/2,
            report_suspect_call/3,
            option_waits/1,
            not_words/1,
            codes_as_words/2
          ]).

/** The words of CHRG's errors and warnings.

A message names the cause and the likely mend in the notation that the user wrote, never in that
of the translation. A correct grammar does not load this file.
*/

:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/options)).

%!  report(+Problem, +Place) is det.

report(Problem, Place) :-
    (   warning(Problem, Culprit, Message, Help)
    ->  '$report'(warning, Place, term(Culprit), Message, Help)
    ;   error(Problem, Culprit, Message, Help)
    ->  '$report'(error, Place, term(Culprit), Message, Help)
    ).

%!  report_each_once(+Problems, +Place) is det.
%   The variants of one written rule tend to have the same problems.

report_each_once(Problems, Place) :-
    exclude(==(reported_later), Problems, Present),
    forall(distinct_member(Problem, Present), report(Problem, Place)).

distinct_member(Term, Terms) :-
    findall(Key-(Position-Each), ( nth1(Position, Terms, Each), variant_key(Each, Key) ), Keyed),
    sort(1, @<, Keyed, Distinct),
    pairs_values(Distinct, Numbered),
    keysort(Numbered, Ordered),
    member(_-Term, Ordered).

variant_key(Term, Key) :-
    copy_term(Term, Key),
    numbervars(Key, 0, _).

%!  report_undeclared(+Uses, +Module) is det.
%   Each use is use(Kind, Side, Term, Place): Term stands where a `symbol` or a `constraint`
%   belongs. Side is `head`, `body`, `chr_head` or `declaration`.

report_undeclared(Uses, Module) :-
    forall(distinct_member(use(Kind, Side, Term, Place), Uses),
           ( functor(Term, Name, Arity),
             once(( misplaced(Side, Kind, Term, Name/Arity, Module, Problem)
                  ; diagnosis(Kind, Term, Name/Arity, Module, Problem)
                  )),
             report(Problem, Place)
           )).

%!  report_suspect_call(+Goal, +Place, +Module) is det.
%   Nothing defines Goal, which a rule's body calls, and it resembles something that is declared.

report_suspect_call(Goal, Place, Module) :-
    functor(Goal, Name, Arity),
    once(diagnosis(constraint, Goal, Name/Arity, Module, Problem)),
    (   Problem = undeclared(_, _, _, arity(_))
    ->  report(Problem, Place)
    ;   error(Problem, _, _, Help),
        ( Problem = symbol_in_braces(_, _) -> Culprit = {Goal} ; Culprit = Goal ),
        report(undefined(Culprit, Name/Arity, Help), Place)
    ).

% Mistakes whose mend depends on where they stand.
misplaced(chr_head, _, Term, Spec, _, symbol_in_chr_rule(Term, Spec)).
misplaced(declaration, _, Term, Spec, Module, undeclared(symbol, Spec, Spec, Advice)) :-
    ( diagnosis(symbol, Term, Spec, Module, undeclared(_, _, _, Advice)) ; Advice = declare ).
misplaced(head, symbol, Term, Spec, _, outside_braces(Term, Spec, 'an assumption or expectation')) :-
    chrg_hypotheses:placed_hypothesis(Term, _, _).
misplaced(body, symbol, Term, Spec, Module, feature_in_body(Term, Spec)) :-
    has_role(Term, feature, Module).
misplaced(head, symbol, Term, Spec, _, undeclared(feature, Term, Spec, declare)) :-
    ( chrg_rows:slot(Term, _, _) ; Term = feat(_, _) ),
    Spec \== text/1.
misplaced(_, symbol, Term, _, _, foreign_notation(Term, Mend)) :-
    foreign_notation(Term, Mend).
misplaced(head, symbol, Term, Spec, Module, Problem) :-
    once(diagnosis(symbol, Term, Spec, Module, Usual)),
    (   Usual = outside_braces(_, _, 'a Prolog goal')
    ->  Problem = goal_as_symbol(Term, Spec)
    ;   Usual = undeclared(_, _, _, declare), atom(Term)
    ->  Problem = undeclared(symbol, Term, Spec, word_or_declare)
    ).

foreign_notation('|'(_, _), 'alternatives are written (A ; B), and a guard comes after the arrow').
foreign_notation('-\\'(_, _), 'the order is Left -\\ Core /- Right, each at most once').
foreign_notation('/-'(_, _), 'the order is Left -\\ Core /- Right, each at most once').
foreign_notation(\+ _, 'a negative context belongs before the arrow, and a negated goal in braces or the guard').
foreign_notation('..', 'a gap is three full stops: ...').
foreign_notation('\x2026\', 'a gap is three full stops: ...').

diagnosis(symbol, Term, Spec, Module, outside_braces(Term, Spec, What)) :-
    member(Role-What, [abducible-'an abducible', constraint-'a constraint']),
    has_role(Term, Role, Module).
diagnosis(constraint, Term, Spec, Module, symbol_in_braces(Term, Spec)) :-
    has_role(Term, symbol, Module).
diagnosis(Kind, Term, Name/Arity, Module, undeclared(Kind, Term, Name/Arity, arity(Other))) :-
    declared(Kind, Module, Name/Other).
diagnosis(symbol, Term, Spec, Module, outside_braces(Term, Spec, 'a Prolog goal')) :-
    is_goal(Term, Module).
diagnosis(constraint, Term, Spec, Module, goal_in_head(Term, Spec)) :-
    is_goal(Term, Module).
diagnosis(Kind, Term, Name/Arity, Module, undeclared(Kind, Term, Name/Arity, Advice)) :-
    findall(Known, declared(Kind, Module, Known/_), Names),
    (   '$nearest_name'(Name, Names, Nearest)
    ->  declared(Kind, Module, Nearest/Other),
        Advice = nearest(Nearest/Other)
    ;   Advice = declare
    ).

declared(symbol, Module, Name/Arity) :-
    role(Name, Arity, symbol, Module, _).
declared(constraint, Module, Name/Arity) :-
    member(Role, [constraint, abducible]),
    role(Name, Arity, Role, Module, _).

is_goal(Term, Module) :-
    functor(Term, Name, Arity),
    ( '$iso_builtin'(Name/Arity) -> true ; predicate_property(Module:Term, defined) ).

%   error(+Problem, -Culprit, -Message, -Help)

error(undeclared(Kind, Term, Spec, Advice), Term,
      'undeclared ~w ~q'-[Noun, Spec], Help) :-
    kind(Kind, Noun, _),
    advice(Advice, Kind, Spec, Help).
error(outside_braces(Term, Spec, What), Term,
      '~q is ~w, not a grammar symbol'-[Spec, What],
      'put it in braces: {...}'-[]).
error(symbol_in_braces(Term, Spec), Term,
      '~q is a grammar symbol, not a constraint'-[Spec],
      'take the grammar symbol out of the braces'-[]).
error(goal_in_head(Term, Spec), Term,
      '~q is a Prolog goal, and braces in a head hold only constraints'-[Spec],
      'make it the guard: Head ::> Guard | Body'-[]).
error(goal_as_symbol(Term, Spec), Term,
      '~q is a Prolog goal, not a grammar symbol'-[Spec],
      'make it the guard: Head ::> Guard | Body'-[]).
error(symbol_in_chr_rule(Term, Spec), Term,
      '~q is a grammar symbol, and this is a CHR rule'-[Spec],
      'a grammar rule has ::> or <:>; in a CHR rule a symbol has its two boundaries in front'-[]).
error(wrong_arrow(Arrow, Rule), Rule,
      'this rule is about grammar symbols, but its arrow is ~w'-[Arrow],
      'the parts come first and the whole last, as in np, vp ::> sentence'-[]).
error(foreign_notation(Term, Mend), Term,
      '`~w` has no meaning here'-[Name], '~w'-[Mend]) :-
    functor(Term, Name, _).
error(not_a_symbol(Term), Term, Message, Help) :-
    (   var(Term)
    ->  Message = 'a variable cannot stand for a grammar symbol'-[],
        Help = 'write [Word] for any word, {Goal} for a goal, or define it with `where`'-[]
    ;   Term = [_|_]
    ->  Message = 'a list of terminals must have a fixed length'-[],
        Help = 'write a gap, ..., for any number of words'-[]
    ;   Message = '~q is not a grammar symbol'-[Term],
        Help = 'a terminal is written in a list: [~q]'-[Term]
    ).
error(not_a_constraint(Term), Term,
      'braces in a head hold constraints, and this is not one'-[], none).
error(unbounded_core(_, Gap), Gap,
      'the core is unbounded: it begins or ends with a gap'-[],
      'put a symbol beyond the gap, or move the gap into a context with -\\ or /-'-[]).
error(no_symbol(Core), Core,
      'the core has no grammar symbol'-[],
      'a rule about constraints alone is a CHR rule, written with ==> or <=>'-[]).
error(bad_gap(Gap), Gap,
      'the limits of this gap admit no length'-[],
      'write Min...Max with integers such that 0 =< Min =< Max'-[]).
error(loose_gap(Gap), Gap,
      'nothing says where this gap ends and the next begins'-[],
      'put a symbol between the gaps, or write them as one'-[]).
error(loose_negation(Negation), Negation,
      'nothing says where this negative context begins'-[],
      'put it next to a word or a symbol, and any gap inside it'-[]).
error(not_negatable(Term), Term,
      'this cannot stand in a negative context'-[],
      'it may hold words, features, symbols, constraints, gaps, alternatives and $$'-[]).
error(bad_repetition(Repetition), Repetition,
      'the limits of this repetition admit no length'-[],
      'write Min...Max with integers such that 0 =< Min =< Max, or Min..._ for no upper limit'-[]).
error(consumed_repetition, repeated(_, _),
      'under the option readings, a repetition cannot be consumed'-[],
      'write ::>, or put ! before the repetition'-[]).
error(feature_in_body(Term, Spec), Term,
      '~q is a feature of tokens, and a rule cannot add one'-[Spec],
      'declare a grammar symbol of another name for what the rule builds'-[]).
error(feature_without_value(Name/0), Name/0,
      'a feature has a value, so its arity is at least 1'-[],
      'declare ~q, with true or false for its value'-[Name/1]).
error(feature_is_symbol(Spec), Spec,
      '~q is already a grammar symbol'-[Spec],
      'give the symbol another name'-[]).
error(late_feature(Spec), Spec,
      'the feature ~q is declared after rules that it would have changed'-[Spec],
      'move the declaration to the top of the grammar'-[]).
error(capitals(Kind, Names), Culprit,
      'a name that begins with a capital is a variable, and cannot be declared as a~w ~w'-[N, Noun],
      'use lower case, here and in the rules: ~w'-[List]) :-
    kind(Kind, Noun, _),
    ( Kind == abducible -> N = n ; N = '' ),
    atomic_list_concat(Names, ', ', List),
    Culprit = _/_.
error(capital_symbol(Variable, Name), Variable,
      'a variable cannot stand for a grammar symbol'-[],
      'a name that begins with a capital is a variable; write ~q'-[Name]).
error(bad_range(Term), Term,
      'these boundaries cannot be right'-[],
      'write Symbol:(From,To), where From is the boundary at which the last symbol ends'-[]).
error(head_only(Term), Term,
      '~w cannot stand in the body of a rule'-[What],
      'it matches what is in the store, so it belongs before the arrow'-[]) :-
    functor(Term, Name, _),
    construct(Name, What).
error(kept_in_propagation(Kept), Kept,
      '! has no meaning in a propagation rule, which keeps everything'-[],
      'remove the !, or write <:> to consume the other symbols'-[]).
error(nothing_removed(Kept), Kept,
      'everything in the core is marked with !, so the rule consumes nothing'-[],
      'write ::> and leave out the marks'-[]).
error(no_arrow(Term), Term,
      'this is written like a grammar rule, but has neither ::> nor <:>'-[],
      'contexts, @@ and gpragma belong to grammar rules; a CHR rule takes @ and pragma'-[]).
error(failed(Construct, Goal), Goal,
      'the goal of `~w` failed'-[Construct],
      'it runs once, when the rule is loaded; a test on what the rule matches is a guard'-[]).
error(raised(Construct, Goal, Error), Goal,
      'the goal of `~w` raised ~q'-[Construct, Error],
      'it runs when the rule is loaded, so it can use only what stands above it'-[]).
error(cyclic(Goal), Goal,
      'the goal of `where` defines a variable in terms of itself'-[], none).
error(bad_declaration(Kind, Spec), Spec,
      'expected Name/Arity for the ~w'-[Noun], Help) :-
    kind(Kind, Noun, _),
    (   callable(Spec), Spec \= _/_
    ->  functor(Spec, Name, Arity),
        Help = 'write ~q'-[Name/Arity]
    ;   Help = none
    ).
error(clash(symbol, Spec, BuiltIn), Spec,
      'the grammar symbol ~q clashes with the ISO built-in ~q'-[Spec, BuiltIn],
      'a symbol gets two more arguments, its boundaries; give it another name'-[]).
error(clash(abducible, Spec, _), Spec,
      'the abducible ~q clashes with an ISO built-in'-[Spec],
      'give it another name'-[]).
error(unknown_option(Name), Name, 'unknown option ~q'-[Name], Help) :-
    findall(Known, option_scope(Known, _), Names),
    (   atom(Name), '$nearest_name'(Name, Names, Nearest)
    ->  Help = 'did you mean ~q?'-[Nearest]
    ;   atomic_list_concat(Names, ', ', List),
        Help = 'the options are ~w'-[List]
    ).
error(bad_option_value(Name, Value), Value,
      'the option ~q is ~w'-[Name, Words], none) :-
    option_values(Name, Values),
    memberchk(Values-Words, [switch-'either on or off', width-'off or a number that is not negative']).
error(late_option(Name), Name,
      'the option ~q comes after rules that it would have changed'-[Name],
      'move it to the top of the grammar'-[]).

warning(never_produced(Spec, Culprit), Culprit,
        'nothing produces the grammar symbol ~q'-[Spec],
        'no rule has it in its body, so no rule that needs it can apply'-[]).
warning(no_production(Spec, Culprit), Culprit,
        'nothing produces the grammar symbol ~q'-[Spec],
        'give it a production, or put it in quotes if it is a word'-[]).
warning(backwards(Symbol, Turned), Symbol,
        'this rule seems to be backwards: it makes the parts from the whole'-[],
        'the parts come first and the whole last: ~w'-[Turned]).
warning(quoted_word(Word, Atom), [Word],
        'this terminal is in double quotes, so it is not a word and matches none'-[],
        'write [~q]'-[Atom]).
warning(several_words(Word, Words), Word,
        'the tokeniser never gives this terminal as a word, so it matches no text'-[],
        'write ~q'-[Words]).
warning(open_attribute(Symbol, Spec), Symbol,
        'this never matches a node ~q whose attribute was left unbound, as a rule leaves it'-[Spec],
        'heads match one way and bind nothing; to have attributes unify, begin the grammar with :- chrg_option(unification, on).'-[]).
warning(undefined(Culprit, Spec, Help), Culprit, 'nothing defines the goal ~q'-[Spec], Help).
warning(loop(Symbol, Path), Symbol,
        'a loop of single productions: ~w'-[Chain],
        'parsing may never end; make one of these rules match more than one symbol'-[]) :-
    functor(Symbol, Name, Arity),
    once(append(Later, [Name/Arity|_], Path)),
    reverse([Name/Arity|Later], Rest),
    maplist(spec_text, [Name/Arity|Rest], Texts),
    atomic_list_concat(Texts, ' -> ', Chain).

spec_text(Spec, Text) :-
    format(atom(Text), '~q', [Spec]).

construct('...', 'a gap').
construct('$$', 'a parallel match ($$)').
construct('!', 'the mark !').
construct('-\\', 'a left context').
construct('/-', 'a right context').

kind(symbol, 'grammar symbol', grammar_symbols).
kind(constraint, constraint, constraints).
kind(abducible, abducible, abducibles).
kind(feature, feature, ':- chrg_features').

advice(arity(Arity), _, Name/_, 'it is declared as ~q'-[Name/Arity]).
advice(nearest(Spec), _, _, 'did you mean ~q?'-[Spec]).
advice(word_or_declare, _, Name/0,
       'write [~q] for the word, or declare it: grammar_symbols ~q.'-[Name, Name/0]).
advice(declare, Kind, Name/Arity, 'declare it: ~w ~w/~d.'-[Declaration, Text, Arity]) :-
    kind(Kind, _, Declaration),
    ( ( current_op(_, _, Name) ; sub_atom(Name, _, 1, 0, Last), char_type(Last, prolog_symbol) ) -> Format = '(~q)' ; Format = '~q' ),
    format(atom(Text), Format, [Name]).

%!  option_waits(+Name) is det.
%   A goal has changed an option that the rules already loaded were translated under.

option_waits(Name) :-
    format(user_error, 'Warning: the option ~q takes effect when the grammar is next consulted.~n',
           [Name]).

%!  not_words(@Text)
%   Throws the error for an argument of parse/1 that is no list.

not_words(Text) :-
    (   ( atom(Text) ; string(Text) )
    ->  throw(error(type_error(list, Text), context(parse/1, 'to cut a text into words, call parse_text/1')))
    ;   must_be(list, Text)
    ).

%!  codes_as_words(+Words, +Module) is det.
%   Warns if Words looks like text in double quotes, and the grammar is about words and not characters.

codes_as_words(Words, Module) :-
    (   forall(member(Code, Words), ( integer(Code), between(32, 0x2FFF, Code) )),
        include(is_letter, Words, Letters),
        length(Letters, Count),
        length(Words, Length),
        2 * Count > Length,
        \+ ( word(Word, Module, _), number(Word) ),
        ( detail(any_word(_, _), Module, _) -> memberchk(32, Words), word(_, Module, _) ; true )
    ->  format(user_error,
               'Warning: parse/1 takes a list of words, and text in double quotes is a list of character codes.~n~w~n',
               ['  To cut a text into words, call parse_text/1.'])
    ;   true
    ).

is_letter(Code) :- Code >= 0'A, code_type(Code, alpha).
