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
%  clause(0,2,ida-opera) by testsuite/reasons/why.pl:13
%    subject(0,1,ida) by testsuite/reasons/why.pl:12
%      name(0,1,ida) by testsuite/reasons/why.pl:10
%        <0> ida <1>
%      verb(1,2) by testsuite/reasons/why.pl:11
%        <1> sings <2>
%    verb(1,2) by testsuite/reasons/why.pl:11, as above
%    topic(opera) by the query
%  true
%?- told(['(',oh,dear,')'], aside(_,_)).
%  aside(0,4) by testsuite/reasons/why.pl:14
%    <0> ( <1> ... <3> ) <4>
%  true

% The second sentence binds the town of the first.
%?- told([ida,lives,with,jon, jon,lives,in,bergen], lives_in(ida,_)).
%  lives_in(ida,bergen), added as lives_in(ida,_A) by testsuite/reasons/why.pl:15
%    name(0,1,ida) by testsuite/reasons/why.pl:10
%      <0> ida <1>
%    <1> lives <2> with <3>
%    name(3,4,jon) by testsuite/reasons/why.pl:10
%      <3> jon <4>
%    _A = bergen by one_home (testsuite/reasons/why.pl:8)
%      lives_in(jon,_A) by testsuite/reasons/why.pl:15
%        name(0,1,ida) by testsuite/reasons/why.pl:10, as above
%        <1> lives <2> with <3>
%        name(3,4,jon) by testsuite/reasons/why.pl:10, as above
%      lives_in(jon,bergen) by testsuite/reasons/why.pl:16
%        name(4,5,jon) by testsuite/reasons/why.pl:10
%          <4> jon <5>
%        <5> lives <6> in <7> bergen <8>
%  true

% A variable that is still unbound is the store's own.
%?- \+ \+ ( parse([ida,lives,with,jon]), explanation(lives_in(jon,Town), added(lives_in(_,Same),_,_)), Same == Town ).
%  true
%?- findall(Tree, ( parse([jon,sings]), explanation(subject(_,_,_), Tree) ), Trees).
%  Trees = [added(subject(0,1,jon),rule('testsuite/reasons/why.pl:12',[]),[added(name(0,1,jon),rule('testsuite/reasons/why.pl:10',[]),[token(0,1,jon)]),added(verb(1,2),rule('testsuite/reasons/why.pl:11',[]),[token(1,2,sings)])])]
%?- findall(By, ( parse([ida,lives,with,jon,jon,lives,in,oslo]), explanation(lives_in(ida,_), T), T = added(_,_,Parts), last(Parts, bound(_,By,_)) ), Binders).
%  Binders = [rule('testsuite/reasons/why.pl:8',one_home)]

% Asking binds nothing, and so wakes no rule.
%?- \+ \+ ( parse([ida,lives,with,jon]), why(lives_in(ida,rome)), find_chr_constraint(lives_in(ida,T)), var(T) ).
%  lives_in(ida,_A) by testsuite/reasons/why.pl:15
%    name(0,1,ida) by testsuite/reasons/why.pl:10
%      <0> ida <1>
%    <1> lives <2> with <3>
%    name(3,4,jon) by testsuite/reasons/why.pl:10
%      <3> jon <4>
%  true

%?- told([ida], verb(_,_)).
%  The store has no verb(_,_).
%  false
%?- why(verb(0,1)).
%  The store is empty: ask in the query that fills it, as in `parse(Words), why(Node).`
%  false
%?- why(7).
%  error: type_error(constraint,7)

% Backtracking takes reasons back with their constraints.
%?- \+ \+ ( ( parse([ida,sings]), fail ; verb(0,1) ), why(verb(_,_)) ).
%  verb(0,1) by the query
%  true
