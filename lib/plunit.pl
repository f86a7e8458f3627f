:- module(plunit,
          [ begin_tests/1, begin_tests/2, end_tests/1, run_tests/0, run_tests/1, run_tests/2,
            load_test_files/1, set_test_options/1, current_test/5, current_test_unit/2
          ]).

/** Unit tests, in the notation of SWI-Prolog's library of this name.

A unit is a module that also sees the predicates and operators of the module around it. Its tests
become clauses of that module, so consulting the file again replaces them:

    'unit test'(Place, Name, Options, Call)     Call runs the body, and shares variables with Options
    'unit body'(Number, Variables) :- Body

testing/run runs one test, and testing/grammar has the short tests for grammars.
*/

:- use_module(library(testing/run)).

% unit(Name, Module, Parent, Options, Place), and setting(Option) from set_test_options/1.
:- dynamic((unit/5, setting/1)).

%!  begin_tests(+Unit) is det.
%!  begin_tests(+Unit, +Options) is det.
%!  end_tests(+Unit) is det.
%   Directives around the tests of Unit. Options are blocked(Reason), condition(Goal), setup(Goal),
%   cleanup(Goal) and, for the short tests of a grammar, given(Goal).

begin_tests(Unit) :- begin_tests(Unit, []).

begin_tests(Unit, Options) :-
    must_be(atom, Unit),
    must_be(list, Options),
    ( '$loading'(_, _, _) -> true ; permission_error(begin, test_unit, Unit) ),
    '$load_context'(Parent, Extension),
    '$source_place'(Place),
    atom_concat(plunit_, Unit, Module),
    retractall(unit(Unit, _, _, _, _)),
    assertz(unit(Unit, Module, Parent, Options, Place)),
    '$enter_module'(Module),
    discontiguous(Module:['unit test'/4, 'unit body'/2]),
    inherit(Parent, Module),
    ( Extension == chrg -> '$in_library'(testing/grammar, define_operators(Module)) ; true ),
    '$loading'(Source, _, _),
    asserta(system:'$open_unit'(Module, Unit, Source)).

end_tests(Unit) :-
    '$load_context'(Module, _),
    (   '$open_unit'(Module, Open, _)
    ->  close_unit(Module),
        (   Open == Unit -> true
        ;   '$report_here'(error, 'the unit that is open is ~q, not ~q'-[Open, Unit], none)
        )
    ;   '$report_here'(error, 'there is no `:- begin_tests(~q)` before this'-[Unit], none)
    ).

close_unit(Module) :-
    retractall(system:'$open_unit'(Module, _, _)),
    unit(_, Module, Parent, _, _),
    '$return_to_module'(Parent).

% The loader calls this when a file ends inside a unit.
unended(Module) :-
    unit(Unit, Module, _, _, Place),
    '$report'(error, Place, clause, 'this unit has no `:- end_tests(~q)`'-[Unit], none),
    close_unit(Module).

% Every module sees the predicates of `user`.
inherit(Parent, Module) :- ( Parent == user -> true ; add_import_module(Module, Parent, start) ).

%   expand(+Term, +Module, -Clauses) is semidet.
%   The loader calls this for each term of a unit. It fails for one that is no test.

expand(Rule, _, Clauses) :-
    ( Rule = (Head :- Body) ; Rule = (Head => Body) ),
    nonvar(Head),
    !,
    test_head(Head, Name, Options),
    test_clauses(Name, Options, Body, Clauses).
expand(Head, _, Clauses) :-
    test_head(Head, Name, Options),
    !,
    test_clauses(Name, Options, true, Clauses).
expand(Term, Module, ['unit test'(Place, Name, [], system:'$in_library'(testing/grammar, Check))]) :-
    '$load_context'(_, chrg),
    unit(_, Module, Parent, Options, _),
    '$in_library'(testing/grammar, short_test(Term, Module, Parent, Options, Name, Check)),
    '$source_place'(Place).

test_head(test(Name), Name, []).
test_head(test(Name, Options), Name, Options).

test_clauses(Name, Given, Body, ['unit test'(Place, Name, Options, Call), (Call :- Body)]) :-
    must_be(nonvar, Given),
    ( is_list(Given) -> maplist(test_option, Given, Options) ; test_option(Given, One), Options = [One] ),
    term_variables(Name-Options, Variables),
    '$source_place'(Place),
    flag('$test number', Number, Number + 1),
    Call = 'unit body'(Number, Variables).

