//! `chrg test FILE...`: loads each file into an engine of its own, and runs its units of tests.

use crate::options::EngineOptions;
use crate::output::Output;
use crate::{Status, report};
use chrg::{Engine, Error, Query, Severity, Term};
use std::io;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// Source with tests between begin_tests/1 and end_tests/1, or with a NAME.plt beside it; or a bundled grammar
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Run only this unit
    #[arg(long, value_name = "NAME")]
    unit: Option<String>,
}

#[derive(Default)]
struct Counts {
    passed: i64,
    failed: i64,
    skipped: i64,
}

/// Ends with 1 if a test fails, and with 2 if a file has errors or none has a test.
pub fn main(arguments: &Arguments, options: &EngineOptions) -> Status {
    let (mut total, mut has_errors) = (Counts::default(), false);
    for file in &arguments.files {
        report::start_afresh();
        let mut engine = options.builder().input(io::empty()).build();
        let outcome = load(&mut engine, file).and_then(|is_clean| {
            has_errors |= !is_clean;
            run(&mut engine, arguments.unit.as_deref(), options)
        });
        match outcome {
            Ok(Counts { passed, failed, skipped }) => {
                let skips =
                    if skipped > 0 { format!(", {skipped} skipped") } else { String::new() };
                Output::show(&format!(
                    "{}: {passed} passed, {failed} failed{skips}\n",
                    file.display()
                ));
                total.passed += passed;
                total.failed += failed;
                total.skipped += skipped;
            }
            Err(error) => {
                has_errors = true;
                if let Error::Halted(_) = error {
                    complain(format!("{} halted before its tests had ended", file.display()));
                }
                report::error(&error);
            }
        }
        has_errors |= crate::run::finish(&mut engine, Status::SUCCESS) != Status::SUCCESS;
    }
    if !has_errors && total.passed + total.failed + total.skipped == 0 {
        complain("there are no tests: write them between `:- begin_tests(Name).` and `:- end_tests(Name).`".into());
        has_errors = true;
    }
    match total.failed {
        _ if has_errors => Status::ERROR,
        0 => Status::SUCCESS,
        _ => Status::FAILURE,
    }
}

fn complain(message: String) {
    report::message(miette::Severity::Error, message);
}

/// Tells whether the file and its tests loaded without errors. What did load is tested either way.
fn load(engine: &mut Engine, file: &Path) -> Result<bool, Error> {
    engine.run("set_prolog_flag(testing, true)")?;
    let is_clean = match engine.consult_file(file) {
        Ok(_) => true,
        Err(Error::Load(_)) => false,
        Err(error) => return Err(error),
    };
    engine.run("plunit:load_test_files([])")?;
    Ok(is_clean && engine.diagnostics().iter().all(|found| found.severity() != Severity::Error))
}

fn run(engine: &mut Engine, unit: Option<&str>, options: &EngineOptions) -> Result<Counts, Error> {
    // The time limit is for each test, so that one loop does not stop the others.
    engine.set_time_limit(None);
    let goal = "( var(Unit) -> Which = all ; plunit:current_test_unit(Unit, _) -> Which = [Unit:_] ; Which = [] ),
        plunit:run_tests(Which, [silent(true), timeout(Seconds), summary(summary(Passed, Failed, Skipped))])";
    let mut query =
        Query::new(goal).bind("Seconds", options.timeout.map_or(0.0, |time| time.as_secs_f64()));
    if let Some(unit) = unit {
        query = query.bind("Unit", Term::atom(unit));
    }
    let answer = engine.once(query)?;
    let count =
        |name| answer.as_ref().and_then(|answer| answer.get(name)?.to::<i64>().ok()).unwrap_or(0);
    Ok(Counts { passed: count("Passed"), failed: count("Failed"), skipped: count("Skipped") })
}
