//! The code for one occurrence: nested loops over the partners, the guard, and the firing.
//!
//! An occurrence gets the active constraint's arguments, then its record (0 until it is stored), and
//! perhaps an agenda. Unless the active constraint is removed, it passes the same on to the next.
//! The code for a table of rules gets a row of it after those.

use crate::bounds::Limit;
use crate::plan::{Access, Plan, Step, constants};
use crate::tables::Table;
use crate::{Analysis, Head, Observed, Optimization, Rule, guard};
use chrg_syntax::Atom;
use chrg_wam::{
    Address, Bounds, Builder, Cell, Functor, Instr, Machine, Partner, Pattern, Reg, RuleNumber,
    Then, TooLarge, Variable,
};

/// How often a join may come by, for each constraint that starts it, before it notes its states.
const SHARING_THRESHOLD: u8 = 4;

/// Where an occurrence goes when it has no more to do.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Afterwards {
    Goto(Address),
    /// To the next occurrence on the agenda.
    Agenda,
}

/// A head that has been matched.
struct Matched {
    head: usize,
    record: Reg,
    /// Where to go for its next match.
    again: Address,
}

struct Emitter<'a, 'm> {
    builder: Builder<'m>,
    analysis: &'a Analysis,
    rule: &'a Rule,
    plan: &'a Plan<'a>,
    /// The active constraint's arguments.
    args: Vec<Reg>,
    /// The active constraint, and then the partners.
    matched: Vec<Matched>,
    /// The register with the rule's number, in the code for a table.
    row_number: Option<Reg>,
    /// Where to go once the active constraint has been removed.
    ended: Address,
    variable_counts: Vec<usize>,
    /// Which tests of the guard have been run ahead of their time.
    run_early: Vec<bool>,
}

/// With a `table`, `plan` is that of any of its rules.
pub(crate) fn emit(
    machine: &mut Machine,
    analysis: &Analysis,
    (plan, table): (&Plan, Option<&Table>),
    afterwards: Afterwards,
) -> Result<Address, TooLarge> {
    let rule =
        table.map_or(&*analysis.program.rules[plan.occurrence.rule], |table| &table.template);
    let (arity, width) =
        (rule.heads[plan.occurrence.head].args.len(), table.map_or(0, |table| table.width));
    let passed_on = arity + if matches!(afterwards, Afterwards::Agenda) { 2 } else { 1 };
    let (mut builder, mut parameters) = Builder::new(machine, passed_on + width, rule.variables);
    let row = parameters.split_off(passed_on);
    for (variable, &reg) in (rule.variables - width..).zip(&row) {
        builder.define(Variable(variable), reg);
    }
    let (exhausted, ended) = (builder.label(), builder.label());
    let mut emitter = Emitter {
        builder,
        analysis,
        rule,
        plan,
        args: parameters[..arity].to_vec(),
        matched: vec![Matched {
            head: plan.occurrence.head,
            record: parameters[arity],
            again: exhausted,
        }],
        row_number: row.first().copied(),
        ended,
        variable_counts: rule.variable_counts(),
        run_early: vec![false; plan.tests.len()],
    };
    emitter.match_active();
    emitter.check_kinds();
    for (number, step) in plan.steps.iter().enumerate() {
        emitter.test_early();
        emitter.find_partner(step);
        if let Some(state) = &step.state {
            emitter.note_state(state, &plan.steps[number + 1..]);
        }
    }
    emitter.check();
    emitter.fire();
    let mut builder = emitter.builder;
    builder.place(ended);
    builder.emit(Instr::Proceed);
    builder.place(exhausted);
    builder.emit(match afterwards {
        Afterwards::Goto(to) => Instr::Goto { to, moves: parameters.into() },
        Afterwards::Agenda => {
            Instr::NextOccurrence { agenda: Reg::argument(arity + 1), moves: parameters.into() }
        }
    });
    builder.link()
}

