:- module(heaps,
          [ empty_heap/1, singleton_heap/3, is_heap/1, heap_size/2, add_to_heap/4,
            get_from_heap/4, delete_from_heap/4, min_of_heap/3, min_of_heap/5, merge_heaps/3,
            list_to_heap/2, heap_to_list/2
          ]).

/** Priority queues as pairing heaps. The least priority in the standard order comes first.

A heap is heap(Tree, Size). A tree is `nil` or t(Key, Priority, Children), and no child has
a lower priority than its parent.
*/

%!  empty_heap(?Heap) is semidet.
%!  singleton_heap(?Heap, ?Priority, ?Key) is semidet.
%!  heap_size(+Heap, -Size) is det.
%   Heap has no entry, one entry, or Size entries.

empty_heap(heap(nil, 0)).

singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

heap_size(heap(_, Size), Size).

%!  is_heap(@Term) is semidet.
%   Term is a heap in good order.

is_heap(Term) :-
    acyclic_term(Term),
    subsumes_term(heap(_, _), Term),
    Term = heap(Tree, Size),
    (   Tree == nil -> Size == 0
    ;   nonvar(Tree), Tree = t(_, Least, _), count(Least, Tree, 0, Count), Size == Count
    ).

count(Least, Tree, Count0, Count) :-
    nonvar(Tree), Tree = t(_, Priority, Children),
    Least @=< Priority,
    is_list(Children),
    Count1 is Count0 + 1,
    foldl(count(Priority), Children, Count1, Count).

%!  add_to_heap(+Heap0, +Priority, ?Key, -Heap) is det.
%!  merge_heaps(+Heap1, +Heap2, -Heap) is det.
%   Both take constant time.

add_to_heap(heap(Tree0, Size0), Priority, Key, heap(Tree, Size)) :-
    meld(Tree0, t(Key, Priority, []), Tree),
    Size is Size0 + 1.

merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Tree, Size)) :-
    meld(Tree1, Tree2, Tree),
    Size is Size1 + Size2.

meld(A, B, Tree) :-
    (   A == nil -> Tree = B
    ;   B == nil -> Tree = A
    ;   A = t(KeyA, PA, As), B = t(KeyB, PB, Bs),
        ( PA @< PB -> Tree = t(KeyA, PA, [B|As]) ; Tree = t(KeyB, PB, [A|Bs]) )
    ).

%!  get_from_heap(+Heap0, ?Priority, ?Key, -Heap) is semidet.
%   Removes the first entry, in logarithmic amortised time.

get_from_heap(heap(t(Key, Priority, Children), Size0), Priority, Key, heap(Tree, Size)) :-
    meld_pairs(Children, [], Melded),
    meld_all(Melded, nil, Tree),
    Size is Size0 - 1.

meld_pairs([], Melded, Melded).
meld_pairs([A|Trees], Melded0, Melded) :-
    (   Trees = [B|Rest] -> meld(A, B, Tree), meld_pairs(Rest, [Tree|Melded0], Melded)
    ;   Melded = [A|Melded0]
    ).

meld_all([], Tree, Tree).
meld_all([A|Trees], Tree0, Tree) :- meld(A, Tree0, Tree1), meld_all(Trees, Tree1, Tree).

%!  delete_from_heap(+Heap0, ?Priority, +Key, -Heap) is semidet.
%   Removes the first entry for Key, by passing over all before it.

delete_from_heap(Heap0, Priority, Key, Heap) :-
    get_from_heap(Heap0, P, K, Heap1),
    (   P-K = Priority-Key -> Heap = Heap1
    ;   delete_from_heap(Heap1, Priority, Key, Heap2), add_to_heap(Heap2, P, K, Heap)
    ).

%!  min_of_heap(+Heap, ?Priority, ?Key) is semidet.
%!  min_of_heap(+Heap, ?Priority1, ?Key1, ?Priority2, ?Key2) is semidet.
%   The first entry, or the first two.

min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest),
    min_of_heap(Rest, Priority2, Key2).

%!  list_to_heap(+Pairs, -Heap) is det.
%!  heap_to_list(+Heap, -Pairs) is det.
%   Pairs is a list of Priority-Key, which heap_to_list/2 gives in order.

list_to_heap(Pairs, Heap) :-
    must_be(list, Pairs),
    empty_heap(Empty),
    foldl(add_pair, Pairs, Empty, Heap).

add_pair(Priority-Key, Heap0, Heap) :- add_to_heap(Heap0, Priority, Key, Heap).

heap_to_list(Heap, Pairs) :-
    (   get_from_heap(Heap, Priority, Key, Rest)
    ->  Pairs = [Priority-Key|Pairs1], heap_to_list(Rest, Pairs1)
    ;   empty_heap(Heap), Pairs = []
    ).
