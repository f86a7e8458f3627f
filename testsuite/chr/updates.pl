% A constraint that replaces its like is the newest in the store, and the old one is gone.

:- chr_constraint count/2, bump/1, cell/2, sweep/1, renew/1.

bump(Key), count(Key, N) <=> M is N + 1, count(Key, M).

% A search that is under way does not meet the replacement that its own body made.
sweep(Key) \ cell(Key, N) # passive <=> write(N), nl, renew(Key).
renew(Key), cell(Key, 1) # passive <=> cell(Key, 3).

%?- count(a, 0), count(b, 0), bump(a), bump(a).
%  count(b,0), count(a,2)
%?- count(a, 0), ( bump(a), bump(a) ; bump(a) ).
%  count(a,2)
%  count(a,1)
%?- count(a, 0), count(a, 10), bump(a), bump(a).
%  count(a,0), count(a,12)
%?- cell(k, 1), cell(k, 2), sweep(k).
%  2
%  sweep(k), cell(k,3)
