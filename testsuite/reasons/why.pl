% why/1 and explanation/2 on nodes: contexts, `{}` heads, consumed nodes and bindings.

:- chrg_option(show_text, off).
:- chr_constraint topic/1.
grammar_symbols name/1, verb/0, subject/1, clause/1, aside/0.
abducibles lives_in/2.

one_home @ lives_in(P, A), lives_in(P, B) ==> A = B.

[W] <:> memberchk(W, [ida, jon]) | name(W).
[sings] ::> verb.
name(P) /- verb ::> subject(P).
subject(P), verb, {topic(T)} ::> clause(P-T).
['('], ..., [')'] ::> aside.
name(P), [lives, with], name(Q) ::> {lives_in(P, Town), lives_in(Q, Town)}.
name(P), [lives, in, Town] ::> {lives_in(P, Town)}.

told(Words, Constraint) :- \+ \+ ( parse(Words), why(Constraint) ).

%?- \+ \+ ( topic(opera), parse([ida,sings]), why(clause(0,2,_)) ).
%?- told(['(',oh,dear,')'], aside(_,_)).

% The second sentence binds the town of the first.
%?- told([ida,lives,with,jon, jon,lives,in,bergen], lives_in(ida,_)).

% A variable that is still unbound is the store's own.
%?- \+ \+ ( parse([ida,lives,with,jon]), explanation(lives_in(jon,Town), added(lives_in(_,Same),_,_)), Same == Town ).
%?- findall(Tree, ( parse([jon,sings]), explanation(subject(_,_,_), Tree) ), Trees).
%?- findall(By, ( parse([ida,lives,with,jon,jon,lives,in,oslo]), explanation(lives_in(ida,_), T), T = added(_,_,Parts), last(Parts, bound(_,By,_)) ), Binders).

% Asking binds nothing, and so wakes no rule.
%?- \+ \+ ( parse([ida,lives,with,jon]), why(lives_in(ida,rome)), find_chr_constraint(lives_in(ida,T)), var(T) ).

%?- told([ida], verb(_,_)).
%?- why(verb(0,1)).
%?- why(7).

% Backtracking takes reasons back with their constraints.
%?- \+ \+ ( ( parse([ida,sings]), fail ; verb(0,1) ), why(verb(_,_)) ).
