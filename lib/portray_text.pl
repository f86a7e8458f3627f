:- module(portray_text, [portray_text/1]).

/** Has print/1 and `~p` show a list of codes as the text that it spells. */

%!  portray_text(+On) is det.
%   A list counts as text if it has at least three codes, all of them visible or layout.

portray_text(On) :-
    must_be(boolean, On),
    context_module(Module),
    dynamic(user:portray/1),
    ignore(retract(user:(portray(_) :- Module:put_text(_)))),
    ( On == true -> assertz(user:(portray(Term) :- Module:put_text(Term))) ; true ).

put_text(Codes) :-
    is_of_type(codes, Codes),
    Codes = [_, _, _|_],
    forall(member(Code, Codes), ( code_type(Code, graph) ; code_type(Code, space) )),
    format('`~s`', [Codes]).
