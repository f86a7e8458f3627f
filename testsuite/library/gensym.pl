% Queries on library(gensym), each with its expected transcript.

%?- gensym(n, A), gensym(n, B), gensym(m, C).
%  A = n1, B = n2, C = m1
%?- reset_gensym(k), gensym(k, _), reset_gensym(k), gensym(k, A).
%  A = k1
%?- gensym(j, _), reset_gensym, gensym(j, A).
%  A = j1
