:- module(help_built_in, []).

/** What help/1 says of the built-ins that are written in Rust, and so have no source in this folder. */

                 /* Control */

%!  call(:Goal, ?Argument...) is nondet.
%   Calls Goal with the further arguments added to it. A cut inside is local.

%!  true is det.
%!  fail is failure.
%!  false is failure.
%   Succeed, and fail.

%!  throw(+Ball) is det.
%   Unwinds to the innermost catch/3 whose catcher unifies with a copy of Ball.

%!  halt is det.
%!  halt(+Status) is det.
%!  abort is det.
%   halt/0,1 end the process, with status 0 by default. abort/0 ends the query.

                 /* Terms */

%!  var(@Term) is semidet.
%!  nonvar(@Term) is semidet.
%!  atom(@Term) is semidet.
%!  number(@Term) is semidet.
%!  integer(@Term) is semidet.
%!  float(@Term) is semidet.
%!  atomic(@Term) is semidet.
%!  compound(@Term) is semidet.
%!  callable(@Term) is semidet.
%!  is_list(@Term) is semidet.
%!  ground(@Term) is semidet.
%   Type tests. `[]` is an atom, a callable term is an atom or a compound term, and a ground term
%   has no variable.

%!  ?Term1 = ?Term2 is semidet.
%!  @Term1 \= @Term2 is semidet.
%!  unify_with_occurs_check(?Term1, ?Term2) is semidet.
%   The terms unify; they do not; they unify without making a cyclic term.

%!  @Term1 == @Term2 is semidet.
%!  @Term1 \== @Term2 is semidet.
%!  @Term1 @< @Term2 is semidet.
%!  @Term1 @=< @Term2 is semidet.
%!  @Term1 @> @Term2 is semidet.
%!  @Term1 @>= @Term2 is semidet.
%!  compare(?Order, @Term1, @Term2) is semidet.
%   Compare terms in the standard order: variables, numbers, strings, atoms, compound terms. Order is `<`,
%   `=` or `>`.

%!  @Term1 =@= @Term2 is semidet.
%!  subsumes_term(@General, @Specific) is semidet.
%   The terms are the same but for the names of their variables; Specific is an instance of General.

%!  functor(?Term, ?Name, ?Arity) is semidet.
%   Term has this Name and Arity. If Term is unbound, it gets new variables for them.

%!  ?Term =.. ?List is semidet.
%   List has the name of Term, and then its arguments.

%!  copy_term(+Term, -Copy) is det.
%!  copy_term_nat(+Term, -Copy) is det.
%!  duplicate_term(+Term, -Copy) is det.
%   Copy is Term with new variables: with their attributes, without them, and new even where it is ground.

%!  setarg(+Position, +Term, +Value) is det.
%!  nb_setarg(+Position, +Term, +Value) is det.
%   Change an argument in place. Backtracking undoes the first, and not the second, which stores a copy.

%!  term_variables(@Term, -Variables) is det.
%   Variables has each variable of Term once, from left to right.

%!  numbervars(?Term, +First, -Next) is det.
%   Binds the variables of Term to '$VAR'(First) and so on, which print/1 writes as letters.

%!  sort(+List, -Sorted) is det.
%!  msort(+List, -Sorted) is det.
%!  keysort(+Pairs, -Sorted) is det.
%!  sort(+Key, +Order, +List, -Sorted) is det.
%   Stable sorts in the standard order. sort/2 drops duplicates, and keysort/2 goes by the keys of
%   Key-Value pairs. For sort/4, Key is 0 or an argument's position, and Order is `@<` or `@>` to
%   drop duplicates, or `@=<` or `@>=` to keep them.

%!  put_attr(+Variable, +Module, +Value) is det.
%!  get_attr(+Variable, +Module, -Value) is semidet.
%!  del_attr(+Variable, +Module) is det.
%   Set, read and remove an attribute. Binding Variable calls Module:attr_unify_hook(Value, Other).

                 /* Arithmetic */

%!  ?Number is +Expression is semidet.
%   Number is the value of Expression. Integers have any size.

%!  +Expression1 =:= +Expression2 is semidet.
%!  +Expression1 =\= +Expression2 is semidet.
%!  +Expression1 < +Expression2 is semidet.
%!  +Expression1 =< +Expression2 is semidet.
%!  +Expression1 > +Expression2 is semidet.
%!  +Expression1 >= +Expression2 is semidet.
%   Compare the values of two expressions.

%!  succ(?Number, ?Next) is semidet.
%!  plus(?A, ?B, ?Sum) is semidet.
%   Next is the natural number after Number, and Sum is A + B. Any one argument may be unbound.

                 /* Atoms */

%!  atom_length(+Atom, -Length) is det.
%   Atom has Length characters.

%!  atom_chars(?Atom, ?Characters) is semidet.
%!  atom_codes(?Atom, ?Codes) is semidet.
%!  char_code(?Character, ?Code) is semidet.
%   Take an atom apart, or put one together.

