% Queries on library(strings), each with its expected transcript.

%?- string(abc).
%  false
%?- string_concat(abc, "def", S).
%  S = abcdef
%?- string_concat(X, Y, ab).
%  X = '', Y = ab
%  X = a, Y = b
%  X = ab, Y = ''
%?- string_concat(X, cd, abcd), string_upper(ab, U), string_lower('AB', L).
%  X = ab, U = 'AB', L = ab
%?- sub_string(abab, B, 2, _, S).
%  B = 0, S = ab
%  B = 1, S = ba
%  B = 2, S = ab
%?- normalize_space(atom(A), ' a   b '), normalize_space(atom(B), '  ').
%  A = 'a b', B = ''
%?- string_concat("ab", X, "abcd").
%  X = cd
%?- text_concat(ab, 1, S).
%  S = ab1
%?- string_length("héllo", A), string_length(12.5, B), string_length("", C).
%  A = 5, B = 4, C = 0
%?- string_length(_, _).
%  error: instantiation_error
%?- string_codes(S, "ab"), string_codes(ab, C), string_chars(T, [a,b]), string_chars(12, D).
%  S = ab, C = [97,98], T = ab, D = ['1','2']
%?- atom_string(A, "ab"), atom_string(42, S), string_to_atom("x y", B), text_to_string([a,b], T).
%  A = ab, S = '42', B = 'x y', T = ab
%?- number_string(N, " 42 "), number_string(1.5, S).
%  N = 42, S = '1.5'
%?- number_string(_, "4x").
%  false
%?- term_string(T, "f(X, Y, X)"), term_string(g('A'), S).
%  T = f(_A,_B,_A), S = 'g(\'A\')'
%?- string_lower("AbC", L), string_upper(abc, U).
%  L = abc, U = 'ABC'
%?- string_upper("a", "A").
%  true
%?- string_code(2, abc, C), \+ string_code(0, abc, _), \+ string_code(4, abc, _).
%  C = 98
%?- sub_string("hello", 1, 3, _, S).
%  S = ell
%?- sub_string("abab", B, _, _, "ab").
%  B = 0
%  B = 2
%?- split_string("a, b,,c", ",", " ", L).
%  L = [a,b,'',c]
%?- split_string("/a/b/", "/", "", L).
%  L = ['',a,b,'']
%?- split_string("  a  b ", " ", " ", L).
%  L = [a,b]
%?- split_string("//a//b//", "/", "/", L).
%  L = [a,b]
%?- split_string("  a b ", "", " ", L).
%  L = ['a b']
%?- split_string("", ",", "", L).
%  L = ['']
%?- split_string("a=1", "=", "", ["a",V]).
%  V = '1'
%?- normalize_space(atom(A), "  a \n b  "), normalize_space(codes(C), ' x ').
%  A = 'a b', C = [120]
%?- concat_atom([a,1], A), concat_atom(L, -, 'a-b').
%  A = a1, L = [a,b]
