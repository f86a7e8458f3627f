//! A reader and writer with an operator table, and a view of trees for the writer.

use std::borrow::Cow;

use chrg_syntax::*;

/// A [`Tree`] whose arguments can be reached directly.
pub struct Indexed<'a> {
    nodes: &'a [Node],
    /// For each node, where its arguments are listed in `arguments`.
    first_argument: Vec<usize>,
    arguments: Vec<usize>,
}

impl<'a> Indexed<'a> {
    pub fn new(nodes: &'a [Node]) -> Self {
        let (mut first_argument, mut arguments, mut finished) = (vec![], vec![], vec![]);
        for (position, node) in nodes.iter().enumerate() {
            first_argument.push(arguments.len());
            if let Node::Compound { arity, .. } = node {
                arguments.extend(finished.drain(finished.len() - *arity as usize..));
            }
            finished.push(position);
        }
        assert_eq!(finished.len(), 1, "the nodes make one term");
        Self { nodes, first_argument, arguments }
    }
}

impl Terms for Indexed<'_> {
    type Term = usize;

    fn view(&self, term: usize) -> View<'_> {
        match &self.nodes[term] {
            Node::Var(number) => View::Var(*number as usize),
            Node::Atom(name) => View::Atom(*name),
            Node::Int(value) => View::Int(*value),
            Node::Big(value) => View::Big(Cow::Borrowed(value)),
            Node::Huge(digits) => View::Big(Cow::Owned(digits.value())),
            Node::Float(value) => View::Float(*value),
            Node::String(text) => View::String(text),
            &Node::Compound { name, arity } => View::Compound { name, arity },
        }
    }

    fn arg(&self, term: usize, index: u32) -> usize {
        self.arguments[self.first_argument[term] + index as usize]
    }
}

pub struct Syntax {
    pub atoms: Atoms,
    pub ops: Operators,
    pub flags: ReadFlags,
}

impl Syntax {
    pub fn standard() -> Self {
        let mut atoms = Atoms::default();
        let ops = Operators::standard(&mut atoms);
        Self { atoms, ops, flags: ReadFlags::default() }
    }

    pub fn iso() -> Self {
        Self { flags: ReadFlags { iso: true, ..ReadFlags::default() }, ..Self::standard() }
    }

    pub fn with(mut self, priority: u16, kind: &str, names: &str) -> Self {
        for name in names.split(' ') {
            self.ops.define(self.atoms.intern(name), priority, OpType::from_name(kind).unwrap());
        }
        self
    }

    pub fn read(&mut self, text: &str) -> Result<Tree, SyntaxError> {
        read_whole(text, &mut self.atoms, OpScope(&[&self.ops]), self.flags).map(Option::unwrap)
    }

    pub fn read_at(&mut self, text: &str, offset: usize) -> Read {
        read_term(text, offset, &mut self.atoms, OpScope(&[&self.ops]), self.flags)
    }

    pub fn write(&self, nodes: &[Node], options: &WriteOptions) -> String {
        let (mut text, root, ops) = (String::new(), nodes.len() - 1, OpScope(&[&self.ops]));
        write_term(&mut text, &Indexed::new(nodes), root, &self.atoms, ops, options).unwrap();
        text
    }

    /// The term written with these options, or `error` and the code of the syntax error.
    pub fn show(&self, term: Result<Tree, SyntaxError>, options: &WriteOptions) -> String {
        match term {
            Ok(tree) => self.write(&tree.nodes, options),
            Err(error) => format!("error {}", error.code()),
        }
    }

    /// Checks a table whose lines are `text ⟹ text as it is written after reading`, or only
    /// the text if that stays the same. In a text, `⏎` stands for a line break and `⇥` for a tab.
    #[track_caller]
    pub fn check(&mut self, options: &WriteOptions, table: &str) {
        let mut wrong = String::new();
        for line in table.lines().map(str::trim).filter(|line| !line.is_empty()) {
            let (text, expected) = line.split_once('⟹').unwrap_or((line, line));
            let term = self.read(&text.trim().replace('⏎', "\n").replace('⇥', "\t"));
            let found = self.show(term, options);
            if found != expected.trim() {
                wrong += &format!("{line}\n    but found {found}\n");
            }
        }
        assert!(wrong.is_empty(), "\n{wrong}");
    }

    /// Checks the structure of what is read, which the table gives without operators.
    #[track_caller]
    pub fn reads(&mut self, table: &str) {
        self.check(&WriteOptions::canonical(), table);
    }

    /// Checks what `writeq/1` makes of what is read.
    #[track_caller]
    pub fn writes(&mut self, table: &str) {
        self.check(&WriteOptions::writeq(), table);
    }
}
