% Queries on library(json).

%?- atom_json_term('{"a": [1, -2.5e3, true, null], "b": {}, /* note */ "7": "\\u00e9\\ud83e\\udd89\\n"}', Term, []).
%  Term = json([a=[1,-2500.0,@(true),@(null)],b=json([]),'7'='é🦉\n'])
%?- atom_json_term('["a", false]', Term, [string(string), false(no)]).
%  Term = ["a",no]
%?- open_string("1 [2]", _In), json_read(_In, A), json_read(_In, B), json_read(_In, C, [end_of_file(end)]).
%  A = 1, B = [2], C = end
%?- forall(member(Text, ['{"a":}', '[1 2]', '"open', '{1:2}', '0x10', '"\\ud83e"', '']), catch(atom_json_term(Text, _, []), error(syntax_error(What), _), writeln(What))).
%  json(illegal_json)
%  json(illegal_array)
%  json(eof_in_string)
%  json(illegal_object)
%  json(illegal_json)
%  json(illegal_string_escape)
%  json(unexpected_end_of_file)
%  true
%?- json_write(current_output, json([a=1, b-[x, @(null)], c(json([])), d='"</\x1\'])).
%  {"a":1, "b": ["x", null ], "c": {}, "d":"\"<\/\u0001"}
%  true
%?- json_write(current_output, json([words=[json([form=owl]), json([form=mouse])]]), [width(24)]).
%  {
%    "words": [
%      {"form":"owl"},
%      {"form":"mouse"}
%    ]
%  }
%  true
%?- json_write(current_output, [1, f(x)]).
%  error: type_error(json_term,f(x))
%?- is_json_term(json([a=[1]])), \+ is_json_term(json([_])), \+ is_json_term([_]).
%  true
