//! `dynamic/1`, `discontiguous/1`, `multifile/1` and `meta_predicate/1`.

use super::{Loader, SourceId};
use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Attributes, Cell, Definition, PredId, Result, Stored};

builtins! {
    "dynamic"/1 => |cx, [specs]| cx.declare_each(cx.caller(), specs, Context::make_dynamic),
    "discontiguous"/1 => |cx, [specs]| cx.declare_each(cx.caller(), specs, |cx, pred| {
        cx.declare_defined(pred).map(|declared| declared.discontiguous = true)
    }),
    "multifile"/1 => |cx, [specs]| cx.declare_each(cx.caller(), specs, |cx, pred| {
        cx.declare_defined(pred).map(|declared| declared.multifile = true)
    }),
    "meta_predicate"/1 => |cx, [specs]| cx.declare_meta(cx.caller(), specs, Context::check_definable),
    "$make_static"/2 => make_static,
    "$allow_redefinition"/2 => allow_redefinition,
    "$declares_meta"/2 => |cx, [module, head]| {
        let module = cx.atom_arg(module)?;
        let pred = cx.heap.functor(head).and_then(|functor| cx.database.find(module, functor));
        Ok(pred.and_then(|pred| cx.system.loader().declarations(pred)).is_some_and(|declared| declared.meta.is_some()))
    },
    "$meta_spec"/3 => meta_spec,
}

/// What has been declared about a predicate.
#[derive(Clone, Default)]
pub struct Declarations {
    /// The head given to `meta_predicate/1`.
    pub meta: Option<Stored>,
    pub multifile: bool,
    pub discontiguous: bool,
    /// Whether it may have the name of an ISO built-in.
    pub redefines: bool,
    /// The source that last gave it clauses.
    pub source: Option<SourceId>,
}

impl Loader {
    pub fn declarations(&self, pred: PredId) -> Option<&Declarations> {
        self.declarations.get(&pred)
    }
}

impl Context<'_> {
    pub(super) fn declare_each(
        &mut self,
        module: Atom,
        specs: Cell,
        declare: impl Fn(&mut Self, PredId) -> Result<()>,
    ) -> Result<bool> {
        let with_options = self.atoms.intern("as");
        let mut waiting = self.declared_items(module, specs)?;
        waiting.reverse();
        while let Some((module, spec)) = waiting.pop() {
            // The options in `p/1 as incremental` are about tables and threads.
            if let Some([inner, _]) = self.heap.unpack(spec, with_options) {
                waiting.extend(self.declared_items(module, inner)?.into_iter().rev());
                continue;
            }
            let (module, functor) = self.indicator_arg(module, spec)?;
            let pred = self.database.predicate(module, functor);
            declare(self, pred)?;
        }
        Ok(true)
    }

    fn make_dynamic(&mut self, pred: PredId) -> Result<()> {
        self.check_definable(pred)?;
        if matches!(self.database[pred].definition(), Definition::Deferred | Definition::Code(_)) {
            let indicator = self.machine.indicator(self.machine.database[pred].functor);
            return Err(self.permission_error("modify", "constraint", indicator));
        }
        self.database.define(pred, Definition::Dynamic);
        Ok(())
    }

    /// Has a predicate exist, even with no clauses, and gives its declarations.
    fn declare_defined(&mut self, pred: PredId) -> Result<&mut Declarations> {
        self.check_definable(pred)?;
        if self.database[pred].definition() == Definition::None {
            let first = self.first_definition(pred);
            self.database.define(pred, first);
        }
        Ok(self.system.loader_mut().declarations.entry(pred).or_default())
    }

    pub(super) fn declare_meta(
        &mut self,
        module: Atom,
        specs: Cell,
        check: fn(&mut Self, PredId) -> Result<()>,
    ) -> Result<bool> {
        for (module, spec) in self.declared_items(module, specs)? {
            let (module, spec, functor) = self.callable_arg(module, spec)?;
            let pred = self.database.predicate(module, functor);
            check(self, pred)?;
            let takes_module = |position: &usize| {
                let mode = self.heap.arg(spec, *position);
                mode.as_int().is_some()
                    || mode
                        .as_atom()
                        .is_some_and(|atom| matches!(self.atoms.text(atom), ":" | "^" | "//"))
            };
            let positions: Vec<usize> = (0..functor.arity()).filter(takes_module).collect();
            self.database.set_goal_args(pred, positions);
            let spec = self.heap.store(spec, Attributes::Drop);
            self.system.loader_mut().declarations.entry(pred).or_default().meta = Some(spec);
        }
        Ok(true)
    }
}

fn make_static(cx: &mut Context, [module, specs]: [Cell; 2]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    cx.declare_each(module, specs, |cx, pred| {
        let is_programs = !cx.database.is_library_module(cx.database[pred].module);
        if is_programs && cx.database[pred].definition() == Definition::Dynamic {
            cx.database.define(pred, Definition::Static);
        }
        Ok(())
    })
}

/// The control constructs stay as they are.
fn allow_redefinition(cx: &mut Context, [module, head]: [Cell; 2]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let (module, _, functor) = cx.callable_arg(module, head)?;
    let name = cx.atoms.text(functor.name());
    let is_control =
        r"! , ; | -> *-> : :- \+ true fail false call".split(' ').any(|fixed| fixed == name);
    if is_control && cx.is_protected(functor) {
        let indicator = cx.indicator(functor);
        return Err(cx.permission_error("redefine", "control_construct", indicator));
    }
    let pred = cx.database.predicate(module, functor);
    let is_protected = cx.is_protected(functor);
    let loader = cx.system.loader_mut();
    loader.declarations.entry(pred).or_default().redefines = true;
    loader.has_redefinitions |= is_protected;
    Ok(true)
}

/// `'$meta_spec'(+Module, +Goal, -Spec)`: the declaration of the meta-predicate that Goal calls.
fn meta_spec(cx: &mut Context, [module, goal, spec]: [Cell; 3]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let pred = cx.heap.functor(goal).and_then(|functor| cx.autoload(module, functor));
    let Some(declared) = pred.and_then(|pred| cx.system.loader().declarations(pred)?.meta.as_ref())
    else {
        return Ok(false);
    };
    let declared = cx.machine.heap.load(declared);
    cx.unify(spec, declared)
}
