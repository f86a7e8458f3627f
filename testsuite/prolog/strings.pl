% Strings in a module that has turned them on, beside one that has not.

:- set_prolog_flag(double_quotes, string).
:- use_module(parts/no_strings).

colour("red", 1).
colour("green", 2).
colour(red, 3).

greeting --> "hi", " ", name.
name --> `owl`.
again, "b" --> "a".

walk(Text, Count) :- aggregate_all(count, sub_string(Text, _, 1, _, "é"), Count).

%?- string("a"), atomic("a"), \+ atom("a"), \+ is_list("a"), "a" \= a, \+ string(`a`).
%  true
%?- msort([f(x), b, "c", 1, "a"], Sorted).
%  Sorted = [1,"a","c",b,f(x)]
%?- colour("red", N), colour(Name, 2).
%  N = 1, Name = "green"
%?- writeq(["a\"b\n", 'c']), write(["a\"b"]), write_canonical("x"), format("~s ~a ~w ~q", ["a", "b", "c", "d"]).
%  ["a\"b\n",c][a"b]"x"a b c "d"
%  true
%?- string_concat(Front, Back, "aé").
%  Front = "", Back = "aé"
%  Front = "a", Back = "é"
%  Front = "aé", Back = ""
%?- string_concat("a", 1, Whole), string_concat(Front, b, ab), text_concat(a, b, Atom), text_concat(a, "b", String).
%  Whole = "a1", Front = "a", Atom = ab, String = "ab"
%?- sub_string("héllo", 1, 3, After, Part), sub_atom("héllo", 1, 1, _, Char), string_code(2, "héllo", Code).
%  After = 1, Part = "éll", Char = é, Code = 233
%?- findall("aé", between(1, 200, _), _Parts), atomics_to_string(_Parts, _Text), walk(_Text, Count), sub_string(_Text, 397, _, 0, End).
%  Count = 200, End = "éaé"
%?- split_string("a, b,,c", ",", " ", Fields), \+ split_string("a", "", "", [a]).
%  Fields = ["a","b","","c"]
%?- atom_string(Atom, "12"), atom_string(a, String), number_string(Number, " 1.5"), string_chars(Text, [a]), string_upper(é, Upper).
%  Atom = '12', String = "a", Number = 1.5, Text = "a", Upper = "É"
%?- atom_length("abc", Length), atom_codes(Atom, "ab"), atom_number("7", Number), atomic_list_concat(Parts, ",", "a,b").
%  Length = 3, Atom = ab, Number = 7, Parts = [a,b]
%?- term_string(Term, "f(\"s\", `c`)"), term_string(g("s", 'A'), Text).
%  Term = f("s",[99]), Text = "g(\"s\",'A')"
%?- format(string(A), "~w", [x]), with_output_to(string(B), write(y)), normalize_space(string(C), " a  b ").
%  A = "x", B = "y", C = "a b"
%?- open_string("one\ntwo;three", _In), peek_string(_In, 2, A), read_line_to_string(_In, B), read_string(_In, ";", "", _, C), read_string(_In, _, D).
%  A = "on", B = "one", C = "two", D = "three"
%?- string_lines(Text, [a, "b"]), string_lines("a\r\nb", Lines), indent_lines("> ", "a\n\nb", In), dedent_lines("  a\n   b", Out, []).
%  Text = "a\nb\n", Lines = ["a","b"], In = "> a\n\n> b", Out = "a\n b"
%?- string_bytes("é", Bytes, utf8), string_bytes(Text, [226,130,172], utf8).
%  Bytes = [195,169], Text = "€"
%?- wildcard_match("[a-c]?*.{pl,chr}", "book.chr"), \+ wildcard_match("*.pl", "a.plt").
%  true
%?- phrase(greeting, Codes), phrase(again, `a`, Rest), phrase("x", `x`).
%  Codes = [104,105,32,111,119,108], Rest = [98]
%?- assertz(kept("text")), kept(Text), garbage_collect, retract(kept("text")).
%  Text = "text"
%?- must_be(string, abc).
%  error: type_error(string,abc)
%?- literal(Codes), upper("a", Atom).
%  Codes = [97], Atom = 'A'
