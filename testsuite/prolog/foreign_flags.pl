% Flags of other systems are warnings, and loading goes on.

:- set_prolog_flag(generate_debug_info, false).
:- set_prolog_flag(double_quotes, string).

text("ab").

%! warning 3:1 the flag generate_debug_info is unknown here and has no effect
%! warning 4:1 there are no strings, so double-quoted text is read as codes

%?- text(T), current_prolog_flag(generate_debug_info, V).
%  T = [97,98], V = false
