:- module(date, [ stamp_date_time/3, date_time_stamp/2, date_time_value/3, format_time/3, format_time/4,
                  parse_time/2, parse_time/3, day_of_the_week/2, day_of_the_year/2, date_days/2, date_add/4
                ]).

/** Dates and times.

A stamp is a number of seconds since 1970 began in UTC. A date is date(Year, Month, Day), or
date(Year, Month, Day, Hour, Minute, Second, Offset, Zone, Saving). Offset is in seconds west of
Greenwich, and Zone and Saving are `-` if they are not known. Years run from -9999 to 9999.
*/

:- meta_predicate((format_time(+, :, +), format_time(+, :, +, +))).

%!  date_days(?Date, ?Days) is semidet.
%   Date, a date/3, is Days days after 1 January 1970. Fails if the calendar has no such date.

date_days(Date, Days) :-
    (   Date = date(Year, Month, Day)
    ->  ( var(Days) -> '$date_days'(Year, Month, Day, Days) ; '$days_date'(Days, Year, Month, Day) )
    ;   type_error(date, Date)
    ).

%!  date_add(+Date, +Count, +Unit, -Later) is semidet.
%   Unit is days, weeks, months or years. A month after 31 January is the last of February.

date_add(Date, Count, Unit, Later) :-
    must_be(integer, Count),
    (   atom(Unit), unit(Unit, Months, Days)
    ->  date_days(Date, First),
        AllMonths is Count * Months,
        '$add_months'(First, AllMonths, Between),
        Last is Between + Count * Days,
        date_days(Later, Last)
    ;   must_be(oneof([days, weeks, months, years]), Unit)
    ).

unit(days, 0, 1).
unit(weeks, 0, 7).
unit(months, 1, 0).
unit(years, 12, 0).

%!  day_of_the_week(+Date, -Number) is det.
%   From 1 for Monday to 7 for Sunday.

day_of_the_week(date(Year, Month, Day), Number) :-
    days(Year, Month, Day, Days),
    Number is (Days + 3) mod 7 + 1.

%!  day_of_the_year(+Date, -Number) is det.

day_of_the_year(date(Year, Month, Day), Number) :-
    days(Year, Month, Day, Days),
    days(Year, 1, 0, Before),
    Number is Days - Before.

% A month or a day that is out of range carries over.
days(Year, Month, Day, Days) :-
    must_be(integer, Year), must_be(integer, Month), must_be(integer, Day),
    InYear is Year + (Month - 1) div 12,
    InMonth is (Month - 1) mod 12 + 1,
    ( '$date_days'(InYear, InMonth, 1, First) -> Days is First + Day - 1 ; out_of_range ).

out_of_range :- throw(error(representation_error(time), _)).

%!  stamp_date_time(+Stamp, -Date, +Zone) is det.
%   Zone is `local`, 'UTC' or an offset. An unbound Zone becomes `local`.

stamp_date_time(Stamp, Date, Zone) :-
    must_be(number, Stamp),
    Whole is floor(Stamp),
    (   Zone = local -> '$local_zone'(Whole, Offset, Name, Saving)
    ;   Zone == 'UTC' -> Offset = 0, Name = 'UTC', Saving = (-)
    ;   integer(Zone) -> Offset = Zone, Name = (-), Saving = (-)
    ;   domain_error(timezone, Zone)
    ),
    Wall is Whole - Offset,
    Days is Wall div 86400,
    ( '$days_date'(Days, Year, Month, Day) -> true ; out_of_range ),
    Hour is Wall mod 86400 // 3600,
    Minute is Wall mod 3600 // 60,
    Second is float(Wall mod 60 + (Stamp - Whole)),
    Date = date(Year, Month, Day, Hour, Minute, Second, Offset, Name, Saving).

%!  date_time_stamp(+Date, -Stamp) is det.
%   Fields that are out of range carry over, and unbound ones after the year are the least that they
%   can be. Without an offset the time is local, unless the zone is 'UTC'.

date_time_stamp(Date, Stamp) :-
    instant(Date, Whole, Fraction, _, _),
    Stamp is float(Whole + Fraction).

instant(Date, _, _, _, _) :- var(Date), !, instantiation_error(Date).
instant(date(Year, Month, Day), Whole, Fraction, Offset, Zone) :- !,
    instant(date(Year, Month, Day, 0, 0, 0, _, _, _), Whole, Fraction, Offset, Zone).
instant(date(Year, Month0, Day0, Hour0, Minute0, Second0, Offset, Zone, Saving), Whole, Fraction, Offset, Zone) :- !,
    field(Month0, integer, 1, Month), field(Day0, integer, 1, Day),
    field(Hour0, integer, 0, Hour), field(Minute0, integer, 0, Minute), field(Second0, number, 0, Second),
    days(Year, Month, Day, Days),
    Wall is 86400 * Days + 3600 * Hour + 60 * Minute + floor(Second),
    Fraction is Second - floor(Second),
    (   nonvar(Offset) -> must_be(integer, Offset), Whole is Wall + Offset
    ;   Zone == 'UTC' -> Offset = 0, Whole = Wall
    ;   '$local_stamp'(Wall, Whole),
        Offset is Whole - Wall,
        '$local_zone'(Whole, _, LocalZone, LocalSaving),
        ignore(Zone = LocalZone), ignore(Saving = LocalSaving)
    ).
