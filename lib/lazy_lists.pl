:- module(lazy_lists,
          [lazy_list/2, lazy_list/3, lazy_list_materialize/1, lazy_list_length/2, stream_to_lazy_list/2]).

/** Lists whose elements are made when unification asks for them, and only once, whatever backtracks. */

:- meta_predicate((lazy_list(2, -), lazy_list(3, +, -))).

%!  lazy_list(:Next, -List) is det.
%   call(Next, Items, Tail) gives more of List as a difference list. A Tail of [] ends it.

lazy_list(Next, List) :- lazily(slices(Next), List).

%!  lazy_list(:Next, +State, -List) is det.
%   call(Next, State0, State, Item) gives one more element, and fails at the end.

lazy_list(Next, State, List) :- lazily(steps(Next, State), List).

lazily(Source, List) :- context_module(Module), put_attr(List, Module, lazy(Source, unread)).

attr_unify_hook(Lazy, Value) :-
    (   arg(2, Lazy, unread)
    ->  arg(1, Lazy, Source), more(Source, Items), nb_setarg(2, Lazy, read(Items))
    ;   true
    ),
    arg(2, Lazy, read(Value)).

attribute_goals(_, Goals, Goals).

more(slices(Next), Items) :- once(call(Next, Items, Tail)), ( Tail == [] -> true ; lazily(slices(Next), Tail) ).
more(steps(Next, Before), Items) :-
    ( call(Next, Before, After, Item) -> Items = [Item|Tail], lazily(steps(Next, After), Tail) ; Items = [] ).

%!  lazy_list_materialize(?List) is det.
%!  lazy_list_length(?List, -Length) is det.
%   Both make all elements.

lazy_list_materialize(List) :- lazy_list_length(List, _).

lazy_list_length(List, Length) :- count(List, 0, Length).

count(List, Before, Length) :-
    ( List = [] -> Length = Before ; List = [_|Rest], After is Before + 1, count(Rest, After, Length) ).

%!  stream_to_lazy_list(+Stream, -Codes) is det.
%   Codes is what is left of Stream, which is read a line at a time.

stream_to_lazy_list(Stream, Codes) :- lazy_list(read_line_to_codes(Stream), Codes).
