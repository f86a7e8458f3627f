:- module(broadcast,
          [listen/2, listen/3, unlisten/1, unlisten/2, unlisten/3, listening/3, broadcast/1, broadcast_request/1]).

/** Messages to whichever goals have asked for them. */

:- meta_predicate((listen(+, 0), listen(+, +, 0), unlisten(+, +, 0))).

:- dynamic(listener/3).

%!  listen(+Template, :Goal) is det.
%!  listen(+Listener, +Template, :Goal) is det.
%   Goal is to run for each message that unifies with Template. The default Listener is Goal's module.

listen(Template, Module:Goal) :- listen(Module, Template, Module:Goal).

listen(Listener, Template, Goal) :-
    (   listener(Other, Listener, Known), Other-Known =@= Template-Goal -> true
    ;   assertz(listener(Template, Listener, Goal))
    ).

%!  unlisten(+Listener) is det.
%!  unlisten(+Listener, +Template) is det.
%!  unlisten(+Listener, +Template, :Goal) is det.
%!  listening(?Listener, ?Template, ?Goal) is nondet.

unlisten(Listener) :- retractall(listener(_, Listener, _)).
unlisten(Listener, Template) :- retractall(listener(Template, Listener, _)).
unlisten(Listener, Template, Goal) :- retractall(listener(Template, Listener, Goal)).

listening(Listener, Template, Goal) :- listener(Template, Listener, Goal).

%!  broadcast(+Message) is det.
%!  broadcast_request(?Message) is nondet.
%   The first runs all goals to their end. The second gives their answers.

broadcast(Message) :- forall(broadcast_request(Message), true).

broadcast_request(Message) :- listener(Message, _, Goal), call(Goal).
