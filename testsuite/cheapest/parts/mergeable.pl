:- module(mergeable, []).
:- use_module(library(chrg)).
:- include(abducibles).
