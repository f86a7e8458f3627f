:- module(char_type, [char_type/2, code_type/2]).

/** The types of characters, by Unicode and not by a locale. */

%!  char_type(?Char, ?Type) is nondet.
%!  code_type(?Code, ?Type) is nondet.
%
%   The character is of Type. Both take characters as well as codes; the first gives
%   characters, and the second codes. The manual lists the types.
%
%       ?- char_type(X, upper(é)).
%       X = 'É'.

char_type(Char, Type) :-
    ( nonvar(Char), nonvar(Type) -> true ; generate(char_type, Char, Type) ),
    '$char_has_type'(Char, Type).

code_type(Code, Type) :-
    ( nonvar(Code), nonvar(Type) -> true ; generate(code_type, Code, Type) ),
    '$code_has_type'(Code, Type).

generate(Predicate, Character, Type) :-
    ( var(Type) -> '$character_types'(Types), '$member'(Type, Types) ; true ),
    (   var(Character)
    ->  '$next_of_type'(Predicate, Type, 0, Code, First),
        candidate(Predicate, Type, Code, First, Character)
    ;   true
    ).

% Looking ahead is cheap where the type has an argument, and could pass all of Unicode elsewhere.
candidate(Predicate, Type, Code, Found, Character) :-
    From is Code + 1,
    (   compound(Type), \+ '$next_of_type'(Predicate, Type, From, _, _)
    ->  Character = Found
    ;   Character = Found
    ;   '$next_of_type'(Predicate, Type, From, NextCode, Next),
        candidate(Predicate, Type, NextCode, Next, Character)
    ).