%!  number_chars(?Number, ?Characters) is semidet.
%!  number_codes(?Number, ?Codes) is semidet.
%!  atom_number(?Atom, ?Number) is semidet.
%!  name(?Atomic, ?Codes) is semidet.
%   Write or read a number. Text that is none is a syntax error for the first two, makes
%   atom_number/2 fail, and gives name/2 an atom.

%!  atomic_list_concat(+Parts, -Atom) is det.
%!  atomic_list_concat(?Parts, +Separator, ?Atom) is semidet.
%   Atom is Parts joined. With a separator, it also splits Atom.

%!  upcase_atom(+Atom, -Upper) is det.
%!  downcase_atom(+Atom, -Lower) is det.
%   Change the case of each letter.

%!  term_to_atom(?Term, ?Atom) is semidet.
%!  atom_to_term(+Atom, -Term, -Names) is det.
%   Atom is the text of Term. Names has Name = Variable for each of its variables.

                 /* Strings, which are atoms unless the program has turned strings on */

%!  split_string(+Text, +Separators, +Padding, -Fields) is det.
%   Cuts Text at each of the characters Separators, and strips the characters Padding from each field.

%!  string_length(+Text, -Length) is det.
%   Text has Length characters.

%!  atom_string(?Atom, ?String) is det.
%!  number_string(?Number, ?String) is semidet.
%!  string_codes(?String, ?Codes) is det.
%!  string_chars(?String, ?Characters) is det.
%   Convert between a string and other forms of text. Either argument may be given.

%!  string_upper(+Text, -Upper) is det.
%!  string_lower(+Text, -Lower) is det.
%   Change the case of each letter.

                 /* The database */

%!  assertz(:Clause) is det.
%!  asserta(:Clause) is det.
%!  assert(:Clause) is det.
%   Add a clause to a dynamic predicate: asserta/1 at the front, and the others at the end. Calls
%   that are under way do not see it, and backtracking does not remove it.

%!  abolish(:Indicator) is det.
%   Removes the predicate Name/Arity with all its clauses.

%!  dynamic(:Indicators) is det.
%!  discontiguous(:Indicators) is det.
%!  multifile(:Indicators) is det.
%   Declare that the clauses of Name/Arity may change while the program runs, stand apart in their
%   file, or come from several files.

%!  b_setval(+Key, +Value) is det.
%!  b_getval(+Key, -Value) is det.
%!  nb_setval(+Key, +Value) is det.
%!  nb_getval(+Key, -Value) is det.
%   Global variables. Backtracking undoes b_setval/2, and not nb_setval/2, which stores a copy.

%!  flag(+Key, -Old, +New) is det.
%   Reads a counter, which begins at 0, and sets it to the value of New.

%!  set_prolog_flag(+Flag, +Value) is det.
%   Changes a flag. current_prolog_flag/2 lists them all.

%!  op(+Priority, +Type, :Names) is det.
%   Declares operators. Type is xfx, xfy, yfx, fy, fx, xf or yf, and the priority 0 removes one.

                 /* Input and output */

%!  write(+Term) is det.
%!  writeln(+Term) is det.
%!  writeq(+Term) is det.
%!  write_canonical(+Term) is det.
%   Write a term: plainly, with a new line after it, with quotes so that it reads back, and also
%   without operators. Each may have a stream as its first argument.

%!  nl is det.
%!  tab(+Count) is det.
%!  put_char(+Character) is det.
%!  flush_output is det.
%   Write a new line, spaces or a character, and send on what has been written. Each may have a
%   stream as its first argument.

%!  read(-Term) is det.
%!  read_term(-Term, +Options) is det.
%   Read a term and its full stop, or give `end_of_file`. The options are variable_names/1,
%   variables/1 and singletons/1. Each may have a stream as its first argument.

%!  get_char(-Character) is det.
%!  peek_char(-Character) is det.
%!  get_code(-Code) is det.
%!  peek_code(-Code) is det.
%   Take the next character, or only look at it. At the end they give `end_of_file` or -1. Each
%   may have a stream as its first argument.

%!  open(+File, +Mode, -Stream) is det.
%!  open(+File, +Mode, -Stream, +Options) is det.
%!  close(+Stream) is det.
%   Mode is `read`, `write`, `append` or `update`. The options are alias/1, encoding/1, type/1,
%   eof_action/1 and reposition/1.

%!  current_input(-Stream) is det.
%!  current_output(-Stream) is det.
%!  set_input(+Stream) is det.
%!  set_output(+Stream) is det.
%   The streams that are used where none is named.

%!  exists_file(+File) is semidet.
%!  exists_directory(+Folder) is semidet.
%!  delete_file(+File) is det.
%!  directory_files(+Folder, -Names) is det.
%   Look at the file system, or remove a file from it.

%!  get_time(-Seconds) is det.
%!  sleep(+Seconds) is det.
%   The seconds since 1970, as a float; wait for a number of seconds.

%!  getenv(+Name, -Value) is semidet.
%!  shell(+Command, -Status) is det.
%   Read a variable of the environment; run a command of the system's shell.
