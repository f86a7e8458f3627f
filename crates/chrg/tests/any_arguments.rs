//! No predicate that a program can call panics or hangs, whatever the types of its arguments.
//!
//! The predicates are found by asking an engine, so a new one is covered as soon as it exists.
//! `CHRG_SEED` picks other calls, and `CHRG_CALLS` says how many are made for each argument.

use chrg::Engine;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::Duration;
use std::{env, io, thread};

/// A call that is still running after so long has escaped the engine's limits.
const LONGEST_WAIT: Duration = Duration::from_secs(60);

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().expect("a number"))
}

/// A sandboxed engine with the sample terms and every library.
fn engine() -> Engine {
    let mut engine = Engine::builder()
        .sandbox(true)
        .memory_limit(32 << 20)
        .input(io::empty())
        .output(io::sink())
        .error_output(io::sink())
        .build();
    engine.consult_str("any_arguments.pl", include_str!("any_arguments.pl")).unwrap();
    let paths = chrg_library::PROLOG.iter().map(|file| file.path);
    let libraries = paths.filter(|path| !path.trim_start_matches("dcg/").contains('/'));
    for library in libraries {
        assert!(engine.run(format!("use_module(library({library}), [])")).unwrap(), "{library}");
    }
    engine
}

/// Each predicate's name, as it is written in a query, and its arity.
fn predicates(engine: &mut Engine) -> Vec<(String, u64)> {
    let notation = engine.notation();
    let mut found: Vec<(String, u64)> = engine
        .query("offered(N, A)")
        .map(|answer| {
            let answer = answer.unwrap();
            let [name, arity] = ["N", "A"].map(|name| notation.show(&answer[name]));
            (format!("({name})"), arity.parse().unwrap())
        })
        .collect();
    found.sort();
    found
}

/// Announces each call before it makes it, and gives those that panicked.
fn call_everything(announce: &Sender<String>) -> Vec<String> {
    let mut fresh = engine();
    let predicates = predicates(&mut fresh);
    assert!(predicates.len() > 500, "only {} predicates were found", predicates.len());
    assert!(fresh.run("attempt(atom_length, [0, 1])").unwrap());
    fresh.set_step_limit(Some(5000));
    fresh.set_time_limit(Some(Duration::from_millis(50)));
    let mut panicked = Vec::new();
    for (predicate, arity) in predicates {
        // A seed for each, so that a new predicate does not change the calls of the others.
        let seed = predicate.bytes().fold(setting("CHRG_SEED", 1) + arity, |seed, byte| {
            seed.wrapping_mul(31).wrapping_add(byte.into())
        });
        let (mut engine, mut random) = (fresh.clone(), fastrand::Rng::with_seed(seed));
        for _ in 0..=arity.min(4) * setting("CHRG_CALLS", 20) {
            let choices: Vec<u32> = (0..arity).map(|_| random.u32(..)).collect();
            let call = format!("attempt({predicate}, {choices:?})");
            announce.send(call.clone()).unwrap();
            if catch_unwind(AssertUnwindSafe(|| drop(engine.run(call.as_str())))).is_err() {
                panicked.push(call);
                break;
            }
        }
    }
    panicked
}

#[test]
fn no_predicate_panics_or_hangs() {
    let (announce, calls) = channel();
    let caller = thread::spawn(move || call_everything(&announce));
    let mut last = String::new();
    loop {
        match calls.recv_timeout(LONGEST_WAIT) {
            Ok(call) => last = call,
            Err(RecvTimeoutError::Timeout) => panic!("{last} does not end"),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    let panicked = caller.join().unwrap();
    assert!(panicked.is_empty(), "these calls panicked:\n{}", panicked.join("\n"));
}
