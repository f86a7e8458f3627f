:- module(sources,
          [ prolog_load_context/2, source_location/2, source_file/1, source_file/2, module_property/2,
            compile_aux_clauses/1, compile_predicates/1, redefine_system_predicate/1, unload_file/1, at_halt/1
          ]).

/** What a program may ask about its sources, and what an expansion may do while one loads. */

:- meta_predicate((
    source_file(:, ?), compile_aux_clauses(:), compile_predicates(:), redefine_system_predicate(:), at_halt(0)
)).

%!  prolog_load_context(?Key, ?Value) is nondet.
%   While a file loads: its `module`, `source`, the `file` being read, that file's `directory`, the
%   `dialect`, and the `term` that was read last, with its `variable_names` and `term_position`.

prolog_load_context(Key, Value) :-
    (   '$loading'(_, _, _) -> load_context(Key, Value)
    ;   current_prolog_flag(dialect, swi), Key = module, Value = user
    ).

load_context(module, Module) :- '$load_context'(Module, _).
load_context(source, File) :- '$loading'(Source, _, _), '$source'(Source, File, _, _).
load_context(file, File) :- '$loading'(_, Source, _), '$source'(Source, File, _, _).
load_context(directory, Folder) :- load_context(file, File), file_directory_name(File, Folder).
load_context(dialect, Dialect) :- current_prolog_flag(dialect, Dialect).
load_context(term, Term) :- nb_current('$term', Term).
load_context(variable_names, Names) :-
    load_context(term, Term),
    ( '$clause_as_written'(Term, Found, _, _) -> exclude(subsumes_term('_' = _), Found, Names) ; Names = [] ).
load_context(term_position, '$stream_position'(0, Line, 0, 0)) :- source_location(_, Line).

%!  source_location(-File, -Line) is semidet.
%   Where the term stands that is being loaded.

source_location(File, Line) :- '$source_place'(Place), '$place_line'(Place, File, Line).

%!  source_file(?File) is nondet.
%!  source_file(:Head, ?File) is nondet.
%   File has been loaded, and has given clauses to the predicate of Head.

source_file(File) :- '$loaded_sources'(Sources), member(source(File, _, _), Sources).

source_file(Qualified, File) :- predicate_property(Qualified, file(File)).

%!  module_property(?Module, ?Property) is nondet.
%   Property is exports(Indicators), exported_operators(Operators), file(File) or class(Class).

module_property(Module, Property) :-
    ( atom(Module) -> ignore('$load_module'(Module)) ; current_module(Module) ),
    property(Property, Module).

property(exports(Indicators), Module) :-
    '$exports'(Module, Exports),
    findall(Name/Arity, ( member(Export, Exports), Export \= op(_, _, _), pi_head(Export, Head), functor(Head, Name, Arity) ),
            Indicators).
property(exported_operators(Operators), Module) :-
    '$exports'(Module, Exports),
    include(subsumes_term(op(_, _, _)), Exports, Operators),
    Operators \== [].
property(file(File), Module) :- '$loaded_sources'(Sources), memberchk(source(File, _, Module), Sources).
property(class(Class), Module) :-
    current_module(Module),
    ( Module == system -> Class = system ; '$is_library_module'(Module) -> Class = library ; Class = user ).

%!  compile_aux_clauses(:Clauses) is det.
%   Adds Clauses to the source that is being loaded, between the clauses of any other predicate.

compile_aux_clauses(Module:Clauses) :-
    (   is_list(Clauses) -> forall(member(Clause, Clauses), compile_aux_clauses(Module:Clause))
    ;   nonvar(Clauses), Clauses = (:- Directive) -> '$directive'(Directive, Module)
    ;   '$loading'(_, _, _) -> '$add_aux_clause'(Module, Clauses)
    ;   assertz(Module:Clauses)
    ).

%!  compile_predicates(:Indicators) is det.
%   Makes dynamic predicates static.

compile_predicates(Module:Indicators) :- must_be(list, Indicators), '$make_static'(Module, Indicators).

%!  redefine_system_predicate(:Head) is det.
%   Lets the module have its own definition of an ISO built-in. Other modules keep the system's.

redefine_system_predicate(Module:Head) :- '$allow_redefinition'(Module, Head).

%!  unload_file(+File) is det.
%   Takes out the clauses and rules that File has given.

unload_file(File) :- ( '$locate'(File, source(Source)) -> '$unload'(Source) ; true ).

%!  at_halt(:Goal) is det.
%   Adds Goal to the flag `at_halt`, whose goals the `chrg` command runs before it ends.

at_halt(Goal) :-
    current_prolog_flag(at_halt, Goals),
    ( '$loading'(_, _, _) -> append(Goals, [Goal], All) ; All = [Goal|Goals] ),
    set_prolog_flag(at_halt, All).
