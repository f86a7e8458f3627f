//! The process around the engine: clocks, what has been used, the environment and the shell.

use crate::runtime::Context;
use crate::streams::StreamId;
use chrg_wam::{Cell, Number, Result};
use std::process::Command;
use std::time::{Duration, Instant, SystemTime};

builtins! {
    "get_time"/1 => get_time,
    "sleep"/1 => sleep,
    "getenv"/2 => getenv,
    "setenv"/2 => |cx, [name, value]| cx.text_arg(value).and_then(|value| setenv(cx, name, Some(value))),
    "unsetenv"/1 => |cx, [name]| setenv(cx, name, None),
    "shell"/1 => |cx, [command]| shell(cx, [command, Cell::ZERO]),
    "shell"/2 => shell,
    "$usage"/1 => usage,
    "$lap"/3 => lap,
}

/// How long a wait goes on before it looks for an interrupt.
const POLL_INTERVAL: Duration = Duration::from_millis(10);

/// The last reading of each clock of `statistics/2` that also tells the time since then.
pub(crate) type LastReadings = rustc_hash::FxHashMap<chrg_syntax::Atom, i64>;

/// What the program has set or unset. The process's environment belongs to all engines, and stays as it is.
#[derive(Clone, Default)]
struct Environment(rustc_hash::FxHashMap<String, Option<String>>);

fn get_time(cx: &mut Context, [time]: [Cell; 1]) -> Result<bool> {
    let seconds = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64();
    let seconds = cx.heap.put_number(Number::Float(seconds));
    cx.unify(time, seconds)
}

fn sleep(cx: &mut Context, [seconds]: [Cell; 1]) -> Result<bool> {
    let seconds = cx.heap.number(seconds).ok_or_else(|| cx.expected("float", seconds))?.to_float();
    let (start, time) =
        (Instant::now(), Duration::try_from_secs_f64(seconds.max(0.0)).unwrap_or(Duration::MAX));
    cx.flush_stream(StreamId::OUTPUT)?;
    while let Some(left) = time.checked_sub(start.elapsed()) {
        std::thread::sleep(left.min(POLL_INTERVAL));
        cx.check_clock()?;
    }
    Ok(true)
}

fn getenv(cx: &mut Context, [name, value]: [Cell; 2]) -> Result<bool> {
    let text = cx.text_arg(name)?;
    cx.outside_sandbox("access", "environment", name)?;
    let set = cx.system.parts.or_default::<Environment>().0.get(&text).cloned();
    let inherited = || std::env::var_os(text).map(|found| found.to_string_lossy().into_owned());
    let Some(found) = set.unwrap_or_else(inherited) else { return Ok(false) };
    let found = cx.atom(&found);
    cx.unify(value, found)
}

fn setenv(cx: &mut Context, name: Cell, value: Option<String>) -> Result<bool> {
    let text = cx.text_arg(name)?;
    cx.outside_sandbox("modify", "environment", name)?;
    cx.system.has_changed = true;
    cx.system.parts.or_default::<Environment>().0.insert(text, value);
    Ok(true)
}

fn shell(cx: &mut Context, [command, status]: [Cell; 2]) -> Result<bool> {
    let text = cx.text_arg(command)?;
    cx.outside_sandbox("create", "process", command)?;
    if cx.system.streams().is_muted {
        return cx.unify(status, Cell::ZERO);
    }
    cx.flush_stream(StreamId::OUTPUT)?;
    let (program, flag) = if cfg!(windows) { ("cmd", "/C") } else { ("/bin/sh", "-c") };
    let mut process = Command::new(program);
    for (name, value) in &cx.system.parts.or_default::<Environment>().0 {
        match value {
            Some(value) => process.env(name, value),
            None => process.env_remove(name),
        };
    }
    let spawned = process.args([flag, &text]).spawn();
    let mut child = spawned.map_err(|error| cx.file_error("create", "process", command, &error))?;
    let start = Instant::now();
    loop {
        if let Some(ending) =
            child.try_wait().map_err(|error| cx.file_error("wait", "process", command, &error))?
        {
            let code = cx.heap.int(ending.code().unwrap_or(-1).into());
            return cx.unify(status, code);
        } else if let Err(exception) = cx.check_clock() {
            // It may have ended by itself meanwhile, which serves as well.
            let _ = child.kill().and_then(|()| child.wait());
            return Err(exception);
        }
        std::thread::sleep((start.elapsed() / 8).min(POLL_INTERVAL));
    }
}

/// Gives `usage(CpuMicroseconds, WallMicroseconds, Calls, Bytes, BytesLeft, HeapBytes, Collections)`.
fn usage(cx: &mut Context, [result]: [Cell; 1]) -> Result<bool> {
    let cpu = cpu_time::ThreadTime::try_now().map_or(cx.uptime(), |time| time.as_duration());
    let figures = [
        cpu.as_micros() as usize,
        cx.uptime().as_micros() as usize,
        cx.steps() as usize,
        cx.memory_used(),
        cx.memory_left(),
        cx.heap.top() * size_of::<Cell>(),
        cx.collections() as usize,
    ];
    let usage = cx.compound("usage", &figures.map(Cell::count));
    cx.unify(result, usage)
}

/// `'$lap'(+Clock, +Now, -SinceLast)`.
fn lap(cx: &mut Context, [clock, now, since]: [Cell; 3]) -> Result<bool> {
    let (clock, now) = (cx.atom_arg(clock)?, cx.integer_arg(now)?);
    let last = cx.system.parts.or_default::<LastReadings>().insert(clock, now).unwrap_or(0);
    let elapsed = cx.heap.int(now.saturating_sub(last).max(0));
    cx.unify(since, elapsed)
}
