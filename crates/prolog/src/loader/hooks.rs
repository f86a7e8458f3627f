//! The predicates that a program defines for the system to call, and what else expansion asks natively.

use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Definition, Functor, PredId, Result};

builtins! {
    "$hooks"/3 => hooks,
    "$may_rewrite"/1 => may_rewrite,
    "$is_redefined"/2 => is_redefined,
    "$has_det_mark"/1 => has_det_mark,
}

impl Context<'_> {
    /// Whether `user` and `system` have this predicate as a dynamic one, without a declaration.
    pub(super) fn is_dynamic_hook(&self, functor: Functor) -> bool {
        matches!(
            (self.atoms.text(functor.name()), functor.arity()),
            ("term_expansion" | "goal_expansion", 2 | 4)
                | ("file_search_path", 2)
                | ("library_directory", 1)
        )
    }

    /// Whether several files may give the predicate clauses, without a declaration.
    pub(super) fn is_hook(&self, pred: PredId) -> bool {
        let (module, functor) = (self.database[pred].module, self.database[pred].functor);
        match (self.atoms.text(functor.name()), functor.arity()) {
            ("portray", 1) | ("message_hook", 3) => true,
            ("message" | "error_message", 3) => self.atoms.text(module) == "prolog",
            _ => self.is_dynamic_hook(functor),
        }
    }

    /// What a predicate becomes when a source first defines it.
    pub(super) fn first_definition(&self, pred: PredId) -> Definition {
        let is_global = matches!(self.database[pred].module, Atom::USER | Atom::SYSTEM);
        if is_global && self.is_dynamic_hook(self.database[pred].functor) {
            Definition::Dynamic
        } else {
            Definition::Static
        }
    }
}

/// `'$hooks'(+Name, +Module, -Hooks)` gives `Home:Name/Arity` for each expansion hook with clauses, in
/// the order in which they apply. A program's hooks do not apply to a bundled grammar.
fn hooks(cx: &mut Context, [name, module, list]: [Cell; 3]) -> Result<bool> {
    let (name, module) = (cx.atom_arg(name)?, cx.atom_arg(module)?);
    let homes = if cx.system.loader().is_in_bundled() { 1 } else { 3 };
    let (mut seen, mut found) = (Vec::new(), Vec::new());
    for home in [module, Atom::USER, Atom::SYSTEM].into_iter().take(homes) {
        for functor in [4, 2].map(|arity| Functor::new(name, arity)) {
            if let Some(pred) = cx.database.local(home, functor)
                && cx.database[pred].clause_count() > 0
                && !seen.contains(&pred)
            {
                seen.push(pred);
                let indicator = cx.indicator(functor);
                found.push(cx.heap.compound(Atom::COLON, &[Cell::atom(home), indicator]));
            }
        }
    }
    let found = cx.heap.list(found);
    cx.unify(list, found)
}

/// Whether a body may have a goal whose meaning is not the one that the compiler knows: a built-in that
/// the program has redefined, or under the dialect `swi` a test that `[]` fails.
fn may_rewrite(cx: &mut Context, [body]: [Cell; 1]) -> Result<bool> {
    let loader = cx.system.loader();
    if loader.is_in_bundled() || !cx.is_swi_dialect() || loader.has_redefinitions {
        return Ok(loader.has_redefinitions && !loader.is_in_bundled());
    }
    let (tests, mut waiting) = (["atom", "callable"].map(|name| cx.atoms.intern(name)), vec![body]);
    for _ in 0..cx.heap.top() {
        let Some(term) = waiting.pop() else { break };
        if cx
            .heap
            .functor(term)
            .is_some_and(|functor| functor.arity() <= 1 && tests.contains(&functor.name()))
        {
            return Ok(true);
        }
        waiting.extend(cx.heap.args(term));
    }
    Ok(false)
}

/// Whether a module has, or imports, a definition of its own for the ISO built-in that a goal calls.
fn is_redefined(cx: &mut Context, [module, goal]: [Cell; 2]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let functor = cx.heap.functor(goal).filter(|&functor| cx.is_protected(functor));
    let pred = functor.and_then(|functor| {
        cx.database.local(module, functor).or_else(|| cx.database.find(module, functor))
    });
    Ok(pred
        .and_then(|pred| cx.system.loader().declarations(pred))
        .is_some_and(|declared| declared.redefines))
}

/// Whether `$` is one of the goals of a body.
fn has_det_mark(cx: &mut Context, [body]: [Cell; 1]) -> Result<bool> {
    const CONTROL: [Atom; 4] = [Atom::COMMA, Atom::SEMICOLON, Atom::ARROW, Atom::SOFT_ARROW];
    let (mark, mut waiting) = (cx.atom("$"), vec![body]);
    // An expansion may have made a cyclic body, which is refused later.
    for _ in 0..cx.heap.top() {
        let Some(goal) = waiting.pop() else { break };
        if goal == mark {
            return Ok(true);
        }
        waiting.extend(
            CONTROL.iter().find_map(|&name| cx.heap.unpack::<2>(goal, name)).into_iter().flatten(),
        );
    }
    Ok(false)
}
