% Consulting: finding a source, reading it term by term, and running its directives.
% expand.pl says what becomes of each term.

:- meta_predicate((
    consult(:), ensure_loaded(:), compile(:), reconsult(:), load_files(:), load_files(:, +),
    use_module(:), use_module(:, +), '.'(:, +), initialization(0), initialization(0, +)
)).

%!  consult(:Files) is det.
%!  ensure_loaded(:Files) is det.
%!  use_module(:Files) is det.
%!  use_module(:File, +Imports) is det.
%
%   Load a file, `library(Name)`, `user` or a list of these. consult/1 loads a file again, which
%   replaces what it gave before. Imports is a list, or `except(List)`.
consult(Module:Files) :- '$load'(Files, Module, always, all).
reconsult(Files) :- consult(Files).
compile(Files) :- consult(Files).
load_files(Files) :- consult(Files).
[Module:File|Files] :- '$load'([File|Files], Module, always, all).
ensure_loaded(Module:Files) :- '$load'(Files, Module, once, all).
use_module(Files) :- ensure_loaded(Files).
use_module(Module:File, Imports) :- '$load'(File, Module, once, Imports).

%!  load_files(:Files, +Options) is det.
%
%   Options are if(When), imports(Imports), module(Into), and stream(Stream) to load the text of
%   Stream under the name Files.
load_files(Module:Files, Options) :-
    ( memberchk(if(If), Options), If \== true -> When = once ; When = always ),
    ( memberchk(imports(Imports), Options) -> true ; Imports = all ),
    ( memberchk(module(Into), Options) -> true ; Into = Module ),
    (   memberchk(stream(Stream), Options)
    ->  read_string(Stream, _, Text),
        '$text_source'(Files, Source),
        '$consult'(Source, Into, given(Text)),
        '$import_source'(Source, Into, Imports)
    ;   '$load'(Files, Into, When, Imports)
    ).

%!  make is det.
%
%   Consults again each file that has changed since it was loaded.
make :- '$changed_sources'(Files), '$load'(Files, user, always, all).

'$load'(Spec, _, _, _) :- var(Spec), !, throw(error(instantiation_error, context(consult/1, _))).
'$load'([], _, _, _) :- !.
'$load'([Code|Codes], Module, When, Imports) :- integer(Code), !,
    atom_codes(File, [Code|Codes]),
    '$load'(File, Module, When, Imports).
'$load'([Spec|Specs], Module, When, Imports) :- !,
    '$load'(Spec, Module, When, Imports),
    '$load'(Specs, Module, When, Imports).
'$load'(Module:Spec, _, When, Imports) :- atom(Module), !, '$load'(Spec, Module, When, Imports).
'$load'(user, Module, _, _) :- !, '$text_source'('user:', Source), '$consult'(Source, Module, typed).
'$load'(Spec, Module, When, Imports) :-
    (   '$locate'(Spec, Found)
    ->  '$load_found'(Found, Module, When, Imports)
    ;   throw(error(existence_error(source_sink, Spec), context(consult/1, _)))
    ).

'$load_found'(built_in, _, _, _).
'$load_found'(library(Name), Module, _, Imports) :-
    '$load_library'(Name, Library),
    ( memberchk(Library, [chr, chrg]) -> true ; '$import_from'(Library, Module, Imports) ).
'$load_found'(source(Source), Module, When, Imports) :-
    (   When == once, '$source'(Source, _, Into, _), Into \== []
    ->  true
    ;   '$consult'(Source, Module, stored)
    ),
    '$import_source'(Source, Module, Imports).

% '$locate'(+Spec, -Found): Found is source(Source), library(Name) for one that loads in one step,
% or `built_in`. The search path comes before what is bundled, except for CHR and CHRG.
'$locate'(Spec, Found) :-
    (   '$library_name'(Spec, Name)
    ->  (   Name \== chr, Name \== chrg, '$on_search_path'(Spec, Source)
        ->  Found = source(Source)
        ;   '$bundled'(Name, Found)
        )
    ;   '$has_alias'(Spec)
    ->  '$on_search_path'(Spec, Source), Found = source(Source)
    ;   '$find_file'(Spec, Source), Found = source(Source)
    ).

