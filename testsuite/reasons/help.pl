% help/1 reads the library's comments.

mine(1).

says(What, Part) :- with_output_to(atom(Text), help(What)), once(sub_atom(Text, _, _, _, Part)).

%?- help(atom_length).
%  atom_length(+Atom, -Length) is det.
%      Atom has Length characters.
%  true
%?- says(append/3, 'append(?Front, ?Back, ?List)'), \+ says(append/2, 'Front').
%  true
%?- says(why_not(_), 'why_not(:Goal)'), says(findall, 'findall(?Template'), says(=.., 'List has the name').
%  true
%?- says(library(pairs), 'pairs_keys/2'), says(pairs, 'library(pairs)').
%  true

% A private predicate of the library is not offered.
%?- help(begin_step).
%  There is no help on begin_step. Did you mean begin_tests?
%  true
%?- help(apend).
%  There is no help on apend. Did you mean append?
%  true
%?- help(mine).
%  mine/1 is one of your own predicates: listing(mine) shows it.
%  true
%?- help(_).
%  error: instantiation_error
%?- with_output_to(atom(_Text), help), once(sub_atom(_Text, _, _, _, 'halt.')).
%  true
