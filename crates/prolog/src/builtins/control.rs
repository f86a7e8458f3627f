//! What `lib/system/control.pl` needs from the machine: cuts, catchers, cleanups, bags and alarms.

use crate::runtime::{Context, always, on_behalf_of};
use chrg_wam::{Cell, Exception, Result};
use std::time::Duration;

builtins! {
    "$throw"/1 => throw,
    "halt"/1 => halt,
    "abort"/0 => |cx, []| Err(Exception::Abort(cx.atom("$aborted"))),
    "garbage_collect"/0 => |cx, []| always(|| cx.collect_soon()),
    "$level"/1 => |cx, [level]| cx.unify(level, Cell::count(cx.choice_level())),
    "$cut"/1 => |cx, [level]| cx.natural_arg(level).and_then(|level| always(|| cx.cut_to(level))),
    "$pop_choice"/0 => |cx, []| always(|| cx.machine.soft_cut(cx.machine.choice_level() - 1)),
    "$catch_here"/2 => catch_here,
    "$clean_up_here"/2 => clean_up_here,
    "$caught"/1 => |cx, [ball]| cx.take_ball().map_or(Ok(false), |thrown| cx.unify(ball, thrown)),
    "$open_bag"/1 => |cx, [list]| cx.partial_list_arg(list).and_then(|()| always(|| cx.open_bag())),
    "$add_to_bag"/1 => |cx, [term]| always(|| cx.add_to_bag(term)),
    "$close_bag"/2 => close_bag,
    "$set_alarm"/2 => set_alarm,
    "$restore_alarm"/1 => |cx, [outer]| always(|| cx.restore_alarm(outer)),
}

/// Its name is hidden, so that the emulator does not put it into the context of a program's own error.
fn throw(cx: &mut Context, [ball]: [Cell; 1]) -> Result<bool> {
    if ball.is_var() {
        return on_behalf_of(cx, "throw", 1, |cx| Err(cx.instantiation_error()));
    }
    Err(Exception::Ball(ball))
}

fn halt(cx: &mut Context, [status]: [Cell; 1]) -> Result<bool> {
    Err(Exception::Halt(cx.integer_arg(status)? as i32))
}

/// Makes the caller's own choice point a catcher, and gives the level below it.
fn catch_here(cx: &mut Context, [outside, level]: [Cell; 2]) -> Result<bool> {
    cx.catch_at_choice(outside);
    cx.unify(level, Cell::count(cx.choice_level() - 1))
}

/// Has `goal` run if the caller's own choice point is cut, and gives the level below it.
fn clean_up_here(cx: &mut Context, [goal, level]: [Cell; 2]) -> Result<bool> {
    cx.clean_up_at_choice(goal);
    cx.unify(level, Cell::count(cx.choice_level() - 1))
}

fn close_bag(cx: &mut Context, [list, tail]: [Cell; 2]) -> Result<bool> {
    let found = cx.close_bag(tail);
    cx.unify(list, found)
}

fn set_alarm(cx: &mut Context, [seconds, outer]: [Cell; 2]) -> Result<bool> {
    let seconds = cx.evaluate(seconds)?.to_float();
    if seconds <= 0.0 {
        return Err(Exception::Ball(cx.atom("time_limit_exceeded")));
    }
    let previous = cx.set_alarm(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    cx.unify(outer, previous)
}
