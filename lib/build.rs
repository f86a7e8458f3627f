//! Lists the source files in this folder and what they export, for `lib.rs`, and reads their clauses,
//! which spares each engine most of that work.

use chrg_syntax::{Atom, Atoms, Node, OpScope, OpType, Operators, Packer, Tree, read_term};
use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// The folders whose modules are there for programs. Those in any other folder are the private
/// parts of the system or of a library.
const PUBLIC_FOLDERS: [&str; 2] = ["dcg", "http"];

fn sources(folder: &Path, ending: &str, found: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            sources(&path, ending, found)?;
        } else if path.extension().is_some_and(|extension| extension == ending) {
            found.push(path);
        }
    }
    Ok(())
}

/// As much of a directive as matters here. An integer has its digits as its name.
#[derive(Default)]
struct Term {
    name: String,
    args: Vec<Term>,
}

impl Term {
    fn of_directive(tree: &Tree, atoms: &Atoms) -> Option<Term> {
        let nodes = tree.nodes.strip_suffix(&[Node::Compound { name: Atom::NECK, arity: 1 }])?;
        let mut done = Vec::new();
        for node in nodes {
            let (name, arity) = match *node {
                Node::Atom(name) => (atoms.text(name).into(), 0),
                Node::Compound { name, arity } => (atoms.text(name).into(), arity as usize),
                Node::Int(value) => (value.to_string(), 0),
                _ => Default::default(),
            };
            let args = done.split_off(done.len() - arity);
            done.push(Term { name, args });
        }
        done.pop()
    }

    fn parts(&self) -> (&str, &[Term]) {
        (&self.name, &self.args)
    }

    /// The elements of a list, or else the term itself.
    fn items(&self) -> Vec<&Term> {
        match self.parts() {
            ("[]", []) => Vec::new(),
            (".", [first, rest]) => [vec![first], rest.items()].concat(),
            _ => vec![self],
        }
    }

    fn path(&self) -> String {
        match self.parts() {
            ("library", [inner]) => inner.path(),
            ("/", [folder, file]) => format!("{}/{}", folder.path(), file.path()),
            _ => self.name.clone(),
        }
    }

    /// The name and arity of the predicate that an indicator stands for.
    fn predicate(&self) -> Option<(String, usize)> {
        let (slash @ ("/" | "//"), [name, arity]) = self.parts() else { return None };
        let extra = if slash == "//" { 2 } else { 0 };
        Some((name.name.clone(), arity.name.parse::<usize>().ok()? + extra))
    }
}

struct Reader {
    lib: PathBuf,
    atoms: Atoms,
    standard: Operators,
}

impl Reader {
    /// The clause at `offset`, and where the next begins. An error is left for the engine to report.
    fn clause(&mut self, text: &str, offset: usize, declared: &Operators) -> Option<(Tree, usize)> {
        let scope = OpScope(&[declared, &self.standard]);
        let read = read_term(text, offset, &mut self.atoms, scope, Default::default());
        Some((read.term.ok()??, read.next))
    }

    /// The name and the list of exports of the module that `text` declares.
    fn module(&mut self, text: &str) -> Option<[Term; 2]> {
        let (tree, _) = self.clause(text, 0, &Operators::default())?;
        let first = Term::of_directive(&tree, &self.atoms)?;
        (first.name == "module").then(|| first.args.try_into().ok())?
    }

    /// Adds the operators that a directive declares or imports.
    fn declare(&mut self, directive: &Term, declared: &mut Operators) -> Option<()> {
        match directive.parts() {
            ("op", [priority, kind, names]) => {
                let (priority, kind) =
                    (priority.name.parse().ok()?, OpType::from_name(&kind.name)?);
                for name in names.items() {
                    declared.define(self.atoms.intern(&name.name), priority, kind);
                }
            }
            ("module", [_, exports]) => {
                exports.items().into_iter().for_each(|export| _ = self.declare(export, declared));
            }
            ("use_module", [spec]) => self.import(&spec.path(), declared)?,
            _ => {}
        }
        Some(())
    }

    fn import(&mut self, path: &str, declared: &mut Operators) -> Option<()> {
        let text = fs::read_to_string(self.lib.join(path).with_extension("pl")).ok()?;
        let header = Term { name: "module".into(), args: self.module(&text)?.into() };
        self.declare(&header, declared)
    }

    /// The clauses of a file up to its tests, which have a notation of their own.
    fn pack(&mut self, text: &str, is_grammar: bool) -> Vec<u8> {
        let (mut declared, mut packer, mut offset) = (Operators::default(), Packer::default(), 0);
        if is_grammar {
            ["chr", "chrg"].into_iter().for_each(|path| _ = self.import(path, &mut declared));
        }
        while let Some((tree, next)) = self.clause(text, offset, &declared) {
            // A grammar is consulted, and the loader has more to do for these than read them.
            let has_singleton = tree.variables.iter().any(|variable| {
                variable.occurrences == 1 && !self.atoms.text(variable.name).starts_with('_')
            });
            if !is_grammar || text[offset..next].is_ascii() && !has_singleton {
                packer.add(offset..next, &tree);
            }
            let directive = Term::of_directive(&tree, &self.atoms).unwrap_or_default();
            if directive.name == "begin_tests" {
                break;
            }
            self.declare(&directive, &mut declared);
            offset = next;
        }
        packer.finish(&self.atoms)
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let lib = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    println!("cargo::rerun-if-changed=.");
    let (out, mut exporters) = (PathBuf::from(env::var("OUT_DIR")?), BTreeMap::new());
    let mut atoms = Atoms::default();
    let mut reader = Reader { lib: lib.clone(), standard: Operators::standard(&mut atoms), atoms };
    for ending in ["pl", "chrg"] {
        let mut files = Vec::new();
        sources(&lib, ending, &mut files)?;
        files.sort();
        let mut table = String::from("&[\n");
        for (number, file) in files.iter().enumerate() {
            let path = file.strip_prefix(&lib)?.with_extension("");
            let path = path.to_string_lossy().replace('\\', "/");
            let text = fs::read_to_string(file)?;
            let (module, exports) = match reader.module(&text) {
                Some([name, exports]) => (name.name, exports),
                None => (path.replace('/', "_"), Term::default()),
            };
            let is_public =
                path.rsplit_once('/').is_none_or(|(folder, _)| PUBLIC_FOLDERS.contains(&folder));
            if is_public && ending == "pl" {
                let predicates = exports.items().into_iter().filter_map(Term::predicate);
                exporters.extend(predicates.map(|export| (export, path.clone())));
            }
            let packed = out.join(format!("{number}.{ending}.packed"));
            fs::write(&packed, reader.pack(&text, ending == "chrg"))?;
            let fields = format!("path: {path:?}, module: {module:?}, is_public: {is_public}");
            let contents =
                format!("text: include_str!({file:?}), packed: include_bytes!({packed:?})");
            writeln!(table, "    File {{ {fields}, {contents} }},")?;
        }
        fs::write(out.join(format!("{ending}.rs")), table + "]\n")?;
    }
    fs::write(out.join("exports.rs"), format!("&{:?}\n", Vec::from_iter(exporters)))?;
    Ok(())
}
