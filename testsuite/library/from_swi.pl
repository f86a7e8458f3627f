% The small libraries and built-ins that programs for SWI-Prolog bring along.

counting(N, Next, N) :- write(N), Next is N + 1.
reason(Goal) :- setup_call_catcher_cleanup(true, Goal, Reason, writeln(Reason)).
:- dynamic frozen_later/1.
frozen_later(1).
frozen_later(2).

%?- print_term(entry([owl-noun, hunts-verb], meaning(hunt(owl, mouse))), [right_margin(24)]).
%  entry([ owl-noun,
%          hunts-verb
%        ],
%        meaning(hunt(owl,
%                     mouse)))
%  true
%?- print_term(f('A', [1]) - short, [fullstop(true)]).
%  f('A',[1])-short.
%  true
%?- concurrent_maplist([X,Y]>>member(Y, [X,0]), [1,2], Ys), concurrent(2, [A = 1, B = 2], []), with_mutex(m, member(C, [a,b])).
%  Ys = [1,2], A = 1, B = 2, C = a
%?- abs(-2, A), pow(2, 10, B), C is getbit(5, 2).
%  A = 2, B = 1024, C = 1
%?- comma_list(((a, b), c), List), semicolon_list(Term, [a, b]), pi_head(m:p//1, Head), extend_goal(m:p, [x], Goal), mkconj(true, a, Both).
%  List = [a,b,c], Term = (a;b), Head = m:p(_A,_B,_C), Goal = m:p(x), Both = a
%?- findall(_A-_B-_C, ( lazy_list(counting, 0, _List), ( _List = [_,_|_], fail ; _List = [_A,_B,_C|_] ) ), Firsts).
%  012
%  Firsts = [0-1-2]
%?- ht_new(_T), ht_put(_T, b, 1), ht_put(_T, a, 2), ( ht_put(_T, c, 3), fail ; ht_update(_T, a, Old, 4) ), ht_del(_T, b, _), ht_pairs(_T, Pairs), ht_size(_T, Size).
%  Old = 2, Pairs = [a-4], Size = 1
%?- trie_new(_T), trie_insert(_T, f(_), 1), \+ trie_insert(_T, f(_), 1), \+ trie_lookup(_T, f(a), _), trie_update(_T, f(_), 2), trie_gen(_T, Key, Value).
%  Key = f(_A), Value = 2
%?- base64('owls é', Encoded), base64(Plain, Encoded), base64url('??>', Url), phrase(utf8_codes([0x1F989]), Bytes).
%  Encoded = b3dscyDp, Plain = 'owls é', Url = 'Pz8-', Bytes = [240,159,166,137]
%?- uri_components('http://host:80/a%20b?x=1&y=%C3%A9#top', Parts), uri_components(Back, Parts), uri_query_components('x=1&y=%C3%A9+', Pairs), uri_encoded(path, 'a b/é', Path).
%  Parts = uri_components(http,'host:80','/a%20b','x=1&y=%C3%A9',top), Back = 'http://host:80/a%20b?x=1&y=%C3%A9#top', Pairs = [x='1',y='é '], Path = 'a%20b/%C3%A9'
%?- reason(true), \+ reason(fail), once(reason(member(_, [a,b]))), catch(reason(throw(ball)), _, true).
%  exit
%  fail
%  !
%  exception(ball)
%  true
%?- copy_term([X], f(X, Y), Vars, Copy).
%  Vars = [_A], Copy = f(_A,Y)
%?- variant_sha1(f(_, _), _A), variant_sha1(f(_, _), _A), \+ variant_sha1(f(_X, _X), _A), variant_sha1(abc, Hash).
%  Hash = a9993e364706816aba3e25717850c26c9cd0d89d
%?- term_factorized(f(g(a), g(a)), Skeleton, Equations), term_size(f(g(a)), Size), free_variables(Y^p(X, Y, Z), X, [], Free).
%  Skeleton = f(_A,_A), Equations = [_A=g(a)], Size = 4, Free = [Z]
%?- argv_options(['--max-depth=3', file, '--no-cache', '--', '--x'], Positional, Options).
%  Positional = [file,'--x'], Options = [max_depth(3),cache(false)]
%?- nth_clause(frozen_later(_), 2, _Reference), clause_property(_Reference, predicate(Indicator)), compile_predicates([frozen_later/1]), \+ predicate_property(frozen_later(_), dynamic).
%  Indicator = user:frozen_later/1
%?- portray_text(true), print(f("text", [1,2,3])), portray_text(false), print("text").
%  f(`text`,[1,2,3])[116,101,120,116]
%  true
%?- message_to_string(format('~w owls', [2]), Text), swritef(Written, '%w!', [a]), oset_power([a,b], Sets).
%  Text = '2 owls', Written = 'a!', Sets = [[],[a],[a,b],[b]]
%?- error:has_type(list(integer), [1]), is_of_type(type, nonneg).
%  true
%?- intercept_all(_X, ( send_signal(word(a)), ( send_signal(word(lost)), fail ; send_silent_signal(other), send_signal(word(b)) ) ), word(_X), Words).
%  Words = [a,b]
%?- intercept(true, _, true), send_signal(late).
%  error: unintercepted_signal(late)
