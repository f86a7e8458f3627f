//! Loading the grammar, and reading the options that name its symbols or are goals.
//!
//! Invariant: `None` comes back only after the reason has been reported.

use super::{Arguments, Fault, refuse};
use crate::options::EngineOptions;
use crate::report;
use crate::watch::Profile;
use chrg::{Engine, Error, Grammar, ParseOptions};
use std::io;
use std::sync::Arc;

/// The most symbols that are suggested for one that the grammar does not have.
const MAX_SUGGESTIONS: usize = 8;

pub struct Loaded {
    pub engine: Engine,
    pub grammar: Arc<Grammar>,
    /// It has the goals before and after a text.
    pub options: ParseOptions,
    /// What the rules did while the grammar loaded.
    pub(super) profile: Profile,
}

impl Loaded {
    /// Loads the grammar into an engine that `prepare` has set up, perhaps only for its trees.
    ///
    /// The engine keeps its diagnostics to itself, since those of a text must wait for their turn.
    /// The time limit is for texts, and a large grammar may well take longer to load.
    pub fn new(
        arguments: &Arguments,
        options: &EngineOptions,
        is_for_trees: bool,
        prepare: impl FnOnce(&mut Engine) -> Result<(), Error>,
    ) -> Option<Loaded> {
        let mut engine = options.builder().input(io::empty()).on_diagnostic(|_| {}).build();
        engine.set_time_limit(None);
        if arguments.why {
            engine.record_reasons();
        }
        let consulted = prepare(&mut engine)
            .and_then(|()| arguments.watch.begin(&mut engine))
            .and_then(|()| match is_for_trees && !arguments.needs_store() {
                true => engine.consult_file_for_trees(&arguments.grammar),
                false => engine.consult_file(&arguments.grammar),
            });
        engine.diagnostics().iter().for_each(report::diagnostic);
        let file = arguments.grammar.display().to_string();
        if let Err(Error::Halted(_)) = consulted {
            let help = "take out the directive that calls halt";
            return refuse(&file, Fault::new("the grammar halted while it was loading", help));
        }
        consulted.map_err(|error| report::error(&error)).ok()?;

        let mut profile = Profile::default();
        arguments.watch.collect(&mut engine, &mut profile);
        let Some(grammar) = engine.grammar().map_or_else(|error| refuse(&file, error), Some)?
        else {
            let help = "a grammar declares its symbols, as in `grammar_symbols np/0.`, and has rules such as `[peter] ::> np.`";
            return refuse(&file, Fault::new("there is no grammar in this file", help));
        };
        engine.set_time_limit(options.timeout);

        let (notation, mut options) =
            (engine.notation(), ParseOptions::new().reasons(arguments.why));
        let read = |option: &str, goal: &str| {
            notation.read(goal).map_or_else(|error| refuse(option, error), Some)
        };
        if let Some(goal) = &arguments.before {
            options = options.before(read("--before", goal)?);
        }
        if let Some(goal) = &arguments.after {
            options = options.after(read("--after", goal)?);
        }
        Some(Loaded { engine, grammar, options, profile })
    }

    /// Does once what each job would otherwise do for texts with these options.
    pub fn prepare(&mut self, options: &ParseOptions) -> Option<()> {
        self.engine.prepare(options).map_or_else(|error| refuse("the grammar", error), Some)
    }

    /// The name of the symbol that `option` gives as it is declared or used: `s`, `s/1` or `s(_)`.
    pub fn symbol(&self, option: &str, written: &str) -> Option<String> {
        let mut names: Vec<&str> = self.grammar.symbols().map(|(name, _)| name).collect();
        let bare = written.split(['/', '(']).next().unwrap_or(written).trim();
        if let Some(name) = [written, bare].into_iter().find(|name| names.contains(name)) {
            return Some(name.to_owned());
        }
        names.sort_by_cached_key(|&name| {
            (strsim::osa_distance(&name.to_lowercase(), &bare.to_lowercase()), name)
        });
        names.dedup();
        let which = if names.len() > MAX_SUGGESTIONS { "the nearest are" } else { "it has" };
        names.truncate(MAX_SUGGESTIONS);
        let help = format!("{which} {}", names.join(", "));
        refuse(option, Fault::new(format!("the grammar has no symbol {written}"), help))
    }
}
