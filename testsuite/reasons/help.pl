% help/1 reads the library's comments.

mine(1).

says(What, Part) :- with_output_to(atom(Text), help(What)), once(sub_atom(Text, _, _, _, Part)).

%?- help(atom_length).
%?- says(append/3, 'append(?Front, ?Back, ?List)'), \+ says(append/2, 'Front').
%?- says(why_not(_), 'why_not(:Goal)'), says(findall, 'findall(?Template'), says(=.., 'List has the name').
%?- says(library(pairs), 'pairs_keys/2'), says(pairs, 'library(pairs)').

% A private predicate of the library is not offered.
%?- help(begin_step).
%?- help(apend).
%?- help(mine).
%?- help(_).
%?- with_output_to(atom(_Text), help), once(sub_atom(_Text, _, _, _, 'halt.')).
