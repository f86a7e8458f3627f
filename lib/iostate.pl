% Enumerating the state of input and output: streams, operators and character conversions.

:- module(iostate, [stream_property/2, stream_position_data/3, current_op/3, current_char_conversion/2]).

:- meta_predicate(current_op(?, ?, :)).

%!  stream_property(?Stream, ?Property) is nondet.
%
%       ?- stream_property(S, alias(user_error)).
%       S = '$stream'(2).
stream_property(Stream, Property) :-
    '$stream_properties'(Stream, Property, Pairs),
    member(Stream-Property, Pairs).

%!  stream_position_data(?Field, +Position, ?Value) is nondet.
%
%   Takes apart the Position of the stream property position(Position).
stream_position_data(char_count,    '$stream_position'(Chars, _, _, _),  Chars).
stream_position_data(line_count,    '$stream_position'(_, Line, _, _),   Line).
stream_position_data(line_position, '$stream_position'(_, _, Column, _), Column).
stream_position_data(byte_count,    '$stream_position'(_, _, _, Bytes),  Bytes).

%!  current_op(?Priority, ?Type, :Name) is nondet.
current_op(Priority, Type, Module:Name) :-
    '$operators'(Module, Priority, Type, Name, Operators),
    member(op(Priority, Type, Name), Operators).

%!  current_char_conversion(?From, ?To) is nondet.
%
%   Reading turns From into To while the flag `char_conversion` is on. Of the characters that stay
%   as they are, those of ASCII are enumerated.
current_char_conversion(From, To) :-
    '$char_conversions'(From, To, Pairs),
    member(From-To, Pairs).
