//! Adding the clauses of a source, and taking them out again when it is consulted anew.

use super::{Culprit, SourceId};
use crate::runtime::{Context, Diagnostic, Severity};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Definition, Functor, Place, PredId, Result};

builtins! {
    "$add_clause"/2 => add_clause,
    "$add_aux_clause"/2 => add_aux_clause,
    "$unload"/1 => |cx, [source]| {
        let source = cx.source_arg(source)?;
        cx.unload(source);
        cx.system.loader_mut()[source].loaded_into = None;
        cx.system.has_changed = true;
        Ok(true)
    },
    "$has_clauses"/3 => |cx, [module, name, arity]| {
        let functor = Functor::new(cx.atom_arg(name)?, cx.natural_arg(arity)?.min(Functor::MAX_ARITY));
        let module = cx.atom_arg(module)?;
        Ok(cx.database.local(module, functor).is_some_and(|pred| cx.database[pred].clause_count() > 0))
    },
}

impl Context<'_> {
    /// The predicate that a clause read in `module` is for, with its head and its body.
    pub(super) fn split_clause(
        &mut self,
        module: Atom,
        clause: Cell,
    ) -> Result<(PredId, [Cell; 2])> {
        let (module, clause) = self.strip_module(module, clause);
        let [head, mut body] =
            self.heap.unpack(clause, Atom::NECK).unwrap_or([clause, Cell::atom(Atom::TRUE)]);
        let (home, head, functor) = self.callable_arg(module, head)?;
        if home != module && body != Cell::atom(Atom::TRUE) {
            body = self.heap.compound(Atom::COLON, &[Cell::atom(module), body]);
        }
        Ok((self.database.predicate(home, functor), [head, body]))
    }

    /// Raises the error for a predicate that the program may not define.
    pub fn check_definable(&mut self, pred: PredId) -> Result<()> {
        let functor = self.database[pred].functor;
        let is_allowed = |cx: &Context| {
            cx.system.loader().declarations(pred).is_some_and(|declared| declared.redefines)
        };
        if self.is_protected(functor) && !is_allowed(self) || self.would_change_library(pred) {
            let indicator = self.indicator(functor);
            return Err(self.permission_error("modify", "static_procedure", indicator));
        }
        Ok(())
    }

    /// Takes out all that a source has added.
    pub(super) fn unload(&mut self, source: SourceId) {
        self.system.loader_mut()[source].includes.clear();
        for pred in std::mem::take(&mut self.system.loader_mut()[source].predicates) {
            self.erase_clauses(pred, |origin| origin == source.0);
            if self.database[pred].definition() == Definition::Static
                && self.database[pred].clause_count() == 0
            {
                self.database.define(pred, Definition::None);
            }
        }
        (self.system.loader().rules.forget)(self, source);
    }

    fn erase_clauses(&mut self, pred: PredId, has_origin: impl Fn(u32) -> bool) {
        let mut clauses = self.database.clauses_of(pred);
        clauses.retain(|&clause| has_origin(self.database.origin(clause)));
        clauses.into_iter().for_each(|clause| self.machine.erase(clause));
    }

    fn report_about(&mut self, pred: PredId, severity: Severity, message: &str, help: String) {
        let functor = self.database[pred].functor;
        let diagnostic =
            Diagnostic::new(severity, format!("{} {message}", self.show_functor(functor)));
        let place = self.system.loader().position().map(|(_, place)| place);
        self.report_at(place, Culprit::Functor(functor), diagnostic.with_help(help));
    }

    /// Makes a predicate ready for a clause from `source`, when the clause before was for another.
    fn begin_predicate(&mut self, pred: PredId, source: SourceId) {
        let is_new = self.system.loader_mut()[source].predicates.insert(pred);
        let name = self.show_functor(self.database[pred].functor);
        let (is_hook, first) = (self.is_hook(pred), self.first_definition(pred));
        let loader = self.system.loader_mut();
        let declared = loader.declarations.entry(pred).or_default();
        let earlier = declared.source.replace(source).filter(|&other| other != source);
        let (is_shared, may_scatter) = (declared.multifile || is_hook, declared.discontiguous);
        match self.machine.database[pred].definition() {
            Definition::None | Definition::Imported(_) => self.database.define(pred, first),
            Definition::Static if is_shared => {}
            Definition::Static if is_new => {
                if let Some(earlier) = earlier.filter(|_| loader[source].file.is_some()) {
                    let message =
                        format!("was defined in {}, and is now replaced", loader[earlier].name);
                    let help = format!("to keep both, declare `:- multifile {name}.`");
                    self.report_about(pred, Severity::Warning, &message, help);
                }
                self.erase_clauses(pred, |_| true);
            }
            Definition::Static if !may_scatter && loader.style.discontiguous => {
                loader.declarations.entry(pred).or_default().discontiguous = true;
                let help = format!(
                    "move this clause to the others, or declare `:- discontiguous {name}.`"
                );
                self.report_about(
                    pred,
                    Severity::Warning,
                    "has clauses that are not together",
                    help,
                );
            }
            _ => {}
        }
    }
}

/// Adds a clause that may stand anywhere, and does not separate those of the predicate around it.
fn add_aux_clause(cx: &mut Context, [module, clause]: [Cell; 2]) -> Result<bool> {
    let context = cx.atom_arg(module)?;
    let (pred, _) = cx.split_clause(context, clause)?;
    let loader = cx.system.loader_mut();
    loader.declarations.entry(pred).or_default().discontiguous = true;
    let around = loader.loads.last().and_then(|load| load.last_predicate);
    let added = add_clause(cx, [module, clause]);
    if let Some(load) = cx.system.loader_mut().loads.last_mut() {
        load.last_predicate = around;
    }
    added
}

fn add_clause(cx: &mut Context, [module, clause]: [Cell; 2]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let (pred, clause) = cx.split_clause(module, clause)?;
    let Some(load) = cx.system.loader().loads.last() else { return Ok(false) };
    let source = load.source;
    if load.last_predicate != Some(pred) || !cx.database[pred].has_clauses() {
        cx.check_definable(pred)?;
        if matches!(cx.database[pred].definition(), Definition::Deferred | Definition::Code(_)) {
            let help =
                "a constraint is defined by rules alone: give the predicate another name".into();
            cx.report_about(
                pred,
                Severity::Error,
                "is a constraint, and cannot also have clauses",
                help,
            );
            return Ok(true);
        }
        cx.body(clause[1])?;
        cx.begin_predicate(pred, source);
        cx.system
            .loader_mut()
            .loads
            .last_mut()
            .into_iter()
            .for_each(|load| load.last_predicate = Some(pred));
    }
    let added = cx.machine.add_clause(pred, clause, Place::Last, source.0)?;
    cx.note_clause_place(added, clause);
    Ok(true)
}
