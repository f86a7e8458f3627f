//! Running one process to its end or to a time limit, and what that took.

use std::io::{self, Read};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use wait4::Wait4;

pub struct Run {
    pub time: Duration,
    /// Whether the time is what is left of a much longer one, whose noise may be as large.
    pub is_too_short: bool,
    /// Peak resident memory, in bytes.
    pub memory: u64,
    pub output: String,
}

pub enum Outcome {
    Finished(Run),
    CutOff,
    Failed,
}

pub fn run(command: &mut Command, limit: Duration) -> io::Result<Outcome> {
    let started = Instant::now();
    let mut child = command.stdin(Stdio::null()).stdout(Stdio::piped()).spawn()?;
    let (mut pipe, (sender, receiver)) =
        (child.stdout.take().expect("it is piped"), mpsc::channel());
    // The pipe closes as the process ends, which is an event that can be awaited with a time limit.
    std::thread::spawn(move || {
        let mut output = String::new();
        sender.send(pipe.read_to_string(&mut output).map(|_| output))
    });
    let Ok(output) = receiver.recv_timeout(limit) else {
        child.kill()?;
        return child.wait().map(|_| Outcome::CutOff);
    };
    let ended = child.wait4()?;
    let run = Run {
        time: started.elapsed(),
        is_too_short: false,
        memory: ended.rusage.maxrss,
        output: output?,
    };
    Ok(if ended.status.success() { Outcome::Finished(run) } else { Outcome::Failed })
}

/// The fastest of `count` runs. One that takes more than a quarter of `limit` is not repeated.
pub fn fastest(command: &mut Command, count: u32, limit: Duration) -> io::Result<Outcome> {
    let mut best = match run(command, limit)? {
        Outcome::Finished(run) => run,
        other => return Ok(other),
    };
    for _ in (1..count).take(if best.time > limit / 4 { 0 } else { usize::MAX }) {
        match run(command, limit)? {
            Outcome::Finished(run) if run.output != best.output => return Ok(Outcome::Failed),
            Outcome::Finished(run) if run.time < best.time => best = run,
            Outcome::Failed => return Ok(Outcome::Failed),
            _ => {}
        }
    }
    Ok(Outcome::Finished(best))
}
