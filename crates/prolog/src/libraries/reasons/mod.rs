//! The native half of `why_not/1`: a copy of the engine whose side effects go nowhere, and the
//! failure that got furthest in it. Also the debugger's keys, and the library's comments for `help/1`.

mod comments;
mod table;

use crate::runtime::{Context, Runtime, always};
use chrg_wam::{Attributes, Cell, Exception, Functor, Outcome, Result, Stored};
use std::sync::Arc;

builtins! {
    "$isolated"/2 => isolated,
    "$checked_body"/2 => |cx, [goal, body]| cx.body(goal).and_then(|checked| cx.unify(body, checked)),
    "$forget_failures"/0 => |cx, []| always(|| cx.system.parts.insert(Failures::default())),
    "$failures_seen"/1 => |cx, [count]| {
        let seen = cx.system.parts.get::<Failures>().map(|failures| Cell::count(failures.seen));
        seen.map_or(Ok(false), |seen| cx.unify(count, seen))
    },
    "$is_furthest"/2 => is_furthest,
    "$keep_failure"/1 => |cx, [failure]| {
        let failure = cx.heap.store(failure, Attributes::Drop);
        always(|| cx.system.parts.or_default::<Failures>().furthest = Some(failure))
    },
    "$furthest_failure"/1 => |cx, [failure]| {
        let Some(furthest) = cx.system.parts.get_mut::<Failures>().and_then(|failures| failures.furthest.take()) else {
            return Ok(false);
        };
        let furthest = cx.heap.load(&furthest);
        cx.unify(failure, furthest)
    },
    "$table_slot"/3 => table::slot,
    "$table_put"/3 => table::put,
    "$is_helper"/1 => |cx, [term]| Ok(cx.heap.functor(term).is_some_and(|functor| cx.atoms.text(functor.name()).starts_with('$'))),
    "$debugger_key"/1 => |cx, [key]| {
        let Some(DebuggerKeys(ask)) = cx.system.parts.get() else { return Ok(false) };
        let given = ask().map_or(Cell::NIL, |key| cx.atom(&key.to_string()));
        cx.unify(key, given)
    },
    "$library_comments"/2 => comments::library_comments,
    "$library_exports"/2 => comments::library_exports,
    "$predicate_names"/1 => comments::predicate_names,
}

/// The host's way to ask the user what the debugger is to do at a port.
#[derive(Clone)]
pub struct DebuggerKeys(pub Arc<dyn Fn() -> Option<char> + Send + Sync>);

/// What backtracking must not undo. An engine has this part only if it looks for failures.
#[derive(Clone, Default)]
struct Failures {
    seen: usize,
    /// The words read and the steps taken by the attempt that got furthest, and how it ended.
    progress: Option<(i64, i64)>,
    furthest: Option<Stored>,
}

impl Context<'_> {
    /// Makes this copy of an engine ready to explain failures: it reports nothing, records reasons, and
    /// has the rules and the library for that, which its own clones then need not compile or load.
    pub fn prepare_explaining(&mut self) {
        self.system.reporter = None;
        self.only_record(false);
        let (module, failure) =
            ["chrg_reasons_embedding", "failure"].map(|name| self.atoms.intern(name)).into();
        self.autoload(module, Functor::new(failure, 4));
    }
}

/// `'$is_furthest'(+Words, +Steps)` counts a failure, and succeeds if it has got further than any before.
fn is_furthest(cx: &mut Context, [words, steps]: [Cell; 2]) -> Result<bool> {
    let progress = Some((cx.integer_arg(words)?, cx.integer_arg(steps)?));
    let failures = cx.system.parts.or_default::<Failures>();
    failures.seen += 1;
    let is_further = progress > failures.progress;
    failures.progress = failures.progress.max(progress);
    Ok(is_further)
}

/// `'$isolated'(+Goal, ?Template)` runs Goal to its first answer in an isolated copy of the engine,
/// and unifies Template with what it became there. A copy makes no further copy, so the emulator is
/// never more than two deep.
fn isolated(cx: &mut Context, [goal, template]: [Cell; 2]) -> Result<bool> {
    if cx.system.streams().is_muted {
        let name = cx.atom("why_not");
        return Err(cx.permission_error("call", "nested_explanation", name));
    }
    cx.prepare_recording();
    let mut copy = Runtime { machine: Box::new(cx.machine.clone()), system: cx.system.clone() };
    copy.system.parts.insert(cx.system.streams().muted());
    copy.system.reporter = None;
    copy.context().only_record(true);
    let Runtime { machine, system } = &mut copy;
    let query = machine.open();
    let outcome = machine.solve(&query, system, goal, template);
    let result = match outcome {
        Outcome::Succeeded => machine.kept(&query),
        Outcome::Threw(ball) => ball,
        Outcome::Failed => return Ok(false),
        Outcome::Halted(status) => return Err(Exception::Halt(status)),
    };
    let result = machine.heap.store(result, Attributes::Drop);
    // The copy has all of this engine's atoms under the same numbers, and those that the result needs.
    std::mem::swap(&mut cx.machine.atoms, &mut machine.atoms);
    let result = cx.heap.load(&result);
    match outcome {
        Outcome::Threw(_) if result == cx.atom("$aborted") => Err(Exception::Abort(result)),
        Outcome::Threw(_) => Err(Exception::Ball(result)),
        _ => cx.unify(template, result),
    }
}
