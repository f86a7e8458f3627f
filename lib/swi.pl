:- module(swi,
          [ setup_call_catcher_cleanup/4, call_cleanup/3, call_dcg/3, notrace/1, (dynamic)/2,
            functor/4, copy_term/4, copy_term_nat/4, blob/2, rational/1, rational/3, is_dict/1, is_dict/2,
            is_most_general_term/1, current_arithmetic_function/1, nth_clause/3, clause_property/2,
            write_length/3, read_clause/3, copy_stream_data/2, copy_stream_data/3,
            get_single_char/1, prompt1/1, tty_clear/0
          ]).

/** Built-ins of SWI-Prolog that belong to no library there and that few programs call. */

:- meta_predicate((
    setup_call_catcher_cleanup(0, 0, ?, 0), call_cleanup(0, ?, 0), call_dcg(//, ?, ?), notrace(0),
    dynamic(:, +), nth_clause(:, ?, ?)
)).

%!  setup_call_catcher_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
%!  call_cleanup(:Goal, ?Catcher, :Cleanup) is nondet.
%   As setup_call_cleanup/3, but Cleanup runs only if Catcher unifies with the reason: `exit`, `fail`,
%   exception(Ball), or `!` when a choice point of Goal is discarded.

setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    State = reason(fail),
    setup_call_cleanup(Setup, watched(Goal, State), ( arg(1, State, Catcher) -> Cleanup ; true )).

call_cleanup(Goal, Catcher, Cleanup) :- setup_call_catcher_cleanup(true, Goal, Catcher, Cleanup).

watched(Goal, State) :-
    catch(call_cleanup(Goal, IsLast = true), Ball, ( nb_setarg(1, State, exception(Ball)), throw(Ball) )),
    (   IsLast == true -> nb_setarg(1, State, exit)
    ;   nb_setarg(1, State, !)
    ;   nb_setarg(1, State, fail), fail
    ).

%!  call_dcg(:Body, ?State0, ?State) is nondet.
%   As phrase/3, for states that need not be lists.

call_dcg(Module:Body, State0, State) :-
    must_be(nonvar, Body),
    dcg_translate_body(Body, S0, S, Goal),
    S0 = State0, S = State,
    call(Module:Goal).

notrace(Goal) :- once(Goal).

%!  dynamic(:Indicators, +Options) is det.
%   Of the options, multifile(true) and discontiguous(true) have an effect.

dynamic(Indicators, Options) :-
    dynamic(Indicators),
    ( option(multifile(true), Options) -> multifile(Indicators) ; true ),
    ( option(discontiguous(true), Options) -> discontiguous(Indicators) ; true ).

%!  functor(?Term, ?Name, ?Arity, ?Type) is semidet.
%   Type is `atom`, `compound`, `callable` or `atomic`.

functor(Term, Name, Arity, Type) :-
    functor(Term, Name, Arity),
    (   nonvar(Type) -> must_be(oneof([atom, compound, callable, atomic]), Type), call(Type, Term)
    ;   compound(Term) -> Type = compound
    ;   atom(Term) -> Type = atom
    ;   Type = atomic
    ).

%!  copy_term(+Variables, +Term, -NewVariables, -Copy) is det.
%!  copy_term_nat(+Variables, +Term, -NewVariables, -Copy) is det.
%   Renames only Variables. The copy shares the others with Term.

copy_term(Variables, Term, NewVariables, Copy) :-
    other_variables(Variables, Term, Shared),
    copy_term(Shared-Variables-Term, Shared-NewVariables-Copy).

copy_term_nat(Variables, Term, NewVariables, Copy) :-
    other_variables(Variables, Term, Shared),
    copy_term_nat(Shared-Variables-Term, Shared-NewVariables-Copy).

other_variables(Variables, Term, Others) :-
    term_variables(Variables, Renamed),
    term_variables(Renamed-Term, All),
    append(Renamed, Others, All).

%!  blob(@Term, ?Type) is semidet.
%!  rational(@Term) is semidet.
%!  is_dict(@Term) is semidet.
%   Tests for types that this Prolog lacks: the only blobs are atoms, the only rationals are
%   integers, and no term is a dict.

blob(Term, text) :- atom(Term).
rational(Term) :- integer(Term).
rational(Term, Term, 1) :- integer(Term).
is_dict(_) :- fail.
is_dict(_, _) :- fail.

%!  is_most_general_term(@Term) is semidet.
%   Term is an atom, or a compound term or list of distinct variables.

is_most_general_term(Term) :-
    callable(Term),
    ( is_list(Term) -> Parts = Term ; Term =.. [_|Parts] ),
    term_variables(Parts, Variables),
    Variables == Parts.

%!  current_arithmetic_function(+Head) is semidet.

current_arithmetic_function(Qualified) :-
    strip_module(Qualified, _, Head),
    must_be(callable, Head),
    '$is_evaluable'(Head).

%!  nth_clause(:Head, ?Position, ?Reference) is nondet.
%!  clause_property(+Reference, ?Property) is nondet.
%   Property is `fact`, `erased` or predicate(Module:Name/Arity).

nth_clause(Module:Head, Position, Reference) :-
    ( var(Head) -> clause(Module:Instance, _, Reference) ; Instance = Head ),
    most_general_goal(Instance, Head0),
    findall(Each, clause(Module:Head0, _, Each), References),
    nth1(Position, References, Reference),
    Head = Head0.

clause_property(Reference, Property) :-
    (   clause(user:Head, Body, Reference)
    ->  strip_module(user:Head, Module, Plain),
        functor(Plain, Name, Arity),
        ( Property = predicate(Module:Name/Arity) ; Body == true, Property = fact )
    ;   Property = erased
    ).

%!  write_length(@Term, -Length, +Options) is semidet.
%   The number of characters that write_term/2 writes. It fails if that passes max_length(Most).

write_length(Term, Length, Options) :-
    format(codes(Codes), '~W', [Term, Options]),
    length(Codes, Length),
    ( option(max_length(Most), Options) -> Length =< Most ; true ).

read_clause(Stream, Term, Options) :- read_term(Stream, Term, Options).

%!  copy_stream_data(+From, +To) is det.
%!  copy_stream_data(+From, +To, +Count) is det.
%   Copies all that is left, or Count characters of it.

copy_stream_data(From, To) :- copy_stream_data(From, To, -1).

copy_stream_data(From, To, Count) :-
    (   Count =\= 0, get_code(From, Code), Code >= 0
    ->  put_code(To, Code), Left is Count - 1, copy_stream_data(From, To, Left)
    ;   true
    ).

%!  get_single_char(-Code) is det.
%   The first visible character of the next line of standard input that has one, or -1.

get_single_char(Code) :- get(user_input, First), ( First =:= -1 -> true ; skip(user_input, 0'\n) ), Code = First.

%!  prompt1(+Text) is det.
%!  tty_clear is det.
%   On a terminal, the first writes Text for the next line of input, and the second clears the screen.

prompt1(Text) :- ( stream_property(user_input, tty(true)) -> format(user_output, '~N~w', [Text]) ; true ).

tty_clear :- ( stream_property(user_output, tty(true)) -> write(user_output, '\e[H\e[2J') ; true ).
