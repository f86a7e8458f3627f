% accept/1 and acceptc/1, declarations after their use, a directive that parses, and options.
:- chrg_option(show_text, off).
:- dynamic(early/1).

[N] ::> integer(N) | sum(N).
sum(A), [+], sum(B) ::> {C is A + B}, sum(C).
all $$ [done] <:> finished.

:- chrg_symbol sum/1.
:- chrg_symbol finished/0.

:- findall(N, (parse([1,+,1,+,1]), accept(sum(N))), Sums), assertz(early(Sums)).

end_of_CHRG_source.

double(X, Y) :- Goal where Goal = (Y is 2 * X).

%?- parse([1,+,2]), acceptc(sum(N)).
%  N = 3
%?- parse([1,+,2]), acceptc(Symbol).
%  Symbol = sum(3)
%?- parse([1,2]), accept(_).
%  false
%?- parse([done]), accept(Symbol).
%  Symbol = finished, finished(0,1)
%?- token(0,1,7), all(0,1), acceptc(sum(N)).
%  N = 7
%?- parse([1]), accept(sum).
%  error: existence_error(grammar_symbol,sum/0)
%?- early(Sums).
%  Sums = [3]
%?- double(4, Y).
%  Y = 8
%?- unifiable(f(X), f(1)), \+ unifiable(a, b), var(X), X = free.
%  X = free
%?- chrg_option(show_text, A), chrg_option(readings, B).
%  A = off, B = off
%?- chrg_option(colour, on).
%  error: domain_error(chrg_option,colour)
%?- chrg_option(show_text, yes).
%  error: domain_error(oneof([on,off]),yes)
%?- parse([1]), reading(_, _).
%  error: existence_error(setting,chrg_option(readings,on))
%?- chrg:enter_tokens(user, [1,+], 0, M), chrg:enter_tokens(user, [5], M, N), chrg:end_input(user, N), acceptc(S).
%  M = 2, N = 3, S = sum(6)
