% Grammars that are loaded in pieces and loaded again, and the translation as show_rules prints it.
:- use_module(library(chr)).
:- chr_constraint early/1.

% A constraint that was declared before CHRG came on is known to it all the same.
:- chrg_symbols first/1.
:- chrg_option(show_text, off).
[w], {early(X)} <:> first(X).

load(File, Lines) :-
    open(File, write, Out),
    forall(member(Line, [':- use_module(library(chrg)).'|Lines]), format(Out, '~w~n', [Line])),
    close(Out),
    consult(File).

in_file(File, Goal) :-
    tmp_file(grammar, File),
    call_cleanup(once(Goal), delete_file(File)).

show(Rule) :-
    in_file(File, ( load(File, [ ':- chrg_symbols a/0, b/1, c/0. :- chr_constraint h/1.',
                                 '[make] ::> a, b(1), c.',
                                 ':- chrg_option(show_rules, on).',
                                 Rule ]),
                    load(File, []) )).

%?- early(1), parse([w]).
%  first(0,1,1)
%?- in_file(_F, (load(_F, [':- chrg_symbols next/1.', 'first(X) ::> next(X).', '[v] ::> next(old).']), load(_F, [':- chrg_symbols next/1.', '[v] ::> next(new).', '[_] ::> next(new).']), early(1), parse([v,w]))).
%  next(0,1,new), first(1,2,1), token(0,1,v)
%?- show('a -\\ b(X), [w], {h(X)} /- (c ; [end]) ::> c.').
%  a(N1,N2), b(N2,N3,A), token(N3,N4,w), h(A), c(N4,N5) ==> c(N2,N4).
%  a(N1,N2), b(N2,N3,A), token(N3,N4,w), h(A), token(N4,N5,end) ==> c(N2,N4).
%  true
%?- show('!a, 1...3, b(X) <:> X > 0 | (c ; {h(X)}).').
%  a(N1,N2) \ b(N3,N4,A) <=> N3-N2>=1, N3-N2=<3, A>0 | (c(N1,N4);h(A)).
%  true
%?- show(':- chrg_option(lr_optimize, on). two @@ a, c ::> *seen, b(2).').
%  two @ a(N1,N2)#A, c(N2,N3) ==> N1*seen, b(N1,N3,2) pragma passive(A).
%  true
