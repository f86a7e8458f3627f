% A grammar that builds on library(english). The library's own examples run with `chrg test english`.

:- use_module(library(english)).
:- chrg_option(show_text, off).

grammar_symbols invoice/3.

money(Amount, Currency), 0...3, [due], 0...2, date(Day) ::> invoice(Amount, Currency, Day).

invoices(Before, Text, Invoices) :-
    findall(invoice(Amount, Currency, Day),
            ( Before, parse_text(Text), find_chr_constraint(invoice(_, _, Amount, Currency, Day)) ),
            Invoices).

% Neither "$40" nor "2 May" makes an invoice of its own.
%?- invoices(true, 'The $40 million is due by 2 May 2031.', Invoices).
%  Invoices = [invoice(40000000,dollar,'2031-05-02')]
%?- invoices(now('2032-02-28T23:00:00+09:00'), '9 euros due tomorrow', Invoices).
%  Invoices = [invoice(9,'EUR','2032-02-29')]
%?- invoices((now('2001-01-01'), now('2031-05-02'), date_order(dmy)), '9 euros due 3/6', Invoices).
%  Invoices = [invoice(9,'EUR','2031-06-03')]

% Without now/1, the clock counts.
%?- invoices(true, '9 euros due today', [invoice(_, _, _Day)]), parse_time(_Day, _Stamp), get_time(_Now), abs(_Now - _Stamp) < 2 * 86400.
%  true

%?- now(tuesday).
%  error: domain_error(iso_8601_date_time,tuesday)
%?- date_order(ymd).
%  error: type_error(oneof([mdy,dmy]),ymd)