'$has_alias'(Spec) :-
    compound(Spec),
    ( Spec = Folder/_ -> '$has_alias'(Folder) ; functor(Spec, Alias, 1), Alias \== '$source' ).

'$on_search_path'(Spec, Source) :-
    ( '$has_clauses'(user, file_search_path, 2) -> true ; '$has_clauses'(user, library_directory, 1) ),
    '$in_library'(search_path, find_source(Spec, Source)).

'$bundled'(Name, Found) :-
    '$library_path'(Name, Path),
    (   '$is_library'(Path) -> Found = library(Path)
    ;   '$bundled_source'(Path, Source) -> Found = source(Source)
    ;   '$library_here'(Path, Other) -> Found = library(Other)
    ;   '$needs_no_library'(Path), Found = built_in
    ).

% Programs for CHRG 1.2 load it from a file, by any path. They get the built-in one.
'$library_name'(library(Name), Name).
'$library_name'(File, chrg) :-
    atom(File),
    atom_concat(/, File, Path),
    '$member'(Ending, ['/chrg', '/chrg.pl', '/chrg.txt']),
    sub_atom(Path, _, _, 0, Ending).

'$library_here'('clp/clpfd', clpfd).
'$library_here'('http/dcg_basics', 'dcg/basics').
'$library_here'('http/json', json).
'$library_here'(pcre, regex).

% Libraries of other systems whose predicates need no import here, as far as they are here at all.
'$needs_no_library'(Path) :-
    memberchk(Path, [
        ansi_term, apply_macros, between, 'chr/chr_runtime', codesio, dialect, 'dialect/sicstus/block',
        filesex, format, make, pio, pldoc, porter_stem, predicate_options, prolog_stack, samsort, sandbox, system,
        tables, time, timeout, types, writef
    ]).

'$import_source'(Source, Module, Imports) :-
    '$source'(Source, _, _, Declared),
    ( Declared == [] -> true ; '$import_from'(Declared, Module, Imports) ).

'$import_from'(From, Into, Asked) :-
    ( '$has_clauses'(chrg, import_grammar, 4) -> chrg:import_grammar(From, Into, Asked, Imports) ; Imports = Asked ),
    '$exports'(From, Exports),
    (   Imports == all
    ->  '$import_each'(Exports, From, Into, [])
    ;   nonvar(Imports), Imports = except(Unwanted)
    ->  '$import_each'(Exports, From, Into, Unwanted)
    ;   is_list(Imports)
    ->  '$import_each'(Imports, From, Into, [])
    ;   throw(error(type_error(list, Imports), context(use_module/2, _)))
    ).

'$import_each'([], _, _, _).
'$import_each'([Export|Exports], From, Into, Unwanted) :-
    (   \+ \+ memberchk(Export, Unwanted)
    ->  true
    ;   nonvar(Export),
        ( Export = (Indicator as Name) ; Indicator = Export, memberchk(Export as Name, Unwanted) )
    ->  '$in_library'(modules, import_as(Indicator, Name, From, Into))
    ;   Export = op(_, _, _), \+ ground(Export)
    ->  '$exports'(From, All),
        forall(member(Export, All), '$import_each'([Export], From, Into, Unwanted))
    ;   Export = op(Priority, Type, Name)
    ->  op(Priority, Type, Into:Name)
    ;   '$has_clauses'(system, '$transparent', 3), '$in_library'(transparent, import(Export, From, Into))
    ->  true
    ;   '$import'(Into, From, Export)
    ),
    '$import_each'(Exports, From, Into, Unwanted).

'$consult'(Source, Module, Kind) :-
    '$source'(Source, File, Before, _),
    (   '$begin_load'(Source, Module)
    ->  call_cleanup(
            (   ( Before == [] -> true ; '$forget'(Source, File) ),
                '$guarded'('$load_start'),
                '$load_terms'(Kind),
                '$guarded'('$load_end'),
                '$end_load'(Goals)
            ),
            '$abandon_load'(Source)),
        '$initialize'(Goals)
    ;   true
    ).

