% What the engine has used: time, calls and memory.

:- module(statistics, [statistics/0, statistics/2, time/1]).

:- meta_predicate(time(0)).

%!  statistics(+Key, -Value) is det.
%
%   `cputime` is in seconds. `runtime` and `walltime` are `[Total, SinceLast]` in milliseconds, and
%   `real_time` is that in seconds. `memory` and `global_stack` are `[Used, Free]` in bytes.
statistics(Key, Value) :-
    must_be(atom, Key),
    '$usage'(Usage),
    (   figure(Key, Usage, Found)
    ->  Value = Found
    ;   throw(error(domain_error(statistics_key, Key), context(statistics/2, _)))
    ).

figure(cputime,         usage(Cpu, _, _, _, _, _, _),     Seconds) :- Seconds is Cpu / 1.0e6.
figure(process_cputime, Usage,                            Seconds) :- figure(cputime, Usage, Seconds).
figure(runtime,         usage(Cpu, _, _, _, _, _, _),     Times)   :- lap(runtime, Cpu // 1000, Times).
figure(walltime,        usage(_, Wall, _, _, _, _, _),    Times)   :- lap(walltime, Wall // 1000, Times).
figure(real_time,       usage(_, Wall, _, _, _, _, _),    [Now, Since]) :-
    get_time(Time),
    Now is floor(Time),
    lap(real_time, Wall // 1000000, [_, Since]).
figure(epoch,           usage(_, Wall, _, _, _, _, _),    Start)   :- get_time(Now), Start is Now - Wall / 1.0e6.
figure(inferences,      usage(_, _, Calls, _, _, _, _),   Calls).
figure(memory,          usage(_, _, _, Used, Free, _, _), [Used, Free]).
figure(core,            usage(_, _, _, Used, Free, _, _), [Used, Free]).
figure(stack,           usage(_, _, _, Used, _, _, _),    Used).
figure(stack_limit,     usage(_, _, _, Used, Free, _, _), Limit)   :- Limit is Used + Free.
figure(global_stack,    usage(_, _, _, _, Free, Heap, _), [Heap, Free]).
figure(globalused,      usage(_, _, _, _, _, Heap, _),    Heap).
figure(process_epoch,   Usage,                            Start)   :- figure(epoch, Usage, Start).
figure(total_runtime,   usage(Cpu, _, _, _, _, _, _),     Times)   :- lap(total_runtime, Cpu // 1000, Times).
figure(collections,     usage(_, _, _, _, _, _, Count),   Count).

lap(Clock, Reading, [Now, Since]) :- Now is Reading, '$lap'(Clock, Now, Since).

%!  statistics is det.
%
%   Writes a summary to standard error.
statistics :-
    '$usage'(usage(Cpu, Wall, Calls, Used, Free, _, Collections)),
    report(Calls, Cpu, Wall),
    format(user_error, '% ~D bytes in use, ~D free, ~D collections~n', [Used, Free, Collections]).

%!  time(:Goal) is nondet.
%
%   Calls Goal, and writes to standard error what it has used at each answer, failure or exception.
time(Goal) :-
    '$usage'(Start),
    (   catch(call_cleanup(Goal, IsLast = true), Ball, ( report_since(Start), throw(Ball) )),
        report_since(Start),
        ( IsLast == true -> ! ; true )
    ;   report_since(Start),
        fail
    ).

report_since(usage(Cpu0, Wall0, Calls0, _, _, _, _)) :-
    '$usage'(usage(Cpu, Wall, Calls, _, _, _, _)),
    report(Calls - Calls0, Cpu - Cpu0, Wall - Wall0).

report(Calls, Cpu, Wall) :-
    format(user_error, '% ~D inferences, ~3f CPU in ~3f seconds~n', [Calls, Cpu / 1.0e6, Wall / 1.0e6]).
