:- module(readln, [readln/1, tokenize_atom/2]).

/** Text as a list of words, numbers and single marks, ready for a grammar. */

%!  readln(-Tokens) is det.
%   The tokens of the next line of the current input. An underscore counts as a letter.

readln(Tokens) :-
    current_input(Stream),
    read_line_to_codes(Stream, Line),
    ( Line == end_of_file -> Tokens = [] ; tokens(Line, csym, Found), Tokens = Found ).

%!  tokenize_atom(+Text, -Tokens) is det.
%
%       ?- tokenize_atom('Pay 12.5 now!', Tokens).
%       Tokens = ['Pay',12.5,now,!]

tokenize_atom(Text, Tokens) :- string_codes(Text, Codes), tokens(Codes, alnum, Found), Tokens = Found.

tokens([], _, []).
tokens([Code|Codes], Letter, Tokens) :-
    (   code_type(Code, space)
    ->  Tokens = More, Rest = Codes
    ;   Tokens = [Token|More], token(Letter, Token, [Code|Codes], Rest)
    ),
    tokens(Rest, Letter, More).

token(_, Number) --> \+ "+", number(Number), !.
token(Letter, Word) --> letters(Letter, [Code|Codes]), !, { atom_codes(Word, [Code|Codes]) }.
token(_, Mark) --> [Code], { char_code(Mark, Code) }.

letters(Letter, Codes) -->
    ( [Code], { code_type(Code, Letter) } -> letters(Letter, More), { Codes = [Code|More] } ; { Codes = [] } ).
