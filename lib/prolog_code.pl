:- module(prolog_code,
          [ comma_list/2, semicolon_list/2, mkconj/3, mkdisj/3, pi_head/2, head_name_arity/3,
            most_general_goal/2, extend_goal/3, is_control_goal/1, is_predicate_indicator/1
          ]).

/** Taking goals apart and putting them together, for programs that write programs. */

%!  comma_list(?Conjunction, ?List) is det.
%!  semicolon_list(?Disjunction, ?List) is det.
%   List has the goals, however they are nested. Either argument may be given.

comma_list(Term, List) :- joined(',', Term, List).
semicolon_list(Term, List) :- joined(;, Term, List).

joined(Name, Term, List) :-
    (   var(Term), nonvar(List) -> List = [First|Rest], join(Rest, First, Name, Term)
    ;   operands(Term, Name, Found, []), List = Found
    ).

join([], Last, _, Last).
join([Next|Rest], First, Name, Term) :- Term =.. [Name, First, Right], join(Rest, Next, Name, Right).

operands(Term, Name, List, Tail) :-
    (   compound(Term), Term =.. [Name, Left, Right]
    ->  operands(Left, Name, List, Middle), operands(Right, Name, Middle, Tail)
    ;   List = [Term|Tail]
    ).

%!  mkconj(+A, +B, -Both) is det.
%!  mkdisj(+A, +B, -Either) is det.
%   Leave out a `true` or a `false` that changes nothing.

mkconj(A, B, Both) :- ( A == true -> Both = B ; B == true -> Both = A ; Both = (A, B) ).

mkdisj(A, B, Either) :- ( is_false(A) -> Either = B ; is_false(B) -> Either = A ; Either = (A ; B) ).

is_false(Goal) :- ( Goal == false -> true ; Goal == fail ).

%!  pi_head(?Indicator, ?Head) is det.
%!  head_name_arity(?Head, ?Name, ?Arity) is det.
%!  most_general_goal(+Goal, -General) is det.
%   Each keeps a module in front.

pi_head(Indicator, Head) :-
    (   ( nonvar(Indicator), Indicator = _:_ ; nonvar(Head), Head = _:_ )
    ->  Indicator = Module:Inner, Head = Module:Plain, pi_head(Inner, Plain)
    ;   Indicator = Name/Arity -> head_name_arity(Head, Name, Arity)
    ;   Indicator = Name//Written -> Arity is Written + 2, head_name_arity(Head, Name, Arity)
    ;   type_error(predicate_indicator, Indicator)
    ).

head_name_arity(Head, Name, Arity) :-
    (   ( nonvar(Head), Head = _:_ ; nonvar(Name), Name = _:_ )
    ->  Head = Module:Plain, Name = Module:Inner, head_name_arity(Plain, Inner, Arity)
    ;   functor(Head, Name, Arity)
    ).

most_general_goal(Goal, General) :- head_name_arity(Goal, Name, Arity), head_name_arity(General, Name, Arity).

%!  extend_goal(+Goal, +Extra, -Extended) is det.
%   Extended is Goal with the arguments Extra added.

extend_goal(Goal, Extra, Extended) :-
    (   var(Goal) -> Extended =.. [call, Goal|Extra]
    ;   Goal = Module:Plain -> Extended = Module:Inner, extend_goal(Plain, Extra, Inner)
    ;   Goal =.. Parts, append(Parts, Extra, All), Extended =.. All
    ).

%!  is_control_goal(@Goal) is semidet.
%!  is_predicate_indicator(@Term) is semidet.

is_control_goal(Goal) :- nonvar(Goal), \+ \+ memberchk(Goal, [(_, _), (_ ; _), (_ -> _), (_ *-> _), \+ _]).

is_predicate_indicator(Term) :-
    strip_module(Term, _, Plain),
    nonvar(Plain),
    ( Plain = Name/Arity -> true ; Plain = Name//Arity ),
    atom(Name), integer(Arity), Arity >= 0.
