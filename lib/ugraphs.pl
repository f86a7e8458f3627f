:- module(ugraphs,
          [ vertices_edges_to_ugraph/3, vertices/2, edges/2, add_vertices/3, del_vertices/3,
            add_edges/3, del_edges/3, neighbours/3, neighbors/3, transpose_ugraph/2,
            ugraph_union/3, complement/2, compose/3, reachable/3, transitive_closure/2,
            top_sort/2
          ]).

/** Directed graphs without weights.

A graph is a list of Vertex-Neighbours, ordered by vertex. Neighbours is an ordered set, and
each of its elements is a vertex of the graph. An edge is From-To.
*/

%!  vertices_edges_to_ugraph(+Vertices, +Edges, -Graph) is det.
%   Graph has Edges, the vertices at their ends, and Vertices.
%
%       ?- vertices_edges_to_ugraph([c], [a-b], G).
%       G = [a-[b],b-[],c-[]]

vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Froms, Tos),
    append([Vertices, Froms, Tos], All),
    sort(All, Set),
    group_pairs_by_key(Sorted, Groups),
    attach(Set, Groups, Graph).

attach([], _, []).
attach([V|Vs], Groups, [V-Ns|Graph]) :-
    (   Groups = [From-Tos|Rest], From == V -> Ns = Tos, attach(Vs, Rest, Graph)
    ;   Ns = [], attach(Vs, Groups, Graph)
    ).

%!  vertices(+Graph, -Vertices) is det.
%!  edges(+Graph, -Edges) is det.
%   The parts of Graph, as ordered sets.

vertices(Graph, Vertices) :- pairs_keys(Graph, Vertices).

edges([], []).
edges([V-Ns|Graph], Edges) :- edges_from(Ns, V, Edges, Rest), edges(Graph, Rest).

edges_from([], _, Edges, Edges).
edges_from([N|Ns], V, [V-N|Edges], Rest) :- edges_from(Ns, V, Edges, Rest).

%!  add_vertices(+Graph0, +Vertices, -Graph) is det.
%!  del_vertices(+Graph0, +Vertices, -Graph) is det.
%!  add_edges(+Graph0, +Edges, -Graph) is det.
%!  del_edges(+Graph0, +Edges, -Graph) is det.
%   Adding an edge adds its ends, and deleting a vertex deletes its edges.

add_vertices(Graph0, Vertices, Graph) :-
    vertices_edges_to_ugraph(Vertices, [], Added),
    ugraph_union(Graph0, Added, Graph).

del_vertices(Graph0, Vertices, Graph) :-
    sort(Vertices, Gone),
    convlist(without(Gone), Graph0, Graph).

without(Gone, V-Ns0, V-Ns) :- \+ ord_memberchk(V, Gone), ord_subtract(Ns0, Gone, Ns).

add_edges(Graph0, Edges, Graph) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph0, Added, Graph).

del_edges(Graph0, Edges, Graph) :-
    sort(Edges, Gone),
    edges(Graph0, All),
    ord_subtract(All, Gone, Kept),
    with_edges(Graph0, Kept, Graph).

with_edges(Graph0, Edges, Graph) :-
    vertices(Graph0, Vertices),
    vertices_edges_to_ugraph(Vertices, Edges, Graph).

%!  neighbours(+Vertex, +Graph, -Neighbours) is semidet.
%!  neighbors(+Vertex, +Graph, -Neighbours) is semidet.
%   Vertex has an edge to each of Neighbours.

neighbours(Vertex, [V-Ns|Graph], Neighbours) :-
    ( V == Vertex -> Neighbours = Ns ; neighbours(Vertex, Graph, Neighbours) ).

neighbors(Vertex, Graph, Neighbours) :- neighbours(Vertex, Graph, Neighbours).

%!  transpose_ugraph(+Graph, -Transposed) is det.
%   Turns every edge round.

transpose_ugraph(Graph, Transposed) :-
    edges(Graph, Edges),
    transpose_pairs(Edges, Turned),
    with_edges(Graph, Turned, Transposed).

%!  ugraph_union(+Graph1, +Graph2, -Union) is det.
%   Union has the vertices and edges of both.

ugraph_union(Graph1, Graph2, Union) :-
    append(Graph1, Graph2, Both),
    keysort(Both, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(join_neighbours, Groups, Union).

join_neighbours(V-Sets, V-Ns) :- ord_union(Sets, Ns).

%!  complement(+Graph, -Complement) is det.
%   Complement has the edges between different vertices that Graph lacks.

complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist(strangers(Vertices), Graph, Complement).

strangers(Vertices, V-Ns, V-Others) :-
    ord_add_element(Ns, V, Known),
    ord_subtract(Vertices, Known, Others).

%!  compose(+Graph1, +Graph2, -Composed) is det.
%   An edge of Composed is a step in Graph1 and then one in Graph2.

compose(Graph1, Graph2, Composed) :-
    vertices(Graph2, Vertices),
    add_vertices(Graph1, Vertices, First),
    ord_list_to_assoc(Graph2, Second),
    maplist(second_step(Second), First, Composed).

second_step(Index, V-Ns, V-Ends) :- convlist(successors(Index), Ns, Sets), ord_union(Sets, Ends).

successors(Index, V, Ns) :- get_assoc(V, Index, Ns).

%!  reachable(+Vertex, +Graph, -Vertices) is semidet.
%!  transitive_closure(+Graph, -Closure) is det.
%   Vertices ends the paths from Vertex, itself included. Closure has an edge for each
%   path of one step or more.

reachable(Vertex, Graph, Vertices) :-
    ord_list_to_assoc(Graph, Index),
    reached(Index, Vertex-[Vertex], Vertex-Vertices).

transitive_closure(Graph, Closure) :-
    ord_list_to_assoc(Graph, Index),
    maplist(reached(Index), Graph, Closure).

reached(Index, V-Starts, V-Vertices) :-
    empty_assoc(None),
    search(Starts, Index, None, Seen),
    assoc_to_keys(Seen, Vertices).

search([], _, Seen, Seen).
search([V|Vs], Index, Seen0, Seen) :-
    (   get_assoc(V, Seen0, _) -> search(Vs, Index, Seen0, Seen)
    ;   put_assoc(V, Seen0, seen, Seen1),
        successors(Index, V, Ns),
        append(Ns, Vs, Agenda),
        search(Agenda, Index, Seen1, Seen)
    ).

%!  top_sort(+Graph, -Vertices) is semidet.
%   Every edge goes forward in Vertices. Fails if Graph has a cycle.

top_sort(Graph, Vertices) :-
    ord_list_to_assoc(Graph, Index),
    transpose_ugraph(Graph, Incoming),
    convlist(source, Incoming, Sources),
    ord_list_to_assoc(Incoming, Predecessors),
    map_assoc(length, Predecessors, Degrees),
    emit(Sources, Index, Degrees, Sorted),
    same_length(Graph, Sorted),
    Vertices = Sorted.

source(V-[], V).

emit([], _, _, []).
emit([V|Ready0], Index, Degrees0, [V|Sorted]) :-
    successors(Index, V, Ns),
    foldl(release, Ns, Ready0-Degrees0, Ready-Degrees),
    emit(Ready, Index, Degrees, Sorted).

release(V, Ready0-Degrees0, Ready-Degrees) :-
    get_assoc(V, Degrees0, Old, Degrees, New),
    New is Old - 1,
    ( New =:= 0 -> Ready = [V|Ready0] ; Ready = Ready0 ).
