//! How a constraint gets to its occurrences, and its entries for a call and for a wake-up.
//!
//! A few occurrences are simply chained. Many are picked by a filter, which puts those that may fire
//! on an agenda. The rule that makes a constraint a set comes before the filter, since most
//! constraints that it turns away would pass the filter in vain.

use crate::emit::{Afterwards, call_system, emit};
use crate::occurrences::Occurrence;
use crate::plan::plan;
use crate::{Analysis, Optimization};
use chrg_wam::{Address, Builder, Definition, Filter, Functor, Instr, Machine, Pattern, Reg, TooLarge};
use std::sync::Arc;

/// Up to so many occurrences are quicker to try than to filter.
const FEW_OCCURRENCES: usize = 3;

/// Compiles one constraint. The positions of rules that are too large are added to `too_large`.
pub(crate) fn compile_constraint(
    machine: &mut Machine,
    analysis: &Analysis,
    functor: Functor,
    occurrences: &[Occurrence],
    too_large: &mut Vec<usize>,
) {
    let (module, kind, arity) = (analysis.program.module, analysis.kinds[&functor], functor.arity());
    let leading = occurrences.iter().take_while(|occurrence| analysis.program.rules[occurrence.rule].makes_set());
    let (set_rule, others) = occurrences.split_at(leading.count());
    let finish = machine.add_instruction(Instr::Suspend { kind, arity: arity as u16 });
    let mut start = if others.len() > FEW_OCCURRENCES && analysis.uses(Optimization::OccurrenceFilter) {
        filtered(machine, analysis, (others, arity), finish, too_large)
    } else {
        chained(machine, analysis, others, finish, too_large)
    };
    let mut woken = start;
    if analysis.program.observed {
        start = announced(machine, functor, start);
        woken = chained(machine, analysis, set_rule, woken, too_large);
    }
    start = chained(machine, analysis, set_rule, start, too_large);

    let entry = machine.add_instruction(Instr::Activate { id: Reg::argument(arity), to: start });
    let pred = machine.database.predicate(module, functor);
    machine.database.define(pred, Definition::Code(entry));
    let name = machine.atoms.intern(&format!("$woken {}", machine.atoms.text(functor.name())));
    let reactivation = machine.database.predicate(module, Functor::new(name, arity + 1));
    machine.database.define(reactivation, Definition::Code(if analysis.program.observed { woken } else { start }));
    machine.store[kind].reactivation = Some(reactivation);
}

fn chained(
    machine: &mut Machine,
    analysis: &Analysis,
    occurrences: &[Occurrence],
    finish: Address,
    too_large: &mut Vec<usize>,
) -> Address {
    occurrences.iter().rev().fold(finish, |next, &occurrence| {
        let plan = plan(machine, analysis, occurrence);
        emit(machine, analysis, &plan, Afterwards::Goto(next)).unwrap_or_else(|TooLarge| {
            too_large.push(occurrence.rule);
            next
        })
    })
}

fn filtered(
    machine: &mut Machine,
    analysis: &Analysis,
    (occurrences, arity): (&[Occurrence], usize),
    finish: Address,
    too_large: &mut Vec<usize>,
) -> Address {
    let mut candidates = Vec::with_capacity(occurrences.len());
    for &occurrence in occurrences {
        let plan = plan(machine, analysis, occurrence);
        match emit(machine, analysis, &plan, Afterwards::Agenda) {
            Ok(address) => candidates.push((address, plan.filter_steps(analysis))),
            Err(TooLarge) => too_large.push(occurrence.rule),
        }
    }
    let filter = Arc::new(Filter::new(&candidates, finish));
    machine.add_instruction(Instr::Select { agenda: Reg::argument(arity + 1), filter })
}

/// Code that tells the observer of a new constraint, and goes on to `next`.
fn announced(machine: &mut Machine, functor: Functor, next: Address) -> Address {
    let (mut builder, parameters) = Builder::new(machine, functor.arity() + 1, 0);
    let args: Vec<Pattern> = parameters[..functor.arity()].iter().map(|&reg| builder.name(Some(reg))).collect();
    let constraint = match functor.arity() {
        0 => Pattern::Const(chrg_wam::Cell::atom(functor.name())),
        _ => Pattern::Compound(functor, args),
    };
    call_system(&mut builder, "$constraint_added", vec![constraint]);
    builder.emit(Instr::Goto { to: next, moves: parameters.into() });
    builder.link().unwrap_or(next)
}
