% Aliases for folders.

:- \+ user:file_search_path(_, _).
:- prolog_load_context(directory, Here), assertz(user:file_search_path(tests, Here)).
user:file_search_path(parts, tests(parts)).
user:file_search_path(library, tests(missing)).
user:file_search_path(library, parts('.')).
user:file_search_path(loop, loop(again)).

:- use_module(library(macros)).
:- use_module(library(lists)).
:- ensure_loaded(tests(parts)/gallery).
:- autoload(library(not_there), [absent/0]).
:- dynamic seen/1 as incremental.

%?- mine(Length, _), picture(Module), \+ seen(_).
%  Length = long, Module = gallery
%?- exists_source(parts(shapes)), \+ exists_source(parts(nothing)), \+ exists_source(loop(x)).
%  true
%?- use_module(library(not_there)).
%  error: existence_error(source_sink,library(not_there))
%?- use_module(nowhere(shapes)).
%  error: existence_error(source_sink,nowhere(shapes))
%?- absolute_file_name(parts(shapes), _Path, [file_type(prolog), access(read)]), file_base_name(_Path, Name).
%  Name = 'shapes.pl'
%?- expand_file_name('testsuite/loader/parts/{sha,gal}*.pl', Files).
%  Files = ['testsuite/loader/parts/gallery.pl','testsuite/loader/parts/shapes.pl']
