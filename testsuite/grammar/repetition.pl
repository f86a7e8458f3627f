% Repetition: its limits, the lists that it collects, the variables that it shares, and what it consumes.
:- chrg_option(show_text, off).
:- chrg_symbols adj/1, np/2, list/1, row/2, laugh/0, table/1, quoted/0, repeated/1.

[adj(A)] <:> adj(A).
[the], repeated(adj(A), 0..._, A, As), [noun(N)] <:> np(N, As).
[item(X)], repeated(([','], [item(Y)]), 1...2, Y, Ys), [and], [item(Z)] ::> list([X,Ys,Z]).
repeated([cell(Kind,V)], 2..._, V, Vs), [end] <:> row(Kind, Vs).
repeated([ha], 2..._) /- \+ [ha] <:> laugh.
[begin], repeated((repeated([n(N)], 1..._, N, Ns), [;]), 1..._, Ns, Rows), [done] <:> table(Rows).
[open], !repeated([w], 1..._), [shut] <:> quoted.
repeated(x) ::> laugh.
[again] ::> repeated(x).

%?- parse([the,noun(owl)]).
%  np(0,2,owl,[])
%?- parse([adj(lost),the,adj(old),adj(grey),adj(wise),noun(owl)]).
%  adj(0,1,lost), np(1,6,owl,[old,grey,wise])
%?- findall(L, (parse([item(1),',',item(2),',',item(3),',',item(4),and,item(5)]), find_chr_constraint(list(_,_,L))), _Ls), msort(_Ls, Lists).
%  Lists = [[2,[3,4],5],[3,[4],5]]
%?- parse([cell(a,1),cell(b,2),cell(b,3),cell(b,4),end,cell(a,5),end]).
%  row(1,5,b,[2,3,4]), token(0,1,cell(a,1)), token(5,6,cell(a,5)), token(6,7,end)
%?- parse([ha,ha,ha,oh,ha]).
%  laugh(0,3), token(3,4,oh), token(4,5,ha)
%?- parse([begin,n(1),n(2),;,n(3),;,done]).
%  table(0,7,[[1,2],[3]])
%?- parse([open,w,w,shut]).
%  quoted(0,4), token(1,2,w), token(2,3,w)
%?- parse([again]).
%  repeated(0,1,x), laugh(0,1), token(0,1,again)
