:- module(boxes, [box/3]).
:- use_module(sizes, [size/1]).
:- chrg_symbols box/1.
:- chrg_features lower/1.

lower(box), size(S) <:> box(S).