instant(Date, _, _, _, _) :- type_error(time, Date).

field(Given, Type, Default, Value) :- ( var(Given) -> Value = Default ; must_be(Type, Given), Value = Given ).

%!  date_time_value(?Key, +Date, ?Value) is nondet.
%   The fields of a date/9 that are known, and its `date` and `time`.

date_time_value(Key, date(Y, Mo, D, H, Mi, S, Offset, Zone, Saving), Value) :-
    Fields = [ year-Y, month-Mo, day-D, hour-H, minute-Mi, second-S, utc_offset-Offset, time_zone-Zone,
               daylight_saving-Saving, date-date(Y, Mo, D), time-time(H, Mi, S) ],
    ( var(Key) -> member(Key-Found, Fields) ; memberchk(Key-Found, Fields) ),
    Found \== (-),
    Value = Found.

%!  format_time(+Output, +Format, +StampOrDate) is det.
%!  format_time(+Output, +Format, +StampOrDate, +Locale) is det.
%   Format has the directives of C's strftime, and %3f for 3 digits of the fraction of a second.
%   Output is as for format/3. A stamp is shown in local time. Names are English, and Locale is `posix`.

format_time(Output, Module:Format, Time) :-
    (   number(Time)
    ->  Whole is floor(Time), Fraction is Time - Whole, '$local_zone'(Whole, Offset, Name, _)
    ;   copy_term(Time, Date),
        instant(Date, Whole, Fraction, Offset, Zone),
        ( atom(Zone), Zone \== (-) -> Name = Zone ; Name = '' )
    ),
    '$format_time'(Format, Whole, Fraction, Offset, Name, Codes),
    format(Output, '~s', Module:[Codes]).

format_time(Output, Format, Time, Locale) :-
    must_be(atom, Locale),
    ( memberchk(Locale, [posix, current]) -> format_time(Output, Format, Time) ; domain_error(locale, Locale) ).

%!  parse_time(+Text, -Stamp) is semidet.
%!  parse_time(+Text, ?Format, -Stamp) is semidet.
%   Format is iso_8601 or rfc_1123. A time without a zone is in UTC.

parse_time(Text, Stamp) :- parse_time(Text, _, Stamp).

parse_time(Text, Format, Stamp) :-
    text_codes(Text, Codes),
    (   Format = iso_8601, iso_8601(Seconds, Codes, [])
    ->  true
    ;   Format = rfc_1123, '$parse_mail_time'(Codes, Seconds)
    ),
    Stamp is float(Seconds).

text_codes(Text, Codes) :- must_be(nonvar, Text), format(codes(Codes), '~s', [Text]).

iso_8601(Seconds) --> digits(4, Year), iso_day(Year, Days), iso_time(Time), { Seconds is 86400 * Days + Time }.

iso_day(Year, Days) --> separator(0'-), digits(2, Month), separator(0'-), digits(2, Day),
    { between(1, 12, Month), between(1, 31, Day), days(Year, Month, Day, Days) }.
iso_day(Year, Days) --> "-", digits(2, Month), { between(1, 12, Month), days(Year, Month, 1, Days) }.
iso_day(Year, Days) --> separator(0'-), digits(3, Day), { between(1, 366, Day), days(Year, 1, Day, Days) }.
% The first week is the one with 4 January in it.
iso_day(Year, Days) --> separator(0'-), "W", digits(2, Week), ( separator(0'-), digits(1, Day) ; { Day = 1 } ),
    { between(1, 53, Week), between(1, 7, Day), days(Year, 1, 4, Fourth),
      Days is Fourth - (Fourth + 3) mod 7 + 7 * (Week - 1) + Day - 1 }.

iso_time(0) --> [].
iso_time(Seconds) -->
    ( "T" ; " " ), digits(2, Hour), { Hour =< 24 },
    (   sixtieths(Minute), ( sixtieths(Second), fraction(Fraction) ; { Second = 0, Fraction = 0 } )
    ;   { Minute = 0, Second = 0, Fraction = 0 }
    ),
    iso_zone(East),
    { Seconds is 3600 * Hour + 60 * Minute + Second + Fraction - East }.

iso_zone(0) --> ( [] ; "Z" ).
iso_zone(East) -->
    ( "+", { Sign = 1 } ; "-", { Sign = -1 } ), digits(2, Hours), ( sixtieths(Minutes) ; { Minutes = 0 } ),
    { East is Sign * (3600 * Hours + 60 * Minutes) }.

sixtieths(N) --> separator(0':), digits(2, N), { N =< 60 }.

fraction(0) --> [].
fraction(Fraction) --> ( "." ; "," ), decimals(Fraction).

decimals(Fraction) --> digits(1, Digit), ( decimals(Rest) -> [] ; { Rest = 0 } ), { Fraction is (Digit + Rest) / 10.0 }.

separator(Code) --> ( [Code] -> [] ; [] ).

digits(Count, N) --> digits(Count, 0, N).

digits(0, N, N) --> !.
digits(Count, N0, N) --> [Code], { between(0'0, 0'9, Code), N1 is 10 * N0 + Code - 0'0, Left is Count - 1 }, digits(Left, N1, N).
