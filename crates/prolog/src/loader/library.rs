//! The Prolog source that is built in. `lib/system/` loads at once, and the rest on first use.
//!
//! A library loads in one step, with no expansion, so no error or time limit in the goal that needs
//! it can leave it half loaded. Only its grammar rules wait, until one of them is called.
//!
//! Two directives are for libraries alone: `inline` has calls replaced by the clause's body, and
//! `sealed` keeps a predicate from all but the libraries' own compiled clauses.

use crate::runtime::{Context, Diagnostic, Extension, Severity};
use chrg_library::{EXPORTS, File, PROLOG as FILES};
use chrg_syntax::{Atom, OpScope, OpType, Packed, ReadFlags};
use chrg_wam::{
    Attributes, Cell, Database, Definition, Functor, Machine, Place, PredId, Result, Stored,
};
use rustc_hash::FxHashMap;

builtins! {
    "$provide"/3 => provide,
    "$add_library_clauses"/2 => add_library_clauses,
    "$load_library"/2 => load_library,
    "$is_library_module"/1 => |cx, [module]| cx.atom_arg(module).map(|module| cx.database.is_library_module(module)),
    "$load_module"/1 => |cx, [module]| {
        let module = cx.atom_arg(module)?;
        Ok(cx.system.loader().library.file_of(module).map(|file| cx.load_file(file)).is_some())
    },
    "$is_library"/1 => |cx, [path]| Ok(file_named(&cx.path_arg(path)?).is_some()),
}

/// The libraries that the system calls by name, with their private parts.
const CALLED_BY_NAME: [&str; 2] = ["system", "chr"];

#[derive(Clone)]
pub(super) struct Library {
    /// The module of each file, and whether it has been loaded.
    modules: Vec<(Atom, bool)>,
    /// The grammar rules of each module that have not been translated yet.
    waiting_rules: FxHashMap<Atom, Vec<Stored>>,
}

impl Library {
    pub fn new(machine: &mut Machine) -> Library {
        let module = |&File { path, module, .. }: &File| {
            let name = if path.starts_with("system/") {
                Atom::SYSTEM
            } else {
                machine.atoms.intern(module)
            };
            machine.database.set_library_module(name, true);
            (name, false)
        };
        let modules = FILES.iter().map(module).collect();
        Library { modules, waiting_rules: FxHashMap::default() }
    }

    fn file_of(&self, module: Atom) -> Option<usize> {
        self.modules.iter().position(|&(name, _)| name == module)
    }
}

/// The text of the file at `path` under `lib/`.
pub(super) fn text_of(path: &str) -> Option<&'static str> {
    file_named(path).map(|file| FILES[file].text)
}

fn file_named(path: &str) -> Option<usize> {
    FILES.iter().position(|file| file.path == path)
}

