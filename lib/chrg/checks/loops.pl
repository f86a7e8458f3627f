:- module(chrg_loops, [report_loops/2]).

/** The warning for a loop of single productions, which the paper's grammars may not have (3.3). */

:- use_module(library(chrg/grammar)).

:- dynamic((loop_mark/3, single_production/5)).

%!  report_loops(+Module, +File) is det.
%   A depth-first search from the file's single productions. A step to a symbol that is still on
%   the path closes a loop. Loops that share a symbol are one fault, and a file gets a few warnings at most.

report_loops(Module, File) :-
    forall(( detail(single(From, To, Place), Module, _), functor(From, Name, Arity) ),
           assertz(single_production(Name, Arity, From, To, Place))),
    drop_dead_ends,
    forall(detail(single(From, _, _), Module, File), search(From, [])),
    retractall(single_production(_, _, _, _, _)),
    retractall(loop_mark(_, _, _)).

% A production is in no loop if its attributes keep every other from taking what it makes.
drop_dead_ends :-
    findall(Clause,
            ( clause(single_production(_, _, _, To, _), true, Clause),
              compound(To),
              functor(To, Name, Arity),
              \+ single_production(Name, Arity, To, _, _)
            ),
            Clauses),
    ( Clauses == [] -> true ; maplist(erase, Clauses), drop_dead_ends ).

search(Symbol, Path) :-
    functor(Symbol, Name, Arity),
    (   loop_mark(Name, Arity, entered)
    ->  true
    ;   assertz(loop_mark(Name, Arity, entered)),
        forall(single_production(Name, Arity, _, Next, Place), step(Next, Place, [Name/Arity|Path])),
        assertz(loop_mark(Name, Arity, left))
    ).

step(Symbol, Place, Path) :-
    functor(Symbol, Name, Arity),
    (   loop_mark(Name, Arity, entered),
        \+ loop_mark(Name, Arity, left)
    ->  once(append(Later, [Name/Arity|_], Path)),
        Loop = [Name/Arity|Later],
        (   ( member(Other/Attributes, Loop), loop_mark(Other, Attributes, in_loop)
            ; findall(x, loop_mark(_, _, reported), [_, _, _|_])
            )
        ->  true
        ;   assertz(loop_mark(Name, Arity, reported)),
            chrg_messages:report(loop(Symbol, Path), Place)
        ),
        forall(( member(Other/Attributes, Loop), \+ loop_mark(Other, Attributes, in_loop) ),
               assertz(loop_mark(Other, Attributes, in_loop)))
    ;   search(Symbol, Path)
    ).
