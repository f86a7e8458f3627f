% In a module that has turned strings on, library(regex) and format_time/3 give strings.

:- set_prolog_flag(double_quotes, string).

%?- re_split(",", "a,b", Parts), re_replace("a"/a, "b", "a", Atom), re_matchsub("(?<n_A>.)", "x", Groups).
%  Parts = ["a",",","b"], Atom = b, Groups = [0-"x",n-x]
%?- format_time(string(S), "%F", date(2031,5,2)).
%  S = "2031-05-02"
