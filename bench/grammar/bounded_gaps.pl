% Gaps with bounds pick doses out of Size noisy notes. Result counts the doses and the warnings.
% Sizes: 5000 50000

:- chrg_symbols drug/1, amount/1, dose/2, warning/1.
:- chrg_option(show_text, off).

[Word] ::> memberchk(Word, [aspirin, insulin]) | drug(Word).
[Number, mg] ::> integer(Number) | amount(Number).

drug(Drug), 0...3, amount(Amount) ::> dose(Drug, Amount).
[never], 1...4 -\ dose(Drug, _) ::> warning(Drug).
dose(Drug, Amount) /- 0...2, [hourly] ::> Amount > 50 | warning(Drug).

passage(N, Words) :- Index is N mod 3, Amount is N mod 100, note(Index, Amount, Words).

note(0, Amount, [give,aspirin,at,about,Amount,mg,or,so,hourly,if,needed]).
note(1, Amount, [never,again,try,insulin,Amount,mg,on,this,ward]).
note(2, Amount, [aspirin,was,found,in,a,jar,of,Amount,mg,tablets]).

text(Size, Words) :-
    findall(Word, ( between(1, Size, N), passage(N, Passage), member(Word, Passage) ), Words).

bench(Size, Doses-Warnings) :-
    text(Size, Words), parse(Words),
    aggregate_all(count, find_chr_constraint(dose(_, _, _, _)), Doses),
    aggregate_all(count, find_chr_constraint(warning(_, _, _)), Warnings).

%?- findall(_R, bench(60, _R), [Result]).
%  Result = 40-24
