% Conditional compilation, expansion hooks, and what a directive can rely on.

:- if(fail).
branch(first).
:- elif(current_prolog_flag(dialect, chrg)).
branch(second).
:- if(fail).
branch(nested).
:- endif.
:- else.
branch(third).
:- endif.

%?- branch(B).
%  B = second

% Until CHR is declared, its words are plain Prolog.
handler(plain).
%?- handler(H).
%  H = plain

term_expansion(word(Word), (noun --> [Word])).
goal_expansion(double(X, Y), Y is 2 * X).

word(cat).
four(N) :- double(2, N).

%?- phrase(noun, Words), four(N).
%  Words = [cat], N = 4

:- dynamic(log/1).
:- initialization(assertz(log(loaded))).
:- chr_constraint early/0.
early <=> assertz(log(fired)).
:- early.

%?- findall(Event, log(Event), Events).
%  Events = [fired,loaded]
%?- use_module(library(clpr)).
%  error: existence_error(source_sink,library(clpr))
