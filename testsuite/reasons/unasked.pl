% Nothing is recorded for a program that has its own explanation/2, or uses `why` only as data.

:- chr_constraint asked/1, heard/0.
asked(_) ==> heard.

explanation(rain, clouds).
ask :- explanation(rain, Cause), asked(why(Cause)).

later(Name) :- Goal =.. [Name, heard], call(Goal).

%?- ask, later(why).
%  heard by something that came before record_reasons/0
%  asked(why(clouds)), heard
%?- \+ \+ ( ask, why(heard) ).
%  heard by testsuite/reasons/unasked.pl:4
%    asked(why(clouds)) by testsuite/reasons/unasked.pl:7
%      in ask, called by the query
%  true
%?- \+ \+ ( ask, record_reasons, later(why) ).
%  heard by something that came before record_reasons/0
%  true
%?- \+ \+ ( ask, later(why) ).
%  heard by testsuite/reasons/unasked.pl:4
%    asked(why(clouds)) by testsuite/reasons/unasked.pl:7
%      in ask, called by the query
%  true
