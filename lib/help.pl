:- module(help, [help/0, help/1]).

/** Help at the top level, from the comments in the library's source. */

%!  help is det.
%!  help(+What) is det.
%
%   help/0 tells how to begin. What is the name of a predicate or a library, or Name/Arity.
%
%       ?- help(append/3).

help :- forall(first_help(Line), format('~w~n', [Line])).

first_help('End each query with a full stop. After an answer, ; asks for the next and Enter stops.').
first_help('').
first_help('  [file].                             load a program or a grammar').
first_help('  make.                               load again what has changed').
first_help('  parse([owls,hunt,mice]).            parse a list of words').
first_help('  parse_text(\'Owls hunt mice.\').      parse a text').
first_help('  parse(Words), why(np(0,2)).         see why something is in the store').
first_help('  why_not(parse(Words)).              see why there is no answer').
first_help('  trace, Goal.                        step through a goal; notrace. stops that').
first_help('  listing(name).                      see the clauses of a predicate').
first_help('  help(append).   help(lists).        read about a predicate or a library').
first_help('  halt.                               leave, as Ctrl-D does').

help(What) :-
    must_be(nonvar, What),
    (   ( What = library(Name) ; What = Name/_ ; What = Name//_ ) -> true
    ;   functor(What, Name, _)
    ),
    must_be(atom, Name),
    '$library_comments'(Name, All),
    include(is_public(Name), All, Public),
    ( include(has_arity(What), Public, Some), Some \== [] -> Comments = Some ; Comments = Public ),
    (   Comments = [First|Others]
    ->  show(First),
        forall(member(Other, Others), ( nl, show(Other) ))
    ;   show_nothing(Name)
    ).

% The private parts of a library have comments too.
is_public(_, module(_, _)).
is_public(Name, predicate(Path, _)) :-
    (   ( sub_atom(Path, 0, _, _, 'system/') ; Path == 'help/built_in' )
    ->  \+ sub_atom(Name, 0, _, _, $)
    ;   \+ ( sub_atom(Path, _, _, _, /), \+ sub_atom(Path, 0, _, _, 'dcg/'), \+ sub_atom(Path, 0, _, _, 'http/') ),
        '$library_exports'(Path, Exports),
        ( memberchk(Name/_, Exports) ; memberchk(Name//_, Exports) )
    ->  true
    ).

has_arity(library(_), module(_, _)).
has_arity(Name/Arity, predicate(_, Text)) :-
    atomic_list_concat(Lines, '\n', Text),
    member(Line, Lines),
    atom_concat(Name, '(', Opening),
    sub_atom(Line, 0, _, _, Opening),
    atomic_list_concat(Arguments, ',', Line),
    length(Arguments, Arity),
    !.

show(predicate(_, Text)) :- format('~w~n', [Text]).
show(module(Path, Text)) :-
    format('library(~w)~n~n~w~n~n', [Path, Text]),
    '$library_exports'(Path, Exports),
    foldl(show_export, Exports, 0, _),
    format('~N').

show_export(Export, Column, Next) :-
    (   Export = op(_, _, _)
    ->  Next = Column
    ;   format(atom(Text), '  ~q', [Export]),
        atom_length(Text, Width),
        ( Column + Width > 100 -> nl, Next = Width ; Next is Column + Width ),
        write(Text)
    ).

show_nothing(Name) :-
    (   current_predicate(user:Name/Arity)
    ->  format('~q is one of your own predicates: listing(~q) shows it.~n', [Name/Arity, Name])
    ;   '$predicate_names'(Names),
        (   memberchk(Name, Names)
        ->  format('~q is built in, and has no comment of its own. See docs/builtins.md and docs/libraries.md.~n', [Name])
        ;   '$nearest_name'(Name, Names, Nearest)
        ->  format('There is no help on ~q. Did you mean ~q?~n', [Name, Nearest])
        ;   format('There is no help on ~q.~n', [Name])
        )
    ).
