:- module(gallery, [picture/1]).
:- reexport(shapes, except([square/1 as box])).

picture(Module) :- context_module(Module).
