:- module(text, [parse_text/1, parse_text/2, find_text/2, text_tokens/2, text_tokens/3]).

/** Raw text for grammars, cut into tokens as `chrg parse` and the API cut it.

A Text is an atom, a string, or a list of codes or characters. The Options are

    tokens(Mode)        words (the default), space, chars or codes
    lowercase(Boolean)  whether tokens are put in lower case; the default is false
    numbers(Format)     english (the default), european, swiss, indian or none
*/

:- meta_predicate((parse_text(:), parse_text(:, +), find_text(:, -))).

%!  parse_text(+Text) is nondet.
%!  parse_text(+Text, +Options) is nondet.
%   As parse/1, on the tokens of Text and with their features.
%
%       ?- parse_text("Dogs bark.", [lowercase(true)]).
%       <0> dogs <1> bark <2> . <3>

parse_text(Text) :-
    parse_text(Text, []).

parse_text(Caller:Text, Options) :-
    tokens_for(Caller, Text, Options, Module, Words, Rows, _),
    chrg:parse_words(Module, Words, Rows).

%!  find_text(+Text, -Matches) is semidet.
%   Matches has Symbol-Written for each match that `chrg find` gives, where Written is an atom.
%   The store is left as the first answer to Text has it.
%
%       ?- use_module(library(english)), find_text("Pay 900 euros", Matches).
%       Matches = [money(900,'EUR')-'900 euros']

find_text(Caller:Text, Matches) :-
    matches(Caller, Text, Matches).

%!  text_tokens(+Text, -Tokens) is det.
%!  text_tokens(+Text, -Tokens, +Options) is det.
%   Tokens is the list that parse_text/1,2 would give to parse/1.
%
%       ?- text_tokens("Don't pay $1,250!", Tokens).
%       Tokens = ['Don\'t',pay,$,1250,!]

text_tokens(Text, Tokens) :-
    text_tokens(Text, Tokens, []).

text_tokens(Text, Tokens, Options) :-
    '$text_tokens'(Text, Options, [], Tokens, _).

% As parse_text/1 without the echo, for library(plunit).
enter_text(Caller, Text) :-
    tokens_for(Caller, Text, [], Module, Words, Rows, _),
    chrg:enter_text(Module, Words, Rows).

tokens_for(Caller, Text, Options, Module, Words, Rows, Offsets) :-
    chrg_grammar:grammar_module(Caller, Module),
    chrg_grammar:wanted_features(Module, Specs),
    '$text_tokens'(Text, Options, Specs, Words, Rows-Offsets).

matches(Caller, Text, Matches) :-
    tokens_for(Caller, Text, [], Module, Words, Rows, Offsets),
    ( '$has_costs'(Module) -> chrg:chrg_option(Module:forest, on) ; true ),
    once(chrg:enter_text(Module, Words, Rows)),
    chrg_inspection:match_symbols(Module, Specs),
    findall(Serial-Node, stored_node(Module, Specs, Serial, Node), Numbered),
    sort(1, @>=, Numbered, NewestFirst),
    pairs_values(NewestFirst, Nodes),
    (   '$has_costs'(Module)
    ->  chrg_forest:node_costs(Module, Nodes, Costs)
    ;   findall(0, member(_, Nodes), Costs)
    ),
    pairs_keys_values(Candidates, Costs, Nodes),
    length(Words, Length),
    '$longest_first'(Length-Candidates, Chosen),
    Places =.. [places|Offsets],
    ( is_list(Text) -> format(atom(Atom), '~s', [Text]) ; Atom = Text ),
    maplist(match(Atom, Places), Chosen, Matches).

stored_node(Module, Specs, Serial, Node) :-
    member(Name/Attributes, Specs),
    Arity is Attributes + 2,
    functor(Node, Name, Arity),
    find_constraint(Module:Node, #(_, '$id'(Serial, _))).

match(Text, Places, _-Node, Symbol-Written) :-
    chrg_grammar:node(Symbol, From, To, Node),
    First is floor(From) + 1,
    Last is ceiling(To),
    arg(First, Places, Start-_),
    arg(Last, Places, _-End),
    Length is End - Start,
    sub_atom(Text, Start, Length, _, Written).