/// Emits a call of one of the system's predicates.
pub(crate) fn call_system(builder: &mut Builder, name: &str, args: Vec<Pattern>) {
    let goal = Pattern::compound(builder.machine.atoms.intern(name), args);
    builder.opaque(&goal, Atom::SYSTEM, Then::Continue);
    builder.settle();
}

impl Emitter<'_, '_> {
    /// Where to go when the combination so far will not do.
    fn retry(&self) -> Address {
        self.matched[self.matched.len() - 1].again
    }

    /// Where to go when the head that was matched at this depth has left the store.
    fn without(&self, depth: usize) -> Address {
        if depth == 0 { self.ended } else { self.matched[depth].again }
    }

    fn store_active(&mut self) {
        let Matched { head, record: id, .. } = self.matched[0];
        let kind = self.analysis.kinds[&self.rule.heads[head].functor];
        self.builder.emit(Instr::Store { id, kind, args: self.args[..].into() });
    }

    fn rule_number(&self) -> Pattern {
        Pattern::Const(Cell::count(self.rule.number as usize))
    }

    fn match_active(&mut self) {
        if !self.analysis.uses(Optimization::LateStorage) {
            self.store_active();
        }
        let (head, or) = (&self.rule.heads[self.matched[0].head], self.retry());
        for (&reg, pattern) in self.args.iter().zip(&head.args) {
            self.builder.matches(reg, pattern, or);
        }
        if self.analysis.program.observed != Observed::Nothing {
            let number = self.rule_number();
            call_system(&mut self.builder, "$rule_tried", vec![number]);
        }
    }

    /// Before a scan for the first partner, sees that there is anything for the others to be.
    fn check_kinds(&mut self) {
        let Some((first, later)) = self.plan.steps.split_first() else { return };
        let is_keyed = |arg: &Pattern| matches!(arg, Pattern::Var(_)) && self.builder.is_known(arg);
        if self.analysis.uses(Optimization::EmptyPartners)
            && !self.rule.heads[first.head].args.iter().any(is_keyed)
        {
            for step in later {
                let (kind, or) =
                    (self.analysis.kinds[&self.rule.heads[step.head].functor], self.retry());
                self.builder.emit(Instr::IsNonempty { kind, or });
            }
        }
    }

    /// Runs the tests that can already rule the combination out. They run again in their turn, since
    /// a body may bind their variables before the loops inside this point are done.
    fn test_early(&mut self) {
        let or = self.retry();
        for (test, run_early) in self.plan.tests.iter().zip(&mut self.run_early) {
            if self.analysis.uses(Optimization::EarlyGuards)
                && !*run_early
                && self.builder.is_known(test)
            {
                *run_early = true;
                if self.builder.is_harmless(test) {
                    self.builder.test(test, self.analysis.program.module, or);
                } else {
                    self.builder.compare_early(test, or);
                }
            }
        }
    }

