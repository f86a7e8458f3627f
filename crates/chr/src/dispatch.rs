//! How a constraint gets to its occurrences, and its entries for a call and for a wake-up.
//!
//! A few occurrences are simply chained. Many are picked by a filter, which puts those that may fire
//! on an agenda. The rule that makes a constraint a set comes before the filter, since most
//! constraints that it turns away would pass the filter in vain.

use crate::emit::{Afterwards, call_system, emit};
use crate::occurrences::Occurrence;
use crate::plan::{Plan, plan};
use crate::{Analysis, Observed, Optimization, lazy, tables};
use chrg_syntax::Atom;
use chrg_wam::{
    Activation, Address, Builder, Cell, Definition, Filter, FilterStep, Functor, Instr, KindId,
    Machine, Reg, TooLarge,
};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// How many first steps a filter must spare the occurrences to pay for itself.
const WORTHWHILE_SAVING: usize = 4;
/// A constraint with more occurrences is not worth asking whether each lacks a partner.
const MAX_PARTNERS_LISTED: usize = 8;

/// Where a constraint begins to try its rules.
pub(crate) struct Entries {
    pub new: Address,
    woken: Address,
}

/// Compiles one constraint. The positions of rules that are too large are added to `too_large`.
pub(crate) fn compile_constraint(
    machine: &mut Machine,
    analysis: &Arc<Analysis>,
    functor: Functor,
    occurrences: Vec<Occurrence>,
    too_large: &mut Vec<usize>,
) {
    let (kind, arity) = (analysis.kinds[&functor], functor.arity());
    let pred = machine.database.predicate(analysis.program.module, functor);
    machine.store[kind].activation = (analysis.program.observed == Observed::Nothing).then(|| {
        let partners = partners(analysis, &occurrences);
        let (entry, occurrences) = (Address::FAIL, occurrences.len());
        Activation { pred, entry, occurrences, partners, filter: None }
    });
    let Entries { new, woken } = match lazy::constraint(machine, analysis, functor, &occurrences) {
        Some(stub) => Entries { new: stub, woken: stub },
        None => entries(machine, analysis, functor, &occurrences, too_large),
    };
    let entry = machine.add_instruction(Instr::Activate { id: Reg::argument(arity), to: new });
    machine.database.define(pred, Definition::Code(entry));
    if let Some(activation) = &mut machine.store[kind].activation {
        activation.entry = entry;
    }
    // It trusts its last argument to be a record, so no program may call it.
    let hidden = Functor::new(machine.atoms.intern(&format!("$woken {kind:?}")), arity + 1);
    machine.database.seal(hidden);
    let reactivation = machine.database.predicate(Atom::SYSTEM, hidden);
    machine.database.define(reactivation, Definition::Code(woken));
    machine.store[kind].reactivation = Some(reactivation);
}

/// For each of a few occurrences, the kinds of its partners.
fn partners(analysis: &Analysis, occurrences: &[Occurrence]) -> Option<Arc<[Vec<KindId>]>> {
    let kinds = |&Occurrence { rule, head }: &Occurrence| {
        let heads = analysis.program.rules[rule].heads.iter().enumerate();
        let others = heads.filter(|&(position, _)| position != head);
        others.map(|(_, other)| analysis.kinds[&other.functor]).collect()
    };
    (occurrences.len() <= MAX_PARTNERS_LISTED).then(|| occurrences.iter().map(kinds).collect())
}

/// Makes the code by which a constraint tries its occurrences.
pub(crate) fn entries(
    machine: &mut Machine,
    analysis: &Arc<Analysis>,
    functor: Functor,
    occurrences: &[Occurrence],
    too_large: &mut Vec<usize>,
) -> Entries {
    let (kind, arity) = (analysis.kinds[&functor], functor.arity());
    let leading = occurrences
        .iter()
        .take_while(|occurrence| analysis.program.rules[occurrence.rule].makes_set());
    let (set_rule, others) = occurrences.split_at(leading.count());
    let finish = machine.add_instruction(Instr::Suspend { kind, arity: arity as u16 });
    let [set_rule, others] = [set_rule, others]
        .map(|part| part.iter().map(|&one| plan(machine, analysis, one)).collect::<Vec<_>>());
    let steps: Vec<Vec<FilterStep>> =
        others.iter().map(|plan| plan.filter_steps(analysis)).collect();
    let filter = (analysis.uses(Optimization::OccurrenceFilter) && saves_work(&steps))
        .then(|| filter(machine, analysis, (&others, steps, arity), finish, too_large));
    let mut start = match filter.clone() {
        Some(filter) => {
            machine.add_instruction(Instr::Select { agenda: Reg::argument(arity + 1), filter })
        }
        None => chained(machine, analysis, &others, finish, too_large),
    };
    let mut woken = start;
    let announces = analysis.program.observed >= Observed::Causes;
    if announces {
        start = announced(machine, kind, start);
        woken = chained(machine, analysis, &set_rule, woken, too_large);
    }
    start = chained(machine, analysis, &set_rule, start, too_large);
    if let Some(activation) = &mut machine.store[kind].activation {
        activation.filter = filter.filter(|_| set_rule.is_empty());
    }
    Entries { new: start, woken: if announces { woken } else { start } }
}

