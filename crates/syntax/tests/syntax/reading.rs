//! What texts read as, with and without the flag `iso`.

use chrg_syntax::*;

use crate::support::Syntax;

fn in_both_modes(table: &str) {
    Syntax::standard().reads(table);
    Syntax::iso().reads(table);
}

#[test]
fn names_and_quotes() {
    in_both_modes(
        r#"
        'it''s'               ⟹ 'it\'s'
        '\a\b\f\n\r\t\v\\\'\"\`' ⟹ '\a\b\f\n\r\t\v\\\'"`'
        '\x41\\101\\0\'       ⟹ 'AA\x0\'
        'one \⏎two'           ⟹ 'one two'
        "a""b'"               ⟹ [97,34,98,39]
        ""                    ⟹ []
        [ ]                   ⟹ []
        '[]'                  ⟹ []
        { /* none */ }        ⟹ {}
        [ ](a)                ⟹ [](a)
        {}(a)                 ⟹ {a}
        '.'(a,[])             ⟹ [a]
        .(a,b)                ⟹ [a|b]
        ;(a,b)
        //*
        /**/ a /* /* */       ⟹ a
        a.% comment           ⟹ a
        größe(Über,中文,_é,Über) ⟹ größe(_0,中文,_1,_0)
        →≠
        '\xD800\'             ⟹ error illegal_character_code
        '\x110000\'           ⟹ error illegal_character_code
        '\x\'                 ⟹ error illegal_character_code
        '\9'                  ⟹ error undefined_char_escape
        '\z'                  ⟹ error undefined_char_escape
        "#,
    );
}

