% Dijkstra's algorithm on a graph of Size nodes, with a pairing heap made of constraints.
% Result is the sum of all distances from node 0.
% Sizes: 2000 20000

:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint edge(+,+,+), offer(+,+), settled(+,+), scan(+,+), root(+,+), child(+,+,+),
                  release(+), loose(+,+), paired(+,+), gather, next, total(+).

settled(Node, _) \ offer(Node, _) <=> true.
offer(Node, Distance) <=> root(Node-Distance, Distance).

root(A, Low), root(B, High) <=> Low =< High | child(A, B, High), root(A, Low).

% The children of the least item are linked in pairs, and the pairs then become one heap.
release(Item) \ child(Item, Child, Key) <=> loose(Child, Key).
release(_) <=> gather.
loose(A, Low), loose(B, High) <=> Low =< High | child(A, B, High), paired(A, Low).
gather \ loose(Item, Key) <=> root(Item, Key).
gather \ paired(Item, Key) <=> root(Item, Key).
gather <=> true.

next, root(Item, Distance) <=> Item = Node-_, release(Item), scan(Node, Distance), next.
next <=> true.

settled(Node, _) \ scan(Node, _) <=> true.
scan(Node, Distance), edge(Node, To, Length) ==> Further is Distance + Length, offer(To, Further).
scan(Node, Distance), total(Sum0) <=> Sum is Sum0 + Distance, total(Sum), settled(Node, Distance).

edges(Size, Size) :- !.
edges(Node, Size) :-
    Next is Node + 1,
    Ring is Next mod Size,        RingLength is 40 + Node mod 23,
    Near is (Node + 17) mod Size, NearLength is 1 + Node * 7 mod 97,
    Far is (Node * 31 + 5) mod Size, FarLength is 1 + Node * 13 mod 389,
    edge(Node, Ring, RingLength), edge(Node, Near, NearLength), edge(Node, Far, FarLength),
    edges(Next, Size).

bench(Size, Result) :-
    edges(0, Size), total(0), offer(0, 0), next,
    once(find_chr_constraint(total(Result))).

%?- findall(_R, bench(30, _R), [Result]).
%  Result = 3213