impl Context<'_> {
    pub fn load_system(&mut self) {
        let in_system = |&file: &usize| FILES[file].path.starts_with("system/");
        (0..FILES.len()).filter(in_system).for_each(|file| _ = self.load_file(file));
    }

    /// The clause at `offset` and the offset of the next, if it was read when the library was built.
    pub(super) fn unpack(&mut self, packed: &Packed, offset: usize) -> Option<(Cell, usize)> {
        let clause = packed.clause_at(offset)?;
        let next = clause.next;
        Some((self.put_packed(clause).ok()?, next))
    }

    /// The clause at `offset` in a file, and the offset of the next. `None` at the end.
    fn read_library(&mut self, file: usize, offset: usize) -> Option<(Cell, usize)> {
        let (File { path, text, .. }, (module, _)) =
            (FILES[file], self.system.loader().library.modules[file]);
        let tables = self.system.operators.in_library(module);
        let read = chrg_syntax::read_term(
            text,
            offset,
            &mut self.machine.atoms,
            OpScope(&tables),
            ReadFlags::default(),
        );
        match read.term {
            Ok(tree) => Some((self.put_tree(&tree?).ok()?.0, read.next)),
            Err(error) => {
                self.system.report(Diagnostic::of_syntax(
                    &error,
                    &format!("lib/{path}.pl"),
                    text.into(),
                ));
                self.read_library(file, read.next)
            }
        }
    }

    /// Loads a file unless that has been done, and gives its module.
    fn load_file(&mut self, file: usize) -> Atom {
        let (module, is_loaded) = &mut self.system.loader_mut().library.modules[file];
        let (module, mut offset) = (*module, 0);
        if !std::mem::replace(is_loaded, true) {
            // A program that has run out of memory still gets the library that tells it so.
            let limit = std::mem::replace(&mut self.limits.memory, usize::MAX);
            let packed = Packed::new(FILES[file].packed, &mut self.atoms);
            while let Some((term, next)) =
                self.unpack(&packed, offset).or_else(|| self.read_library(file, offset))
            {
                if self.add_library_term(file, term).is_err() {
                    let File { path, text, .. } = FILES[file];
                    let diagnostic =
                        Diagnostic::new(Severity::Error, "a library cannot have this clause");
                    self.system.report(diagnostic.at(
                        &format!("lib/{path}.pl"),
                        text.into(),
                        offset..next,
                    ));
                }
                offset = next;
            }
            self.limits.memory = limit;
        }
        module
    }

    fn add_library_term(&mut self, file: usize, term: Cell) -> Result<()> {
        let (module, _) = self.system.loader().library.modules[file];
        if let Some([directive]) = self.heap.unpack(term, Atom::NECK) {
            return self.run_library_directive(file, module, directive);
        }
        let Some([head, _]) = self.heap.unpack(term, Atom::GRAMMAR_ARROW) else {
            return self.add_library_clause(module, term);
        };
        let [head, _] = self.heap.unpack(head, Atom::COMMA).unwrap_or([head, head]);
        let (_, _, functor) = self.callable_arg(module, head)?;
        let pred =
            self.database.predicate(module, Functor::new(functor.name(), functor.arity() + 2));
        self.database.define(pred, Definition::Deferred);
        let rule = self.heap.store(term, Attributes::Drop);
        self.system.loader_mut().library.waiting_rules.entry(module).or_default().push(rule);
        Ok(())
    }

    fn add_library_clause(&mut self, module: Atom, clause: Cell) -> Result<()> {
        let (pred, clause) = self.split_clause(module, clause)?;
        if !self.database[pred].has_clauses() {
            self.database.define(pred, Definition::Static);
        }
        self.machine.add_clause(pred, clause, Place::Last, 0)?;
        self.database[pred].trusted = self.database[pred].definition() != Definition::Dynamic;
        Ok(())
    }

    fn run_library_directive(&mut self, file: usize, module: Atom, directive: Cell) -> Result<()> {
        let (_, directive, functor) = self.callable_arg(module, directive)?;
        let args: Vec<Cell> =
            (0..functor.arity()).map(|position| self.heap.arg(directive, position)).collect();
        match (self.atoms.text(functor.name()), &args[..]) {
            ("module", &[_, exports]) => {
                self.add_module(module, exports);
                self.import_library(module, module)?;
                if FILES[file].is_public {
                    for functor in self.exported_functors(exports)? {
                        self.import(self.database.library(), module, functor);
                    }
                }
            }
            ("use_module", &[spec]) => {
                let path = self.heap.args(spec).first().copied().unwrap_or(spec);
                let other = file_named(&self.path_arg(path)?)
                    .ok_or_else(|| self.existence_error("source_sink", spec))?;
                let other = self.load_file(other);
                self.import_library(module, other)?;
            }
            ("op", &[priority, kind, names]) => {
                self.define_library_operators(module, [priority, kind, names])?
            }
            ("meta_predicate", &[specs]) => _ = self.declare_meta(module, specs, |_, _| Ok(()))?,
            ("dynamic", &[specs]) => self.mark_each(module, specs, |database, pred| {
                database.define(pred, Definition::Dynamic)
            })?,
            ("inline", &[specs]) => {
                self.mark_each(module, specs, |database, pred| database[pred].inline = true)?
            }
            ("sealed", &[specs]) => self
                .mark_each(module, specs, |database, pred| database.seal(database[pred].functor))?,
            _ => return Err(self.domain_error("directive", directive)),
        }
        Ok(())
    }

    fn mark_each(
        &mut self,
        module: Atom,
        specs: Cell,
        mark: fn(&mut Database, PredId),
    ) -> Result<()> {
        let declare = |cx: &mut Context, pred| {
            mark(&mut cx.database, pred);
            Ok(())
        };
        self.declare_each(module, specs, declare).map(drop)
    }

    /// Whether defining `pred` would replace or hide something that the library itself calls.
    pub fn would_change_library(&mut self, pred: PredId) -> bool {
        let (module, functor) = (self.database[pred].module, self.database[pred].functor);
        let reached =
            self.database.is_library_module(module).then(|| self.autoload(module, functor));
        module == self.database.library()
            || reached.flatten().is_some_and(|pred| {
                let predicate = &self.database[pred];
                predicate.trusted || !predicate.has_clauses()
            })
    }

    /// Gives one library module the predicates and operators that another exports.
    fn import_library(&mut self, into: Atom, from: Atom) -> Result<()> {
        let Some(module) = self.system.loader().modules.get(&from) else { return Ok(()) };
        let (exports, op) = (self.machine.heap.load(&module.exports), self.atoms.intern("op"));
        for export in self.list_arg(exports)? {
            match self.heap.unpack(export, op) {
                Some(definition) => self.define_library_operators(into, definition)?,
                None => self
                    .indicator_arg(from, export)
                    .map(|(_, functor)| self.import(into, from, functor))?,
            }
        }
        Ok(())
    }

    fn define_library_operators(
        &mut self,
        module: Atom,
        [priority, kind, names]: [Cell; 3],
    ) -> Result<()> {
        let (priority, name) = (self.natural_arg(priority)?, self.atom_arg(kind)?);
        let kind = OpType::from_name(self.atoms.text(name))
            .ok_or_else(|| self.domain_error("operator_specifier", kind))?;
        for (_, name) in self.declared_items(module, names)? {
            let name = self.atom_arg(name)?;
            self.system.operators.of_module(module).define(name, priority as u16, kind);
        }
        Ok(())
    }

    /// Turns on the operators and expansions of CHR or CHRG, for the rest of the source being loaded.
    pub(super) fn turn_on(&mut self, extension: Extension) {
        for (path, each) in [("chr", Extension::Chr), ("chrg", Extension::Chrg)] {
            if let Some(file) = file_named(path).filter(|_| each <= extension) {
                let module = self.load_file(file);
                let operators = &mut self.system.operators;
                *operators.of_extension(each) = operators.of_module(module).clone();
                operators.extension = operators.extension.max(each);
            }
        }
    }

    /// The file that exports a predicate.
    fn exporter(&self, functor: Functor) -> Option<usize> {
        let wanted = (self.atoms.text(functor.name()), functor.arity());
        let place = EXPORTS.binary_search_by_key(&wanted, |&(export, _)| export).ok()?;
        file_named(EXPORTS[place].1)
    }

    /// All that the library offers without an import, loaded or not.
    pub fn library_exports(&mut self) -> Vec<Functor> {
        EXPORTS
            .iter()
            .map(|&((name, arity), _)| Functor::new(self.atoms.intern(name), arity))
            .collect()
    }

    /// The definition that a call in `module` reaches, once any library that it needs is loaded.
    pub fn autoload(&mut self, module: Atom, functor: Functor) -> Option<PredId> {
        if self.database.is_library_module(module)
            && let Some(file) = self.system.loader().library.file_of(module)
        {
            self.load_file(file);
        }
        self.resolve(module, functor).or_else(|| {
            if self.is_dynamic_hook(functor) {
                let hook = self.database.predicate(Atom::USER, functor);
                if self.database[hook].definition() == Definition::None {
                    self.database.define(hook, Definition::Dynamic);
                }
                return self.resolve(module, functor);
            }
            let file = self.exporter(functor)?;
            self.load_file(file);
            self.resolve(module, functor)
        })
    }

    /// Lets a program have a module of this name. A library of that name moves aside, unless it is
    /// one that the system calls by name.
    pub(super) fn claim_module_name(&mut self, name: Atom) -> bool {
        let library = &mut self.system.loader_mut().library;
        let Some(file) = library.file_of(name) else { return true };
        if CALLED_BY_NAME.iter().any(|name| FILES[file].path.starts_with(name)) {
            return false;
        }
        let aside = self.machine.atoms.intern(&format!("library({})", FILES[file].path));
        library.modules[file].0 = aside;
        if let Some(rules) = library.waiting_rules.remove(&name) {
            library.waiting_rules.insert(aside, rules);
        }
        if let Some(module) = self.system.loader_mut().modules.remove(&name) {
            self.system.loader_mut().modules.insert(aside, module);
        }
        self.database.rename_module(name, aside);
        self.database.set_library_module(name, false);
        self.database.set_library_module(aside, true);
        true
    }
}

