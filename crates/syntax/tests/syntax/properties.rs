//! What holds for all terms and all texts, tried on seeded random ones.

use chrg_syntax::*;
use dashu_int::IBig;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::support::Syntax;

/// Few enough that operators meet often, and of every lexical class.
const NAMES: &[&str] = &[
    "-", "-", "+", "!", ";", ",", "|", ".", "..", "/", "*", "->", ":-", "\\", "/*", "[]", "{}", "",
    "a", "e", "x1", "mod", "Inf", "a b", "'", "\n", "é", "→", "0",
];

#[derive(Clone, Debug)]
enum Term {
    Leaf(Node),
    Named(&'static str, Vec<Term>),
}

impl Term {
    fn flatten(&self, atoms: &mut Atoms, nodes: &mut Vec<Node>) {
        let node = match self {
            Self::Leaf(node) => node.clone(),
            Self::Named(name, arguments) => {
                arguments.iter().for_each(|argument| argument.flatten(atoms, nodes));
                match (atoms.intern(name), arguments.len() as u32) {
                    (name, 0) => Node::Atom(name),
                    (name, arity) => Node::Compound { name, arity },
                }
            }
        };
        nodes.push(node);
    }
}

fn terms() -> impl Strategy<Value = Term> {
    let number = prop_oneof![
        4 => (-2..17_i64).prop_map(Node::Int),
        1 => any::<i64>().prop_map(Node::Int),
        1 => select(&[-1, 1][..]).prop_map(|sign| Node::Big(IBig::from(u128::MAX) * sign)),
        2 => (any::<f64>().boxed().prop_union(prop::num::f64::INFINITE.boxed())).prop_map(Node::Float),
    ];
    let leaf = prop_oneof![
        1 => Just(Term::Leaf(Node::Var(0))),
        1 => select(&["", "a", "\"'\\\n"][..]).prop_map(|text| Term::Leaf(Node::String(text.into()))),
        3 => number.prop_map(Term::Leaf),
        3 => select(NAMES).prop_map(|name| Term::Named(name, Vec::new())),
    ];
    leaf.prop_recursive(6, 40, 2, |inner| {
        let arguments = select(&[1, 1, 1, 2, 2, 2, 3][..])
            .prop_flat_map(move |arity| prop::collection::vec(inner.clone(), arity));
        (select(NAMES), arguments).prop_map(|(name, arguments)| Term::Named(name, arguments))
    })
}

fn definitions() -> impl Strategy<Value = Vec<(u16, OpType, &'static str)>> {
    let priorities = select(&[0, 1, 200, 200, 200, 500, 999, 1000, 1001, 1200][..]);
    prop::collection::vec((priorities, select(&OpType::ALL[..]), select(NAMES)), 0..40)
}

fn syntax_with(definitions: &[(u16, OpType, &str)], iso: bool) -> Syntax {
    let mut syntax = if iso { Syntax::iso() } else { Syntax::standard() };
    for &(priority, kind, name) in definitions {
        syntax.ops.define(syntax.atoms.intern(name), priority, kind);
    }
    syntax
}

const FRAGMENTS: &[&str] = &[
    "(", ")", "[", "]", "{", "}", ",", "|", ".", ". ", " ", " ", "\n", "'", "\"", "`", "\\", "0'",
    "0", "1", "16", "1.0", "e", "x", "u", "_", "X", "a", "-", "-", "!", ";", "*", "/", "%", "é",
    "→", "‘", "\u{a0}", "\0", "mod",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 10_000,
        rng_seed: RngSeed::Fixed(13211),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn what_is_written_reads_back(
        term in terms(),
        definitions in definitions(),
        iso: bool,
        spacing: bool,
    ) {
        let mut syntax = syntax_with(&definitions, iso);
        let mut nodes = Vec::new();
        term.flatten(&mut syntax.atoms, &mut nodes);
        syntax.flags.double_quotes = DoubleQuotes::String;
        // ISO Prolog has no infinities.
        syntax.flags.iso &= !nodes.iter().any(|n| matches!(n, Node::Float(x) if x.is_infinite()));
        let lenient = WriteOptions { lenient: !syntax.flags.iso, ..WriteOptions::writeq() };
        for options in [WriteOptions::writeq(), WriteOptions::canonical(), lenient] {
            let text = syntax.write(&nodes, &WriteOptions { spacing, fullstop: true, ..options });
            let read = syntax.read_at(&text, 0).term.map(|tree| tree.map(|tree| tree.nodes));
            prop_assert_eq!(read, Ok(Some(nodes.clone())), "{}", text);
        }
    }

    #[test]
    fn any_atom_reads_back(name in prop::collection::vec(any::<char>(), 0..4)) {
        let name: String = name.into_iter().collect();
        let mut syntax = Syntax::iso();
        let nodes = syntax.read(&quote_atom(&name)).map(|tree| tree.nodes);
        prop_assert_eq!(nodes, Ok(vec![Node::Atom(syntax.atoms.intern(&name))]));
    }

    #[test]
    fn any_text_is_read_to_its_end(
        fragments in prop::collection::vec(select(FRAGMENTS), 0..16),
        definitions in definitions(),
        iso: bool,
    ) {
        let text = fragments.concat() + " .";
        let mut syntax = syntax_with(&definitions, iso);
        let mut offset = 0;
        while offset < text.len() {
            let Read { term, next } = syntax.read_at(&text, offset);
            let spans = match term {
                Ok(tree) => tree.map(|tree| tree.spans).unwrap_or_default(),
                Err(error) => vec![error.span()],
            };
            prop_assert!(spans.iter().all(|span| text.get(span.start..span.end).is_some()));
            prop_assert!(next > offset);
            offset = next;
        }
    }
}
