//! Checking a program and handing it to the CHR compiler.

use super::functional::FunctionalRules;
use super::guards::GuardAnalysis;
use super::unfolding::unfold_guard;
use super::{LoadedRule, Program, Rules};
use crate::loader::{Culprit, Place, nearest};
use crate::runtime::{Context, Diagnostic, Severity};
use chrg_chr::{Effects, GuardMode, Optimization, Rule};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Definition, Functor, Pattern};
use rustc_hash::FxHashSet;
use std::sync::Arc;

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
    "$is_varying_function"/1 => |cx, [term]| {
        Ok(cx.heap.functor(term).is_some_and(|functor| super::guards::is_varying_function(cx, functor)))
    },
}

/// Whether a goal of `body` is `when(Switch, Goal)`.
pub(super) fn has_switch(body: &Pattern, when: Atom) -> bool {
    body.unpack::<2>(when).is_some()
        || body.subgoals().is_some_and(|goals| goals.iter().any(|goal| has_switch(goal, when)))
}

/// `body` with each `when(Switch, Goal)` replaced by Goal if the switch `is_on`, and else by `true`.
/// `when(Switch, Goal, Otherwise)` says what else to put there.
pub(super) fn apply_switches(body: &Pattern, when: Atom, is_on: &impl Fn(Atom) -> bool) -> Pattern {
    let args = body.callable().filter(|(functor, _)| functor.name() == when).map(|(_, args)| args);
    match (args, body) {
        (Some([Pattern::Const(name), goal] | [Pattern::Const(name), goal, _]), _)
            if name.as_atom().is_some_and(is_on) =>
        {
            apply_switches(goal, when, is_on)
        }
        (Some([_, _, otherwise]), _) => apply_switches(otherwise, when, is_on),
        (Some([_, _]), _) => Pattern::Const(Cell::atom(Atom::TRUE)),
        (_, &Pattern::Compound(functor, ref parts)) if body.subgoals().is_some() => {
            Pattern::Compound(
                functor,
                parts.iter().map(|part| apply_switches(part, when, is_on)).collect(),
            )
        }
        _ => body.clone(),
    }
}

impl Program {
    /// Its rules in the order in which they are tried, but for those with an undeclared head.
    fn complete_rules(&self, all: &Rules) -> Vec<Arc<LoadedRule>> {
        let is_complete = |loaded: &&Arc<LoadedRule>| {
            loaded.rule.heads.iter().all(|head| self.declarers.contains_key(&head.functor))
        };
        let rules = self.rules.iter().filter_map(|&number| all.rule(number));
        let mut rules: Vec<_> = rules.filter(is_complete).cloned().collect();
        rules.sort_by_key(|loaded| !loaded.is_early);
        rules
    }

    /// The rules that the option `already_in_store` stands for.
    fn set_rules(&self, all: &Rules) -> Vec<Rule> {
        let is_set = |functor: &&Functor| {
            let mut options =
                self.declarers[functor].iter().filter_map(|source| all.options.get(source));
            options.any(|options| options.already_in_store)
        };
        self.constraints
            .iter()
            .filter(is_set)
            .map(|&functor| Rule::set_of(functor, u32::MAX))
            .collect()
    }
}

impl Rules {
    /// The rule as the options and switches now have it.
    fn prepare(
        &self,
        loaded: &LoadedRule,
        consumed: &FxHashSet<Functor>,
        names: [Atom; 3],
    ) -> Arc<Rule> {
        let options = self.options.get(&loaded.source).copied().unwrap_or_default();
        let mut rule = Arc::clone(&loaded.rule);
        if !rule.guard.is_true() {
            Arc::make_mut(&mut rule).guard_mode =
                match (options.checks_bindings, options.guards_wait) {
                    (Some(false), _) => GuardMode::Tells,
                    (None, false) => GuardMode::Asks,
                    _ => GuardMode::Waits,
                };
        }
        self.switch(&mut rule, consumed, names);
        rule
    }

    /// The body of a rule as written, if it has switches and any switch is on.
    fn switched_body(&self, rule: &Rule) -> Option<&Pattern> {
        self.rule(rule.number)?.switched_body.as_ref().filter(|_| !self.switches.is_empty())
    }

    /// Applies the switches to a rule. `transient` is also on for a rule that matches or adds one of the
    /// `consumed` constraints, and `functional` for a functional rule that is not transient.
    fn switch(
        &self,
        rule: &mut Arc<Rule>,
        consumed: &FxHashSet<Functor>,
        [when, transient, functional]: [Atom; 3],
    ) {
        let Some(body) = self.switched_body(rule) else { return };
        let added = rule.body_goals().into_iter().filter_map(|goal| Some(goal.callable()?.0));
        let mut functors = rule.heads.iter().map(|head| head.functor).chain(added);
        let is_transient = self.switches.contains(&transient)
            || functors.any(|functor| consumed.contains(&functor));
        let is_on = |name| match name {
            _ if name == transient => is_transient,
            _ if name == functional => rule.is_functional && !is_transient,
            _ => self.switches.contains(&name),
        };
        let body = apply_switches(body, when, &is_on);
        Arc::make_mut(rule).body = body;
    }
}

