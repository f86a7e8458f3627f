% A grammar builds on the symbols of two others, of which one also builds on the other.
:- use_module(libraries/sizes).
:- use_module(libraries/boxes).
:- chrg_option(show_text, off).
:- chrg_symbols order/2, piece/1, metric/0.

[cm] ::> piece(own).
number(N), [of], box(S) ::> order(N, S).
[metric], {unit(cm)} ::> metric.

%?- parse([2,dozen,of,'Box',5,cm]).
%  unit(cm), number(0,2,24), piece(5,6,own), size(4,6,5-cm), box(3,6,5-cm), order(0,6,24,5-cm), token(0,1,2), token(1,2,dozen), token(2,3,of), token(3,4,'Box'), token(4,5,5), token(5,6,cm)
%?- parse([3,x]).
%  token(0,1,3), token(1,2,x)
%?- unit(inch), parse([4,long]).
%  unit(inch), size(0,2,4-inch), token(0,1,4), token(1,2,long)
%?- parse([metric,1,cm]).
%  unit(cm), metric(0,1), piece(2,3,own), size(1,3,1-cm), token(0,1,metric), token(1,2,1), token(2,3,cm)
%?- parse([7,cm]), acceptc(size(S)).
%  S = 7-cm
%?- number(3).
%  true