% Takes back what the libraries have noted about a source that is consulted again.
'$forget'(Source, File) :-
    retractall('$wrapped'(_, _, _, Source)),
    retractall('$last_clause'(_, _, _, Source)),
    ( '$has_clauses'(chrg, forget, 1) -> chrg:forget(File) ; true ).

% '$in_library'(+Path, +Goal). A library's module has another name if the program has taken its own.
'$in_library'(Path, Goal) :- '$load_library'(Path, Module), Module:Goal.

% An exception or Ctrl-C has left the load unfinished.
'$abandon_load'(Source) :- ( '$loading'(Source, _, _) -> '$close_units', '$end_load'(_) ; true ).

'$load_terms'(stored) :-
    repeat,
    ( '$next_term'(Term) -> '$guarded'('$load_term'(Term)), fail ; ! ).
'$load_terms'(given(Text)) :- '$extend_source'(Text), '$load_terms'(stored).
'$load_terms'(typed) :-
    repeat,
    '$read_clause_text'(user_input, Text),
    '$extend_source'(Text),
    '$load_terms'(stored),
    ( Text == '' ; '$loading'(_, _, true) ),
    !.

% An error in one term is reported, and loading goes on.
'$guarded'(Goal) :- catch(Goal, Ball, '$load_error'(Ball)), !.
'$guarded'(_).

'$load_error'(Ball) :- ( Ball == time_limit_exceeded -> throw(Ball) ; print_message(error, Ball) ).

'$load_term'(Term) :-
    (   nonvar(Term), Term = (:- Directive), nonvar(Directive), '$conditional'(Directive)
    ->  true
    ;   '$branch'(State), State \== taking
    ->  true
    ;   '$compile_term'(Term)
    ).

% Conditional compilation. In a branch that is skipped, an inner `if` is done before it begins.
'$conditional'(if(Condition)) :-
    ( '$branch'(State), State \== taking -> New = done ; '$branch_state'(Condition, New) ),
    '$enter_branch'(false, New).
'$conditional'(elif(Condition)) :- '$next_branch'(Condition).
'$conditional'(else) :- '$next_branch'(true).
'$conditional'(endif) :- ( '$branch'(_) -> '$enter_branch'(true, none) ; '$stray_branch' ).

'$next_branch'(Condition) :-
    (   '$branch'(State)
    ->  ( State == waiting -> '$branch_state'(Condition, New) ; New = done ),
        '$enter_branch'(true, New)
    ;   '$stray_branch'
    ).

'$branch_state'(Condition, State) :-
    '$load_context'(Module, _),
    ( catch(Module:Condition, Ball, ('$load_error'(Ball), fail)) -> State = taking ; State = waiting ).

'$stray_branch' :- '$report_here'(error, 'there is no `:- if` before this'-[], none).

'$directive'(Goal, _) :- var(Goal), !, throw(error(instantiation_error, _)).
'$directive'(module(Name, Exports), _) :- !,
    ( var(Name) -> '$in_library'(modules, name_after_file(Name)) ; true ),
    '$begin_module'(Name, Exports),
    '$import_each'(Exports, Name, Name, []).
'$directive'(module(Name, Exports, _), Module) :- !, '$directive'(module(Name, Exports), Module).
'$directive'(include(File), _) :- !,
    ( is_list(File) -> atom_codes(Name, File) ; Name = File ),
    ( '$locate'(Name, source(Source)) -> true ; throw(error(existence_error(source_sink, Name), _)) ),
    ( '$include'(Source) -> true ; '$report_here'(error, '~w includes itself'-[Name], none) ).
% The encoding is told from the file's bytes, and the others only guide other systems' tools.
'$directive'(encoding(_), _) :- !.
'$directive'(mode(_), _) :- !.
'$directive'(public(_), _) :- !.
'$directive'(Goal, Module) :-
    '$foreign_directive'(Goal, Module, Meaning),
    functor(Goal, Name, Arity),
    \+ '$has_clauses'(Module, Name, Arity),
    !,
    Meaning.