impl Context<'_> {
    /// Finds out what the rules call, and has the program compiled again if any of that changes.
    fn analyse_goals(
        &mut self,
        module: Atom,
        rules: &mut [Arc<Rule>],
        consumed: &FxHashSet<Functor>,
        names: [Atom; 3],
    ) {
        let mut analysis = GuardAnalysis::default();
        for rule in rules
            .iter_mut()
            .filter(|rule| rule.guard_mode != GuardMode::Tells && !rule.guard.is_true())
        {
            Arc::make_mut(rule).guard_facts = analysis.facts(self, module, &rule.guard);
            if rule.guard_facts.effects != Effects::Unknown {
                unfold_guard(self, module, Arc::make_mut(rule));
            }
        }
        let (all, choice) = (self.system.rules(), Functor::new(names[0], 3));
        let gains_if_functional = |rule: &Rule| {
            rule.heads.len() > 2
                && rule.heads.iter().all(|head| !head.passive && !consumed.contains(&head.functor))
                || all.switched_body(rule).is_some_and(|body| body.mentions(choice))
        };
        let wanted: Vec<usize> =
            (0..rules.len()).filter(|&at| gains_if_functional(&rules[at])).collect();
        if !wanted.is_empty() {
            FunctionalRules::new(self, module, &mut analysis).mark(self, rules, wanted);
            for rule in rules.iter_mut().filter(|rule| rule.is_functional) {
                self.system.rules().switch(rule, consumed, names);
            }
        }
        if !analysis.assumed.is_empty() {
            let (database, constraints) =
                (&mut self.machine.database, &self.system.rules().programs[&module].constraints);
            let dependents: Vec<_> =
                constraints.iter().map(|&functor| database.predicate(module, functor)).collect();
            database.assume(analysis.assumed, dependents);
        }
    }

    fn is_up_to_date(&self, module: Atom, program: &Program) -> bool {
        let first =
            program.constraints.first().and_then(|&functor| self.database.find(module, functor));
        program.is_compiled
            && first.is_none_or(|pred| self.database[pred].definition() != Definition::Deferred)
    }

    /// Compiles the program of a module, unless it is up to date. Rules with an undeclared head are
    /// left out, as the declaration may be yet to come.
    pub fn compile_rules(&mut self, module: Atom) {
        let all = self.system.rules();
        let Some(program) =
            all.programs.get(&module).filter(|program| !self.is_up_to_date(module, program))
        else {
            return;
        };
        let names =
            ["chr_when", "transient", "functional"].map(|name| self.machine.atoms.intern(name));
        let loaded = program.complete_rules(all);
        let consuming = loaded.iter().map(|loaded| &loaded.rule).filter(|rule| !rule.makes_set());
        let removed = consuming.flat_map(|rule| &rule.heads).filter(|head| head.removed);
        let consumed = removed.map(|head| head.functor).collect();
        let prepared = loaded.iter().filter_map(|loaded| {
            let rule = all.prepare(loaded, &consumed, names);
            let is_switched_off =
                loaded.is_implied && loaded.switched_body.is_some() && rule.body.is_true();
            (!is_switched_off || rule.heads.iter().any(|head| head.removed)).then_some(rule)
        });
        let mut rules: Vec<Arc<Rule>> =
            program.set_rules(all).into_iter().map(Arc::new).chain(prepared).collect();
        if program.optimizations.has(Optimization::GuardAnalysis) {
            self.analyse_goals(module, &mut rules, &consumed, names);
        }
        self.system.rules_mut().programs.entry(module).or_default().consumed = consumed;
        let all = self.system.rules();
        let program = &all.programs[&module];
        all.observer.watch_bodies(self.machine, module, &mut rules);
        program.add_hooks(&mut rules);
        let (constraints, optimizations, observed) =
            (program.constraints.clone(), program.optimizations, all.observer.level());
        let program = chrg_chr::Program { module, constraints, rules, optimizations, observed };
        let too_large = chrg_chr::compile(self.machine, program);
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
            None => {
                // A name of symbol characters would run into the slash.
                let name = self.show_atom(missing.name());
                let is_closed =
                    name.ends_with(|last: char| last.is_alphanumeric() || "_'".contains(last));
                let name = if is_closed { name } else { format!("({name})") };
                format!("declare it with `:- chr_constraint {name}/{}.`", missing.arity())
            }
        }
    }
}
