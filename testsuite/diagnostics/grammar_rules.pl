% Grammar rules that are wrong in themselves. One run reports them all, and the others still load.
grammar_symbols a/0, b/0, c/0.
constraints h/1.
:- chrg_option(show_text, off).

[a] ::> a, b.
a, ... ::> c.
(..., a $$ ..., b) ::> c.
{h(_)} ::> c.
a, b ::> c, ... .
a, b ::> c $$ c.
a, !b ::> c.
!a, !b <:> c.
a, _ ::> c.
a, 7 ::> c.
[a|_] ::> c.
a, 3...1, b ::> c.
a, ...N, ..., b ::> {h(N)}, c.
a:3, b ::> c.
(a ; b) -\ !a, ... ::> c.
name @@ a ==> c.
a, optional(b, 1 > 2) ::> c.
a, B ::> c where member(B, []).
a, B ::> c where B is x.
a, B ::> c where B = (b, B).
a -\ b.
a, b ::> c.

%?- parse([a,a]), acceptc(c).
%  true
%! error 7:4 the core is unbounded: it begins or ends with a gap
%! error 8:2 the core is unbounded: it begins or ends with a gap
%! error 9:1 the core has no grammar symbol
%! error 10:13 a gap cannot stand in the body of a rule
%! error 11:10 a parallel match ($$) cannot stand in the body of a rule
%! error 12:4 ! has no meaning in a propagation rule, which keeps everything
%! error 13:1 everything in the core is marked with !, so the rule consumes nothing
%! error 14:4 a variable cannot stand for a grammar symbol
%! error 15:4 7 is not a grammar symbol
%! error 16:1 a list of terminals must have a fixed length
%! error 17:4 the limits of this gap admit no length
%! error 18:4 nothing says where this gap ends and the next begins
%! error 18:10 nothing says where this gap ends and the next begins
%! error 19:1 these boundaries cannot be right
%! error 20:16 the core is unbounded: it begins or ends with a gap
%! error 20:12 ! has no meaning in a propagation rule, which keeps everything
%! error 21:1 this is written like a grammar rule, but has neither ::> nor <:>
%! error 22:16 the goal of `optional` failed
%! error 23:18 the goal of `where` failed
%! error 24:18 the goal of `where` raised type_error(evaluable,x/0)
%! error 25:18 the goal of `where` defines a variable in terms of itself
%! error 26:1 this is written like a grammar rule, but has neither ::> nor <:>
