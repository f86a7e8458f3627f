:- module(dcg_basics,
          [ string//1, string_without//2, remainder//1, eos//0, eol//0,
            white//0, whites//0, blank//0, blanks//0, blanks_to_nl//0, nonblank//1,
            nonblanks//1, digit//1, digits//1, integer//1, float//1, number//1,
            xdigit//1, xdigits//1, xinteger//1, alpha_to_lower//1, atom//1,
            prolog_var_name//1
          ]).

/** Common nonterminals over lists of character codes.

All but string//1 take the longest match and leave no choice point.
*/

%!  string(?Codes)// is nondet.
%!  string_without(+Stops, -Codes)// is det.
%!  remainder(-Codes)// is det.
%   Any codes, shortest first; the codes before the first of Stops; all that is left.

string([]) --> [].
string([C|Cs]) --> [C], string(Cs).

string_without(Stops, Codes) --> { string_codes(Stops, StopCodes) }, up_to(StopCodes, Codes).

up_to(Stops, Codes) -->
    (   [C], { \+ memberchk(C, Stops) } -> { Codes = [C|Cs] }, up_to(Stops, Cs)
    ;   { Codes = [] }
    ).

remainder(Codes, Codes, []).

%!  eos// is semidet.
%!  eol// is semidet.
%   The end of the input, and a line end or the end of the input.

eos([], []).

eol --> ( "\n" -> [] ; "\r\n" -> [] ; eos ).

%!  white// is semidet.
%!  whites// is det.
%!  blank// is semidet.
%!  blanks// is det.
%!  blanks_to_nl// is semidet.
%   White is a space or a tab, and blank is any layout. blanks_to_nl//0 takes blanks up to
%   and with a newline, or to the end of the input.

white --> code(white, _).

whites --> ( white -> whites ; [] ).

blank --> code(space, _).

blanks --> ( blank -> blanks ; [] ).

blanks_to_nl --> ( "\n" -> [] ; blank -> blanks_to_nl ; eos ).

code(Type, C) --> [C], { nonvar(C), code_type(C, Type) }.

codes(Type, Codes) -->
    ( code(Type, C) -> { Codes = [C|Cs] }, codes(Type, Cs) ; { Codes = [] } ).

%!  nonblank(?Code)// is semidet.
%!  nonblanks(-Codes)// is det.
%   Visible characters.

nonblank(C) --> code(graph, C).

nonblanks(Codes) --> codes(graph, Codes).

%!  digit(?Code)// is semidet.
%!  digits(?Codes)// is det.
%   Decimal digits, as codes.

digit(C) --> [C], { integer(C) -> C >= 0'0, C =< 0'9 ; var(C), between(0'0, 0'9, C) }.

digits([C|Cs]) --> digit(C), !, digits(Cs).
digits([]) --> [].

%!  integer(?Integer)// is semidet.
%!  float(?Float)// is semidet.
%!  number(?Number)// is semidet.
%   A decimal number with an optional sign. A float has a fraction or an exponent.
%   Given the number, they write it.
%
%       ?- phrase((number(N), blanks, nonblanks(_)), "-1.5e3 kg").
%       N = -1500.0

integer(N) -->
    (   { integer(N) } -> atom(N)
    ;   signed_digits(Codes), { number_codes(N, Codes) }
    ).

float(F) --> number(F), { float(F) }.

number(N) --> { nonvar(N) }, !, atom(N).
number(N) -->
    signed_digits(Whole),
    ( ".", digit(D) -> digits(Ds), { Fraction = [D|Ds] } ; { Fraction = [] } ),
    ( ( "e" ; "E" ), signed_digits(Exponent) -> [] ; { Exponent = [] } ),
    { number_from(Whole, Fraction, Exponent, N) }.

signed_digits(Codes) -->
    (   "-" -> { Codes = [0'-, D|Ds] }
    ;   ( "+" -> [] ; [] ), { Codes = [D|Ds] }
    ),
    digit(D),
    digits(Ds).

% Prolog's syntax needs both a fraction and an exponent to have digits, so zeros are added.

number_from(Whole, [], [], N) :- !, number_codes(N, Whole).
number_from(Whole, Fraction, Exponent, N) :-
    ( Exponent == [] -> Power = "0" ; Power = Exponent ),
    append([Whole, ".", Fraction, "0e", Power], Codes),
    number_codes(N, Codes).

%!  xdigit(-Weight)// is semidet.
%!  xdigits(-Weights)// is det.
%!  xinteger(?Integer)// is semidet.
%   Hexadecimal digits, as their values, and a number made of them.

xdigit(Weight) --> code(xdigit(Weight), _).

xdigits([W|Ws]) --> xdigit(W), !, xdigits(Ws).
xdigits([]) --> [].

xinteger(N) -->
    (   { integer(N) } -> { format(atom(Hex), '~16r', [N]) }, atom(Hex)
    ;   xdigit(W), xdigits(Ws), { foldl(add_xdigit, Ws, W, N) }
    ).

add_xdigit(Weight, N0, N) :- N is N0 * 16 + Weight.

%!  alpha_to_lower(?Lower)// is semidet.
%   A letter, digit or underscore, whose code in lower case is Lower.

alpha_to_lower(Lower) -->
    [C],
    {   var(C) -> C = Lower
    ;   code_type(C, csym),
        char_code(Char, C), downcase_atom(Char, Small), atom_codes(Small, [Lower|_])
    }.

%!  atom(+Atomic)// is det.
%   The codes of Atomic.

atom(Atomic, Codes, Rest) :- nonvar(Atomic), atom_codes(Atomic, Written), append(Written, Rest, Codes).

%!  prolog_var_name(-Name)// is semidet.
%   The name of a Prolog variable, as an atom.

prolog_var_name(Name) -->
    ( "_" -> { C = 0'_ } ; code(upper, C) ),
    codes(csym, Cs),
    { atom_codes(Name, [C|Cs]) }.
