% format/1,2,3 and with_output_to/2.

line(Template, Arguments) :- format(Template, Arguments), nl.
greet(Name) :- format("hello ~w", [Name]).

% Terms and text.
%?- line("~w ~q ~a ~s ~k", ['A b', 'A b', 'A b', "codes", 1+'X']).
%  A b 'A b' A b codes +(1,'X')
%  true
%?- line('~w', not_a_list).
%  not_a_list
%  true
%?- line([~, w, !], [[a, b]]).
%  [a,b]!
%  true
%?- line("~i~w~~", [skipped, shown]).
%  shown~
%  true
%?- line("~c~3c~*c", [0'a, 0'b, 2, 0'é]).
%  abbbéé
%  true
%?- line("~W", [f('X', 1+2), [quoted(true), ignore_ops(true)]]).
%  f('X',+(1,2))
%  true
%?- line("~p", [['A', '$VAR'(1)]]).
%  ['A',B]
%  true
%?- line("<~@|~@>", [greet(you), format("~@", [greet(me)])]).
%  <hello you|hello me>
%  true
%?- format("a~Nb~n~Nc~n").
%  a
%  b
%  c
%  true
%?- format("", []).
%  true

% Integers are exact at any size.
%?- line("~d ~2d ~2d ~0d", [-7, 5, -12345, 3]).
%  -7 0.05 -123.45 3
%  true
%?- line("~D ~D ~D ~2D", [999, 1000, -123456789, 123456789]).
%  999 1,000 -123,456,789 1,234,567.89
%  true
%?- _N is 7^40, line("~D ~2f", [_N, _N]).
%  6,366,805,760,909,027,985,741,435,139,224,001 6366805760909027985741435139224001.00
%  true
%?- line("~I ~2I", [1000000, 12345]).
%  1_000_000 1_23_45
%  true
%?- line("~2r ~16r ~16R ~36r", [5, 255, -255, 35]).
%  101 ff -FF z
%  true

% Floats.
%?- line("~f ~2f ~0f ~3f", [1.5, 2.675, 7.6, 2]).
%  1.500000 2.67 8 2.000
%  true
%?- line("~20f", [0.1]).
%  0.10000000000000000555
%  true
%?- line("~e ~2e ~0e ~3e", [1.5, -0.000123, 17.0, 99999]).
%  1.500000e+00 -1.23e-04 2e+01 1.000e+05
%  true
%?- _N is 10^400 - 1, line("~2e", [_N]).
%  1.00e+400
%  true
%?- line("~g ~g ~g ~3g", [0.5, 1.0e20, 1.0e-5, 1234.5]).
%  0.5 1e+20 1e-05 1.23e+03
%  true
%?- line("~2f ~1f", [1/3, inf]).
%  0.33 inf
%  true

% Columns.
%?- line("~w~t~10|~w~t~10+~w", [left, next, last]).
%  left      next      last
%  true
%?- line("~t~w~10|~t~w~6+", [right, 42]).
%       right    42
%  true
%?- line("|~t~w~t~11|~w", [mid, '|']).
%  |   mid    |
%  true
%?- line("~`-t~12|", []).
%  ------------
%  true
%?- line("~w~`.t~t~w~14|", [a, z]).
%  a......      z
%  true
%?- line("overflowing~4|x~3+y", []).
%  overflowingx  y
%  true
%?- line("a~+b~+c", []).
%  a       b       c
%  true
%?- line("~t~2f~8|~n~t~D~8|", [3.14159, 12345]).
%      3.14
%    12,345
%  true
%?- line("~`0t~16r~*|", [255, 4]).
%  00ff
%  true
%?- write(abc), line("~t~w~8|", [é]).
%  abc    é
%  true

% Sinks.
%?- format(atom(A), "~w-~w", [a, 1]).
%  A = 'a-1'
%?- format(codes(Cs, Tail), "ab", []), format(chars(Chars), "cd", []).
%  Cs = [97,98|Tail], Chars = [c,d]
%?- format(atom(A), "~@~t~12|.", [greet(you)]).
%  A = 'hello you   .'
%?- with_output_to(atom(A), (write(a), with_output_to(codes(Cs), write(b)), write(c))).
%  A = ac, Cs = [98]
%?- with_output_to(atom(A), (member(X, [1, 2]), write(X))).
%  A = '1', X = 1
%?- \+ with_output_to(atom(_), (write(lost), fail)), writeln(kept).
%  kept
%  true
%?- catch(with_output_to(atom(_), (write(lost), throw(ball))), ball, writeln(kept)).
%  kept
%  true
%?- with_output_to(atom(A), with_output_to(user_output, writeln(direct))).
%  direct
%  A = ''

% Mistakes.
%?- format(atom(_), "~w ~w", [a]).
%  error: format('not enough arguments')
%?- format(atom(_), "~w", [a, b]).
%  error: format('too many arguments')
%?- format("~d", [1.0]).
%  error: format_argument_type(d,1.0)
%?- format("~a", [f(x)]).
%  error: format_argument_type(a,f(x))
%?- format("~z", [a]).
%  error: existence_error(format_character,z)
%?- format("~", []).
%  error: format('truncated format specification')
%?- format("~37r", [1]).
%  error: domain_error(radix,37)
%?- format(_, []).
%  error: instantiation_error
%?- format(nowhere, "a", []).
%  error: existence_error(stream,nowhere)
%?- with_output_to(pipe(_), true).
%  error: domain_error(output_sink,pipe(_A))
%?- format("~99999999999c", [0'x]).
%  error: resource_error(memory)
%?- format("~t~99999999999999999999999|", []).
%  error: resource_error(memory)
