% Reading and writing terms, operators and character conversion.

from(Text, Stream, Goal) :- setup_call_cleanup(open_string(Text, Stream), once(Goal), close(Stream)).
shown(Term, Options) :- write_term(Term, Options), nl.
strictly(Goal) :- setup_call_cleanup(set_prolog_flag(iso, true), once(Goal), set_prolog_flag(iso, false)).

portray(secret(_)) :- write('<hidden>').

doubled(0, leaf) :- !.
doubled(N, f(Half, Half)) :- M is N - 1, doubled(M, Half).

nested(0, Term, Term) :- !.
nested(N, Inner, Term) :- M is N - 1, nested(M, f(Inner, x), Term).

% Reading.
%?- from("a. 'b c'(1).\n% the end", _S, (read(_S, A), read(_S, B), read(_S, C))).
%  A = a, B = 'b c'(1), C = end_of_file
%?- from("f(X, _, Y, X, _Z).", _S, read_term(_S, T, [variables(Vs), variable_names(Names), singletons(Once)])).
%  T = f(_A,_B,_C,_A,_D), Vs = [_A,_B,_C,_D], Names = ['X'=_A,'Y'=_C,'_Z'=_D], Once = ['Y'=_C,'_Z'=_D]
%?- from("a. b", _S, (read(_S, T), get_char(_S, Next))).
%  T = a, Next = ' '
%?- from("f(. next.", _S, (catch(read(_S, _), error(syntax_error(_), _), Bad = true), read(_S, T))).
%  Bad = true, T = next
%?- from("a b. c.", _S, (\+ read_term(_S, _, [syntax_errors(quiet)]), read(_S, T))).
%  T = c
%?- from("\n\n  a.", _S, read_term(_S, _, [term_position(_P)])), stream_position_data(line_count, _P, Line).
%  Line = 3
%?- from("\"ab\".", _S, read_term(_S, T, [double_quotes(chars)])).
%  T = [a,b]
%?- read_term(user_input, _, [variables]).
%  error: domain_error(read_option,variables)
%?- read_term(user_input, _, _).
%  error: instantiation_error
%?- term_to_atom(T, 'p(X, Y, X)').
%  T = p(_A,_B,_A)
%?- term_to_atom(['A'|"b"]-{c}, Atom).
%  Atom = '[\'A\',98]-{c}'
%?- term_to_atom(T, '[]'), term_to_atom(U, '').
%  T = [], U = end_of_file
%?- atom_to_term('X + Y = X.', T, Bindings).
%  T = (_A+_B=_A), Bindings = ['X'=_A,'Y'=_B]
%?- atom_to_term(_, _, _).
%  error: instantiation_error
%?- read_term_from_atom('a:b', T, []).
%  T = a:b

% Writing.
%?- _T = ['a b', '$VAR'(27), 1+2], write(_T), nl, writeq(_T), nl, print(_T), nl, write_canonical(_T), nl.
%  [a b,B1,1+2]
%  ['a b',B1,1+2]
%  ['a b',B1,1+2]
%  ['a b','$VAR'(27),+(1,2)]
%  true
%?- write_canonical(f(_X, _, _Y, _Y, _X)), nl.
%  f(A,_,B,B,A)
%  true
%?- strictly(write_canonical([a])), nl.
%  '.'(a,[])
%  true
%?- shown(['$VAR'(1), 'A'], []).
%  [$VAR(1),A]
%  true
%?- shown(1+2*3, [ignore_ops(true)]).
%  +(1,*(2,3))
%  true
%?- shown(f(a, [b, c]), [spacing(next_argument)]).
%  f(a, [b, c])
%  true
%?- shown(f(g(h(i)), [1, 2, 3, 4, 5]), [max_depth(3)]).
%  f(g(h(...)),[1|...])
%  true
%?- shown((a :- b), [priority(999)]).
%  (a:-b)
%  true
%?- shown(f(_X, _Y), [variable_names(['First' = _X, 'Other' = _X, 'Y' = _Y, 'Z' = 1])]).
%  f(First,Y)
%  true
%?- write_term(a- +, [fullstop(true), nl(true)]).
%  a-(+).
%  true
%?- print([a, secret(1), f(secret(2))|secret(3)]), nl.
%  [a,<hidden>,f(<hidden>)|<hidden>]
%  true
%?- format("~p ~q~n", [secret(1), secret(1)]).
%  <hidden> secret(1)
%  true
%?- write_term(a, [quoted(maybe)]).
%  error: domain_error(write_option,quoted(maybe))
%?- write_term(a, [quoted(_)]).
%  error: instantiation_error
%?- write_term(a, [quoted(true)|tail]).
%  error: type_error(list,[quoted(true)|tail])
%?- write_term(a, [variable_names([1 = _])]).
%  error: domain_error(write_option,variable_names([1=_A]))
%?- strictly(write_term(a, [colour(red)])).
%  error: domain_error(write_option,colour(red))

