% Queries on library(csv).

%?- phrase(csv(Rows), "a,1,\"b \"\"c\"\",\nd\"\r\n,2.5, x \n").
%  Rows = [row(a,1,'b "c",\nd'),row('',2.5,' x ')]
%?- phrase(csv(Rows, [separator(0';), functor(w), convert(false), strip(true), case(down)]), " A ; 007").
%  Rows = [w(a,'007')]
%?- phrase(csv(_), "a,b\nc\n").
%  error: domain_error(row_arity(2),1)
%?- phrase(csv(Rows, [match_arity(false), skip_header(#)]), "# title\na,b\nc").
%  Rows = [row(a,b),row(c)]
%?- phrase(csv(_), "a,\"b\n").
%  error: syntax_error('the quote of a field is not closed')
%?- phrase(csv([row(a, 'b,c', 1, 'q"')]), _Codes), atom_codes(Text, _Codes).
%  Text = 'a,"b,c",1,"q"""\r\n'
%?- tmp_file(rows, _Base), file_name_extension(_Base, tsv, _File), csv_write_file(_File, [row('é\t', 1), row(b, 2)]), csv_read_file(_File, Rows), findall(_L, csv_read_file_row(_File, _, [line(_L)]), Lines), delete_file(_File).
%  Rows = [row('é\t',1),row(b,2)], Lines = [1,2]
%?- phrase(csv(Rows), "a,b\n\n \nc,d\n\n").
%  Rows = [row(a,b),row(c,d)]
