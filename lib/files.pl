% The names of files: taking them apart, and finding the file that one stands for.

:- module(files, [
    file_base_name/2, file_directory_name/2, file_name_extension/3, directory_file_path/3,
    is_absolute_file_name/1, absolute_file_name/2, absolute_file_name/3, same_file/2,
    prolog_to_os_filename/2, expand_file_name/2, make_directory_path/1, copy_file/2, tmp_file_stream/3
]).

%!  file_base_name(+Path, -Name) is det.
%!  file_directory_name(+Path, -Directory) is det.
%
%       ?- file_base_name('/usr/lib/a.pl', Name), file_directory_name('/usr/lib/a.pl', Directory).
%       Name = 'a.pl', Directory = '/usr/lib'.
file_base_name(Path, Name) :-
    split_path(Path, Before, Last),
    ( Last == [] -> reversed_atom(Before, Name) ; reversed_atom(Last, Name) ).

file_directory_name(Path, Directory) :-
    split_path(Path, Before, _),
    (   Before == []
    ->  Directory = '.'
    ;   without_slashes(Before, Trimmed),
        reversed_atom(Trimmed, Directory)
    ).

% Last is the last name in Path and Before is what precedes it, both as reversed characters.
split_path(Path, Before, Last) :-
    text_atom(Path, Atom),
    atom_chars(Atom, Chars),
    reverse(Chars, Reversed),
    without_slashes(Reversed, Trimmed),
    ( append(Last, [/|Rest], Trimmed) -> Before = [/|Rest] ; Last = Trimmed, Before = [] ).

% The root keeps its slash.
without_slashes([/, Next|Chars], Trimmed) :- !, without_slashes([Next|Chars], Trimmed).
without_slashes(Chars, Chars).

reversed_atom(Reversed, Atom) :- reverse(Reversed, Chars), atom_chars(Found, Chars), Atom = Found.

text_atom(Text, Atom) :- ( var(Text) -> instantiation_error(Text) ; format(atom(Atom), '~a', [Text]) ).

%!  file_name_extension(?Base, ?Extension, ?Path) is det.
%
%   Splits Path at its last dot, or adds Extension to a Base that lacks it.
file_name_extension(Base, Extension, Path) :-
    nonvar(Base), nonvar(Extension),
    !,
    text_atom(Base, Stem),
    text_atom(Extension, Given),
    ( ( Given == '' ; sub_atom(Given, 0, _, _, '.') ) -> Suffix = Given ; atom_concat('.', Given, Suffix) ),
    ( sub_atom(Stem, _, _, 0, Suffix) -> Path = Stem ; atom_concat(Stem, Suffix, Path) ).
file_name_extension(Base, Extension, Path) :-
    text_atom(Path, Atom),
    atom_chars(Atom, Chars),
    reverse(Chars, Reversed),
    (   append(After, ['.'|Before], Reversed), \+ memberchk(/, After)
    ->  reversed_atom(Before, Base), reversed_atom(After, Extension)
    ;   Base = Atom, Extension = ''
    ).

%!  directory_file_path(?Directory, ?File, ?Path) is det.
directory_file_path(Directory, File, Path) :-
    (   ( var(Directory) ; var(File) )
    ->  file_directory_name(Path, Directory), file_base_name(Path, File)
    ;   is_absolute_file_name(File)
    ->  Path = File
    ;   sub_atom(Directory, _, _, 0, /)
    ->  atom_concat(Directory, File, Path)
    ;   atomic_list_concat([Directory, /, File], Path)
    ).

%!  is_absolute_file_name(@Path) is semidet.
is_absolute_file_name(Path) :- ( atom(Path) -> true ; string(Path) ), sub_atom(Path, 0, _, _, /).

%!  absolute_file_name(+Name, -Path) is det.
%!  absolute_file_name(+Name, -Path, +Options) is nondet.
%
%   Path is the absolute path for Name, which may also be `Folder/File`, or `Alias(File)` with a
%   file_search_path/2 of `user`. The options are relative_to/1, extensions/1, file_type/1, access/1,
%   file_errors(fail) and solutions(all).
absolute_file_name(Name, Path) :- absolute_file_name(Name, Path, []).

absolute_file_name(Name, Path, Options) :-
    is_list(Path), \+ is_list(Options),
    !,
    absolute_file_name(Name, Options, Path).
absolute_file_name(Name, Path, Options) :-
    must_be(list, Options),
    findall(Found, candidate(Name, Options, Found), Paths),
    (   Paths = [First|_]
    ->  ( memberchk(solutions(all), Options) -> member(Path, Paths) ; Path = First )
    ;   \+ memberchk(file_errors(fail), Options),
        throw(error(existence_error(source_sink, Name), context(absolute_file_name/3, _)))
    ).