/// `'$provide'(+Module, +Goal, -Rules)` makes the code that Goal is waiting for, or fails if there
/// is none to make. Rules is `Library-List` if a library's grammar rules must first be translated.
fn provide(cx: &mut Context, [module, goal, rules]: [Cell; 3]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let Some(pred) = cx.heap.functor(goal).and_then(|functor| cx.autoload(module, functor)) else {
        return Ok(false);
    };
    let home = cx.database[pred].module;
    if cx.database[pred].definition() != Definition::Deferred {
        return cx.unify(rules, Cell::NIL);
    }
    let Some(waiting) = cx.system.loader().library.waiting_rules.get(&home) else {
        (cx.system.loader().rules.compile)(cx, home);
        return Ok(cx.database[pred].definition() != Definition::Deferred
            && cx.heap.unify(rules, Cell::NIL));
    };
    let waiting: Vec<Cell> = waiting.iter().map(|rule| cx.machine.heap.load(rule)).collect();
    let pair = [Cell::atom(home), cx.heap.list(waiting)];
    let pair = cx.heap.compound(Atom::MINUS, &pair);
    cx.unify(rules, pair)
}

/// Adds the translations of a library's waiting grammar rules.
fn add_library_clauses(cx: &mut Context, [module, clauses]: [Cell; 2]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    if cx.system.loader_mut().library.waiting_rules.remove(&module).is_some() {
        cx.list_arg(clauses)?
            .into_iter()
            .try_for_each(|clause| cx.add_library_clause(module, clause))?;
    }
    Ok(true)
}

