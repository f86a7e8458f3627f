% Input and output that may call goals, and that nearly every program uses.
%
% The built-ins do the work. Where one meets a goal that it cannot run, it hands that back.

:- meta_predicate((format(+, :), format(+, +, :), with_output_to(:, 0))).

%!  format(+Template) is det.
%!  format(+Template, :Arguments) is det.
%!  format(+Output, +Template, :Arguments) is det.
%
%   Writes Template with its `~` directives filled from Arguments, to a stream or to a sink as
%   with_output_to/2 takes it.
%
%       ?- format("~w~t~8|~2f~n", [pi, 3.14159]).
%       pi      3.14
format(Template) :- '$format'(current, Template, user:[], [], _).
format(Template, Arguments) :- '$format_to'(current, Template, Arguments).
format(Output, Template, Arguments) :- '$format_to'(to(Output), Template, Arguments).

'$format_to'(Output, Template, Arguments) :-
    '$format'(Output, Template, Arguments, [], Goals),
    (   Goals == []
    ->  true
    ;   Arguments = Module:_,
        '$outputs_of'(Goals, Module, Texts),
        '$format'(Output, Template, Arguments, Texts, _)
    ).

'$outputs_of'([], _, []).
'$outputs_of'([Goal|Goals], Module, [Text|Texts]) :-
    ( Goal = @(Plain) -> Call = Module:Plain ; Call = Goal ),
    with_output_to(codes(Text), \+ \+ Call),
    '$outputs_of'(Goals, Module, Texts).

%!  with_output_to(+Sink, :Goal) is semidet.
%
%   Runs Goal once, and gives what it writes to the current output as atom(A), string(S),
%   codes(Cs), codes(Cs, Tail), chars(Cs) or chars(Cs, Tail). Sink may also be a stream.
with_output_to(Module:Sink, Goal) :-
    setup_call_cleanup(
        '$begin_capture'(Sink, Stream, Previous),
        ( Goal -> '$captured'(Stream, Module, Sink) ),
        '$end_capture'(Stream, Previous)).

%!  write_term(@Term, +Options) is det.
%!  write_term(+Stream, @Term, +Options) is det.
%
%   Writes Term. Among the options are quoted/1, ignore_ops/1, numbervars/1, variable_names/1 and max_depth/1.
write_term(Term, Options) :- '$write_term_to'(current, Term, Options).
write_term(Stream, Term, Options) :- '$write_term_to'(to(Stream), Term, Options).

'$write_term_to'(Output, Term, Options) :-
    (   '$write_term'(Output, Term, Options, unportrayed)
    ->  true
    ;   portray_subterms(Term, Shown, Texts),
        '$write_term'(Output, Shown, Options, Texts)
    ).

%!  print(@Term) is det.
%!  print(+Stream, @Term) is det.
%
%   As writeq/1, but portray/1 of `user` may write any subterm in its own way.
print(Term) :- write_term(Term, [portray(true), numbervars(true), quoted(true)]).
print(Stream, Term) :- write_term(Stream, Term, [portray(true), numbervars(true), quoted(true)]).