candidate(Name, Options, Path) :-
    expand_file_search_path(Name, Relative),
    base_directory(Options, Directory),
    extension(Options, Extension),
    file_name_extension(Relative, Extension, File),
    '$absolute_path'(Directory, File, Path),
    (   memberchk(file_type(directory), Options) -> exists_directory(Path)
    ;   memberchk(file_type(_), Options), memberchk(access(read), Options) -> \+ exists_directory(Path)
    ;   true
    ),
    forall(member(access(Mode), Options), access_file(Path, Mode)).

base_directory(Options, Directory) :-
    (   memberchk(relative_to(Base), Options)
    ->  ( exists_directory(Base) -> Directory = Base ; file_directory_name(Base, Directory) )
    ;   prolog_load_context(directory, Loading)
    ->  Directory = Loading
    ;   Directory = '.'
    ).

extension(Options, Extension) :-
    (   memberchk(extensions(Extensions), Options)
    ->  member(Extension, Extensions)
    ;   memberchk(file_type(Type), Options), memberchk(Type, [prolog, source])
    ->  member(Extension, [pl, ''])
    ;   Extension = ''
    ).

%!  same_file(+Name1, +Name2) is semidet.
%!  prolog_to_os_filename(?Path, ?Same) is det.

same_file(Name1, Name2) :- absolute_file_name(Name1, Path), absolute_file_name(Name2, Path).

prolog_to_os_filename(Path, Same) :- atom_string(Path, Same).

%!  expand_file_name(+Pattern, -Paths) is det.
%   Paths are the sorted names of the files that match Pattern, as wildcard_match/2 has it. A name
%   without wildcards stands for itself, and `~` in front for the home folder.

expand_file_name(Pattern, Paths) :-
    split_string(Pattern, /, '', [First|Parts]),
    ( First == (~), getenv('HOME', Home) -> Start = Home ; Start = First ),
    findall(Path, ( matching_name('.', Start, Top), foldl(matching_path, Parts, Top, Path) ), Found),
    sort(Found, Sorted),
    ( has_wildcard(Pattern) -> include(exists, Sorted, Paths) ; Paths = Sorted ).

matching_path(Part, Folder, Path) :-
    atom_concat(Folder, /, Prefix),
    matching_name(Prefix, Part, Name),
    atom_concat(Prefix, Name, Path).

matching_name(Folder, Part, Name) :-
    (   has_wildcard(Part)
    ->  exists_directory(Folder),
        directory_files(Folder, Names),
        member(Name, Names),
        ( sub_atom(Name, 0, _, _, '.') -> sub_atom(Part, 0, _, _, '.') ; true ),
        wildcard_match(Part, Name)
    ;   Name = Part
    ).

has_wildcard(Text) :- split_string(Text, '*?[{', '', [_, _|_]).

exists(Path) :- access_file(Path, exist).

%!  make_directory_path(+Folder) is det.
%   Makes Folder, and the folders above it that are missing.

make_directory_path(Folder) :-
    (   exists_directory(Folder) -> true
    ;   file_directory_name(Folder, Above), make_directory_path(Above), make_directory(Folder)
    ).

%!  copy_file(+From, +To) is det.

copy_file(From, To) :-
    ( exists_directory(To) -> file_base_name(From, Name), directory_file_path(To, Name, Path) ; Path = To ),
    ( same_file(From, Path) -> permission_error(copy, file, From) ; true ),
    setup_call_cleanup(
        open(From, read, In, [type(binary)]),
        setup_call_cleanup(open(Path, write, Out, [type(binary)]), copy_stream_data(In, Out), close(Out)),
        close(In)).

%!  tmp_file_stream(+Encoding, -File, -Stream) is det.
%!  tmp_file_stream(-File, -Stream, +Options) is det.
%   Stream writes to a new temporary File. Options are encoding/1 and extension/1.

tmp_file_stream(Encoding, File, Stream) :- atom(Encoding), !, tmp_file_stream(File, Stream, [encoding(Encoding)]).
tmp_file_stream(File, Stream, Options) :-
    option(encoding(Encoding), Options, text),
    option(extension(Extension), Options, ''),
    tmp_file(stream, Base),
    file_name_extension(Base, Extension, File),
    ( Encoding == binary -> Open = type(binary) ; Open = encoding(Encoding) ),
    open(File, write, Stream, [Open]).

% file_name(+Name, +Mode, -Path): what to open for Name, which may have an alias.

file_name(Name, Mode, Path) :-
    (   compound(Name), \+ is_list(Name) -> absolute_file_name(Name, Path, [access(Mode)])
    ;   text_to_string(Name, Path)
    ).
