% Units of tests. Each way of failing is reported at its test.

:- module(tested, []).
:- op(700, xfx, ~>).
:- dynamic seen/1.

hidden(1).
hidden(2).

:- begin_tests(passing, [setup(assertz(seen(unit))), cleanup(retractall(seen(_)))]).
helper(a ~> b). :- ensure_loaded(parts/helpers).
test(plain) :- helper(_), seen(unit), later, loaded_inside.
test(compared, X == 1) :- once(hidden(X)).
test(all, all(X == [1,2])) :- hidden(X).
test(set, set(X == [2,1,1])) :- hidden(X).
test(nondet, nondet) :- hidden(_).
test(fail, fail) :- hidden(3).
test(error, error(type_error(evaluable, _))) :- _ is foo + 1.
test(forall, [forall(hidden(X)), true(Y > X)]) :- Y is X + 1.
test(setup, [setup(X = 1), cleanup(assertz(tested:seen(X)))]) :- hidden(X).
test(cleaned) :- seen(1).
test(occurs, [occurs_check(true), fail]) :- X = f(X).
test(blocked, blocked(slow)) :- fail.
test(fixme, fixme(known)) :- fail.
test(condition, condition(fail)) :- fail.
:- end_tests(passing).

:- begin_tests(failing).
test(fails) :- hidden(3).
test(wrong, X =:= 5) :- X = 4.
test(succeeds, fail) :- hidden(1).
test(too_many, all(X == [1])) :- hidden(X).
test(other_ball, throws(one)) :- throw(two).
test(no_ball, throws(one)).
test(one_case, forall(hidden(X))) :- X < 2.
test(asserts) :- assertion(1 > 2).
test(loops, timeout(0.05)) :- repeat, fail.
test(setup, setup(fail)).
test(choice) :- hidden(_).
test(misspelt, nodnet).
:- end_tests(failing).

:- begin_tests(blocked, [blocked(later)]).
test(one).
test(two).
:- end_tests(blocked).

later.

:- begin_tests(unended).

%?- run_tests(passing, [summary(Summary)]), \+ tested:seen(_).
%  Summary = summary(12,0,3)
%?- run_tests(failing, [summary(Summary)]).
%  Summary = summary(2,10,0)
%?- run_tests(blocked, [summary(Summary)]).
%  Summary = summary(0,0,2)
%?- run_tests([passing:all, passing:[set, fail]], [summary(Summary)]).
%  Summary = summary(3,0,0)
%?- run_tests(failing:fails).
%  false
%?- run_tests(absent).
%  error: existence_error(unit_test,absent)
%?- current_test(blocked, Name, Line, _, _).
%  Name = one, Line = 44
%  Name = two, Line = 45
%! error 40:1 expected a test option, found nodnet
%! error 50:1 this unit has no `:- end_tests(unended)`
%! error 29:1 test failing:fails: failed
%! error 30:1 test failing:wrong: expected 5, found 4 (compared with =:=)
%! error 31:1 test failing:succeeds: succeeded, but should fail
%! error 32:1 test failing:too_many: expected [1], found [1,2] (compared with ==)
%! error 33:1 test failing:other_ball: should throw one, but threw two
%! error 34:1 test failing:no_ball: should throw one, but succeeded
%! error 35:1 test failing:one_case, for hidden(2): failed
%! error 36:1 test failing:asserts: the assertion 1>2 failed
%! error 37:1 test failing:loops: its time ran out
%! error 38:1 test failing:setup: its setup failed
%! warning 39:1 test failing:choice: succeeded with a choice point
%! error 29:1 test failing:fails: failed
