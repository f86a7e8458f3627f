% print_message/2, and the words for each kind of error.

% The hook shows each message where the test can see it.
message_hook(_, Kind, Lines) :- Kind \== silent, print_message_lines(user_output, '~w: '-[Kind], Lines).

prolog:message(rules(Count)) --> ['~d rules'-[Count], nl, 'and no more'].

explain(Goal) :- catch(Goal, Ball, print_message(error, Ball)).

%?- print_message(informational, format("~w and ~w", [this, that])).
%  informational: this and that
%  true
%?- print_message(warning, rules(3)).
%  warning: 3 rules
%  warning: and no more
%  true
%?- print_message(silent, rules(3)).
%  true
%?- print_message(error, unheard_of(1)).
%  error: unknown message: unheard_of(1)
%  true
%?- print_message_lines(user_output, '> ', [ansi(bold, '~a', [one]), flush]), print_message_lines(user_output, '> ', [at_same_line, ' two']).
%  > one two
%  true

%?- ansi_format([bold], '~a~n', [plain]).
%  plain
%  true

%?- explain(atom_length(_, _)).
%  error: atom_length/2: an argument is not sufficiently instantiated
%  true
%?- explain(atom_length(f(_), _)).
%  error: atom_length/2: expected an atom, found f(_)
%  true
%?- explain(_ is foo + 1).
%  error: foo/0 is not an arithmetic function
%  true
%?- explain(_ is 1 // 0).
%  error: division by zero
%  true
%?- explain(open(file, scan, _)).
%  error: open/3: expected read, write or append, found scan
%  true
%?- explain(open('no such file', read, _)).
%  error: open/3: the file 'no such file' does not exist
%  true
%?- explain(get_char(user_output, _)).
%  error: get_char/2: cannot read from the output stream user_output
%  true
%?- explain(assertz(atom(_))).
%  error: assertz/1: cannot change the static procedure atom/1
%  true
%?- explain(format(atom(_), "~w", [])).
%  error: format/3: not enough arguments
%  true
%?- explain(term_to_atom(_, 'a b')).
%  error: syntax error: operator expected in 'a b'
%  true
%?- explain(( open_string("\n  f(a b).", _S), set_stream(_S, alias(text)), read(_S, _) )).
%  error: text:2:7: syntax error: operator expected
%  true
%?- explain(no_such_thing(1)).
%  error: unknown procedure no_such_thing/1
%  true
%?- explain(length(_, 100000000000)).
%  error: the memory limit of 2048 MB was reached
%  true
%?- explain(throw(error(odd, _))).
%  error: uncaught error: odd
%  true
%?- explain(( numlist(1, 1000, _List), atom_length(f(_List), _) )).
%  error: atom_length/2: expected an atom, found f([1,2,3,4,5,6,7,8|...])
%  true
%?- explain(( _X = f(_X), atom_length(_X, _) )).
%  error: atom_length/2: expected an atom, found f(f(f(f(f(f(f(f(f(f(...))))))))))
%  true
