% The six operators: who may pair with whom, in which order, and each pairing once.
:- chrg_option(show_text, off).
grammar_symbols got/1, left/0.

[once(X)] <:> +h(X).
[often(X)] <:> *h(X).
[want(X)] <:> -h(X), got(X).
[t_once(X)] <:> =+h(X).
[t_often(X)] <:> {=*h(X)}.
[t_want(X)] <:> =-h(X), got(X).
[here] <:> -h(X), +h(here), got(X).
[bare(X)] <:> *X.
[anything] <:> -X, got(X).

% This assumption is made last, but stands where its rule's core begins.
[open] <:> left.
left, ..., [close(X)] <:> *h(X).

[peek], {! *h(X)} <:> got(X).
[drop], {+h(_)} <:> true.
=*h(fire), =*h(ice) ==> fail.

promise(X) :- =+h(X).

got(Words, Answers) :-
    findall(Got, ( parse(Words),
                   findall(At-X, find_chr_constraint(got(At,_,X)), Pairs),
                   keysort(Pairs, Sorted),
                   pairs_values(Sorted, Got) ),
            Answers).

verbose(Goal) :- chrg_option(verbose_AG, on), Goal, !, chrg_option(verbose_AG, off).

% Every pronoun has one antecedent, far back among many others.
discourse(Length, Last) :-
    findall(W, ( between(1, Length, N), member(W, [often(p(N,f)), want(p(_,m))]) ), Words),
    End is 2 * Length,
    findall(X, once(( parse([often(p(0,m))|Words]), find_chr_constraint(got(End,_,X)) )), [Last]).

%?- got([once(a),once(b),want(_)], A).
%  A = [[b],[a]]
%?- got([once(a),once(b),want(_),want(_)], A).
%  A = [[b,a],[a,b]]
%?- got([once(a),want(_),want(_)], A).
%  A = []
%?- got([often(a),once(b),want(_),want(_)], A).
%  A = [[b,a],[a,b],[a,a]]
%?- got([want(_),often(a)], A).
%  A = []
%?- got([once(a),once(a),want(_)], A).
%  A = [[a],[a]]
%?- got([once(f(1)),once(g(2)),once(_),want(f(_))], A).
%  A = [[f(_A)],[f(1)]]
%?- got([here], A).
%  A = [[here]]
%?- got([open,often(near),close(far),want(_)], A).
%  A = [[near],[far]]
%?- got([open,want(_),close(late)], A).
%  A = [[late]]
%?- got([t_want(_),t_once(a),t_once(b)], A).
%  A = [[a],[b]]
%?- got([t_want(_),t_want(_),t_often(a),t_once(b)], A).
%  A = [[a,a],[b,a],[a,b]]
%?- got([t_once(a),want(_)], A).
%  A = []
%?- got([bare(k),often(a),anything], A).
%  A = [[h(a)],[k]]
%?- got([bare(_),want(z)], A).
%  A = [[z]]
%?- got([often(a),peek], A).
%  A = [[a]]
%?- got([once(a),drop,want(_)], A).
%  A = []
%?- got([t_often(fire),t_often(ice)], A).
%  A = []
%?- promise(a), parse([t_want(X)]).
%  X = a, got(0,1,a)
%?- parse([once(a),often(b),t_once(c),t_often(d)]).
%  true
%?- verbose(parse([want(z),once(a),t_often(b)])).
%  0-h(z), got(0,1,z), 1+h(a), =*h(b)
%?- discourse(100, Last).
%  Last = p(0,m)
