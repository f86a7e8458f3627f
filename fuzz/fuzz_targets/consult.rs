//! Any bytes, decoded and consulted as a source file, and then the `%?-` queries in them.
#![no_main]

use chrg::{Engine, TextReader};
use std::io;
use std::time::Duration;

thread_local! {
    /// An engine with the libraries of CHR and CHRG loaded, which saves each run from doing that.
    static READY: Engine = {
        let mut engine = Engine::builder()
            .sandbox(true)
            .memory_limit(64 << 20)
            .input(io::empty())
            .output(io::sink())
            .error_output(io::sink())
            .build();
        engine.consult_str("ready.chrg", "").expect("an empty grammar loads");
        engine.set_time_limit(Some(Duration::from_secs(1)));
        engine.set_step_limit(Some(30_000));
        engine
    };
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(lines) = TextReader::new(bytes).collect::<io::Result<Vec<String>>>() else { return };
    let mut engine = READY.with(Engine::clone);
    drop(engine.consult_str("fuzzed", &lines.join("\n")));
    for diagnostic in engine.diagnostics() {
        drop(diagnostic.to_string());
    }
    for query in lines.iter().filter_map(|line| line.strip_prefix("%?-")).take(3) {
        let notation = engine.notation();
        for answer in engine.query(query).take(3) {
            drop(
                answer
                    .map(|answer| notation.show_answer(&answer))
                    .map_err(|error| error.to_string()),
            );
        }
    }
});
