:- module(compacted, []).
:- use_module(library(chrg)).
:- chrg_option(compact_abduction, on).
:- include(abducibles).
