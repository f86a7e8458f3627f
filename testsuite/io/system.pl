% Files by name, the environment, the shell and the clocks.

in_folder(Folder, Goal) :-
    tmp_file(system, Folder),
    setup_call_cleanup(make_directory(Folder), once(Goal), delete_directory(Folder)).

% Names.
%?- member(_Path, ['/a/b/c.pl', 'c.pl', '/a/b/', '/c', /]), file_directory_name(_Path, Folder), file_base_name(_Path, Name).
%  Folder = '/a/b', Name = 'c.pl'
%  Folder = '.', Name = 'c.pl'
%  Folder = '/a', Name = b
%  Folder = (/), Name = c
%  Folder = (/), Name = (/)
%?- member(_Path, ['a.b.c', 'a.d/b', a]), file_name_extension(Base, Extension, _Path).
%  Base = 'a.b', Extension = c
%  Base = 'a.d/b', Extension = ''
%  Base = a, Extension = ''
%?- file_name_extension(a, pl, A), file_name_extension('a.pl', pl, B), file_name_extension(a, '', C).
%  A = 'a.pl', B = 'a.pl', C = a
%?- file_name_extension(Base, pl, 'a.pl'), \+ file_name_extension(_, txt, 'a.pl').
%  Base = a
%?- directory_file_path(a, b, A), directory_file_path('a/', b, B), directory_file_path(a, '/b', C).
%  A = 'a/b', B = 'a/b', C = '/b'
%?- absolute_file_name('/a/./b/../c', Path).
%  Path = '/a/c'
%?- working_directory(_Here, _Here), absolute_file_name(x, _Path), atom_concat(_Here, Name, _Path).
%  Name = x
%?- absolute_file_name('/no/such', _, [access(read)]).
%  error: existence_error(source_sink,'/no/such')
%?- absolute_file_name('/no/such', _, [access(read), file_errors(fail)]).
%  false

% Files.
%?- in_folder(_Folder, (directory_file_path(_Folder, 'a.pl', _File), tell(_File), write(abc), told, exists_file(_File), \+ exists_directory(_File), size_file(_File, Size), absolute_file_name(a, _Found, [relative_to(_Folder), extensions([txt, pl]), access(read)]), _Found == _File, directory_files(_Folder, _Names), msort(_Names, Names), delete_file(_File))).
%  Size = 3, Names = ['.',..,'a.pl']
%?- in_folder(_Folder, (exists_directory(_Folder), \+ exists_file(_Folder))), \+ exists_directory(_Folder).
%  true
%?- delete_file('no such file').
%  error: existence_error(file,'no such file')

% The process.
%?- getenv('PATH', _Path), atom(_Path), \+ getenv('no such variable', _).
%  true
%?- shell('exit 3', Status), shell('exit 0'), \+ shell('exit 1').
%  Status = 3
%?- catch(call_with_time_limit(0.01, sleep(1000)), Ball, true).
%  Ball = time_limit_exceeded
%?- sleep(soon).
%  error: type_error(float,soon)
%?- get_time(_Time), float(_Time), statistics(cputime, _Seconds), float(_Seconds).
%  true
%?- forall(member(_Key, [runtime, walltime, real_time]), (statistics(_Key, [_All, _Last]), integer(_All), integer(_Last))).
%  true
%?- statistics(inferences, _Before), numlist(1, 100, _List), maplist(integer, _List), statistics(inferences, _After), _After - _Before >= 100.
%  true
%?- statistics(colour, _).
%  error: domain_error(statistics_key,colour)
