:- module(regex, [ re_match/2, re_match/3, re_matchsub/3, re_matchsub/4, re_foldl/6, re_split/3, re_split/4,
                   re_replace/4, re_replace/5, re_compile/3
                 ]).

/** Regular expressions, with the predicates of SWI-Prolog's library(pcre).

The syntax is that of Rust's `regex` crate: Perl's, without back references and look-around. A
pattern is any text, perhaps as Pattern/Flags, and is compiled when an engine first uses it. A
number stands for its text, so a guard can test any token.

    [Word] ::> re_match('^[A-Z]{2}\\d+$', Word) | flight(Word).
*/

% The text comes with its module, which decides whether results are strings or atoms.
:- meta_predicate((
    re_matchsub(+, :, -), re_matchsub(+, :, -, +), re_foldl(3, +, :, ?, ?, +), re_split(+, :, -), re_split(+, :, -, +),
    re_replace(+, +, :, -), re_replace(+, +, :, -, +)
)).

%!  re_match(+Regex, +Text) is semidet.
%!  re_match(+Regex, +Text, +Options) is semidet.
%   Some part of Text matches.

re_match(Regex, Text) :-
    ( compound(Regex), Regex \= [_|_] -> re_match(Regex, Text, []) ; '$re_match'(Regex, 0, Text) ).

re_match(Regex, Text, Options) :-
    settings(Regex, Options, Pattern, Flags, All),
    (   ( memberchk(start(_), All) ; memberchk(anchored(true), All) )
    ->  cut_at_matches(Pattern, Flags, Text, 1, All, [_,_|_])
    ;   '$re_match'(Pattern, Flags, Text)
    ).

%!  re_matchsub(+Regex, +Text, -Groups) is semidet.
%!  re_matchsub(+Regex, +Text, -Groups, +Options) is semidet.
%   Groups has a pair Key-Value for each group that took part in the first match. Key is the group's
%   name or else its number, and 0 is the whole match. A name may end in a type, which is no part of
%   the key: _A for an atom, _S a string, _I, _F or _N a number, _R a range Start-Length, _T a term.

re_matchsub(Regex, Text, Groups) :- re_matchsub(Regex, Text, Groups, []).

re_matchsub(Regex, Module:Text, Groups, Options) :-
    settings(Regex, Options, Pattern, Flags, All),
    cut_at_matches(Pattern, Flags, Text, 1, All, [_,Match|_]),
    keys(Pattern, Flags, All, Module, Keys),
    groups(Match, Keys, Groups).

%!  re_foldl(:Goal, +Regex, +Text, ?V0, ?V, +Options)
%   Calls Goal(Groups, V0, V1) on each match in turn.

re_foldl(Goal, Regex, Module:Text, V0, V, Options) :-
    settings(Regex, Options, Pattern, Flags, All),
    cut_at_matches(Pattern, Flags, Text, all, All, [_|Parts]),
    keys(Pattern, Flags, All, Module, Keys),
    fold_matches(Parts, Keys, Goal, V0, V).

fold_matches([], _, _, V, V).
fold_matches([Match,_|Parts], Keys, Goal, V0, V) :-
    groups(Match, Keys, Groups),
    call(Goal, Groups, V0, V1),
    fold_matches(Parts, Keys, Goal, V1, V).

%!  re_split(+Regex, +Text, -Parts) is det.
%!  re_split(+Regex, +Text, -Parts, +Options) is det.
%   Parts is the text before the first match, that match, the text up to the next, and so on.

re_split(Regex, Text, Parts) :- re_split(Regex, Text, Parts, []).

re_split(Regex, Module:Text, Parts, Options) :-
    settings(Regex, Options, Pattern, Flags, All),
    cut_at_matches(Pattern, Flags, Text, all, All, Found),
    capture_type(All, Module, Type),
    split_parts(Found, Module, Type, Parts).

split_parts([Codes|Found], Module, Type, [Between|Parts]) :-
    typed(string(Module), 0, Codes, Between),
    (   Found = [[Start-Whole|_]|Rest]
    ->  typed(Type, Start, Whole, Match), Parts = [Match|More], split_parts(Rest, Module, Type, More)
    ;   Parts = []
    ).

%!  re_replace(+Regex, +With, +Text, -Result) is det.
%!  re_replace(+Regex, +With, +Text, -Result, +Options) is det.
%   Replaces the first match, or all with the flag `g`. In With, $1, $name and ${name} stand for
%   groups, and $$ for a dollar sign.

re_replace(Regex, With, Text, Result) :- re_replace(Regex, With, Text, Result, []).

re_replace(Regex, With, Module:Text, Result, Options) :-
    settings(Regex, Options, Pattern, Flags, All),
    ( memberchk(global(true), All) -> Most = all ; Most = 1 ),
    cut_at_matches(Pattern, Flags, Text, Most, All, Found),
    keys(Pattern, Flags, All, Module, Keys),
    '$re_matches'('\\$(?:(\\$)|\\{(\\w+)\\}|(\\d+|[[:alpha:]_]\\w*))', 0, With, 0, 1000000000, Pieces),
    template(Pieces, Keys, Template),
    replaced(Found, Template, Lists),
    append(Lists, Codes),
    ( capture_type(All, Module, atom) -> Type = atom ; Type = string(Module) ),
    typed(Type, 0, Codes, Result).

