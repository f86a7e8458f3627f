:- module(search_path, [expand_file_search_path/2, attach_packs/1, pack_attach/2]).

/** Names such as `library(lists)` and `lexicon(nouns/animals)`, whose alias stands for folders.

The folders of an alias are the answers of user:file_search_path(Alias, Folder), where Folder may
have an alias of its own. Those of `library` also come from user:library_directory/1.
*/

%!  expand_file_search_path(+Name, -Path) is nondet.
%   Path is a file name for which Name stands, whether or not there is such a file.
%
%       ?- assertz(file_search_path(data, '/srv/data')), expand_file_search_path(data(en/nouns), Path).
%       Path = '/srv/data/en/nouns'

expand_file_search_path(Name, Path) :- must_be(acyclic, Name), path(Name, [], Path).

% Open has the folders that are being expanded, so that aliases which name each other come to an end.
path(Name, Open, Path) :-
    (   var(Name)
    ->  instantiation_error(Name)
    ;   Name = Folder/File
    ->  path(Folder, Open, Left), path(File, Open, Right), directory_file_path(Left, Right, Path)
    ;   Name =.. [Alias, File]
    ->  folder(Alias, Folder),
        \+ memberchk(Folder, Open),
        path(Folder/File, [Folder|Open], Path)
    ;   ( atomic(Name) ; is_list(Name) )
    ->  text_to_string(Name, Path)
    ;   domain_error(source_sink, Name)
    ).

folder(Alias, Folder) :- user:file_search_path(Alias, Folder).
folder(library, Folder) :- user:library_directory(Folder).

%!  attach_packs(+Folder) is det.
%!  pack_attach(+Pack, +Options) is det.
%   Puts the folder `prolog` of each SWI-Prolog pack in Folder, or of one Pack, on the library's path.

attach_packs(Folder) :-
    absolute_file_name(Folder, Packs, [file_type(directory)]),
    directory_files(Packs, Names),
    forall(( member(Name, Names), \+ sub_atom(Name, 0, _, _, '.'),
             atomic_list_concat([Packs, Name, prolog], /, Sources), exists_directory(Sources)
           ),
           pack_attach(Packs/Name, [])).

pack_attach(Pack, _) :-
    absolute_file_name(Pack/prolog, Sources, [file_type(directory)]),
    ( user:file_search_path(library, Sources) -> true ; assertz(user:file_search_path(library, Sources)) ).

%   find_source(+Name, -Source) is semidet.
%   The loader's search. In a sandbox it passes over the folders that are out of reach, and raises the
%   refusal only if nothing else is found. A file never finds itself, so it can stand in front of a
%   bundled library of its own name and import that.

find_source(Name, Source) :-
    findall(Path, expand_file_search_path(Name, Path), Paths),
    (   member(Path, Paths),
        catch('$find_file'(Path, Source), error(permission_error(_, _, _), _), fail),
        \+ '$loading'(Source, _, _)
    ->  true
    ;   \+ ( Name = library(Library), '$bundled'(Library, _) ),
        member(Path, Paths),
        '$find_file'(Path, Source)
    ->  true
    ).
