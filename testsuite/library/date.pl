% Queries on library(date), each with its expected transcript. None depends on the local zone.

%?- stamp_date_time(1234567890.25, D, 'UTC').
%  D = date(2009,2,13,23,31,30.25,0,'UTC',-)
%?- stamp_date_time(0, D, 3600).
%  D = date(1969,12,31,23,0,0.0,3600,-,-)
%?- stamp_date_time(-0.5, D, 0).
%  D = date(1969,12,31,23,59,59.5,0,-,-)
%?- stamp_date_time(0, _, mars).
%  error: domain_error(timezone,mars)
%?- stamp_date_time(1.0e15, _, 0).
%  error: representation_error(time)
%?- stamp_date_time(1500000000, _D, local), date_time_stamp(_D, S).
%  S = 1500000000.0
%?- date_time_stamp(date(2031,7,1), _S), stamp_date_time(_S, _D, local), date_time_value(date, _D, Day), date_time_value(time, _D, Time).
%  Day = date(2031,7,1), Time = time(0,0,0.0)
%?- date_time_stamp(date(2031,14,35,25,61,0,0,-,-), S).
%  S = 1962237660.0
%?- date_time_stamp(date(2031,_,_,_,_,_,Offset,'UTC',_), S).
%  Offset = 0, S = 1924992000.0
%?- date_time_stamp(tuesday, _).
%  error: type_error(time,tuesday)
%?- findall(_K-_V, date_time_value(_K, date(2031,5,2,1,2,3,0,'UTC',-), _V), Fields).
%  Fields = [year-2031,month-5,day-2,hour-1,minute-2,second-3,utc_offset-0,time_zone-'UTC',date-date(2031,5,2),time-time(1,2,3)]

%?- format_time(atom(A), '%a|%A|%b|%B|%c|%C|%d|%D|%e|%F|%g|%G|%H|%I|%j|%k|%l', date(2031,5,2,15,1,5,-7200,'CEST',true)).
%  A = 'Fri|Friday|May|May|Fri May  2 15:01:05 2031|20|02|05/02/31| 2|2031-05-02|31|2031|15|03|122|15| 3'
%?- format_time(atom(A), '%m|%M|%p|%P|%r|%R|%s|%S|%T|%u|%U|%V|%w|%W|%x|%y|%Y|%z|%:z|%Z|%%', date(2031,5,2,15,1,5,-7200,'CEST',true)).
%  A = '05|01|PM|pm|03:01:05 PM|15:01|1935493265|05|15:01:05|5|17|18|5|17|05/02/31|31|2031|+0200|+02:00|CEST|%'
%?- format_time(atom(A), '%T.%3f %f %z é', date(2031,5,2,0,0,1.9999,12600,-,-), posix).
%  A = '00:00:01.999 999900 -0330 é'
%?- format_time(atom(A), '%F', date(2031,14,32)).
%  A = '2032-03-03'
%?- format_time(current_output, "%d %B~n%n", date(2031,5,2)).
%  02 May~n
%  true
%?- format_time(atom(_), '%Q', 0).
%  error: existence_error(format,'%Q')
%?- format_time(atom(_), '100%', 0).
%  error: existence_error(format,'%')

%?- forall(member(T, ['2031-05-02', '20310502', '2031-W18-5', '2031-122', '2031-05', '2031W18']), (parse_time(T, S), print(S), nl)).
%  1935446400.0
%  1935446400.0
%  1935446400.0
%  1935446400.0
%  1935360000.0
%  1935100800.0
%  true
%?- forall(member(T, ['2031-05-02T15:30', '2031-05-02 15:30:01.5Z', '20310502T153000+0200', "2031-05-02T15-01"]), (parse_time(T, iso_8601, S), print(S), nl)).
%  1935502200.0
%  1935502201.5
%  1935495000.0
%  1935504000.0
%  true
%?- parse_time('Fri, 02 May 2031 15:30:00 +0200', Format, S).
%  Format = rfc_1123, S = 1935495000.0
%?- parse_time('Fri, 02 May 2031 15:30:00 GMT', iso_8601, _).
%  false
%?- member(T, ['2031', '2031-13-01', '15:30', '', soon]), parse_time(T, _).
%  false

%?- day_of_the_week(date(2031,5,2), W), day_of_the_year(date(2032,12,31), N).
%  W = 5, N = 366
%?- date_days(date(2000,2,29), N), date_days(D, -1).
%  N = 11016, D = date(1969,12,31)
%?- date_days(date(1900,2,29), _).
%  false
%?- date_days(_, _).
%  error: instantiation_error
%?- date_add(date(2031,1,31), 1, months, A), date_add(date(2032,2,29), -1, years, B), date_add(date(2031,12,29), 1, weeks, C).
%  A = date(2031,2,28), B = date(2031,2,28), C = date(2032,1,5)
%?- date_add(date(2031,1,1), 100000000000000000000, days, _).
%  false
%?- date_add(date(2031,1,1), 1, moons, _).
%  error: type_error(oneof([days,weeks,months,years]),moons)
