% Nothing is recorded for a program that has its own explanation/2, or uses `why` only as data.

:- chr_constraint asked/1, heard/0.
asked(_) ==> heard.

explanation(rain, clouds).
ask :- explanation(rain, Cause), asked(why(Cause)).

later(Name) :- Goal =.. [Name, heard], call(Goal).

%?- ask, later(why).
%?- \+ \+ ( ask, why(heard) ).
%?- \+ \+ ( ask, record_reasons, later(why) ).
%?- \+ \+ ( ask, later(why) ).
