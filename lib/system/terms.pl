% The built-ins on terms, lists, integers and atoms that can have several answers.
%
% Each hands its one-answer modes to a single native call, which `inline` puts in the caller's own
% code. An argument named Open is [] when that call has done all the work.

:- inline((arg/3, functor/3, length/2, memberchk/2, atom_concat/3)).

%!  arg(?N, +Term, ?Argument) is nondet.
%
%   Argument is at position N of Term. In ISO mode N must be given.
arg(N, Term, Argument) :-
    (   '$argument'(N, Term, Found)
    ->  Argument = Found
    ;   '$other_arg'(N, Term, Argument)
    ).

'$other_arg'(N, Term, Argument) :-
    ( integer(N), compound(Term) -> '$arg'(N, Term, Argument) ; '$each_arg'(N, Term, Argument) ).

'$each_arg'(N, Term, Argument) :-
    '$arg_positions'(N, Term, Arity),
    '$count_small'(1, Arity, N),
    '$argument'(N, Term, Found),
    Argument = Found.

%!  functor(?Term, ?Name, ?Arity) is semidet.
%
%   Term has this Name and Arity. An atomic term is its own name.
functor(Term, Name, Arity) :-
    ( '$name_and_arity'(Term, Found, Count) -> Name = Found, Arity = Count ; '$functor'(Term, Name, Arity) ).

%!  length(?List, ?Length) is nondet.
%
%   List has Length elements. If neither is known, it gives ever longer lists.
length(List, Length) :-
    '$length'(List, Length, Open),
    ( Open == [] -> true ; Open = Known-Tail, '$lengthen'(Tail, Known, Length) ).

'$lengthen'([], Length, Length).
'$lengthen'([_|Tail], Known, Length) :- More is Known + 1, '$lengthen'(Tail, More, Length).

%!  memberchk(?Element, ?List) is semidet.
%
%   Element is the first element of List that it can be.
memberchk(Element, List) :-
    '$memberchk'(Element, List, Open),
    ( Open == [] -> true ; '$memberchk_waking'(Open, Element) ).

'$memberchk_waking'([First|Rest], Element) :- ( Element = First -> true ; memberchk(Element, Rest) ).

%!  between(+Low, +High, ?N) is nondet.
%
%   N is an integer from Low to High, which may be `inf` or `infinite`.
between(Low, High, N) :-
    ( integer(Low), integer(High), var(N) -> true ; '$check_range'(Low, High, N) ),
    (   nonvar(N)
    ->  Low =< N, ( integer(High) -> N =< High ; true )
    ;   integer(High), Low > -0x0FFFFFFFFFFFFFFF, Low =< High, High < 0x0FFFFFFFFFFFFFFF
    ->  '$count_small'(Low, High, N)
    ;   integer(High)
    ->  Low =< High, '$count_up'(Low, High, N)
    ;   '$count_on'(Low, N)
    ).

'$count_up'(Low, High, N) :-
    (   Low < High
    ->  ( N = Low ; Next is Low + 1, '$count_up'(Next, High, N) )
    ;   N = Low
    ).

'$count_on'(Low, N) :- ( N = Low ; Next is Low + 1, '$count_on'(Next, N) ).

%!  atom_concat(?Front, ?Back, ?Whole) is nondet.
%
%   Whole is Front followed by Back. Either Whole or both of the others must be given.
atom_concat(Front, Back, Whole) :-
    '$atom_concat'(Front, Back, Whole, Open),
    ( Open == [] -> true ; '$each_split'(Whole, Front, Back) ).

'$each_split'(Whole, Front, Back) :-
    sub_atom(Whole, 0, Length, _, Front),
    sub_atom(Whole, Length, _, 0, Back).

%!  sub_atom(+Whole, ?Before, ?Length, ?After, ?Part) is nondet.
%
%   Part has Length characters, and stands in Whole with Before in front of it and After behind.
%
%       ?- sub_atom(rococo, Before, _, _, co).
%       Before = 2 ;
%       Before = 4.
sub_atom(Whole, Before, Length, After, Part) :-
    '$sub_atom'(Whole, Before, Length, After, Part, Open),
    (   Open == []
    ->  true
    ;   '$choose_count'(Open, Before, Length),
        sub_atom(Whole, Before, Length, After, Part)
    ).

'$choose_count'(before(Most), Before, _) :- '$count_up'(0, Most, Before).
'$choose_count'(length(Most), _, Length) :- '$count_up'(0, Most, Length).
'$choose_count'(occurrence(Whole, Part), Before, _) :-
    '$find_sub_atom'(Whole, Part, 0, First),
    '$each_occurrence'(Whole, Part, First, Before).

% It looks one occurrence ahead, so that the last leaves no choice point.
'$each_occurrence'(Whole, Part, Found, Before) :-
    From is Found + 1,
    (   '$find_sub_atom'(Whole, Part, From, Next)
    ->  ( Before = Found ; '$each_occurrence'(Whole, Part, Next, Before) )
    ;   Before = Found
    ).

% member/2 for the system's own use, which spares a launch the loading of the library.
'$member'(X, [First|Rest]) :- '$member'(Rest, First, X).

'$member'(_, X, X).
'$member'([Next|Rest], _, X) :- '$member'(Rest, Next, X).
