% char_type/2 and code_type/2.

%?- char_type(é, alpha), char_type('7', alnum), char_type('_', csym), char_type('_', csymf), \+ char_type('7', csymf).
%  true
%?- char_type('\t', white), char_type('\n', space), \+ char_type('\n', white), char_type('\n', end_of_line).
%  true
%?- char_type(!, punct), char_type(!, graph), \+ char_type(' ', graph), \+ char_type(a, punct).
%  true
%?- char_type('7', digit(W)), char_type(f, xdigit(X)), char_type(C, digit(3)).
%  W = 7, X = 15, C = '3'
%?- char_type(C, xdigit(10)).
%  C = 'A'
%  C = a
%?- char_type('É', upper(L)), char_type(é, lower(U)).
%  L = é, U = 'É'
%?- char_type(U, upper(a)), char_type(L, lower('A')).
%  U = 'A', L = a
%?- char_type(a, upper(_)) ; char_type(_, upper('A')) ; char_type(_, upper(-)).
%  false
%?- char_type(L, to_lower('A')), char_type(U, to_upper(a)), char_type(S, to_upper(-)).
%  L = a, U = 'A', S = (-)
%?- code_type(0'a, lower(U)), code_type(a, alpha), char_type(0'a, alpha).
%  U = 65
%?- code_type(C, end_of_file), code_type(-1, T).
%  C = -1, T = end_of_file
%?- findall(_C, char_type(_C, digit), _Cs), atom_chars(A, _Cs).
%  A = '0123456789'
%?- once(code_type(C, upper)).
%  C = 65
%?- findall(_T, char_type('"', _T), Ts).
%  Ts = [ascii,print,graph,punct,quote,to_lower('"'),to_upper('"')]
%?- char_type(a, vowel).
%  error: type_error(char_type,vowel)
%?- char_type(ab, alpha).
%  error: type_error(character,ab)
