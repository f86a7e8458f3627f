:- module(chrg_inspection,
          [ loaded_grammar/1,
            declared_symbols/2,
            declared_abducibles/2,
            start_symbols/2,
            match_symbols/2,
            terminal/2,
            token_test/3,
            unknown_words/3
          ]).

/** Facts about a loaded grammar, for the command line and for programs that embed it.

Nothing here looks at the store or changes it. For the other things that a tool needs, see
enter_tokens/4 and end_input/2 in library(chrg), and chrg/forest/forest.
*/

:- use_module(library(chrg/grammar)).

%!  loaded_grammar(-Module) is semidet.
%   Module holds the grammar that parse/1 would use if it were called from `user`.

loaded_grammar(Module) :-
    once(provided(tokens, _)),
    grammar_module(user, Module).

%!  declared_symbols(+Module, -Specs) is det.
%!  declared_abducibles(+Module, -Specs) is det.
%   Specs has Name/Arity in order of declaration. A symbol's arity leaves out its boundaries.
%   Each abducible is followed by its negation.

declared_symbols(Module, Specs) :- declared(symbol, Module, Specs).

declared_abducibles(Module, Specs) :- declared(abducible, Module, Specs).

declared(Role, Module, Specs) :-
    findall(Name/Arity, role(Name, Arity, Role, Module, _), All),
    list_to_set(All, Specs).

%!  start_symbols(+Module, -Specs) is det.
%   Specs has the symbols that a whole text is meant to be: the one that chrg_start/1 names, or
%   those that are built from nonterminals and are no part of another symbol. Where all are parts
%   of each other, it is empty.

start_symbols(Module, Specs) :-
    declared_symbols(Module, Symbols),
    (   detail(start(Named), Module, _), memberchk(Named, Symbols)
    ->  Specs = [Named]
    ;   include(is_top(Module), Symbols, Specs)
    ).

is_top(Module, Name/Arity) :-
    once(role(Name, Arity, phrasal, Module, _)),
    \+ role(Name, Arity, constituent, Module, _).

%!  match_symbols(+Module, -Specs) is det.
%   Specs has the symbols whose nodes are the matches of a text: the exported ones, or else those
%   that are part of no other, or else all.

match_symbols(Module, Specs) :-
    declared_symbols(Module, Symbols),
    (   include(has(exported, Module), Symbols, Specs), Specs \== []
    ->  true
    ;   exclude(has(constituent, Module), Symbols, Parts),
        exclude(has(imported, Module), Parts, Specs), Specs \== []
    ->  true
    ;   Specs = Symbols
    ).

has(Role, Module, Name/Arity) :-
    once(role(Name, Arity, Role, Module, _)).

%!  unknown_words(+Module, +Words, -Unknown) is det.
%   Unknown has, once each, the Words that no terminal of a grammar rule matches.

unknown_words(Module, Words, Unknown) :-
    list_to_set(Words, Distinct),
    exclude(known_word(Module), Distinct, Unknown).

known_word(Module, Word) :-
    \+ \+ (   terminal(Module, Word)
          ;   token_test(Module, word(Word), Guard),
              catch(Guard, error(_, _), true)
          ).

%!  terminal(+Module, ?Word) is nondet.
%!  token_test(+Module, ?Test, -Guard) is nondet.
%   Word is a terminal in a rule of the grammar, or of one that it imports. Test is word(Word) for a
%   variable terminal in the core of such a rule, or feature(Feature). It matches where Guard holds.

terminal(Module, Word) :-
    (   word(Word, Module, _)
    ;   imported_grammar(Module, Library), terminal(Library, Word)
    ).

token_test(Module, word(Word), Module:Guard) :-
    detail(any_word(Word, Guard), Module, _).
token_test(Module, feature(Feature), Module:Guard) :-
    detail(feature_test(Feature, Guard), Module, _).
token_test(Module, Test, Guard) :-
    imported_grammar(Module, Library),
    token_test(Library, Test, Guard).