/// `'$load_library'(+Path, -Module)`. It fails if there is no such library.
fn load_library(cx: &mut Context, [path, module]: [Cell; 2]) -> Result<bool> {
    let path = cx.path_arg(path)?;
    let Some(file) = file_named(&path) else { return Ok(false) };
    cx.turn_on(match &*path {
        "chr" => Extension::Chr,
        "chrg" => Extension::Chrg,
        _ => Extension::None,
    });
    let loaded = Cell::atom(cx.load_file(file));
    cx.unify(module, loaded)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    /// The build script follows the declarations of operators in a way of its own.
    #[test]
    fn the_packed_clauses_are_what_the_engine_reads() {
        let mut runtime = crate::system::new_runtime(&[]);
        let cx = &mut runtime.context();
        for (file, File { path, packed, .. }) in FILES.iter().enumerate() {
            cx.load_file(file);
            let (packed, mut offset) = (Packed::new(packed, &mut cx.atoms), 0);
            while let Some((read, next)) = cx.read_library(file, offset) {
                let (unpacked, end) = cx.unpack(&packed, offset).expect(path);
                let [read, unpacked] =
                    [read, unpacked].map(|term| cx.heap.store(term, Attributes::Drop));
                assert_eq!((read, next), (unpacked, end), "{path}");
                offset = next;
            }
        }
    }

    #[test]
    fn the_table_of_exports_is_what_the_modules_declare() {
        let mut runtime = crate::system::new_runtime(&[]);
        let (cx, mut declared) = (&mut runtime.context(), BTreeSet::new());
        for file in (0..FILES.len()).filter(|&file| FILES[file].is_public) {
            let (directive, _) = cx.read_library(file, 0).unwrap();
            let exports = cx.heap.arg(cx.heap.arg(directive, 0), 1);
            for functor in cx.exported_functors(exports).unwrap() {
                declared.insert((cx.atoms.text(functor.name()).to_owned(), functor.arity()));
            }
        }
        let listed = EXPORTS.iter().map(|&((name, arity), _)| (name.to_owned(), arity)).collect();
        let differences: Vec<_> = declared.symmetric_difference(&listed).collect();
        assert!(differences.is_empty(), "{differences:?}");
    }
}
