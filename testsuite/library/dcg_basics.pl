% Queries on library(dcg/basics), each with its expected transcript.

%?- phrase((string(S), ",", remainder(R)), "a,b,c").
%  S = [97], R = [98,44,99]
%  S = [97,44,98], R = [99]
%?- phrase(string_without(",;", S), "ab;c", R).
%  S = [97,98], R = [59,99]
%?- phrase((whites, nonblanks(S), blanks, eos), " \tab \n").
%  S = [97,98]
%?- phrase(blanks_to_nl, "  \na", R).
%  R = [97]
%?- phrase(eol, "\r\n"), phrase(eol, ""), \+ phrase(white, "\n").
%  true
%?- phrase(digits(D), "12a", R).
%  D = [49,50], R = [97]
%?- phrase(integer(A), "-12"), phrase(integer(B), "+7").
%  A = -12, B = 7
%?- phrase(integer(_), "a").
%  false
%?- phrase(integer(12), L).
%  L = [49,50]
%?- phrase(number(A), "-1.5e3"), phrase(number(B), "2E-2"), phrase(number(C), "3.25").
%  A = -1500.0, B = 0.02, C = 3.25
%?- phrase(number(N), "12.a", R).
%  N = 12, R = [46,97]
%?- phrase(number(N), "12e", R).
%  N = 12, R = [101]
%?- phrase(float(F), "2.5"), \+ phrase(float(_), "2").
%  F = 2.5
%?- phrase(xinteger(N), "fF"), phrase(xinteger(255), L), phrase(xdigits(W), "1a").
%  N = 255, L = [102,102], W = [1,10]
%?- phrase(alpha_to_lower(C), "Q").
%  C = 113
%?- phrase(atom(ab), L).
%  L = [97,98]
%?- phrase(prolog_var_name(N), "Ab_1 c", R).
%  N = 'Ab_1', R = [32,99]
