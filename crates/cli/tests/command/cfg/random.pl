% What the programs that test random grammars have in common.

pick(Choices, Choice) :- random_member(Choice, Choices).

% Consults, into a new Module, a file with each Term that Goal gives.
consult_terms(Term, Goal, Module) :-
    tmp_file(grammar, File),
    setup_call_cleanup(open(File, write, Out), forall(Goal, format(Out, '~k .~n', [Term])), close(Out)),
    gensym(grammar_, Module),
    consult(Module:File),
    delete_file(File).
