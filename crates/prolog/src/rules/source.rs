//! Taking in the declarations, options and rules that `lib/chr/source.pl` has picked apart.

use super::compile::{apply_switches, has_switch};
use super::{LoadedRule, SourceOptions};
use crate::loader::{Culprit, SourceId};
use crate::runtime::{Context, Diagnostic, Severity, always};
use chrg_chr::{GuardFacts, GuardMode, Head, Optimization, Rule};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Definition, Pattern, Patterns, Result, TooLarge};
use std::sync::Arc;

builtins! {
    "$declare_constraint"/3 => declare_constraint,
    "$add_rule"/6 => add_rule,
    "$set_chr_option"/3 => set_option,
    "$switch"/2 => switch,
}

impl Context<'_> {
    /// The source being loaded, and its options.
    fn source_options(&mut self) -> (Option<SourceId>, &mut SourceOptions) {
        let source = self.system.loader().position().map(|(source, _)| source);
        (source, self.system.rules_mut().options.entry(source).or_default())
    }
}

fn is_true(term: Cell) -> bool {
    term == Cell::atom(Atom::TRUE)
}

/// `'$declare_constraint'(+Module, +Indicator, +Hidden)`.
fn declare_constraint(cx: &mut Context, [module, indicator, hidden]: [Cell; 3]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let (module, functor) = cx.indicator_arg(module, indicator)?;
    let pred = cx.database.predicate(module, functor);
    let fault = match cx.database[pred].has_clauses() && cx.database[pred].clause_count() > 0 {
        true => "has clauses, and cannot also be a constraint",
        false if cx.check_definable(pred).is_err() => {
            "is an ISO built-in, and cannot be a constraint"
        }
        false => {
            let (source, _) = cx.source_options();
            let program = cx.changing_program(module);
            let declarers = program.declarers.entry(functor).or_default();
            if declarers.is_empty() {
                program.constraints.push(functor);
            }
            declarers.push(source);
            let machine = &mut *cx.machine;
            machine.database.define(pred, Definition::Deferred);
            let kind = machine.store.declare(&mut machine.heap, module, functor);
            return always(|| machine.store[kind].hidden |= is_true(hidden));
        }
    };
    let diagnostic =
        Diagnostic::new(Severity::Error, format!("{} {fault}", cx.show_functor(functor)));
    let place = cx.system.loader().position().map(|(_, place)| place);
    always(|| {
        cx.report_at(
            place,
            Culprit::Term(indicator),
            diagnostic.with_help("give it another name".to_owned()),
        )
    })
}

/// `'$add_rule'(+Module, +Name, +Heads, +Guard, +Body, +Pragmas)`. Name is `[]` if it has none, a
/// head is `head(Constraint, Removed, Passive, Id)`, and Pragmas is `pragmas(Early, NoHistory, Implied)`.
fn add_rule(
    cx: &mut Context,
    [module, name, heads, guard, body, pragmas]: [Cell; 6],
) -> Result<bool> {
    let (module, heads) = (cx.atom_arg(module)?, cx.list_arg(heads)?);
    let (guard, body) = (cx.body(guard)?, cx.body(body)?);
    let Ok(mut rule) = read_rule(cx, &heads, [guard, body]) else {
        return always(|| {
            cx.report_too_large(cx.system.loader().position().map(|(_, place)| place))
        });
    };
    rule.no_history = is_true(cx.heap.arg(pragmas, 1));
    let (number, when) = (rule.number, cx.atoms.intern("chr_when"));
    let plain = has_switch(&rule.body, when).then(|| apply_switches(&rule.body, when, &|_| false));
    let loaded = LoadedRule {
        switched_body: plain.map(|plain| std::mem::replace(&mut rule.body, plain)),
        rule: Arc::new(rule),
        name: name.as_atom().filter(|&name| name != Atom::NIL),
        source: cx.source_options().0,
        place: cx.system.loader().position().map(|(_, place)| place),
        is_early: is_true(cx.heap.arg(pragmas, 0)),
        is_implied: is_true(cx.heap.arg(pragmas, 2)),
    };
    cx.changing_program(module).written += usize::from(!loaded.is_implied);
    cx.system.rules_mut().numbered.push(Some(Arc::new(loaded)));
    always(|| cx.changing_program(module).rules.push(number))
}

fn read_rule(
    cx: &mut Context,
    heads: &[Cell],
    [guard, body]: [Cell; 2],
) -> std::result::Result<Rule, TooLarge> {
    let (heap, mut patterns) = (&mut cx.machine.heap, Patterns::default());
    let (guard, body) = (patterns.read(heap, guard)?, patterns.read(heap, body)?);
    let used = patterns.variable_count();
    let mut read_head = |&head: &Cell| {
        let [constraint, removed, passive, id] =
            [0, 1, 2, 3].map(|position| heap.arg(head, position));
        let functor = heap.functor(constraint).ok_or(TooLarge)?;
        let args = (0..functor.arity())
            .map(|position| patterns.read(heap, heap.arg(constraint, position)));
        let args = args.collect::<std::result::Result<_, _>>()?;
        let id = match patterns.read(heap, id)? {
            Pattern::Var(variable) if variable.0 < used => Some(variable),
            _ => None,
        };
        Ok(Head { functor, args, removed: is_true(removed), passive: is_true(passive), id })
    };
    let heads = heads.iter().map(&mut read_head).collect::<std::result::Result<_, _>>()?;
    let (number, variables) = (cx.system.rules().numbered.len() as u32, patterns.variable_count());
    let (guard_mode, guard_facts) = (GuardMode::Asks, GuardFacts::default());
    Ok(Rule {
        number,
        heads,
        guard,
        body,
        variables,
        guard_mode,
        guard_facts,
        no_history: false,
        is_functional: false,
    })
}

/// `'$set_chr_option'(+Module, +Name, +On)`. It fails for a name that it does not know.
fn set_option(cx: &mut Context, [module, name, on]: [Cell; 3]) -> Result<bool> {
    let (module, name, on) = (cx.atom_arg(module)?, cx.atom_arg(name)?, is_true(on));
    let name = cx.atoms.text(name).to_owned();
    cx.changing_program(module);
    let (_, options) = cx.source_options();
    match &*name {
        "check_guard_bindings" => options.checks_bindings = Some(on),
        "guards_ask_by_default" => options.guards_wait = on,
        "already_in_store" => options.already_in_store = on,
        _ => {
            let named = Optimization::ALL
                .iter()
                .filter(|(known, _)| name == *known || name == "optimizations");
            let optimizations = &mut cx.changing_program(module).optimizations;
            return Ok(
                named.map(|&(_, optimization)| optimizations.set(optimization, on)).count() > 0
            );
        }
    }
    Ok(true)
}

/// `'$switch'(+Name, ?State)` sets a switch to `on` or `off`, or tells which it is.
fn switch(cx: &mut Context, [name, state]: [Cell; 2]) -> Result<bool> {
    let (name, [on, off]) = (cx.atom_arg(name)?, [Atom::ON, Atom::OFF].map(Cell::atom));
    if state.is_var() {
        return cx.unify(state, if cx.system.rules().switches.contains(&name) { on } else { off });
    }
    if state != on && state != off {
        return Err(cx.domain_error("on_or_off", state));
    }
    always(|| cx.set_switch(name, state == on))
}
