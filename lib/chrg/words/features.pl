:- module(chrg_features,
          [ feature_head//4,
            several/2,
            bind_tightly/4,
            feature_test/3,
            merge_tokens/2,
            with_features/2,
            rules//1,
            removal_rules//0
          ]).

/** Features of tokens, which go beyond the paper: `lower(dear)` or `upos('NOUN')` in a head.

In a grammar that declares features, each token has a hidden twin, '$word', with the slots of its
row (see rows.pl) as further arguments. Every rule matches the twin in the place of the token:

    lower(dear), [Name] $$ upos('PROPN') <:> greeting(Name)

    '$word'(N0,N1,W,_,dear,...), '$word'(N1,N2,Name,...,'PROPN',...) <=>
        '$remove_token'(N0,N1,W), '$remove_token'(N1,N2,Name), greeting(N0,N2,Name)

So a word is one head however many of its features a rule asks for, it finds its rules through the
same index on constants as a token does, and it tries them in the order written. A feature without
a slot may have several values. It is a constraint '$feature'(From, Feature), entered before its token.
*/

:- use_module(library(chr/rule)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/translation/heads)).
:- use_module(library(chrg/words/rows)).

:- op(1190, xfx, pragma).
:- op(1180, xfx, [==>, <=>]).
:- op(1050, xfy, $$).
:- op(500, yfx, #).

%!  feature_head(+Feature, +Marks, ?From, ?To)// is nondet.
%   As head//4. The token's element has Feature as what was written, and not a list.

feature_head(Written, Marks, From, To) -->
    (   { several(Written, Sequence) }
    ->  head(Sequence, Marks, From, To)
    ;   { normal_feature(Written, Feature),
          Marks = marks(_, Fate, Given),
          ( var(Given) -> true ; Id = Given )
        },
        [ match(terminal, Written, token(From, To, _), Fate, Id),
          match(feature, Feature, '$feature'(From, Feature), kept, _)
        ]
    ).

%!  several(+Feature, -Sequence) is semidet.
%   `lower([next,week])` is short for `lower(next), lower(week)`.

several(Feature, Sequence) :-
    slot(Feature, _, Values),
    is_list(Values),
    maplist(same_feature(Feature), Values, Features),
    conjunction(Features, Sequence).

same_feature(Feature, Value, Same) :-
    functor(Feature, Name, 1),
    Same =.. [Name, Value].

%!  bind_tightly(+Left, +Right, +Module, -Sequence) is semidet.
%   `$$` binds looser than a comma, but a feature is of one token. So `a, [W] $$ f(x), b` is read as
%   `a, ([W] $$ f(x)), b`. Fails if the neighbours of the `$$` are not like these, or are all there is.

bind_tightly(Left, Right0, Module, Sequence) :-
    ( nonvar(Right0), Right0 = (A $$ B), bind_tightly(A, B, Module, Inner) -> Right = Inner ; Right = Right0 ),
    conjuncts(Left, Lefts),
    conjuncts(Right, [First|After]),
    once(append(Before, [Last], Lefts)),
    Before-After \== []-[],
    (   one_token(Last, Module, HasFeature), one_token(First, Module, HasFeature), HasFeature == true
    ->  true
    ;   ( Before == [] -> Alone = Last, Other = First ; After == [], Alone = First, Other = Last ),
        one_token(Alone, Module, IsFeature), IsFeature == true,
        nonvar(Other), \+ is_gap(Other)
    ),
    append(Before, [(Last $$ First)|After], Items),
    conjunction(Items, Sequence).

one_token(Term, Module, HasFeature) :-
    callable(Term),
    (   ( Term = (A ; B) ; Term = (A $$ B) )
    ->  one_token(A, Module, HasFeature), one_token(B, Module, HasFeature)
    ;   ( Term = !(A) ; Term = A # _ ; Term = A:_ )
    ->  one_token(A, Module, HasFeature)
    ;   has_role(Term, feature, Module)
    ->  \+ several(Term, _), HasFeature = true
    ;   ( subsumes_term([_], Term) -> true ; Term = token(_) )
    ).

% A constant is brought into the form that the tokeniser gives, or it could never match.
normal_feature(Written, Feature) :-
    (   ( Written = lower(Value), atomic(Value) ; Written = text(Value), number(Value) )
    ->  functor(Written, Name, 1),
        '$word_rows'([Name/1], [Value], 0, [Row]),
        functor(Feature, Name, 1),
        slot(Feature, Position, Normal),
        arg(Position, Row, Normal)
    ;   Feature = Written
    ).

%!  feature_test(+Feature, -Row, -Test) is det.
%   A row has Feature if it unifies with Row, and Test then holds.

feature_test(Written, Row, Test) :-
    normal_feature(Written, Feature),
    row(Row, _, _, _),
    (   slot(Feature, Position, Value)
    ->  arg(Position, Row, Value),
        presence_test(Feature, Test)
    ;   arg(12, Row, Others),
        Test = lists:member(Feature, Others)
    ).

presence_test(Feature, Test) :-
    (   arg(1, Feature, Value), var(Value), \+ is_of_any_text(Feature)
    ->  Test = (Value \== '$none')
    ;   Test = true
    ).

is_of_any_text(text(_)).
is_of_any_text(lower(_)).
is_of_any_text(shape(_)).
is_of_any_text(spaced(_)).

%!  merge_tokens(+Rule0, -Rule) is det.
%   A feature that `$$` sets beside a terminal, or beside another feature, is of the same token.

merge_tokens(rule(Arrow, Label, head(Left0, Core0, Right0), Guard, Body),
             rule(Arrow, Label, head(Left, Core, Right), Guard, Body)) :-
    merged(Left0, Left),
    merged(Core0, Core),
    merged(Right0, Right).

merged(Elements0, Elements) :-
    (   append(Before, [First|After0], Elements0),
        First = match(terminal, _, token(From, To, _), _, _),
        select(Second, After0, After),
        Second = match(terminal, _, token(Start, End, _), _, _),
        ( From == Start ; To == End ),
        same_token(First, Second, Both)
    ->  append(Before, [Both|After], Elements1),
        merged(Elements1, Elements)
    ;   Elements = Elements0
    ).

same_token(match(_, First, Token, FirstFate, Id), match(_, Second, Token, SecondFate, Id),
           match(terminal, Written, Token, Fate, Id)) :-
    ( Second = [_] -> First \= [_], Written = Second ; Written = First ),
    ( FirstFate == SecondFate -> Fate = FirstFate ; Fate = kept ).

%!  with_features(+Rule0, -Rule) is det.
%   Rule is the CHR rule Rule0, on the twins of its tokens.

with_features(Rule0, Rule) :-
    (   rule_parts(Rule0, parts(Name, Kept0, Removed0, Guard0, Body0, Pragmas))
    ->  twins(Kept0, Kept1, Words, Consumed),
        twins(Removed0, Removed, Consumed, []),
        fill_slots(Kept1, Words, Kept, Guard0, Guard),
        remove_tokens(Consumed, Body0, Body),
        rule_term(parts(Name, Kept, Removed, Guard, Body, Pragmas), Rule)
    ;   Rule = Rule0
    ).

twins([], [], Words, Words).
twins([Head0|Heads0], [Head|Heads], Words, Tail) :-
    (   bare_head(Head0, Token), nonvar(Token), Token = token(From, To, W)
    ->  word(Word, From, To, W),
        ( Head0 = _ # Id -> Head = Word # Id ; Head = Word ),
        Words = [Word|Rest]
    ;   Head = Head0, Words = Rest
    ),
    twins(Heads0, Heads, Rest, Tail).

word('$word'(From, To, Word, _, _, _, _, _, _, _, _), From, To, Word).

fill_slots([], _, [], Guard, Guard).
fill_slots([Head|Heads0], Words, Heads, Guard0, Guard) :-
    (   nonvar(Head), Head = '$feature'(From, Feature), slot(Feature, Position, Value)
    ->  word_from(Words, From, Word),
        ( arg(Position, Word, Value) -> presence_test(Feature, Test) ; Test = fail ),
        conjoin(Test, Guard0, Guard1),
        Heads = Rest
    ;   Heads = [Head|Rest], Guard1 = Guard0
    ),
    fill_slots(Heads0, Words, Rest, Guard1, Guard).

word_from([First|Words], From, Word) :-
    ( arg(1, First, Start), Start == From -> Word = First ; word_from(Words, From, Word) ).

remove_tokens([], Body, Body).
remove_tokens([Word|Words], Body0, ('$remove_token'(From, To, W), Body)) :-
    word(Word, From, To, W),
    remove_tokens(Words, Body0, Body).

%!  rules(+Source)// is det.
%   Whoever adds a token adds its twin. The input leaves the token's row in the global variable
%   chrg_row. Any other token has the features that follow from its word.

rules(source(Module, _, _)) -->
    { Row = row(Start, End, Same, Text, Lower, Shape, Spaced, Lemma, Upos, Xpos, Deprel, _),
      Twin = '$word'(From, To, W, Text, Lower, Shape, Spaced, Lemma, Upos, Xpos, Deprel)
    },
    [ (:- chr_hidden(('$word'/11, '$remove_token'/3))),
      (token(From, To, W) ==>
           (   system:'$global'(chrg_row, Entering), Entering = Row, Start == From, End == To, Same == W
           ->  Twin
           ;   chrg_features:add_twin(Module, From, To, W)
           )
           pragma early),
      ('$remove_token'(From, To, W), token(From, End, Same) # passive <=> End == To, Same == W | true),
      ('$remove_token'(_, _, _) <=> true)
    ].

%!  removal_rules// is det.
%   For a grammar that consumes a repetition. No other gets them, since a head that some rule can remove
%   does not share its partial matches.

removal_rules -->
    { word(Stored, From, End, Same) },
    [ (:- chr_hidden('$remove_word'/3)),
      ('$remove_word'(From, To, W), Stored # passive <=> End == To, Same == W | '$remove_token'(From, To, W)),
      ('$remove_word'(_, _, _) <=> true)
    ].

add_twin(Module, From, To, Word) :-
    wanted_features(Module, Specs),
    '$word_rows'(Specs, [Word], 0, [row(_, _, _, Text, Lower, Shape, Spaced, Lemma, Upos, Xpos, Deprel, _)]),
    Module:'$word'(From, To, Word, Text, Lower, Shape, Spaced, Lemma, Upos, Xpos, Deprel).
