:- module(chrg_mistakes, [report_mistakes/1, report_capitals/2, explained/3, lost_declarations/1]).

/** The usual mistakes of someone who is new to the notation, each reported once and with its own help.

One mistake tends to look like many faults: a capital letter makes a variable in every rule, and a rule
that is backwards or unreadable leaves symbols that nothing produces. Only the cause is reported.
*/

:- use_module(library(chrg/checks/checks)).
:- use_module(library(chrg/checks/messages)).
:- use_module(library(chrg/grammar)).


                 /* Capital letters */

%!  report_capitals(+Kind, +Source) is det.
%   The declaration being loaded has a variable for a name.

report_capitals(Kind, Source) :-
    Source = source(Module, File, Place),
    (   detail(capitals(Place, _), Module, File)
    ->  true
    ;   variable_names(Names),
        maplist(downcase_atom, Names, Lower),
        note_detail(capitals(Place, Names), Source),
        style_check(-singleton),
        ( Lower == [] -> report(bad_declaration(Kind, _), Place) ; report(capitals(Kind, Lower), Place) )
    ).

variable_names(Names) :-
    (   '$clause_as_written'(_, Bindings, _, _)
    ->  findall(Name, member(Name = _, Bindings), Names)
    ;   Names = []
    ).

%!  explained(+Problems0, +Source, -Problems) is det.
%   A variable that stands for a symbol in the rule being loaded may be a name with a capital.

explained(Problems0, source(Module, File, _), Problems) :-
    (   memberchk(not_a_symbol(Term), Problems0), var(Term),
        variable_names(Names),
        member(Name, Names),
        (   detail(capitals(_, Reported), Module, File), memberchk(Name, Reported)
        ->  Problems = Others
        ;   downcase_atom(Name, Lower), role(Lower, 0, symbol, Module, _)
        ->  Problems = [capital_symbol(Term, Lower)|Others]
        )
    ->  exclude(is_about_variable, Problems0, Others)
    ;   Problems = Problems0
    ).

is_about_variable(not_a_symbol(Term)) :- var(Term).

%!  lost_declarations(+Source) is semidet.
%   The file's declarations could not be read, which has been reported.

lost_declarations(source(Module, File, _)) :-
    \+ role(_, _, symbol, Module, _),
    ( detail(capitals(_, _), Module, File) -> true ; '$had_syntax_error' ).


                 /* The end of the file */

%!  report_mistakes(+Source) is det.

report_mistakes(Source) :-
    Source = source(Module, File, _),
    ( is_context_free_file(File) -> true ; report_odd_words(Module, File) ),
    findall(expansion(Arrow, Whole, Parts, Place),
            detail(expansion(Arrow, Whole, Parts, Place), Module, File),
            Expansions),
    backwards(Expansions, Source, Backwards),
    (   Backwards \== []
    ->  maplist(report_backwards, Backwards)
    ;   ( '$had_syntax_error' ; detail(capitals(_, _), Module, File) )
    ->  true
    ;   forall(( detail(declared(Name, Arity, Place), Module, File), \+ is_produced(Name, Arity, Module) ),
               report_never_produced(Name/Arity, Place, Source))
    ).

is_context_free_file(File) :- sub_atom(File, _, _, 0, cfg).

report_never_produced(Name/Arity, Declaration, source(Module, File, _)) :-
    functor(Symbol, Name, Arity),
    (   has_role(Symbol, matched, Module),
        detail(first_match(Symbol, Place), Module, File)
    ->  (   is_context_free_file(File)
        ->  report(no_production(Name/Arity, Symbol), Place)
        ;   report(never_produced(Name/Arity, Symbol), Place)
        )
    ;   report(never_produced(Name/Arity, Name/Arity), Declaration)
    ).

% A rule from one symbol to its parts makes sense if that symbol can arise, and the parts are of use.
backwards(Expansions, Source, Backwards) :-
    Source = source(Module, _, _),
    partition(makes_sense(Module), Expansions, Sound, Others),
    (   Sound == []
    ->  Backwards = Others
    ;   forall(( member(expansion(_, _, Parts, _), Sound), member(Part, Parts), Part \= [_] ),
               add_role(Part, produced, Source)),
        backwards(Others, Source, Backwards)
    ).

makes_sense(Module, expansion(Arrow, Whole, Parts, _)) :-
    functor(Whole, Name, Arity),
    is_produced(Name, Arity, Module),
    \+ ( Arrow == propagation, is_useless(Parts, Module) ).

is_useless(Parts, Module) :-
    (   member([Word], Parts), atom(Word),
        \+ word(Word, Module, _),
        \+ detail(any_word(_, _), Module, _),
        \+ provided(features, Module)
    ;   Parts = [_, _, _|_],
        select(Part, Parts, Others), atom(Part), memberchk(Part, Others)
    ).

report_backwards(expansion(_, Whole, Parts, Place)) :-
    copy_term(Whole-Parts, Symbol-Symbols),
    numbervars(Symbol-Symbols, 0, _),
    maplist(quoted, Symbols, Texts),
    atomic_list_concat(Texts, ', ', Head),
    quoted(Symbol, Body),
    atomic_list_concat([Head, ' ::> ', Body], Turned),
    report(backwards(Whole, Turned), Place).

quoted(Term, Text) :- format(atom(Text), '~W', [Term, [quoted(true), numbervars(true)]]).

% A program that calls parse/1 itself may have any term for a word, as may one with tagged words.
report_odd_words(Module, File) :-
    findall(Place-Problem,
            ( \+ role(parse, 1, called, Module, File),
              detail(odd_word(Word, Place), Module, File),
              odd_word(Word, Module, Problem)
            ),
            Found),
    list_to_set(Found, Problems),
    forall(member(Place-Problem, Problems), report(Problem, Place)).

odd_word(Word, Module, Problem) :-
    (   atom(Word)
    ->  Word \== ' ', words_of(Word, Words), Problem = several_words(Word, Words)
    ;   Word = _-_
    ->  \+ ( word(Tagged, Module, _), subsumes_term(_-_, Tagged), \+ ground(Tagged) ),
        hyphenated(Word, Text),
        words_of(Text, Words),
        Problem = several_words(Word, Words)
    ;   ( string(Word) -> true ; is_list(Word), forall(member(Code, Word), ( integer(Code), Code >= 32 )) ),
        format(atom(Atom), '~s', [Word]),
        Problem = quoted_word(Word, Atom)
    ).

hyphenated(Word, Text) :-
    (   atomic(Word)
    ->  Text = Word
    ;   nonvar(Word), Word = Left-Right,
        maplist(hyphenated, [Left, Right], Texts),
        atomic_list_concat(Texts, -, Text)
    ).

words_of(Text, Words) :- '$text_tokens'(Text, [], [], Words, _).