test_option(Given, Option) :-
    must_be(callable, Given),
    (   Given =.. [Comparison, _, _], memberchk(Comparison, [=, ==, =@=, =:=])
    ->  Option = true(Given)
    ;   Given = error(Formal) -> Option = throws(error(Formal, _))
    ;   Given = error(Formal, Context) -> Option = throws(error(Formal, Context))
    ;   Given = exception(Ball) -> Option = throws(Ball)
    ;   Given == false -> Option = fail
    ;   is_test_option(Given) -> Option = Given
    ;   domain_error(test_option, Given)
    ).

is_test_option(Option) :-
    memberchk(Option, [ true, true(_), fail, throws(_), all(_), set(_), nondet, forall(_), setup(_),
                        cleanup(_), condition(_), blocked(_), fixme(_), timeout(_), occurs_check(_), sto(_) ]).

%!  run_tests is semidet.
%!  run_tests(+Which) is semidet.
%!  run_tests(+Which, +Options) is semidet.
%   Runs tests, reports each that fails at its place, and fails if any did. Which is `all`, a unit,
%   Unit:Test, Unit:Tests or a list of these. Options are timeout(Seconds) for each test,
%   silent(true) for no summary, and summary(summary(Passed, Failed, Skipped)), with which it succeeds.

run_tests :- run_tests(all).

run_tests(Which) :- run_tests(Which, []).

run_tests(Which, Given) :-
    must_be(list, Given),
    findall(Option, setting(Option), Settings),
    append(Given, Settings, Options),
    findall(Unit-Tests, chosen(Which, Unit, Tests), Chosen),
    findall(Outcome, ( member(Unit-Tests, Chosen), unit_outcome(Unit, Tests, Options, Outcome) ), Outcomes),
    maplist(count_of(Outcomes), [passed, failed, skipped], [Passed, Failed, Skipped]),
    ( option(silent(true), Options) -> true ; summarise(Passed, Failed, Skipped) ),
    ( option(summary(Summary), Options) -> Summary = summary(Passed, Failed, Skipped) ; Failed =:= 0 ).

chosen(Which, Unit, Tests) :-
    must_be(nonvar, Which),
    (   Which == all -> unit(Unit, _, _, _, _), Tests = [_]
    ;   is_list(Which) -> member(One, Which), chosen(One, Unit, Tests)
    ;   ( Which = Unit:Named -> true ; Unit = Which ),
        ( is_list(Named) -> Tests = Named ; Tests = [Named] ),
        ( unit(Unit, _, _, _, _) -> true ; existence_error(unit_test, Unit) )
    ).

count_of(Outcomes, Outcome, Count) :- aggregate_all(count, member(Outcome, Outcomes), Count).

summarise(Passed, Failed, Skipped) :-
    print_message(informational, format('~D passed, ~D failed, ~D skipped', [Passed, Failed, Skipped])).

% One answer for each test of Unit whose name is among Names.
unit_outcome(Unit, Names, Settings, Outcome) :-
    unit(Unit, Module, Parent, Options, Place),
    inherit(Parent, Module),
    findall(test(Unit:Name, At, Module, TestOptions, Call),
            ( Module:'unit test'(At, Name, TestOptions, Call), \+ \+ memberchk(Name, Names) ),
            Tests),
    prepared(test(Unit, Place, Module, Options, _), Tests,
             ( member(Test, Tests), test_outcome(Test, Settings, Outcome) ), Outcome).

%!  current_test(?Unit, ?Name, ?Line, ?Body, ?Options) is nondet.
%!  current_test_unit(?Unit, ?Options) is nondet.
%   The tests and the units that are loaded.

current_test(Unit, Name, Line, Module:Call, Options) :-
    unit(Unit, Module, _, _, _),
    Module:'unit test'(Place, Name, Options, Call),
    '$place_line'(Place, _, Line).

current_test_unit(Unit, Options) :- unit(Unit, _, _, Options, _).

%!  set_test_options(+Options) is det.
%   Makes Options the defaults of run_tests/2.

set_test_options(Options) :-
    must_be(list, Options),
    forall(member(Option, Options), asserta(setting(Option))).

%!  load_test_files(+Options) is det.
%   For each loaded file `name.pl`, loads `name.plt` into the same module, if there is one.

load_test_files(_) :-
    forall(( '$loaded_sources'(Sources),
             member(source(File, Into, Declared), Sources),
             ( Declared == [] -> Module = Into ; Module = Declared ),
             file_name_extension(Base, _, File),
             file_name_extension(Base, plt, Tests),
             is_absolute_file_name(Tests),
             exists_file(Tests)
           ),
           ensure_loaded(Module:Tests)).
