% What tools may ask about a grammar.
grammar_symbols noun/1, sentence/0, group/1, count/0.
abducibles known/1.

[cat] ::> noun(cat).
[N] ::> integer(N) | count.
count, noun(N) /- [_] ::> {known(N)}, group(N).
group(_), [sleep] ::> sentence.
sentence, [too] ::> sentence.

%?- chrg_inspection:loaded_grammar(Module).
%  Module = user
%?- chrg_inspection:declared_symbols(user, Symbols).
%  Symbols = [noun/1,sentence/0,group/1,count/0]
%?- chrg_inspection:declared_abducibles(user, Abducibles).
%  Abducibles = [known/1,known_/1]
%?- chrg_inspection:start_symbols(user, [Start]).
%  Start = sentence/0
%?- chrg_inspection:unknown_words(user, [2,dog,cat,sleep,dog,now], Unknown).
%  Unknown = [dog,now]
