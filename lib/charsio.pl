:- module(charsio,
          [ format_to_chars/3, format_to_codes/3, write_to_chars/2, write_to_codes/2,
            atom_to_chars/2, number_to_chars/2, read_from_chars/2, read_from_codes/2,
            with_output_to_chars/2, with_output_to_codes/2, open_chars_stream/2, open_codes_stream/2
          ]).

/** Reading from and writing to lists of codes. The older names say `chars` and also mean codes. */

:- meta_predicate((
    format_to_chars(+, :, -), format_to_codes(+, :, -), with_output_to_chars(0, -), with_output_to_codes(0, -)
)).

%!  format_to_codes(+Template, :Arguments, -Codes) is det.
%!  write_to_codes(@Term, -Codes) is det.
%!  with_output_to_codes(:Goal, -Codes) is semidet.
%   Codes is what format/2, write/1 or Goal writes.

format_to_codes(Template, Arguments, Codes) :- format(codes(Codes), Template, Arguments).
write_to_codes(Term, Codes) :- format(codes(Codes), '~w', [Term]).
with_output_to_codes(Goal, Codes) :- with_output_to(codes(Codes), Goal).

%!  read_from_codes(+Codes, -Term) is det.
%!  open_codes_stream(+Codes, -Stream) is det.
%   The first term in Codes, and a stream that reads them.

read_from_codes(Codes, Term) :- term_string(Read, Codes), Term = Read.
open_codes_stream(Codes, Stream) :- open_string(Codes, Stream).

format_to_chars(Template, Arguments, Codes) :- format_to_codes(Template, Arguments, Codes).
write_to_chars(Term, Codes) :- write_to_codes(Term, Codes).
atom_to_chars(Atom, Codes) :- write_to_codes(Atom, Codes).
number_to_chars(Number, Codes) :- write_to_codes(Number, Codes).
with_output_to_chars(Goal, Codes) :- with_output_to_codes(Goal, Codes).
read_from_chars(Codes, Term) :- read_from_codes(Codes, Term).
open_chars_stream(Codes, Stream) :- open_codes_stream(Codes, Stream).
