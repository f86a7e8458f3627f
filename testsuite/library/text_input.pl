% Text as tokens, fields and codes: readln, charsio, ctypes and pure_input.

:- use_module(library(readln)).
:- use_module(library(porter_stem)).
:- use_module(library(charsio)).
:- use_module(library(dcg/basics)).

reading(Text, Goal) :-
    current_input(Old),
    setup_call_cleanup(( open_string(Text, Stream), set_input(Stream) ), Goal, ( set_input(Old), close(Stream) )).

%?- tokenize_atom('It\'s 12.5 now, -3 e-mail a1 1a é_x +4.', Tokens).
%  Tokens = ['It','\'',s,12.5,now,',',-3,e,-,mail,a1,1,a,é,'_',x,+,4,'.']
%?- reading("Hello, World 12 a_b 1.5.\nnext", (readln(A), readln(B), readln(C))).
%  A = ['Hello',',','World',12,a_b,1.5,'.'], B = [next], C = []
%?- open_string("ab, cd ,e", _S), read_string(_S, 1, A), read_string(_S, ",", " ", Stop, B), read_string(_S, N, C).
%  A = a, Stop = 44, B = b, N = 6, C = ' cd ,e'
%?- format_to_chars("~w!", [a], A), write_to_chars(f(x), _B), read_from_chars(_B, T), with_output_to_chars(write(1), C).
%  A = [97,33], T = f(x), C = [49]
%?- is_alpha(0'a), is_digit(0'1), \+ is_upper(0'a), to_lower(0'A, L), to_upper(0'a, U), to_lower(0'1, Same).
%  L = 97, U = 65, Same = 49
%?- tmp_file(input, _F), tell(_F), write('12 '), told, phrase_from_file((integer(N), blanks), _F), delete_file(_F).
%  N = 12
