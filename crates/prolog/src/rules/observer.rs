//! Watching rules at work, for a trace and for a profile.
//!
//! Programs are compiled with calls of these hooks only while one of the two is on.

use crate::runtime::{Context, always};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Machine, Result, Root};

builtins! {
    "$observe"/2 => observe,
    "$rule_tried"/1 => |cx, [rule]| count(cx, rule, |counts| &mut counts.tries),
    "$count_firing"/1 => |cx, [rule]| count(cx, rule, |counts| &mut counts.firings),
    "$trace_depth"/1 => |cx, [depth]| {
        let observer = &cx.system.rules().observer;
        Ok(observer.traces && cx.machine.heap.unify(depth, cx.machine.heap.root(observer.depth)))
    },
    "$set_trace_depth"/1 => |cx, [depth]| always(|| cx.machine.heap.assign_root(cx.system.rules().observer.depth, depth)),
    "$variable_id"/2 => |cx, [var, id]| Ok(var.is_var() && {
        let own = cx.machine.store.variable_id(&mut cx.machine.heap, var);
        cx.heap.unify(id, own)
    }),
    "$describe_rule"/4 => describe_rule,
    "$rule_counts"/1 => rule_counts,
}

#[derive(Clone, Copy, Default)]
struct Counts {
    tries: usize,
    firings: usize,
}

#[derive(Clone)]
pub(super) struct Observer {
    traces: bool,
    profiles: bool,
    /// How many bodies are running, one inside the other.
    depth: Root,
    /// The counts of each rule, by its number.
    counts: Vec<Counts>,
}

impl Observer {
    pub fn new(machine: &mut Machine) -> Observer {
        Observer {
            traces: false,
            profiles: false,
            depth: machine.heap.new_root(Cell::ZERO),
            counts: Vec::new(),
        }
    }

    pub fn is_on(&self) -> bool {
        self.traces || self.profiles
    }
}

/// `'$observe'(+What, +On)`, where What is `trace` or `profile`. A profile begins with no counts.
fn observe(cx: &mut Context, [what, on]: [Cell; 2]) -> Result<bool> {
    let (is_trace, on) = (what == cx.atom("trace"), on == cx.atom("true"));
    let observer = &mut cx.system.rules_mut().observer;
    let was_on = observer.is_on();
    *if is_trace { &mut observer.traces } else { &mut observer.profiles } = on;
    if on && !is_trace {
        observer.counts.clear();
    }
    if observer.is_on() != was_on {
        cx.change_all_programs();
    }
    Ok(true)
}

fn count(cx: &mut Context, rule: Cell, counter: fn(&mut Counts) -> &mut usize) -> Result<bool> {
    let (number, rules) = (cx.natural_arg(rule)?, cx.system.rules_mut());
    if rules.observer.profiles && number < rules.numbered.len() {
        rules.observer.counts.resize(rules.numbered.len(), Counts::default());
        *counter(&mut rules.observer.counts[number]) += 1;
    }
    Ok(true)
}

/// `'$describe_rule'(+Number, ?Origin, -Name, -Place)`. Origin is `written`, `implied` or, if all
/// that an implied rule does is fail, `implied_failure`. Name is `[]` for a rule with none, and Place
/// is an atom `file:line`. It fails for the implied rules that make sets, which change nothing seen.
fn describe_rule(cx: &mut Context, [rule, origin, name, place]: [Cell; 4]) -> Result<bool> {
    let number = u32::try_from(cx.natural_arg(rule)?).unwrap_or(u32::MAX);
    let Some(loaded) = cx
        .system
        .rules()
        .rule(number)
        .filter(|loaded| !(loaded.is_implied && loaded.rule.makes_set()))
    else {
        return Ok(false);
    };
    let (own_origin, shown) = match (loaded.is_implied, loaded.rule.body.unpack::<0>(Atom::FAIL)) {
        (false, _) => ("written", loaded.place.map(|place| cx.show_place(place))),
        (true, None) => ("implied", None),
        (true, Some(_)) => ("implied_failure", None),
    };
    let own_name = loaded.name.map_or(Cell::NIL, Cell::atom);
    let (own_origin, shown) = (cx.atom(own_origin), cx.atom(&shown.unwrap_or_default()));
    Ok(cx.heap.unify(origin, own_origin)
        && cx.heap.unify(name, own_name)
        && cx.heap.unify(place, shown))
}

/// A list of `counts(Number, Tries, Firings)` for the rules that have been tried.
fn rule_counts(cx: &mut Context, [list]: [Cell; 1]) -> Result<bool> {
    let tried =
        cx.system.rules().observer.counts.iter().enumerate().filter(|(_, counts)| counts.tries > 0);
    let rows = tried.map(|(number, counts)| {
        cx.machine.compound("counts", &[number, counts.tries, counts.firings].map(Cell::count))
    });
    let rows: Vec<Cell> = rows.collect();
    let rows = cx.heap.list(rows);
    cx.unify(list, rows)
}
