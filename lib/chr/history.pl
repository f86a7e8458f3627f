:- module(chr_history, [with_history/3]).

/** SWI-Prolog's `pragma history(Name, Ids)`: rules of one Name fire once for each combination of these heads.

The history is a hidden constraint. It is tested last in the guard, and added first in the body.
*/

:- use_module(library(chr)).
:- use_module(library(chr/rule)).

%!  with_history(+Parts0, +Module, -Parts) is det.
%   A pragma that names something other than the identifiers of heads is left, to be reported.

with_history(Parts0, Module, Parts) :-
    Parts0 = parts(Name, Kept, Removed, Guard0, Body0, Pragmas0),
    append(Kept, Removed, Heads),
    (   select(Pragma, Pragmas0, Pragmas),
        nonvar(Pragma), Pragma = history(History, Ids), ground(History), is_list(Ids),
        forall(member(Id, Ids), identifies(Id, Heads))
    ->  '$declare_constraint'(Module, '$history'/1, true),
        conjoin(Guard0, chr_history:is_new(Module, History, Ids), Guard),
        Parts = parts(Name, Kept, Removed, Guard, (chr_history:note(Module, History, Ids), Body0), [no_history|Pragmas])
    ;   Parts = Parts0
    ).

identifies(Id, Heads) :-
    var(Id),
    member(Head, Heads),
    nonvar(Head), Head = _ # Other,
    Other == Id.

is_new(Module, History, Ids) :-
    maplist(arg(1), Ids, Serials),
    \+ find_hidden_constraint(Module:'$history'(History-Serials)).

note(Module, History, Ids) :-
    maplist(arg(1), Ids, Serials),
    Module:'$history'(History-Serials).