'$directive'(Goal, Module) :-
    (   Module:Goal
    ->  true
    ;   '$report_here'(warning, 'this directive failed'-[], none)
    ).

% Directives that are no predicates here, since programs use such names as det/1 for their own.
'$foreign_directive'(table(Specs), Module, '$in_library'(tabling, declare(Specs, Module))).
'$foreign_directive'(block(Specs), Module, '$in_library'(block, declare(Specs, Module))).
'$foreign_directive'(det(Specs), Module, '$in_library'(determinism, declare(Specs, Module))).
'$foreign_directive'(module_transparent(Specs), Module, '$in_library'(transparent, declare(Specs, Module))).
'$foreign_directive'(thread_local(Specs), Module, dynamic(Module:Specs)).
'$foreign_directive'(autoload(File), Module, '$in_library'(modules, autoload(File, all, Module))).
'$foreign_directive'(autoload(File, Imports), Module, '$in_library'(modules, autoload(File, Imports, Module))).
'$foreign_directive'(thread_initialization(Goal), Module, initialization(Module:Goal)).
'$foreign_directive'(unknown(Old, New), _, prolog_flag(unknown, Old, New)).
'$foreign_directive'(no_style_check(single_var), _, style_check(-singleton)).
'$foreign_directive'(no_style_check(all), _, style_check([-singleton, -discontiguous])).
'$foreign_directive'(no_style_check(Name), _, style_check(-Name)).
'$foreign_directive'(Goal, _, true) :-
    memberchk(Goal, [
        expects_dialect(_), index(_), license(_), license(_, _), non_terminal(_),
        noprofile(_), predicate_options(_, _, _), require(_), set_module(_), set_prolog_stack(_, _),
        volatile(_)
    ]).

%!  initialization(:Goal) is det.
%!  initialization(:Goal, +When) is det.
%
%   Runs Goal when the file has been loaded; at once if When is `now`. If When is `main`, the
%   program then halts: with 0 if Goal succeeds, 1 if it fails and 2 if it throws.
initialization(Goal) :- ( '$at_end_of_load'(Goal) -> true ; Goal ).

initialization(Goal, When) :-
    (   When == now
    ->  Goal
    ;   When == main
    ->  ( current_prolog_flag(testing, true) -> true ; initialization('$main'(Goal)) )
    ;   initialization(Goal)
    ).

'$main'(Goal) :- ( catch(Goal, Ball, ( print_message(error, Ball), halt(2) )) -> halt(0) ; halt(1) ).

'$initialize'([]).
'$initialize'([Goal-Place|Goals]) :-
    (   \+ catch(Goal, Ball, '$load_error'(Ball))
    ->  '$report'(warning, Place, clause, 'this initialization goal failed'-[], none)
    ;   true
    ),
    '$initialize'(Goals).

%!  style_check(+Spec) is det.
%
%   `-singleton` and `-discontiguous` turn a warning off until the end of the file, and `+` on.
style_check(Spec) :- var(Spec), !, throw(error(instantiation_error, context(style_check/1, _))).
style_check([]) :- !.
style_check([Spec|Specs]) :- !, style_check(Spec), style_check(Specs).
style_check(+Name) :- !, ignore('$style_check'(Name, true)).
style_check(-Name) :- !, ignore('$style_check'(Name, false)).
style_check(Spec) :- throw(error(domain_error(style_check, Spec), context(style_check/1, _))).

% '$report'(+Severity, +Place, +Culprit, +Format-Arguments, +Help): Culprit is `clause` or
% term(Subterm), and Help is Format-Arguments or `none`.
'$report'(Severity, Place, Culprit, Format-Arguments, Help) :-
    format(atom(Message), Format, Arguments),
    ( Help = HelpFormat-HelpArguments -> format(atom(Mend), HelpFormat, HelpArguments) ; Mend = '' ),
    '$report_text'(Severity, Place, Culprit, Message, Mend).

'$report_here'(Severity, Message, Help) :-
    '$source_place'(Place),
    '$report'(Severity, Place, clause, Message, Help).
