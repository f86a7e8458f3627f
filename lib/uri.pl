:- module(uri,
          [ uri_components/2, uri_data/3, uri_is_global/1, uri_encoded/3, uri_query_components/2,
            www_form_encode/2
          ]).

/** The parts of a URI (RFC 3986), and the escapes in them. Nothing here reaches the network. */

%!  uri_components(?URI, ?Components) is det.
%!  uri_data(?Field, +Components, ?Value) is nondet.
%   Components is uri_components(Scheme, Authority, Path, Search, Fragment), with a variable for a
%   part that is missing.

uri_components(URI, uri_components(Scheme, Authority, Path, Search, Fragment)) :-
    (   nonvar(URI)
    ->  string_codes(URI, Codes),
        phrase(( ( part(":/?#", Name), ":", { Name \== '' } -> { Scheme = Name } ; [] ),
                 after("//", "/?#", Authority), part("?#", Path), after("?", "#", Search), after("#", "", Fragment)
               ), Codes)
    ;   convlist(written, [''-Scheme-(:), (//)-Authority-'', ''-Path-'', (?)-Search-'', (#)-Fragment-''], Parts),
        atomic_list_concat(Parts, URI)
    ).

part(Stops, Atom) --> string_without(Stops, Codes), { atom_codes(Atom, Codes) }.

after(Mark, Stops, Atom) --> ( Mark -> part(Stops, Atom) ; [] ).

written(Before-Part-After, Text) :- nonvar(Part), atomic_list_concat([Before, Part, After], Text).

uri_data(Field, Components, Value) :-
    nth1(Position, [scheme, authority, path, search, fragment], Field),
    functor(Components, uri_components, 5),
    arg(Position, Components, Value).

%!  uri_is_global(+URI) is semidet.
%   URI has a scheme. A single letter is a drive.

uri_is_global(URI) :- uri_components(URI, uri_components(Scheme, _, _, _, _)), nonvar(Scheme), \+ atom_length(Scheme, 1).

%!  uri_encoded(+Component, ?Value, ?Encoded) is det.
%!  www_form_encode(?Value, ?Encoded) is det.
%   Component is `query_value`, `fragment`, `path` or `segment`.

uri_encoded(Component, Value, Encoded) :-
    ( plain(Component, Plain) -> true ; domain_error(uri_component, Component) ),
    (   nonvar(Value)
    ->  string_bytes(Value, Bytes, utf8), foldl(escaped(Plain), Bytes, Codes, []), atom_codes(Encoded, Codes)
    ;   string_bytes(Encoded, Codes, utf8),
        unescaped(Codes, Component, Bytes),
        ( string_bytes(Value, Bytes, utf8) -> true ; atom_codes(Value, Bytes) )
    ).

www_form_encode(Value, Encoded) :- uri_encoded(form, Value, Encoded).

plain(form, "-._~").
plain(query_value, "-._~!$'()*,/?@").
plain(fragment, "-._~!$&'()*+,;=:/?@").
plain(path, "-._~!$&'()*+,;=/@").
plain(segment, "-._~!$&'()*+,;=@").

escaped(Plain, Byte, Codes, Rest) :-
    (   ( Byte < 128, code_type(Byte, alnum) ; memberchk(Byte, Plain) ) -> Codes = [Byte|Rest]
    ;   format(codes(Codes, Rest), '%~|~`0t~16R~2+', [Byte])
    ).

unescaped([], _, []).
unescaped([Code|Codes], Component, [Byte|Bytes]) :-
    (   Code =:= 0'%, Codes = [A, B|Rest], code_type(A, xdigit(High)), code_type(B, xdigit(Low))
    ->  Byte is High * 16 + Low
    ;   Rest = Codes,
        ( Code =:= 0'+, memberchk(Component, [form, query_value]) -> Byte = 0'\s ; Byte = Code )
    ),
    unescaped(Rest, Component, Bytes).

%!  uri_query_components(?Query, ?Pairs) is det.
%   Pairs has Name=Value. For writing it may also have Name-Value and Name(Value).

uri_query_components(Query, Pairs) :-
    (   nonvar(Query)
    ->  ( atom_length(Query, 0) -> Pairs = [] ; split_string(Query, '&;', '', Parts), maplist(read_pair, Parts, Pairs) )
    ;   maplist(written_pair, Pairs, Parts), atomic_list_concat(Parts, &, Query)
    ).

read_pair(Part, Name = Value) :-
    ( sub_atom(Part, Before, _, After, =) -> true ; syntax_error(illegal_uri_query) ),
    sub_atom(Part, 0, Before, _, Left), uri_encoded(query_value, Name, Left),
    sub_atom(Part, _, After, 0, Right), uri_encoded(query_value, Value, Right).

written_pair(Pair, Part) :-
    once(( Pair = (Name = Value) ; Pair = Name-Value ; Pair =.. [Name, Value] )),
    maplist(uri_encoded(query_value), [Name, Value], Sides),
    atomic_list_concat(Sides, =, Part).