% A template lists codes and the numbers of groups.
template([Codes], _, [Codes]) :- !.
template([Codes, [_, Dollar, Braced, Bare]|Pieces], Keys, [Codes, Item|Template]) :-
    (   Dollar = _-Item -> true
    ;   memberchk(_-Name, [Braced, Bare]), name(Key, Name),
        (   ( integer(Key) -> nth0(Key, Keys, _), Item = Key ; nth0(Item, Keys, Key-_) )
        ->  true
        ;   existence_error(regex_group, Key)
        )
    ),
    template(Pieces, Keys, Template).

replaced([Codes], _, [Codes]) :- !.
replaced([Codes,Match|Found], Template, [Codes,Filled|Lists]) :-
    maplist(fill(Match), Template, Pieces),
    append(Pieces, Filled),
    replaced(Found, Template, Lists).

fill(Match, Item, Codes) :-
    ( \+ integer(Item) -> Codes = Item ; nth0(Item, Match, _-Group) -> Codes = Group ; Codes = [] ).

%!  re_compile(+Pattern, -Regex, +Options) is det.
%   Checks Pattern, and gives a Regex that has these Options.

re_compile(Pattern0, regex(Pattern, All), Options) :-
    settings(Pattern0, Options, Pattern, Flags, All),
    '$re_group_names'(Pattern, Flags, _).


% All has the options, the regex's own among them. Flags has those that the compiler needs, as bits.
settings(Regex, Options, Pattern, Flags, All) :-
    must_be(nonvar, Regex),
    must_be(list, Options),
    (   Regex = Pattern/Letters -> atom_chars(Letters, Chars), maplist(flag_option, Chars, More)
    ;   Regex = regex(Pattern, More) -> true
    ;   Pattern = Regex, More = []
    ),
    append(Options, More, All),
    foldl(add_flag, All, 0, Flags).

flag_option(Letter, Option) :-
    (   memberchk(Letter-Option, [ i-caseless(true), m-multiline(true), s-dotall(true), x-extended(true), g-global(true),
                                   a-capture_type(atom), r-capture_type(range), t-capture_type(term) ])
    ->  true
    ;   existence_error(re_flag, Letter)
    ).

add_flag(Option, Flags0, Flags) :-
    must_be(ground, Option),
    ( flag_bit(Option, Bit) -> Flags is Flags0 \/ Bit ; Flags = Flags0 ).

flag_bit(caseless(true), 1).
flag_bit(case(false), 1).
flag_bit(multiline(true), 2).
flag_bit(dotall(true), 4).
flag_bit(extended(true), 8).
flag_bit(ungreedy(true), 16).
flag_bit(greedy(false), 16).

cut_at_matches(Pattern, Flags, Text, Most, Options, Parts) :-
    ( memberchk(start(Start), Options) -> true ; Start = 0 ),
    ( Most == all -> Count is 1 << 40 ; Count = Most ),
    '$re_matches'(Pattern, Flags, Text, Start, Count, Found),
    ( memberchk(anchored(true), Options) -> adjoining(Found, Start, Parts) ; Parts = Found ).

% Keeps the matches that each begin where the one before has ended.
adjoining([Before, Match|Found], Start, [Before, Match|Parts]) :-
    Match = [Start-Codes|_],
    !,
    length(Codes, Length), End is Start + Length,
    adjoining(Found, End, Parts).
adjoining(Found, _, [Codes]) :- replaced(Found, [0], Lists), append(Lists, Codes).

capture_type(Options, Module, Type) :-
    (   memberchk(capture_type(Given), Options), Given \== string
    ->  must_be(oneof([string, atom, range, term]), Given), Type = Given
    ;   Type = string(Module)
    ).

keys(Pattern, Flags, Options, Module, Keys) :-
    '$re_group_names'(Pattern, Flags, Names),
    capture_type(Options, Module, Default),
    maplist(key(Module, Default), Names, Keys).

key(Module, Default, Name, Key-Type) :-
    (   atom(Name), sub_atom(Name, Length, 2, 0, Suffix),
        memberchk(Suffix-Type, ['_A'-atom, '_S'-string(Module), '_I'-number, '_F'-number, '_N'-number, '_R'-range, '_T'-term])
    ->  sub_atom(Name, 0, Length, _, Key)
    ;   Key = Name, Type = Default
    ).

groups([], [], []).
groups([Group|Match], [Key-Type|Keys], Groups) :-
    ( Group = Start-Codes -> typed(Type, Start, Codes, Value), Groups = [Key-Value|Rest] ; Groups = Rest ),
    groups(Match, Keys, Rest).

typed(atom, _, Codes, Atom) :- atom_codes(Found, Codes), Atom = Found.
typed(string(Module), _, Codes, String) :- '$string_for'(Module, Codes, String).
typed(number, _, Codes, Number) :- number_codes(Found, Codes), Number = Found.
typed(range, Start, Codes, Start-Length) :- length(Codes, Length).
typed(term, _, Codes, Term) :- atom_codes(Atom, Codes), term_to_atom(Found, Atom), Term = Found.
