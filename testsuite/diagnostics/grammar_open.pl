% A head never binds an attribute that a rule has left open. A goal may.
grammar_symbols noun/1, np/1, vp/1, s/0, thing/1, fact/0, word/1.
abducibles kind/2.

[sheep] ::> noun(_).
[the], noun(N) ::> np(N).
[graze] ::> vp(plural).
np(N), vp(N) ::> s.

[it] ::> thing(_).
thing(X), [purrs] ::> {kind(X,cat)}, fact.
thing(tom) ::> fact.

[W] ::> word(W-_).
word(hello-_) ::> fact.
%! warning 8:1 this never matches a node np/1 whose attribute was left unbound, as a rule leaves it
