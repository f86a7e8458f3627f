:- module(chr_ordering, [globalize/1, unglobalize/1, var_compare/3]).

/** SICStus 3's library('chr/ordering'): an order of variables that constraints do not disturb.

A variable moves in the standard order when it first gets an attribute or a constraint, and never after.
*/

%!  globalize(?Term) is det.
%!  unglobalize(?Term) is det.
%   Fixes the order of the variables in Term, or gives it up.

globalize(Term) :- term_variables(Term, Variables), maplist(fix, Variables).

unglobalize(Term) :- term_variables(Term, Variables), maplist(release, Variables).

fix(Variable) :- put_attr(Variable, chr_ordering, fixed).

release(Variable) :- del_attr(Variable, chr_ordering).

%!  var_compare(?Order, ?X, ?Y) is semidet.
%   As compare/3, with an answer that lasts for as long as X and Y are unbound.

var_compare(Order, X, Y) :- globalize(X-Y), compare(Order, X, Y).

attr_unify_hook(_, _).

attribute_goals(_, Goals, Goals).
