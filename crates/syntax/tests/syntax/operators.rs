//! How the tables of a scope hide one another.

use chrg_syntax::*;

#[test]
fn the_first_table_with_an_entry_decides() {
    let standard = Operators::standard(&mut Atoms::default());
    let mut module = Operators::default();
    module.define(Atom::MINUS, 0, OpType::Fx);
    module.define(Atom::PLUS, 300, OpType::Xfy);
    let tables = [&module, &standard];
    let scope = OpScope(&tables);

    let op = |priority, kind| Op { priority, kind };
    assert_eq!(scope.get(Atom::MINUS, OpClass::Prefix), None);
    assert_eq!(scope.get(Atom::MINUS, OpClass::Infix), Some(op(500, OpType::Yfx)));
    assert_eq!(scope.get(Atom::PLUS, OpClass::Infix), Some(op(300, OpType::Xfy)));

    let listed = |wanted| -> Vec<_> {
        scope.iter().filter(|&(name, _)| name == wanted).map(|(_, op)| op).collect()
    };
    assert_eq!(listed(Atom::MINUS), [op(500, OpType::Yfx)]);
    assert_eq!(listed(Atom::PLUS), [op(300, OpType::Xfy), op(200, OpType::Fy)]);
}
