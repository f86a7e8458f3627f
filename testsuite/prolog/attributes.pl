% Attributed variables.

one_of(X, Values) :- put_attr(Y, domain, Values), X = Y.

domain:attr_unify_hook(Values, Other) :-
    (   get_attr(Other, domain, More)
    ->  intersection(Values, More, Both), Both \== [], put_attr(Other, domain, Both)
    ;   var(Other)
    ->  put_attr(Other, domain, Values)
    ;   memberchk(Other, Values)
    ).

domain:attribute_goals(X, [one_of(X, Values)|Goals], Goals) :- get_attr(X, domain, Values).

%?- one_of(X, [1,2,3]), member(X, [0,2,4,3]).
%  X = 2
%  X = 3
%?- one_of(_X, [1,2]), one_of(_Y, [2,3]), _X = _Y, get_attr(_X, domain, D), _X = 2.
%  D = [2]
%?- one_of(X, [1]), one_of(Y, [2]), X = Y.
%  false
%?- put_attr(_X, a, 1), put_attr(_X, b, 2), put_attr(_X, a, 3), get_attrs(_X, As), del_attrs(_X).
%  As = att(a,3,att(b,2,[]))
%?- put_attrs(_X, att(a,1,att(b,2,[]))), del_attr(_X, a), get_attrs(_X, As), del_attr(_X, b), \+ attvar(_X).
%  As = att(b,2,[])
%?- ( put_attr(_X, a, 1), fail ; attvar(_X) ).
%  false
%?- get_attr(_, a, _) ; get_attr(bound, a, _) ; get_attrs(_, _).
%  false
%?- put_attr(bound, a, 1).
%  error: uninstantiation_error(bound)
%?- put_attr(_, 1, 1).
%  error: type_error(atom,1)
%?- \+ \+ ( put_attr(_Y, a, 1), put_attr(_X, a, g(_Y)), term_attvars(f(_,_X), _Vs), _Vs == [_X,_Y] ).
%  true
%?- \+ \+ ( one_of(_X, [1]), copy_term(_X, _Y), _Y \= 2, copy_term_nat(_X, 2) ).
%  true
%?- findall(_Y-_Gs, (one_of(_X, [1,2]), copy_term(f(_X), _Y, _Gs)), L).
%  L = [f(_A)-[one_of(_A,[1,2])]]
%?- findall(_Y-_Gs, (put_attr(_X, mute, v), copy_term(_X, _Y, _Gs)), L).
%  L = [_A-[put_attr(_A,mute,v)]]
%?- copy_term(f(_), T, Gs).
%  T = f(_A), Gs = []
%?- \+ \+ ( one_of(_X, [1,2]), residual_goals(f(_X), _Gs), _Gs == [one_of(_X,[1,2])] ).
%  true
