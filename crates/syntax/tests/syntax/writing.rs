//! What terms are written as. A line with one text says that the text is written as it was read.

use chrg_syntax::*;

use crate::support::Syntax;

#[test]
fn operators_get_only_the_spaces_and_parentheses_they_need() {
    Syntax::standard().writes(
        r"
        a:-b,c;d->e
        1-(2-3)-4*(5+6)
        (a^b)^c^d
        1- -1
        - -a
        - -1
        -1^2
        (-a)^2
        - (1)
        - - (1)
        - (1^2)
        - (1+2)^3
        - (-)
        \+ (a,b)
        -[a]
        -{a}
        (-)=(-)
        a=(\+b)
        a is [1]
        f(x)is 1
        (a,b)mod(c,d)
        dynamic a/1,b/2
        f((a,b),(a:-b),:-,;,'|',',')
        [(a,b),-|(a:-b)]
        {a,b}
        a|b
        -(a,b,c)
        ",
    );
}

#[test]
fn operators_of_the_user() {
    let mut syntax =
        Syntax::standard().with(9, "fy", "fy").with(9, "yf", "yf Y").with(9, "fy", "!");
    syntax.writes(
        r"
        fy 1 yf
        (fy 1)yf
        0 'Y' 'Y'
        !a
        ! ;(a)
        ",
    );
}

#[test]
fn atoms_are_quoted_if_they_must_be() {
    for bare in ["a", "aB_1", "[]", "{}", "!", ";", "\\", "..", "+/*", "añ", "中", "→"] {
        assert_eq!(quote_atom(bare), bare);
    }
    for quoted in ["", "A", "_", "1", "a b", "a-b", ".", ",", "|", "/*", "%", "Ñ", "’", "[ ]"] {
        assert_eq!(quote_atom(quoted), format!("'{quoted}'"));
    }
    assert_eq!(quote_atom("'\\\n\0\u{a0}"), r"'\'\\\n\x0\\xA0\'");
}

#[test]
fn floats_have_the_fewest_digits() {
    Syntax::standard().writes(
        "
        [0.0,-0.0,0.1,0.30000000000000004,0.0001,1.0e-5,-1.25e-7,5.0e-324]
        [100000000000000.0,1.0e+15,1234567890123456.5,1.0e+22,1.7976931348623157e+308]
        [1.0Inf,-1.0Inf,1.5NaN]
        ",
    );
}

#[test]
fn options() {
    let mut syntax = Syntax::standard();
    let writeq = WriteOptions::writeq;
    syntax.check(&WriteOptions::write(), "f('A b','$VAR'(1),'$VAR'(27)) ⟹ f(A b,B,B1)");
    syntax.check(&writeq(), "f('$VAR'(-1),'$VAR'('X'),'$VAR'(1,2))");
    syntax.check(&WriteOptions::canonical(), "'$VAR'(1)+[a] ⟹ +('$VAR'(1),[a])");
    let lenient = WriteOptions { lenient: true, ..writeq() };
    syntax.check(&lenient, "- 1 \n 1- - 1 \n - 1^2 \n (- 1)^2 \n - -1");
    syntax.check(&lenient, "f('$VAR'('X'),'$VAR'(x)) ⟹ f(X,'$VAR'(x))");
    let iso = WriteOptions { dotlists: true, ..WriteOptions::canonical() };
    syntax.check(&iso, "[{a}] ⟹ '.'({}(a),[])");
    syntax.check(&WriteOptions { spacing: true, ..writeq() }, "f(a, [b, c|d], (e, f))");
    syntax.check(&WriteOptions { priority: 699, ..writeq() }, "(a=b) \n a+b \n (-)");
    syntax.check(&WriteOptions { fullstop: true, ..writeq() }, "a. \n a= # .");
    let variable_names = [(1, "Name".to_owned())].into_iter().collect();
    syntax.check(&WriteOptions { variable_names, ..writeq() }, "X is Y ⟹ _0 is Name");
    syntax.check(
        &WriteOptions { max_depth: 3, ..writeq() },
        "
        [1,2]
        [1,2,3,4]             ⟹ [1,2|...]
        f(g(h(i)),a)          ⟹ f(g(h(...)),a)
        a+b+c+d               ⟹ ... + ... + c+d
        ",
    );
}

/// The endless term `X = -(X^X)`.
struct Endless;

impl Terms for Endless {
    type Term = bool;

    fn view(&self, minus: bool) -> View<'_> {
        let (name, arity) = if minus { (Atom::MINUS, 1) } else { (Atom::CARET, 2) };
        View::Compound { name, arity }
    }

    fn arg(&self, minus: bool, _: u32) -> bool {
        !minus
    }
}

#[test]
fn the_length_is_limited() {
    let Syntax { atoms, ops, .. } = Syntax::standard();
    let options = WriteOptions { max_bytes: 1000, max_depth: 200, ..WriteOptions::default() };
    let mut text = String::new();
    let result = write_term(&mut text, &Endless, true, &atoms, OpScope(&[&ops]), &options);
    assert_eq!(result, Err(TooLong));
    assert!(text.len() < 1010);
}
