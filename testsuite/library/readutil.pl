% Queries on library(readutil), each with its expected transcript.

% Calls Goal on a scratch file that holds Text.
with_file(Text, Goal) :-
    tmp_file(readutil, File),
    setup_call_cleanup(open(File, write, Out), format(Out, Text, []), close(Out)),
    call_cleanup(once(call(Goal, File)), delete_file(File)).

with_stream(Text, In, Goal) :- with_file(Text, reading(In, Goal)).

reading(In, Goal, File) :- setup_call_cleanup(open(File, read, In), once(Goal), close(In)).

whole(Read, Result, Options, File) :- call(Read, File, Result, Options).

%?- with_stream('a\r\n\nb', _S, maplist(read_line_to_codes(_S), [A,B,C,D])).
%  A = [97], B = [], C = [98], D = end_of_file
%?- with_stream('a b\n', _S, maplist(read_line_to_string(_S), [A,B])).
%  A = 'a b', B = end_of_file
%?- with_stream('a\nb', _S, (read_line_to_codes(_S, L, _T), read_line_to_codes(_S, _T, _))).
%  L = [97,10,98]
%?- with_stream('a\nb', _S, read_stream_to_codes(_S, L)).
%  L = [97,10,98]
%?- with_file(ab, whole(read_file_to_codes, L, [tail([end])])).
%  L = [97,98,end]
%?- with_file('a b', whole(read_file_to_string, S, [])).
%  S = 'a b'
%?- with_file('a. f(X, X).', whole(read_file_to_terms, L, [])).
%  L = [a,f(_A,_A)]
