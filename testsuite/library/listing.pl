% Queries on library(listing), each with its expected transcript.

:- dynamic(stock/2).

stock(tea, [1,2]).
stock('Earl Grey', _).

sign(0, zero).

greeting --> [].

%?- listing(stock/2).
%  :- dynamic stock/2.
%  
%  stock(tea, [1, 2]).
%  stock('Earl Grey', _).
%  
%  true
%?- listing([sign]).
%  sign(0, zero).
%  
%  true
%?- listing(missing/1).
%  error: existence_error(procedure,missing/1)
%?- portray_clause(f(_X, _, _X, 'a b', "a", -(1), 1-2, (a,b))).
%  f(A, _, A, 'a b', [97], - 1, 1-2, (a, b)).
%  true
%?- portray_clause((p(_X) :- q(_X, _Y), \+ r(_Y), !, _X is _Y + 1)).
%  p(A) :-
%      q(A, B),
%      \+ r(B),
%      !,
%      A is B+1.
%  true
%?- portray_clause((p :- (a -> b, c ; d *-> e ; f), (g ; h), (i -> j))).
%  p :-
%      (   a
%      ->  b,
%          c
%      ;   d
%      *-> e
%      ;   f
%      ),
%      (   g
%      ;   h
%      ),
%      (   i
%      ->  j
%      ).
%  true
%?- portray_clause((p :- ((a ; b) ; c), ((a -> b) -> c ; d), (a -> (b ; c) ; d))).
%  p :-
%      (   (   a
%          ;   b
%          )
%      ;   c
%      ),
%      (   (   a
%          ->  b
%          )
%      ->  c
%      ;   d
%      ),
%      (   a
%      ->  (   b
%          ;   c
%          )
%      ;   d
%      ).
%  true
%?- portray_clause((p :- \+ (a, b), \+ (a ; b))).
%  p :-
%      \+ ( a,
%           b
%         ),
%      \+ (   a
%         ;   b
%         ).
%  true
%?- portray_clause((p(_L) :- findall(_X, (q(_X), r(_X)), _L), forall(a, b))).
%  p(A) :-
%      findall(B,
%              ( q(B),
%                r(B)
%              ),
%              A),
%      forall(a, b).
%  true
%?- portray_clause((p :- call_with_a_long_name(first_long_argument_of_it, second_long_argument_of_it, g(x)))).
%  p :-
%      call_with_a_long_name(first_long_argument_of_it,
%                            second_long_argument_of_it,
%                            g(x)).
%  true
%?- portray_clause((a --> b, [c], {d, e}, {f})).
%  a -->
%      b,
%      [c],
%      { d,
%        e
%      },
%      { f
%      }.
%  true
%?- portray_clause((:- a, b)).
%  :- a,
%     b.
%  true
%?- portray_clause((a :- true)).
%  a.
%  true
%?- portray_clause(+).
%  + .
%  true
%?- current_output(_S), portray_clause(_S, '$VAR'(1) + [a|_]).
%  B+[a|_].
%  true
