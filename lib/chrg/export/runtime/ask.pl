% A guard that needs the value of a variable does not hold until the variable has one.
chrg_ask(Guard) :-
    catch(Guard, error(instantiation_error, _), fail).