#[test]
fn numbers() {
    in_both_modes(
        r#"
        [0'a,0' ,0''',0'",0'\n,0'\',0'\x41\,0'é,0'%,0'.] ⟹ [97,32,39,34,10,39,65,233,37,46]
        [0xfF,0o17,0b101,007,-0x10,-0'a] ⟹ [255,15,5,7,-16,-97]
        [1.5,1.0e3,1.0E-2,1.5e+2,-0.0]   ⟹ [1.5,1000.0,0.01,150.0,-0.0]
        0x10000000000000000   ⟹ 18446744073709551616
        0b1mod 2              ⟹ mod(1,2)
        0xamod 2              ⟹ mod(10,2)
        0xor 1                ⟹ xor(0,1)
        0'\⏎+'1               ⟹ +(0,1)
        1.e3                  ⟹ error operator_expected
        0X1                   ⟹ error operator_expected
        1.0e400               ⟹ error float_overflow
        "#,
    );
    Syntax::iso().with(9, "xf", "e e9").with(9, "xfx", "").reads(
        "
        1.0e                  ⟹ e(1.0)
        1.0e- 2               ⟹ -(e(1.0),2)
        1e9                   ⟹ e9(1)
        0''1                  ⟹ ''(0,1)
        2'e'                  ⟹ e(2)
        ",
    );
}

#[test]
fn an_integer_is_big_only_if_it_must_be() {
    let mut syntax = Syntax::standard();
    assert_eq!(syntax.read("-9223372036854775808").unwrap().nodes, [Node::Int(i64::MIN)]);
    assert_eq!(syntax.read("9223372036854775807").unwrap().nodes, [Node::Int(i64::MAX)]);
    assert!(matches!(syntax.read("9223372036854775808").unwrap().nodes[..], [Node::Big(_)]));
}

#[test]
fn operators() {
    in_both_modes(
        r"
        a :- b, c ; d -> e    ⟹ :-(a,;(','(b,c),->(d,e)))
        1-2-3*4^5^6           ⟹ -(-(1,2),*(3,^(4,^(5,6))))
        a -1                  ⟹ -(a,1)
        a - -1                ⟹ -(a,-1)
        -1^2                  ⟹ ^(-1,2)
        -a^2                  ⟹ -(^(a,2))
        -(1)^2                ⟹ ^(-(1),2)
        - (1)^2               ⟹ -(^(1,2))
        - - a                 ⟹ -(-(a))
        +1                    ⟹ +(1)
        \+ (a,b)              ⟹ \+(','(a,b))
        \+(a,b)
        \+ =(a,b)             ⟹ \+(=(a,b))
        a-(b,c)               ⟹ -(a,','(b,c))
        a=(b:-c)              ⟹ =(a,:-(b,c))
        a-(b)*c               ⟹ -(a,*(b,c))
        a'='b                 ⟹ =(a,b)
        f(-,:-,[+|*],(;))     ⟹ f(-,:-,[+|*],;)
        (a|b)                 ⟹ '|'(a,b)
        {a,b|c}               ⟹ {'|'(','(a,b),c)}
        [a,b|[c]]             ⟹ [a,b,c]
        [[a|b],[c]|d]
        :- dynamic a/1, b/2   ⟹ :-(dynamic(','(/(a,1),/(b,2))))
        a = b = c             ⟹ error operator_clash
        ",
    );
}

#[test]
fn operators_of_one_priority() {
    let syntax = Syntax::iso().with(9, "fy", "fy both").with(9, "yf", "yf both");
    syntax.with(9, "xfy", "xfy").with(9, "yfx", "yfx").with(9, "xf", "xf").reads(
        "
        fy 1 yf               ⟹ fy(yf(1))
        fy 1 yfx 2            ⟹ fy(yfx(1,2))
        1 xfy 2 yf            ⟹ xfy(1,yf(2))
        1 xfy 2 yfx 3         ⟹ xfy(1,yfx(2,3))
        1 yfx 2 yf            ⟹ yf(yfx(1,2))
        both both 0 both      ⟹ both(both(both(0)))
        1 yfx 2 xfy 3         ⟹ error operator_clash
        1 xf xf               ⟹ error operator_clash
        ",
    );
}

/// Each text, what it usually reads as, and what it reads as under the flag `iso`.
const DIFFERENCES: &[(&str, &str, &str)] = &[
    ("- 1", "-(1)", "-1"),
    ("'-'1", "-(1)", "-1"),
    ("- = -", "=(-,-)", "error operator_clash"),
    ("- -", "-(-)", "error operator_clash"),
    (r"X \= ^ | e", r"'|'(\=(_0,^),e)", "error operator_clash"),
    ("- = -a", "=(-,-(a))", "error operator_clash"),
    ("dynamic mod/2", "dynamic(/(mod,2))", "error operator_clash"),
    ("[* * *]", "[*(*,*)]", "error operator_clash"),
    (r"a = \+ b, c", r"','(=(a,\+(b)),c)", "error operator_clash"),
    ("2** -a", "**(2,-(a))", "error operator_clash"),
    ("f(a:-b,c)", "f(:-(a,b),c)", "error operator_clash"),
    ("f(dynamic a,b)", "f(dynamic(a),b)", "error operator_clash"),
    ("f(a|b)", "f('|'(a,b))", "error operator_clash"),
    ("[a;b|c:-d]", "[;(a,b)|:-(c,d)]", "error operator_clash"),
    ("a ',' b", "','(a,b)", "error operator_expected"),
    ("1_000_000", "1000000", "error operator_expected"),
    ("16'fF", "255", "error unclosed_quote"),
    ("1e3", "1000.0", "error operator_expected"),
    ("[-1.0Inf,1.5NaN]", "[-1.0Inf,1.5NaN]", "error operator_expected"),
    ("[0'']", "[39]", "error operator_expected"),
    ("`ab`", "[97,98]", "error back_quoted_string"),
    (r"'\e\s\d\u00e9\U0001F600'", r"'\x1B\ \x7F\é😀'", "error undefined_char_escape"),
    (r"'a\c  b'", "ab", "error undefined_char_escape"),
    (r"'\101'", "'A'", "error illegal_character_code"),
    ("'a⇥b'", r"'a\tb'", "error illegal_character"),
    ("'a⏎b'", r"'a\nb'", "error unclosed_quote"),
];

#[test]
fn the_flag_iso_is_strict() {
    for (text, usual, strict) in DIFFERENCES {
        Syntax::standard().reads(&format!("{text} ⟹ {usual}"));
        Syntax::iso().reads(&format!("{text} ⟹ {strict}"));
    }
}

#[test]
fn a_name_may_be_both_infix_and_postfix() {
    Syntax::standard().with(300, "xf", "?").with(300, "xfx", "?").reads(
        "
        a ? b                 ⟹ ?(a,b)
        a ?                   ⟹ ?(a)
        a ? = b               ⟹ =(?(a),b)
        ",
    );
}

#[test]
fn grammar_rules() {
    let syntax = Syntax::standard().with(1200, "yfx", "where").with(1180, "xfx", "::> <:>");
    let syntax = syntax.with(1150, "xfy", r"-\ /-").with(1050, "xfy", "$$");
    let syntax = syntax.with(700, "xfx", "...").with(700, "fy", "...");
    syntax.with(500, "fx", "* =-").with(500, "fy", "!").reads(
        r"
        a, ..., b             ⟹ ','(a,','(...,b))
        1...2, ...N           ⟹ ','(...(1,2),...(_0))
        a /- ..., c ::> d     ⟹ ::>(/-(a,','(...,c)),d)
        ... -\ a /- ... <:> b ⟹ <:>(-\(...,/-(a,...)),b)
        a, ... $$ !b(_)       ⟹ $$(','(a,...),!(b(_0)))
        a, !, b               ⟹ ','(a,','(!,b))
        ! ; x                 ⟹ ;(!,x)
        ! ; \+ x              ⟹ ;(!,\+(x))
        ! ; -a                ⟹ ;(!,-(a))
        * * *                 ⟹ *(*,*)
        ! -> - a              ⟹ ->(!,-(a))
        a, !;(b, c)           ⟹ ;(','(a,!),','(b,c))
        !{c}, {!c}, ![w]      ⟹ ','(!({c}),','({!(c)},!([w])))
        !where(x)             ⟹ !(where(x))
        *a(X), =-b(X), [*]    ⟹ ','(*(a(_0)),','(=-(b(_0)),[*]))
        X is 2 * 3 * 4        ⟹ is(_0,*(*(2,3),4))
        h :- b, ! where g     ⟹ where(:-(h,','(b,!)),g)
        ",
    );
}

#[test]
fn double_quotes_follow_the_flag() {
    let mut syntax = Syntax::standard();
    syntax.flags.double_quotes = DoubleQuotes::Chars;
    syntax.reads(r#""añ" - `a` ⟹ -([a,ñ],[97])"#);
    syntax.flags.double_quotes = DoubleQuotes::Atom;
    syntax.reads(r#""-" - "a b" ⟹ -(-,'a b')"#);
}

#[test]
fn a_span_covers_its_subterm() {
    let text = " f(-1, [a, b|T], [c]) - (x+y)*{z} ";
    let tree = Syntax::standard().read(text).unwrap();
    let spans: Vec<_> = tree.spans.iter().map(|span| &text[span.start..span.end]).collect();
    let left = ["-1", "a", "b", "T", "b|T]", "[a, b|T]", "c", "]", "[c]", "f(-1, [a, b|T], [c])"];
    let right = ["x", "y", "x+y", "z", "{z}", "(x+y)*{z}"];
    assert_eq!(spans, [&left[..], &right, &[text.trim()]].concat());
}

#[test]
fn variables_are_numbered_by_first_appearance() {
    let mut syntax = Syntax::standard();
    let variables = syntax.read("f(B, _, A, B, _, _C, _C)").unwrap().variables;
    let describe = |v: &Variable| (syntax.atoms.text(v.name), v.occurrences, v.first.start);
    let found: Vec<_> = variables.iter().map(describe).collect();
    assert_eq!(found, [("B", 2, 2), ("_", 1, 5), ("A", 1, 8), ("_", 1, 14), ("_C", 2, 17)]);
}

#[test]
fn the_end_of_a_clause_is_found_without_reading_it() {
    for (text, end) in [
        ("a. b.", Some(2)),
        ("a.", Some(2)),
        ("X = 1.5, Y =.. Z.\n", Some(17)),
        ("0'. .\n", Some(5)),
        ("f('\\q', ) (.\n", Some(12)),
        ("a :-\n", None),
        ("a('b. \n", None),
        ("a /* b. \n", None),
        ("% a.\n", None),
    ] {
        assert_eq!(clause_end(text), end, "{text:?}");
    }
}

#[test]
fn numbers_on_their_own() {
    for (text, value) in [("42", 42), (" \n/* */ -0x1F", -31), ("+7", 7), ("- 7", -7), ("0'a", 97)]
    {
        assert_eq!(read_number(text), Ok(Node::Int(value)), "{text:?}");
    }
    assert_eq!(read_number("-2.5E+1"), Ok(Node::Float(-25.0)));
    for text in ["", "-", "1 ", "1.", "1a", "--1", "'-'1", "(1)", "0'", "1.0e999", "a"] {
        assert_eq!(read_number(text).map_err(|e| e.code()), Err("illegal_number"), "{text:?}");
    }
}
