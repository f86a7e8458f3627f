:- module(chrg_imports, [note_exports/1, import_grammar/4, declarations//1, enter_with_libraries/3]).

/** Grammars as libraries, which go beyond the paper: a module exports symbols, and another builds on them.

The grammars run one after the other, each on tokens of its own. A library reads the whole text
first. The exported nodes that it leaves are then moved to its importer, which gets each just after
the token that it ends with, as if its own rules had made it. So an importer never sees a node that
the library went on to consume, and neither can consume a word that the other needs.

A symbol is exported as Name//Attributes, as Name/Attributes or as its constraint.
*/

:- use_module(library(chr)).
:- use_module(library(chrg/grammar)).
:- use_module(library(chrg/words/input)).

%!  note_exports(+Source) is det.
%   Called at the end of a module's file, when its symbols are known.

note_exports(Source) :-
    Source = source(Module, _, _),
    forall(( '$exports'(Module, Exports), member(Export, Exports), symbol_named(Export, Module, Symbol) ),
           add_role(Symbol, exported, Source)).

symbol_named(Export, Module, Symbol) :-
    (   Export = Name//Arity
    ->  true
    ;   Export = Name/Written, integer(Written),
        Attributes is Written - 2,
        (   role(Name, Attributes, symbol, Module, _)
        ->  Arity = Attributes
        ;   \+ current_predicate(Module:Export), \+ '$is_constraint'(Module, Export),
            Arity = Written
        )
    ),
    once(role(Name, Arity, symbol, Module, _)),
    functor(Symbol, Name, Arity).

%!  import_grammar(+Library, +Module, +Imports, -Others) is det.
%   Takes note of the symbols among Imports, which is `all`, a list or except(List). Others is what
%   the loader is to import: there is no predicate for a symbol that is written Name/Attributes.

import_grammar(Library, Module, Imports, Others) :-
    ( prolog_load_context(source, File) -> true ; File = user ),
    Source = source(Module, File, none),
    '$exports'(Library, Exports),
    include(is_imported(Imports, Library), Exports, Imported),
    forall(member(Export, Imported), note_import(Export, Library, Source)),
    include(names_no_predicate(Library), Exports, Unwanted),
    (   Imports == all
    ->  Others = except(Unwanted)
    ;   is_list(Imports)
    ->  exclude(names_no_predicate(Library), Imports, Others)
    ;   nonvar(Imports), Imports = except(Excepted), is_list(Excepted)
    ->  exclude(is_imported(Imports, Library), Exports, Left),
        append([Excepted, Left, Unwanted], All),
        Others = except(All)
    ;   Others = Imports
    ).

is_imported(Imports, Library, Export) :-
    (   Imports == all
    ->  true
    ;   is_list(Imports)
    ->  is_listed(Export, Imports, Library)
    ;   nonvar(Imports), Imports = except(Excepted), is_list(Excepted),
        \+ is_listed(Export, Excepted, Library)
    ).

is_listed(Export, List, Library) :-
    member(Listed, List),
    ground(Listed),
    ( Listed == Export ; symbol_named(Export, Library, Symbol), symbol_named(Listed, Library, Symbol) ),
    !.

names_no_predicate(Library, Export) :-
    ground(Export),
    Export = _/Arity,
    symbol_named(Export, Library, Symbol),
    functor(Symbol, _, Arity).

note_import(Export, Library, Source) :-
    Source = source(Module, File, _),
    (   symbol_named(Export, Library, Symbol)
    ->  forall(member(Role, [symbol, imported, produced]), add_role(Symbol, Role, Source)),
        ( detail(library(Library), Module, File) -> true ; note_detail(library(Library), Source) ),
        note_detail(import(Library, Symbol), Source)
    ;   Export = Name/Arity, '$is_constraint'(Library, Export)
    ->  functor(Constraint, Name, Arity),
        add_role(Constraint, importable, Source),
        note_detail(importable(Library, Constraint), Source)
    ;   true
    ).

%!  declarations(+Source)// is det.
%   An imported symbol is a constraint of the importer, unless that has a predicate of the name.

declarations(Source) -->
    { Source = source(Module, _, _),
      require(rows, Source),
      require(whole_text, Source),
      findall((:- chr_constraint(Name/Arity)),
              ( role(Name, Attributes, imported, Module, _),
                Arity is Attributes + 2,
                \+ '$has_clauses'(Module, Name, Arity),
                provide(imported(Name, Arity), Source),
                require(set(Name, Arity), Source)
              ),
              Declarations)
    },
    foldl(term, Declarations).

term(Term) --> [Term].


                 /* While parsing */

%!  enter_with_libraries(+Module, +Rows, +End) is nondet.
%   Enters the text into Module, with what its libraries find in it.

enter_with_libraries(Module, Rows, End) :-
    enter(Module, text(Rows, End), [Module-[]], _).

% Read lists Library-Nodes, so that a library with two importers reads the text once.
enter(Module, Text, Read0, Read) :-
    findall(Library, imported_grammar(Module, Library), Found),
    list_to_set(Found, Libraries),
    foldl(imported_nodes(Module, Text), Libraries, Nodes-Read0, []-Read),
    keysort(Nodes, ByEnd),
    Text = text(Rows, _),
    interleave(ByEnd, Rows, Module).

imported_nodes(Module, Text, Library, Nodes-Read0, Tail-Read) :-
    (   memberchk(Library-Exported, Read0)
    ->  Read = Read0
    ;   shared_constraints(Module, Library, Module, Given),
        maplist(add_to(Library), Given),
        enter(Library, Text, [Library-[]|Read0], Read1),
        Text = text(_, End),
        chrg:close_input(Library, End),
        take_nodes(Library, Exported),
        take_back(Module, Library, Given),
        Read = [Library-Exported|Read1]
    ),
    foldl(wanted_node(Module, Library), Exported, Nodes, Tail).

wanted_node(Module, Library, Node) -->
    (   { node(Symbol, _, To, Node),
          functor(Node, Name, Arity),
          provided(imported(Name, Arity), Module),
          \+ \+ detail(import(Library, Symbol), Module, _)
        }
    ->  [To-Node]
    ;   []
    ).

% The library's tokens and nodes leave the store. Its abducibles and other constraints stay.
take_nodes(Library, Exported) :-
    remove_all_constraints(Library:token/3),
    remove_all_constraints(Library:all/2),
    findall_constraints(Library:_, Newest),
    foldl(take_node(Library), Newest, Numbered, []),
    keysort(Numbered, InOrder),
    pairs_values(InOrder, Exported).

take_node(Library, Node # Id) -->
    (   { functor(Node, Name, Arity), Attributes is Arity - 2, role(Name, Attributes, symbol, Library, _) }
    ->  { remove_constraint(Id), Id = '$id'(Age, _) },
        ( { role(Name, Attributes, exported, Library, _) } -> [Age-Node] ; [] )
    ;   []
    ).

% An exported constraint that the importer's heads match lives in the importer. The library has
% copies while it reads, and what it adds to them goes to the importer.
shared_constraints(Module, Library, Holder, Constraints) :-
    findall(Pattern,
            ( detail(importable(Library, Pattern), Module, _),
              functor(Pattern, Name, Arity),
              provided(matched_import(Name, Arity), Module)
            ),
            Patterns),
    foldl(instances(Holder), Patterns, [], Found),
    ( Holder == Library -> maplist(remove_constraint, Found) ; true ),
    maplist(arg(1), Found, Constraints).

instances(Module, Pattern, Found0, Found) :-
    findall_constraints(Module:Pattern, Newest),
    reverse(Newest, Oldest),
    append(Found0, Oldest, Found).

take_back(Module, Library, Given) :-
    shared_constraints(Module, Library, Library, Left),
    exclude(is_among(Given), Left, New),
    maplist(add_to(Module), New).

is_among(Terms, Term) :- member(Other, Terms), Other == Term, !.

add_to(Module, Constraint) :- call(Module:Constraint).

interleave([], Rows, Module) :-
    enter_rows(Module, Rows).
interleave([End-Node|Nodes], Rows, Module) :-
    rows_before(Rows, End, Before, Rest),
    enter_rows(Module, Before),
    ( provided(readings, Module) -> chrg_readings:add_node(Module, Node) ; call(Module:Node) ),
    interleave(Nodes, Rest, Module).

rows_before(Rows, End, Before, Rest) :-
    (   Rows = [Row|Later], arg(1, Row, From), From < End
    ->  Before = [Row|More],
        rows_before(Later, End, More, Rest)
    ;   Before = [], Rest = Rows
    ).
