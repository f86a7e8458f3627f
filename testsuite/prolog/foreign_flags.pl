% Flags of other systems are warnings, and loading goes on.

:- set_prolog_flag(generate_debug_info, false).
:- set_prolog_flag(double_quotes, string).

text("ab").

%! warning 3:1 the flag generate_debug_info is unknown here and has no effect

%?- text(T), current_prolog_flag(generate_debug_info, V).
%  T = "ab", V = false
