:- module(varnumbers, [numbervars/4, varnumbers/2, var_number/2]).

/** Between variables and the terms '$VAR'(N) that stand for them. */

%!  numbervars(?Term, +Start, -End, +Options) is det.
%   As numbervars/3. With singletons(true), a variable that occurs once becomes '$VAR'('_'). The
%   other options are functor_name(Name), and attvar(Action) with `error`, `skip` or `bind`.

numbervars(Term, Start, End, Options) :-
    must_be(integer, Start),
    option(functor_name(Name), Options, '$VAR'),
    option(attvar(Action), Options, error),
    term_variables(Term, Variables),
    partition(attvar, Variables, Attributed, Plain),
    (   Action == bind -> maplist(del_attrs, Attributed), Wanted = Variables
    ;   ( Action == skip ; Attributed == [] ) -> Wanted = Plain
    ;   type_error(free_of_attvar, Term)
    ),
    (   option(singletons(true), Options), acyclic_term(Term)
    ->  term_singletons(Term, Once), exclude(attvar, Once, Singletons),
        Anonymous =.. [Name, '_'],
        maplist(=(Anonymous), Singletons)
    ;   true
    ),
    include(var, Wanted, Others),
    foldl(number_variable(Name), Others, Start, End).

number_variable(Name, Variable, Number, Next) :- Variable =.. [Name, Number], Next is Number + 1.

%!  var_number(@Term, -Number) is semidet.
%   Term is '$VAR'(Number).

var_number(Term, Number) :- nonvar(Term), Term = '$VAR'(Number).

%!  varnumbers(+Term, -Copy) is det.
%   Copy is Term with a new variable for each '$VAR'(N).

varnumbers(Term, Copy) :-
    foldsubterms(note_number, Term, [], Numbers),
    sort(Numbers, Distinct),
    pairs_keys(Pairs, Distinct),
    ord_list_to_assoc(Pairs, Variables),
    mapsubterms(variable_for(Variables), Term, Copy).

note_number('$VAR'(Number), Numbers, [Number|Numbers]) :- integer(Number).

variable_for(Variables, '$VAR'(Number), Variable) :- get_assoc(Number, Variables, Variable).
