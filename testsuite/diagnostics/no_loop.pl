% Single productions whose attributes keep them from looping load in silence.

:- chrg_option(show_text, off).
:- chrg_symbols stage/1.

[egg] <:> stage(egg).
stage(egg) <:> stage(larva).
stage(larva) <:> stage(moth).

%?- parse([egg]).
%  stage(0,1,moth)
