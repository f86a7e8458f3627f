:- module(debugger,
          [ trace/0, notrace/0, tracing/0, debug/0, nodebug/0, spy/1, nospy/1, nospyall/0, leash/1 ]).

/** The debugger: the ports of each goal, and the firings of rules among them.

While it is on, the machine hands over each call of the program's predicates, and their clauses are
interpreted. While it is off, nothing that runs knows of it. Its mode is one of

    off
    creep       every port is shown
    leap        none is, until a spy point is reached
    Depth       none is that lies deeper than this integer: a goal or a firing is being skipped

Goals and firings share one depth, which is that of chr/trace.
*/

:- use_module(library(chr/trace)).
:- use_module(library(chrg/reasons/clauses)).
:- use_module(library(chrg/reasons/notation)).

:- dynamic((spy_point/2, unleashed/1)).

%!  trace is det.
%!  notrace is det.
%!  tracing is semidet.
%
%   trace/0 shows the ports Call, Exit, Redo and Fail of each goal from here on, and each firing of
%   a rule, on standard error. At each it waits for a key: Enter or `c` creeps to the next port, `s`
%   skips to the end of this goal, `l` leaps to a spy point, and `h` lists the others. notrace/0
%   turns the debugger off, and tracing/0 tells whether it shows ports.
%
%       ?- trace, grandparent(ann, Who).

trace :- '$set_debugger_mode'(creep, true).

notrace :- '$set_debugger_mode'(off, true).

tracing :- '$debugger_mode'(Mode), Mode \== off, Mode \== leap.

%!  debug is det.
%!  nodebug is det.
%
%   debug/0 has the debugger begin to trace at each spy point, and nodebug/0 turns it off.

debug :- ( spy_point(_, _) -> '$set_debugger_mode'(leap, true) ; notrace ).

nodebug :- notrace.

%!  spy(+Predicates) is det.
%!  nospy(+Predicates) is det.
%!  nospyall is det.
%
%   Set and remove spy points. Predicates is Name, Name/Arity, Name//Arity or a list of these, and
%   may name constraints and grammar symbols too. spy/1 turns the debugger on.

spy(Predicates) :-
    forall(named(Predicates, Name, Arity), assertz(spy_point(Name, Arity))),
    ( '$debugger_mode'(off) -> debug ; true ).

nospy(Predicates) :- forall(named(Predicates, Name, Arity), retractall(spy_point(Name, Arity))).

nospyall :- retractall(spy_point(_, _)).

named(Qualified, Name, Arity) :-
    strip_module(Qualified, _, Spec),
    must_be(nonvar, Spec),
    (   is_list(Spec) -> member(One, Spec), named(One, Name, Arity)
    ;   atom(Spec) -> Name = Spec
    ;   Spec = Name/Arity -> must_be(atom, Name), must_be(nonneg, Arity)
    ;   Spec = Name//Short -> must_be(atom, Name), must_be(nonneg, Short), Arity is Short + 2
    ;   type_error(predicate_indicator, Spec)
    ).

%!  leash(+Ports) is det.
%
%   The debugger waits for a key only at Ports: `all`, `none`, or a list of `call`, `exit`, `redo`,
%   `fail`, `exception` and `rule`. `+Port` and `-Port` change one. `full`, `tight`, `half`, `loose`
%   and `off` are the sets that Edinburgh Prolog had.

leash(Spec) :-
    must_be(nonvar, Spec),
    (   Spec = +Set -> forall(port_in(Set, Port), retractall(unleashed(Port)))
    ;   Spec = -Set -> forall(port_in(Set, Port), assertz(unleashed(Port)))
    ;   is_list(Spec), Spec = [First|_], compound(First) -> maplist(leash, Spec)
    ;   forall(port_in(Spec, _), true), leash(-all), leash(+Spec)
    ).

port_in(Set, Port) :-
    must_be(nonvar, Set),
    (   is_list(Set) -> member(Part, Set), port_in(Part, Port)
    ;   port_name(Set, _) -> Port = Set
    ;   port_set(Set, Ports) -> member(Port, Ports)
    ;   domain_error(port, Set)
    ).

port_name(call, 'Call').
port_name(exit, 'Exit').
port_name(redo, 'Redo').
port_name(fail, 'Fail').
port_name(exception, 'Exception').
port_name(rule, 'Rule').

port_set(all, [call, exit, redo, fail, exception, rule]).
port_set(full, Ports) :- port_set(all, Ports).
port_set(tight, [call, redo, fail, exception]).
port_set(half, [call, redo]).
port_set(loose, [call]).
port_set(none, []).
port_set(off, []).
port_set(unify, []).


                 /* Running a goal between its ports */