    fn find_partner(&mut self, step: &Step) {
        let head = &self.rule.heads[step.head];
        let is_alike = |matched: &&Matched| self.rule.heads[matched.head].functor == head.functor;
        let others = self.matched.iter().filter(is_alike).map(|matched| matched.record).collect();
        let (cursor, id) = (self.builder.register(), self.builder.register());
        let (constants, values, loads) = (constants(head), Vec::new(), Vec::new());
        let mut partner = Box::new(Partner {
            cursor,
            id,
            constants,
            values,
            others,
            loads,
            screen: None,
            narrower: None,
            bounds: None,
        });
        let mut unknown = Vec::new();
        for (position, arg) in (0..).zip(&head.args) {
            match arg {
                Pattern::Const(_) => {}
                Pattern::Var(variable) if self.variable_counts[variable.0] == 1 => {}
                _ if self.builder.is_known(arg) => {
                    partner.values.push((position, self.builder.put(arg)))
                }
                _ => {
                    partner.loads.push((position, self.builder.register()));
                    unknown.push(arg);
                }
            }
        }
        let loaded: Vec<Reg> = partner.loads.iter().map(|&(_, reg)| reg).collect();
        let (or, again, mut key) = (self.retry(), self.builder.label(), Vec::new());
        if self.analysis.uses(Optimization::Screens) {
            partner.screen = self.builder.screen(&self.plan.tests, &head.args);
        }
        match &step.access {
            Access::Key(args) => {
                key.extend(args.iter().map(|&arg| self.key_part(&partner, arg, &head.args)));
                let values = partner.values.iter().map(|&(position, _)| position);
                let known: Vec<u16> =
                    values.chain(partner.constants.iter().map(|&(position, _)| position)).collect();
                if known.len() > args.len() && self.analysis.uses(Optimization::Indexes) {
                    let (machine, kind) =
                        (&mut *self.builder.machine, self.analysis.kinds[&head.functor]);
                    partner.narrower =
                        Some(machine.store.optional_index_on(&mut machine.heap, kind, &known));
                }
            }
            Access::Within(arg, range) => {
                partner.screen.take_if(|screen| screen.reads_only(*arg));
                let [lower, upper] = [&range.lower, &range.upper].map(|limits| self.limits(limits));
                partner.bounds = Some(Box::new(Bounds { arg: *arg, lower, upper }));
            }
        }
        self.builder.emit(Instr::Lookup { cursor, index: step.index, key: key.into() });
        self.builder.place(again);
        self.builder.emit(Instr::Next { partner, or });
        for (reg, pattern) in loaded.into_iter().zip(unknown) {
            self.builder.matches(reg, pattern, again);
        }
        self.matched.push(Matched { head: step.head, record: id, again });
    }

    /// Goes on to the next partner if the join has been in this state before.
    fn note_state(&mut self, variables: &[Variable], later: &[Step]) {
        let mut state: Vec<Reg> =
            variables.iter().filter_map(|&variable| self.builder.value(variable)).collect();
        let machine = &mut *self.builder.machine;
        let memo = machine.store.new_memo(&mut machine.heap, state.len());
        let heads = &self.rule.heads;
        let comes_again =
            |head: &Head| later.iter().any(|step| heads[step.head].functor == head.functor);
        let active = &heads[self.matched[0].head];
        if comes_again(active) {
            self.store_active();
        }
        state.extend(self.records(comes_again));
        let threshold =
            if self.analysis.uses(Optimization::LazySharing) { SHARING_THRESHOLD } else { 0 };
        let (active, state, or) =
            (self.analysis.kinds[&active.functor], state.into(), self.retry());
        self.builder.emit(Instr::FirstVisit { memo, active, threshold, state, or });
    }

    fn key_part(&mut self, partner: &Partner, arg: u16, args: &[Pattern]) -> Reg {
        let built = partner.values.iter().find(|&&(position, _)| position == arg);
        built.map_or_else(|| self.builder.put(&args[usize::from(arg)]), |&(_, reg)| reg)
    }

    fn limits(&self, limits: &[Limit]) -> Vec<(Option<Reg>, i64)> {
        limits
            .iter()
            .map(|&(base, offset)| (base.and_then(|variable| self.builder.value(variable)), offset))
            .collect()
    }

