% Queries on library(regex), each with its expected transcript.

:- chrg_option(show_text, off).
:- chrg_symbols flight/1.

[Word] <:> re_match('^[A-Z]{2}\\d+$', Word) | flight(Word).

collect(Groups, [Whole|Rest], Rest) :- memberchk(0-Whole, Groups).

%?- parse([take,'KL605',or,605]), findall(_F, find_chr_constraint(flight(_,_,_F)), Flights), remove_all_constraints.
%  Flights = ['KL605']
%?- re_match("^\\p{Lu}\\w+$", 'Émile'), re_match('^\\d+\\.5$', 2.5), re_match('^$', ""), re_match([a], [b,a]).
%  true
%?- re_match('A', a).
%  false
%?- re_match('A'/i, a), re_match('A', a, [caseless(true)]), \+ re_match('A', a).
%  true
%?- re_match('^b$'/m, 'a\nb'), re_match('a.b'/s, 'a\nb'), re_match('a b'/x, ab).
%  true
%?- re_match(b, ab, [anchored(true)]).
%  false
%?- re_match(b, éb, [anchored(true), start(1)]).
%  true
%?- re_compile(a, _R, [caseless(true)]), re_match(_R, 'A').
%  true

%?- re_matchsub('(?<year_I>\\d+)-(?<name>\\w+)(x)?', 'é 12-b', Groups, []).
%  Groups = [0-'12-b',year-12,name-b]
%?- re_matchsub('(x)?(a)'/r, ééa, Groups).
%  Groups = [0-(2-1),2-(2-1)]
%?- re_matchsub('\\w+\\(.*\\)'/t, 'see f(1+2)', Groups).
%  Groups = [0-f(1+2)]
%?- re_foldl(collect, 'é.'/r, ébxéc, Ranges, [], []).
%  Ranges = [0-2,3-2]
%?- re_split('n+', banana, Parts).
%  Parts = [ba,n,a,n,a]
%?- re_split('', éa, Parts).
%  Parts = ['','',é,'',a,'','']
%?- re_replace(a, '[$0]', banana, First), re_replace(a/g, '[$0]', banana, All).
%  First = 'b[a]nana', All = 'b[a]n[a]n[a]'
%?- re_replace('(?<x>\\d+) (\\w+)', '$2: $$${x}', 'pay 40 dollars', Text).
%  Text = 'pay dollars: $40'
%?- re_replace(a/g, b, aaca, Text, [anchored(true)]).
%  Text = bbca

%?- re_match('(', a).
%  error: syntax_error('unclosed group, in the regular expression `(`')
%?- re_match('(a)\\1', aa).
%  error: syntax_error('backreferences are not supported, in the regular expression `(a)\\1`')
%?- re_match(a/q, a).
%  error: existence_error(re_flag,q)
%?- re_match(_, a).
%  error: instantiation_error
%?- re_match(a, f(a)).
%  error: type_error(text,f(a))
%?- re_match(a, a, [start(2)]).
%  error: domain_error(offset,2)
%?- re_replace(a, '$1', a, _).
%  error: existence_error(regex_group,1)

% More patterns than the cache of compiled patterns holds.
%?- forall(between(1, 4200, _N), re_match(_N, _N)), \+ re_match(1, 2).
%  true