% What '$intercepted'/3 calls for one of the program's predicates.
stepped(Module, Goal, Predicate) :- boxed(Goal, clauses(Module, Goal, Predicate)).

clauses(Module, Goal, Predicate) :-
    '$level'(Cut),
    '$clause'(Predicate, Goal, Body, _),
    context_module(Here),
    run_clause(Body, Module, Cut, Here, traced, call).

query(Goal) :-
    '$checked_body'(Goal, Body),
    '$level'(Cut),
    context_module(Here),
    run_clause(Body, user, Cut, Here, traced, call).

% A goal in the body of a clause or a rule. One that will be intercepted gets its ports then.
traced(Module:Goal) :-
    (   ( '$debugger_mode'(off) ; '$is_intercepted'(Module:Goal) ; is_hidden(Goal) )
    ->  call(Module:Goal)
    ;   boxed(Goal, Module:Goal)
    ).

is_hidden(Goal) :-
    functor(Goal, Name, Arity),
    (   '$is_helper'(Goal)
    ;   memberchk(Name/Arity, [ trace/0, notrace/0, debug/0, nodebug/0, spy/1, nospy/1, nospyall/0,
                                leash/1, halt/0 ])
    ).

boxed(Goal, Run) :-
    '$trace_depth'(Depth),
    port(call, Depth, Goal),
    (   '$level'(Before),
        Inner is Depth + 1,
        '$set_trace_depth'(Inner),
        catch(Run, Ball, ( ignore(port(exception, Depth, Goal)), throw(Ball) )),
        '$set_trace_depth'(Depth),
        '$level'(After),
        (   After =:= Before
        ->  !,
            port(exit, Depth, Goal)
        ;   ( port(exit, Depth, Goal) ; port(redo, Depth, Goal), fail )
        )
    ;   port(fail, Depth, Goal),
        fail
    ).

port(Port, Depth, Goal) :-
    ( '$debugger_mode'(leap) -> stop_if_spied(Goal) ; true ),
    (   shows(Depth)
    ->  number_variables(Goal),
        show(Port, Depth, chrg_reasons_notation:write_short(Goal))
    ;   true
    ).

% What chr/trace calls.
firing(Depth, Writer) :- ( shows(Depth) -> show(rule, Depth, Writer) ; true ).

stop_if_spied(Goal) :-
    (   ( Spied = Goal ; item(Goal, span(_, _, Spied)) ),
        functor(Spied, Name, Arity),
        spy_point(Name, Arity)
    ->  '$set_debugger_mode'(creep, false)
    ;   true
    ).

shows(Depth) :-
    '$debugger_mode'(Mode),
    ( integer(Mode) -> Depth =< Mode, '$set_debugger_mode'(creep, false) ; Mode == creep ).


                 /* Asking the user */

% This fails if the user says so.
show(Port, Depth, Writer) :-
    port_name(Port, Name),
    Level is Depth + 1,
    flush_output(user_output),
    indented(Depth, format('~w: (~d) ~@', [Name, Level, Writer]), ''),
    (   \+ unleashed(Port), key(Key)
    ->  ( command(Keys, Command, _), memberchk(Key, Keys) -> true ; Command = help ),
        format(user_error, '~w~n', [Command]),
        ( Command == help -> list_commands, show(Port, Depth, Writer) ; obey(Command, Depth) )
    ;   nl(user_error)
    ).

% A host such as the top level may prompt for the keys, and gives `[]` when none is coming. Otherwise
% the debugger stops only if a user is at the terminal.
key(Key) :-
    (   '$debugger_key'(Given)
    ->  Given \== [], Key = Given
    ;   stream_property(Input, alias(user_input)),
        stream_property(Input, tty(true)),
        format(user_error, ' ? ', []),
        read_line_to_codes(Input, Line),
        is_list(Line),
        ( Line = [Code|_] -> char_code(Key, Code) ; Key = c )
    ).

command([c, ' ', '\r', '\n'], creep, 'go to the next port (also Enter or Space)').
command([s], skip, 'go to where this goal or firing is done').
command([l], leap, 'go to the next spy point').
command([f], fail, 'fail here').
command([n], nodebug, 'turn the debugger off, and go on').
command([a], abort, 'end the query').

list_commands :-
    forall(command([Key|_], Name, Meaning), format(user_error, '    ~w  ~w: ~w~n', [Key, Name, Meaning])).

obey(creep, _).
obey(skip, Depth) :- '$set_debugger_mode'(Depth, false).
obey(leap, _) :- '$set_debugger_mode'(leap, false).
obey(nodebug, _) :- nodebug.
obey(abort, _) :- abort.
