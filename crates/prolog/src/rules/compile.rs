//! Checking a program and handing it to the CHR compiler.

use super::{LoadedRule, Rules};
use crate::loader::{Culprit, Place, nearest};
use crate::runtime::{Context, Diagnostic, Severity};
use chrg_chr::Rule;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Pattern};
use std::borrow::Cow;

builtins! {
    "$compile_rules"/0 => |cx, []| {
        // The file that has loaded this one may have rules whose declarations are yet to come.
        if cx.system.loader().is_nested() {
            return Ok(true);
        }
        cx.update_observer();
        for module in cx.modules_with_rules() {
            cx.check_rules(module);
            cx.compile_rules(module);
        }
        Ok(true)
    },
}

fn is_control(functor: Functor) -> bool {
    functor.arity() == 2
        && matches!(functor.name(), Atom::COMMA | Atom::SEMICOLON | Atom::ARROW | Atom::SOFT_ARROW)
}

/// Whether a goal of `body` is `when(Switch, Goal)`.
pub(super) fn has_switch(body: &Pattern, when: Atom) -> bool {
    body.unpack::<2>(when).is_some()
        || body.callable().is_some_and(|(functor, parts)| {
            is_control(functor) && parts.iter().any(|part| has_switch(part, when))
        })
}

/// `body` with each `when(Switch, Goal)` replaced by Goal if the switch `is_on`, and else by `true`.
pub(super) fn apply_switches(body: &Pattern, when: Atom, is_on: &impl Fn(Atom) -> bool) -> Pattern {
    match (body.unpack(when), body) {
        (Some([Pattern::Const(name), goal]), _) if name.as_atom().is_some_and(is_on) => {
            apply_switches(goal, when, is_on)
        }
        (Some(_), _) => Pattern::Const(Cell::atom(Atom::TRUE)),
        (_, &Pattern::Compound(functor, ref parts)) if is_control(functor) => Pattern::Compound(
            functor,
            parts.iter().map(|part| apply_switches(part, when, is_on)).collect(),
        ),
        _ => body.clone(),
    }
}

impl Rules {
    /// The rule as the options and switches now have it.
    fn prepare<'r>(&self, loaded: &'r LoadedRule, when: Atom) -> Cow<'r, Rule> {
        let (by_default, set) =
            self.options.get(&loaded.source).map(|options| options.guards_ask).unwrap_or_default();
        let mut rule = Cow::Borrowed(&loaded.rule);
        if set.unwrap_or(by_default) && !rule.guard.conjuncts().is_empty() {
            rule.to_mut().guard_asks = true;
        }
        if let Some(body) = loaded.switched_body.as_ref().filter(|_| !self.switches.is_empty()) {
            rule.to_mut().body = apply_switches(body, when, &|name| self.switches.contains(&name));
        }
        rule
    }
}

impl Context<'_> {
    /// Compiles the program of a module, unless it is up to date. Rules with an undeclared head are
    /// left out, as the declaration may be yet to come.
    pub fn compile_rules(&mut self, module: Atom) {
        let (when, all) = (self.machine.atoms.intern("chr_when"), &self.system.rules());
        let Some(program) = all.programs.get(&module).filter(|program| !program.is_compiled) else {
            return;
        };
        let is_complete = |loaded: &&LoadedRule| {
            loaded.rule.heads.iter().all(|head| program.declarers.contains_key(&head.functor))
        };
        let mut loaded: Vec<&LoadedRule> = program
            .rules
            .iter()
            .filter_map(|&number| all.rule(number).map(|rule| &**rule))
            .filter(is_complete)
            .collect();
        loaded.sort_by_key(|loaded| !loaded.is_early);
        let is_set = |functor: &&Functor| {
            program.declarers[functor].iter().any(|source| {
                all.options.get(source).is_some_and(|options| options.already_in_store)
            })
        };
        let sets = program
            .constraints
            .iter()
            .filter(is_set)
            .map(|&functor| Cow::Owned(Rule::set_of(functor, u32::MAX)));
        let mut rules: Vec<Cow<Rule>> =
            sets.chain(loaded.into_iter().map(|loaded| all.prepare(loaded, when))).collect();
        all.observer.watch_bodies(self.machine, module, &mut rules);
        let rules: Vec<&Rule> = rules.iter().map(|rule| &**rule).collect();
        let (constraints, optimizations, observed) =
            (&program.constraints[..], program.optimizations, all.observer.level());
        let too_large = chrg_chr::compile(
            self.machine,
            &chrg_chr::Program { module, constraints, rules: &rules, optimizations, observed },
        );
        let too_large: Vec<u32> =
            too_large.into_iter().map(|position| rules[position].number).collect();
        self.system.rules_mut().programs.entry(module).or_default().is_compiled = true;
        for number in too_large {
            let dropped =
                self.system.rules_mut().numbered.get_mut(number as usize).and_then(Option::take);
            self.report_too_large(dropped.and_then(|loaded| loaded.place));
        }
    }

    pub(super) fn report_too_large(&mut self, place: Option<Place>) {
        let diagnostic = Diagnostic::new(Severity::Error, "this rule is too large to compile")
            .with_help("move part of it into a predicate of its own".to_owned());
        self.report_at(place, Culprit::Clause, diagnostic);
    }

    /// Reports the undeclared constraints in the heads of rules that have not been checked yet.
    fn check_rules(&mut self, module: Atom) {
        let program = self.system.rules_mut().programs.entry(module).or_default();
        let unchecked =
            program.rules[std::mem::replace(&mut program.checked, program.rules.len())..].to_vec();
        for number in unchecked {
            let Some(loaded) = self.system.rules().rule(number).cloned() else { continue };
            let mut missing: Vec<Functor> = Vec::new();
            for head in &loaded.rule.heads {
                if !self.system.rules().programs[&module].declarers.contains_key(&head.functor)
                    && !missing.contains(&head.functor)
                {
                    missing.push(head.functor);
                    let message =
                        format!("{} is not a declared constraint", self.show_functor(head.functor));
                    let diagnostic = Diagnostic::new(Severity::Error, message)
                        .with_help(self.suggest(module, head.functor));
                    self.report_at(loaded.place, Culprit::Functor(head.functor), diagnostic);
                }
            }
        }
    }

    fn suggest(&self, module: Atom, missing: Functor) -> String {
        let declared = self.system.rules().programs[&module].constraints.iter().copied();
        let named = declared.map(|functor| (self.atoms.text(functor.name()), functor));
        match nearest(self.atoms.text(missing.name()), named) {
            Some(other) if other.name() == missing.name() => {
                format!("it is declared as {}", self.show_functor(other))
            }
            Some(other) => format!("did you mean {}?", self.show_functor(other)),
            None => format!("declare it with `:- chr_constraint {}.`", self.show_functor(missing)),
        }
    }
}
