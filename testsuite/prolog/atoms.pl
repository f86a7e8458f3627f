% Atoms and numbers as text.

det(Goal) :- call_cleanup(Goal, Done = true), ( var(Done) -> !, fail ; true ).

%?- atom_length(grammar, A), atom_length('', B), atom_length(señor, C), atom_length(12.5, D).
%  A = 7, B = 0, C = 5, D = 4
%?- atom_length(_, _).
%  error: instantiation_error
%?- atom_length(f(x), _).
%  error: type_error(atom,f(x))
%?- atom_length(a, one).
%  error: type_error(integer,one)

%?- atom_chars(søn, Cs), atom_codes(søn, Ds), atom_chars(A, Cs), atom_codes(B, Ds).
%  Cs = [s,ø,n], Ds = [115,248,110], A = søn, B = søn
%?- atom_chars(A, ['4','2']), atom_chars(42, Cs).
%  A = '42', Cs = ['4','2']
%?- atom_chars(A, "ok"), atom_codes(B, [o,k]).
%  A = ok, B = ok
%?- atom_chars(word, [w|Rest]).
%  Rest = [o,r,d]
%?- atom_chars(_, [a|_]).
%  error: instantiation_error
%?- atom_chars(_, [a,bc]).
%  error: type_error(character,bc)
%?- atom_codes(_, [55296]).
%  error: representation_error(character_code)
%?- char_code(C, 955), char_code(a, N).
%  C = λ, N = 97
%?- char_code(ab, _).
%  error: type_error(character,ab)
%?- char_code(_, _).
%  error: instantiation_error

%?- number_codes(A, " 12"), number_codes(B, "-0x1f"), number_codes(C, "2.5e3"), number_codes(D, "0'a").
%  A = 12, B = -31, C = 2500.0, D = 97
%?- number_chars(123456789012345678901234567890, _Cs), number_chars(N, _Cs).
%  N = 123456789012345678901234567890
%?- number_chars(1, ['0','1']).
%  true
%?- number_codes(_, "12 ").
%  error: syntax_error(illegal_number)
%?- number_codes(_, "").
%  error: syntax_error(illegal_number)
%?- atom_number('-3.5', A), atom_number('+7', B), atom_number('0b11', C).
%  A = -3.5, B = 7, C = 3
%?- atom_number(seven, _) ; atom_number(' 7', _) ; atom_number('7a', _) ; atom_number('', _) ; atom_number(-, _).
%  false
%?- name(A, "42"), name(B, "4x"), name(C, ""), name(1.5, D).
%  A = 42, B = '4x', C = '', D = [49,46,53]

%?- det(atom_concat(tele, scope, A)), det(atom_concat(tele, B, A)), det(atom_concat(C, scope, A)).
%  A = telescope, B = scope, C = tele
%?- atom_concat(A, B, åb).
%  A = '', B = åb
%  A = å, B = b
%  A = åb, B = ''
%?- atom_concat(A, A, abab).
%  A = ab
%?- atom_concat(n, 1, A).
%  A = n1
%?- atom_concat(x, _, abc).
%  false
%?- atom_concat(_, b, _).
%  error: instantiation_error

%?- det(sub_atom(syntax, 1, 3, A, S)).
%  A = 2, S = ynt
%?- det(sub_atom(syntax, B, 3, 0, S)).
%  B = 3, S = tax
%?- det(sub_atom(syntax, 1, L, 1, S)).
%  L = 4, S = ynta
%?- det(sub_atom(syntax, B, L, A, nt)).
%  B = 2, L = 2, A = 2
%?- sub_atom(aaa, B, _, _, aa).
%  B = 0
%  B = 1
%?- sub_atom(ab, B, _, _, '').
%  B = 0
%  B = 1
%  B = 2
%?- sub_atom(東京都, B, 2, A, S).
%  B = 0, A = 1, S = 東京
%  B = 1, A = 0, S = 京都
%?- sub_atom(abc, _, _, 1, S).
%  S = ab
%  S = b
%  S = ''
%?- sub_atom(abc, 1, _, _, S).
%  S = ''
%  S = b
%  S = bc
%?- findall(_S, sub_atom(ab, _, _, _, _S), L).
%  L = ['',a,ab,'',b,'']
%?- sub_atom(abcd, N, N, _, S).
%  N = 0, S = ''
%  N = 1, S = b
%  N = 2, S = cd
%?- sub_atom(abc, 2, 2, _, _) ; sub_atom(abc, _, 1, _, bc) ; sub_atom(abc, 1, 1, 0, _).
%  false
%?- sub_atom(abc, -1, _, _, _).
%  error: domain_error(not_less_than_zero,-1)
%?- sub_atom(_, _, _, _, a).
%  error: instantiation_error
% A long atom is walked from the place last found, in either direction.
%?- numlist(945, 1100, _Cs), atom_codes(_A, _Cs), forall(member(_B, [150,3,155,0,77,76]), (sub_atom(_A, _B, 1, _, _C), char_code(_C, _N), _N =:= 945 + _B)).
%  true

%?- atomic_list_concat([a,1,2.5,'B'], A).
%  A = 'a12.5B'
%?- atomic_list_concat([a,b,c], ', ', A).
%  A = 'a, b, c'
%?- atomic_list_concat([], -, A).
%  A = ''
%?- atomic_list_concat(L, ', ', 'a, 1, , é').
%  L = [a,'1','',é]
%?- atomic_list_concat([a,X], -, 'a-b').
%  X = b
%?- atomic_list_concat(L, -, '').
%  L = ['']
%?- atomic_list_concat(_, '', abc).
%  error: domain_error(non_empty_atom,'')
%?- atomic_list_concat([a,_], _).
%  error: instantiation_error
%?- atomic_list_concat([f(x)], _).
%  error: type_error(text,f(x))
%?- upcase_atom('crème 2', U), downcase_atom(U, D).
%  U = 'CRÈME 2', D = 'crème 2'

% Short atoms of ASCII take a path of their own, which must agree with that of strings.
%?- forall(( member(_B, [_,0,1,4]), member(_L, [_,0,2,4]), member(_A, [_,0,1,4]), member(_S, [_,'',bc,é,abcd]) ), ( findall(_B-_L-_A-_S, sub_atom(abc, _B, _L, _A, _S), _Found), findall(_B-_L-_A-_S, sub_string(abc, _B, _L, _A, _S), _Found) )).
%  true

%?- atom_concat(n, -12, A), atom_concat('', 7, B), atomic_list_concat([-3,x,0], -, C).
%  A = 'n-12', B = '7', C = '-3-x-0'
%?- number_codes(A, "007"), atom_number('9223372036854775807', B), atom_number('9223372036854775808', C).
%  A = 7, B = 9223372036854775807, C = 9223372036854775808
% An unbound item is reported before a wrong one, wherever it stands.
%?- catch(atom_codes(_, [0'a,foo,_]), error(E, _), true).
%  E = instantiation_error
%?- catch(atom_codes(_, [0'a,100000000000000000000]), error(E, _), true).
%  E = representation_error(character_code)