% Cyclic terms, and terms that are huge or deeply nested.
%?- _X = f(_X), writeq(g(_X)), nl.
%  @(g(S_1),[S_1=f(S_1)])
%  true
%?- _X = [a|_Y], _Y = [b, _Y|_X], print(_X), nl.
%  @(S_2,[S_1=[b,S_1|S_2],S_2=[a|S_1]])
%  true
%?- _X = [a|_X], shown(_X, [max_depth(4)]).
%  [a,a,a|...]
%  true
%?- _X = _X + 1, shown(_X, [max_depth(1000000000000)]).
%  @(S_1,[S_1=S_1+1])
%  true
%?- doubled(80, _T), write(_T).
%  error: resource_error(memory)
%?- nested(100000, x, _T), term_to_atom(_T, _A), term_to_atom(_U, _A), _T == _U, atom_length(_A, Length).
%  Length = 500001

% Operators.
%?- op(700, xfx, [likes, knows]), term_to_atom(T, 'a likes b'), current_op(P, Type, knows).
%  T = (a likes b), P = 700, Type = xfx
%?- op(0, xfx, likes), writeq(likes(a, b)), nl, \+ current_op(_, _, likes).
%  likes(a,b)
%  true
%?- setof(_P-_Type, current_op(_P, _Type, -), Definitions).
%  Definitions = [200-fy,500-yfx]
%?- op(200, xfy, elsewhere:near), \+ current_op(_, _, near), current_op(P, _, elsewhere:near).
%  P = 200
%?- catch(op(200, xfy, [fine, ',']), error(Error, _), true), \+ current_op(_, _, fine).
%  Error = permission_error(modify,operator,',')
%?- op(_, xfx, a).
%  error: instantiation_error
%?- op(high, xfx, a).
%  error: type_error(integer,high)
%?- op(1201, xfx, a).
%  error: domain_error(operator_priority,1201)
%?- op(200, yfy, a).
%  error: domain_error(operator_specifier,yfy)
%?- op(200, xfx, f(a)).
%  error: type_error(list,f(a))
%?- op(200, xfx, [a, 1]).
%  error: type_error(atom,1)
%?- op(200, xfx, '|').
%  error: permission_error(create,operator,'|')
%?- strictly(op(200, xfx, {})).
%  error: permission_error(create,operator,{})
%?- strictly(op(200, xf, +)).
%  error: permission_error(create,operator,+)
%?- current_op(1201, _, _).
%  error: domain_error(operator_priority,1201)
%?- current_op(_, yfy, _).
%  error: domain_error(operator_specifier,yfy)
%?- current_op(_, _, 1).
%  error: type_error(atom,1)

% Character conversion leaves quoted text alone.
converting(From, To, Goal) :-
    setup_call_cleanup(
        ( char_conversion(From, To), set_prolog_flag(char_conversion, true) ),
        once(Goal),
        ( char_conversion(From, From), set_prolog_flag(char_conversion, false) )).
%?- converting(é, e, from("f(é, 'é', 0'é). é.", _S, (read(_S, A), read(_S, B)))).
%  A = f(e,é,233), B = e
%?- converting(&, ',', current_char_conversion(&, To)), current_char_conversion(&, Afterwards).
%  To = (','), Afterwards = &
%?- char_conversion(_, a).
%  error: instantiation_error
%?- char_conversion(ab, a).
%  error: representation_error(character)
