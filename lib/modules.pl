:- module(modules, [reexport/1, reexport/2, exists_source/1]).

/** The less usual ways to export and import. The usual ones are in system/loader.pl. */

:- meta_predicate((reexport(:), reexport(:, +))).

%!  reexport(:Files) is det.
%!  reexport(:File, +Imports) is det.
%   As use_module/1,2, and the importing module exports all that it imports.

reexport(Module:Files) :-
    ( is_list(Files) -> forall(member(File, Files), reexport(Module:File, all)) ; reexport(Module:Files, all) ).

reexport(Module:File, Imports) :-
    use_module(Module:File, Imports),
    (   is_list(Imports) -> Wanted = Imports
    ;   module_of(File, From), '$exports'(From, All)
    ->  ( Imports = except(Unwanted) -> convlist(left_by(Unwanted), All, Wanted) ; Wanted = All )
    ;   Wanted = []
    ),
    maplist(imported_name, Wanted, Exports),
    export(Exports, Module).

module_of(File, Module) :-
    (   '$library_name'(File, Name) -> '$load_library'(Name, Module)
    ;   '$find_source'(File, Source), '$source'(Source, _, _, Module)
    ).

left_by(Unwanted, Export, Import) :-
    \+ memberchk(Export, Unwanted),
    ( memberchk(Export as Name, Unwanted) -> Import = (Export as Name) ; Import = Export ).

imported_name(Import, Export) :-
    (   Import = (Indicator as Name)
    ->  Indicator =.. [Slash, _, Arity], Export =.. [Slash, Name, Arity]
    ;   Export = Import
    ).

% export(+Specs, +Module): the directive export/1.

export(Specs, Module) :-
    findall(Spec, '$in_library'(wrapper, declared(Specs, Spec)), New),
    (   '$exports'(Module, Old) -> union(New, Old, All), '$set_exports'(Module, All)
    ;   true
    ).

% import_as(+Indicator, +Name, +From, +Into): `Indicator as Name` in an import list.

import_as(Indicator, Name, From, Into) :-
    must_be(atom, Name),
    (   Indicator = Own/Arity -> true
    ;   Indicator = Own//Written -> Arity is Written + 2
    ;   type_error(predicate_indicator, Indicator)
    ),
    functor(Goal, Own, Arity),
    Goal =.. [_|Arguments],
    Head =.. [Name|Arguments],
    (   '$meta_spec'(From, Goal, Spec)
    ->  Spec =.. [_|Modes], Renamed =.. [Name|Modes], meta_predicate(Into:Renamed)
    ;   true
    ),
    retractall(Into:Head),
    assertz(Into:(Head :- From:Goal)).

%!  exists_source(+File) is semidet.
%   use_module/1 would find File.

exists_source(File) :-
    must_be(nonvar, File),
    (   '$library_name'(File, Name)
    ->  ( '$is_library'(Name) -> true ; '$needs_no_library'(Name) )
    ;   Options = [extensions(['', pl, chr, chrg, prolog, cfg]), solutions(all), file_errors(fail)],
        once(( absolute_file_name(File, Path, Options), exists_file(Path) ))
    ).
