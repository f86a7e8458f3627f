:- module(modules, [reexport/1, reexport/2, export/1, import/1, add_import_module/3,
                   import_module/2, default_module/2, exists_source/1]).

/** The less usual ways to export and import. The usual ones are in system/loader.pl. */

:- meta_predicate((reexport(:), reexport(:, +), export(:), import(:))).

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
    export(Module:Exports).

module_of(File, Module) :-
    '$locate'(File, Found),
    ( Found = library(Name) -> '$load_library'(Name, Module) ; Found = source(Source), '$source'(Source, _, _, Module) ).

left_by(Unwanted, Export, Import) :-
    \+ memberchk(Export, Unwanted),
    ( memberchk(Export as Name, Unwanted) -> Import = (Export as Name) ; Import = Export ).

imported_name(Import, Export) :-
    (   Import = (Indicator as Name)
    ->  Indicator =.. [Slash, _, Arity], Export =.. [Slash, Name, Arity]
    ;   Export = Import
    ).

%!  export(:Specs) is det.
%   Adds to the exports of the module.

export(Module:Specs) :-
    findall(Spec, '$in_library'(wrapper, declared(Specs, Spec)), New),
    (   '$exports'(Module, Old) -> union(New, Old, All), '$set_exports'(Module, All)
    ;   true
    ).

%!  import(+Indicator) is det.
%!  add_import_module(+Into, +From, +Position) is det.
%   The first imports From:Name/Arity into the module that is being loaded. The second imports all
%   that From defines by now, exported or not.

import(From:Indicator) :- '$load_context'(Into, _), '$import'(Into, From, Indicator).

add_import_module(Into, From, _) :-
    '$program_predicates'(From, _, _, Indicators),
    forall(( member(Indicator, Indicators), '$defines'(From, Indicator) ), '$import'(Into, From, Indicator)).

%!  import_module(+Module, ?Next) is semidet.
%!  default_module(+Module, ?Searched) is multi.
%   Where a predicate is sought that Module does not have: the next module, and all from Module on.

import_module(Module, Next) :- Module \== system, ( Module == user -> Next = system ; Next = user ).

default_module(Module, Module).
default_module(Module, Searched) :- import_module(Module, Next), default_module(Next, Searched).

% autoload(+File, +Imports, +Module): the directive autoload/1,2. A file that is missing matters only
% when one of its predicates is called.

autoload(File, Imports, Module) :- ( exists_source(File) -> use_module(Module:File, Imports) ; true ).

% name_after_file(-Name): for `:- module(_, Exports)`.

name_after_file(Name) :-
    prolog_load_context(source, File),
    file_base_name(File, Base),
    file_name_extension(Name, _, Base).

% import_as(+Indicator, +Name, +From, +Into): `Indicator as Name` in an import list.

import_as(Indicator, Name, From, Into) :-
    must_be(atom, Name),
    (   Indicator = Original/Arity -> true
    ;   Indicator = Original//Written -> Arity is Written + 2
    ;   type_error(predicate_indicator, Indicator)
    ),
    functor(Goal, Original, Arity),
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
    ( is_list(File) -> atom_codes(Name, File) ; Name = File ),
    catch('$locate'(Name, _), error(permission_error(_, _, _), _), fail).