/// Whether enough occurrences begin alike for a filter to be quicker than trying each.
fn saves_work(steps: &[Vec<FilterStep>]) -> bool {
    let question = |step: &FilterStep| match *step {
        FilterStep::Key(source, _) | FilterStep::OneOf(source, _) => {
            FilterStep::Key(source, Cell::NIL)
        }
        ref partner => partner.clone(),
    };
    let firsts: Vec<FilterStep> =
        steps.iter().filter_map(|steps| steps.first().map(question)).collect();
    // Ruling out a guard saves a call, which costs as much as several first steps.
    let guards = steps.iter().flatten().filter(|step| matches!(step, FilterStep::OneOf(..)));
    firsts.len() + 3 * guards.count()
        >= firsts.iter().collect::<FxHashSet<_>>().len() + WORTHWHILE_SAVING
}

fn chained(
    machine: &mut Machine,
    analysis: &Arc<Analysis>,
    plans: &[Plan],
    finish: Address,
    too_large: &mut Vec<usize>,
) -> Address {
    plans.iter().rev().fold(finish, |next, plan| {
        lazy::occurrence(machine, analysis, (plan, plans.len()), Afterwards::Goto(next))
            .unwrap_or_else(|TooLarge| {
                too_large.push(plan.occurrence.rule);
                next
            })
    })
}

fn filter(
    machine: &mut Machine,
    analysis: &Arc<Analysis>,
    (plans, steps, arity): (&[Plan], Vec<Vec<FilterStep>>, usize),
    finish: Address,
    too_large: &mut Vec<usize>,
) -> Arc<Filter> {
    let mut candidates = Vec::with_capacity(plans.len());
    let entries = tabled(machine, analysis, plans, arity);
    let untabled = entries.iter().filter(|entry| entry.is_none()).count();
    for ((plan, steps), entry) in plans.iter().zip(steps).zip(entries) {
        let compile = || lazy::occurrence(machine, analysis, (plan, untabled), Afterwards::Agenda);
        match entry.map_or_else(compile, Ok) {
            Ok(address) => candidates.push((plan.candidate(analysis, address), steps)),
            Err(TooLarge) => too_large.push(plan.occurrence.rule),
        }
    }
    Arc::new(Filter::new(&candidates, finish))
}

/// For each plan whose rule is in a table, an entry that loads its row and goes to the table's code.
fn tabled(
    machine: &mut Machine,
    analysis: &Analysis,
    plans: &[Plan],
    arity: usize,
) -> Vec<Option<Address>> {
    let mut entries = vec![None; plans.len()];
    for table in tables::find(analysis, plans) {
        let any = (&plans[table.members[0]], Some(&table));
        let Ok(to) = emit(machine, analysis, any, Afterwards::Agenda) else { continue };
        let (rows, width) = (Arc::<[Cell]>::from(table.rows), table.width as u16);
        for (row, member) in (0..).zip(table.members) {
            let (dst, rows) = (Reg::argument(arity + 2), Arc::clone(&rows));
            entries[member] =
                Some(machine.add_instruction(Instr::LoadRow { dst, width, row, rows, to }));
        }
    }
    entries
}

/// Code that stores a new constraint, tells the observer of it, and goes on to `next`.
fn announced(machine: &mut Machine, kind: KindId, next: Address) -> Address {
    let arity = machine.store[kind].functor.arity();
    let (mut builder, parameters) = Builder::new(machine, arity + 1, 0);
    builder.emit(Instr::Store { id: parameters[arity], kind, args: parameters[..arity].into() });
    let record = builder.name(Some(parameters[arity]));
    call_system(&mut builder, "$constraint_added", vec![record]);
    builder.emit(Instr::Goto { to: next, moves: parameters.into() });
    builder.link().unwrap_or(next)
}