    /// The guard, and the propagation history.
    fn check(&mut self) {
        let (rule, position, module, or) =
            (self.rule, self.plan.occurrence.rule, self.analysis.program.module, self.retry());
        for number in 0..self.matched.len() {
            if let Some(id) = rule.heads[self.matched[number].head].id {
                self.store_active();
                let record = self.builder.name(Some(self.matched[number].record));
                call_system(&mut self.builder, "$constraint_id", vec![record, Pattern::Var(id)]);
            }
        }
        for test in &self.plan.tests {
            guard::emit_test(&mut self.builder, module, rule, test, or);
        }
        let goals = &rule.guard.conjuncts()[self.plan.tests.len()..];
        let sees_store = !goals.is_empty() && !guard::ignores_store(rule);
        if sees_store {
            self.store_active();
        }
        match self.plan.failures.and_then(|(input, set)| Some((self.builder.value(input)?, set))) {
            Some(memory) => {
                guard::emit_remembering(&mut self.builder, (module, rule), goals, memory, or)
            }
            None => guard::emit_rest(&mut self.builder, module, rule, goals, or),
        }
        // A guard that binds a variable or adds a constraint may set off rules that remove a head.
        if sees_store {
            for (depth, &Matched { record: id, .. }) in self.matched.iter().enumerate() {
                self.builder.emit(Instr::IsAlive { id, or: self.without(depth) });
            }
        } else if !rule.heads[self.matched[0].head].removed
            || self.analysis.program.observed >= Observed::Causes
        {
            self.store_active();
        }
        // A join that shares its states must fire all that it finds, which adds nothing twice.
        if rule.is_propagation() && !rule.no_history && !self.analysis.shares[position] {
            let by_age = self.analysis.uses(Optimization::Ages)
                && (rule.heads.len() == 1 || self.analysis.is_found_by_newest(position));
            let (active, heads) = (self.matched[0].record, self.records(|_| true).into());
            let rule = self.row_number.map_or(RuleNumber::Fixed(rule.number), RuleNumber::In);
            self.builder.emit(Instr::FirstFiring { rule, active, by_age, heads, or });
        }
    }

    /// The records of some of the heads, in the order in which those are written.
    fn records(&self, wanted: impl Fn(&Head) -> bool) -> Vec<Reg> {
        let record = |head: usize| {
            self.matched.iter().find(|matched| matched.head == head).map(|matched| matched.record)
        };
        (0..self.rule.heads.len())
            .filter(|&head| wanted(&self.rule.heads[head]))
            .filter_map(record)
            .collect()
    }

    fn fire(&mut self) {
        let (rule, module) = (self.rule, self.analysis.program.module);
        if self.analysis.program.observed == Observed::Counts {
            let number = self.rule_number();
            call_system(&mut self.builder, "$count_firing", vec![number]);
        }
        let outer = (self.analysis.program.observed >= Observed::Causes).then(|| self.announce());
        for id in self.records(|head| head.removed) {
            self.builder.emit(Instr::Remove { id });
        }
        let ends_active = rule.heads[self.matched[0].head].removed;
        if ends_active && outer.is_none() {
            return self.builder.opaque(&rule.body, module, Then::Return);
        }
        self.builder.opaque(&rule.body, module, Then::Continue);
        self.builder.settle();
        if let Some(outer) = outer {
            call_system(&mut self.builder, "$rule_done", vec![outer]);
        }
        // The search goes on at the outermost head that the rule or its body has removed.
        let last = self.matched.len() - 1;
        for (number, &Matched { head, record: id, .. }) in self.matched.iter().enumerate() {
            let or = self.without(number);
            if rule.heads[head].removed {
                self.builder.jump(or);
                break;
            }
            if number == 0 || number < last {
                self.builder.emit(Instr::IsAlive { id, or });
            }
        }
        self.builder.jump(self.matched[last].again);
    }

    /// Tells the observer of a firing, and gives the variable that it wants back afterwards.
    fn announce(&mut self) -> Pattern {
        let [kept, removed] = [false, true].map(|removed| {
            let records = self.records(|head| head.removed == removed).into_iter().rev();
            records.fold(Pattern::Const(Cell::NIL), |rest, record| {
                Pattern::Compound(Functor::LIST, vec![self.builder.name(Some(record)), rest])
            })
        });
        let (number, outer) = (self.rule_number(), self.builder.name(None));
        call_system(&mut self.builder, "$rule_fired", vec![number, kept, removed, outer.clone()]);
        outer
    }
}
