//! Loading the grammar, and what the command needs to know of it.
//!
//! Invariant: `None` comes back only after the reason has been reported.

use super::fault::Fault;
use super::{Arguments, refuse};
use crate::options::EngineOptions;
use crate::report;
use chrg::{Engine, Term};
use std::io;

/// So many symbols are offered in place of one that the grammar does not have.
const MOST_SUGGESTIONS: usize = 8;

/// The engine keeps its diagnostics to itself, since those of a sentence must wait for their turn.
/// The time limit is for sentences, and a large grammar may well take longer to load.
pub fn load(arguments: &Arguments, options: &EngineOptions) -> Option<Engine> {
    let mut engine = options.builder().input(io::empty()).on_diagnostic(|_| {}).build();
    engine.set_time_limit(None);
    if !arguments.format.is_prose() {
        engine.set_output(io::stderr());
    }
    if arguments.format.needs_trees() {
        engine.record_trees();
    }
    let loaded =
        arguments.watch.begin(&mut engine).and_then(|()| engine.consult_file(&arguments.grammar));
    engine.diagnostics().iter().for_each(report::diagnostic);
    match loaded {
        Ok(_) => Some(engine),
        Err(chrg::Error::Halted(_)) => {
            let fault = Fault::new(
                "the grammar halted while it was loading",
                "take out the directive that calls halt",
            );
            refuse(&arguments.grammar.display().to_string(), fault)
        }
        Err(error) => {
            report::error(&error);
            None
        }
    }
}

pub struct Facts {
    /// The names of the start symbols. There are none if any symbol will do.
    pub starts: Vec<String>,
    pub shows_text: bool,
}

pub fn inspect(engine: &mut Engine, arguments: &Arguments) -> Option<Facts> {
    let file = arguments.grammar.display().to_string();
    let query = "chrg_inspection:loaded_grammar(M), chrg_inspection:declared_symbols(M, Symbols), \
                 chrg_inspection:start_symbols(M, Starts), chrg:chrg_option(M:show_text, Shows)";
    let answer = match engine.once(query) {
        Ok(Some(answer)) => answer,
        Ok(None) => {
            let help = "a grammar declares its symbols, as in `grammar_symbols np/0.`, and has rules such as `[peter] ::> np.`";
            return refuse(&file, Fault::new("there is no grammar in this file", help));
        }
        Err(error) => return refuse(&file, error),
    };
    let starts = match &arguments.start {
        Some(start) => vec![
            find_start(start, names(&answer["Symbols"]))
                .map_or_else(|fault| refuse("--start", fault), Some)?,
        ],
        None => names(&answer["Starts"]),
    };
    Some(Facts { starts, shows_text: answer["Shows"].as_atom() == Some("on") })
}

/// The names in a list of `Name/Arity`, without the space that ends one which was taken.
fn names(specs: &Term) -> Vec<String> {
    let specs = specs.elements().unwrap_or_default();
    specs
        .into_iter()
        .filter_map(|spec| Some(spec.args().first()?.as_atom()?.trim_end_matches(' ').to_owned()))
        .collect()
}

/// The symbol may be written as it is declared or used: `s`, `s/1` or `s(_)`.
fn find_start(written: &str, mut symbols: Vec<String>) -> Result<String, Fault> {
    let bare = written.split(['/', '(']).next().unwrap_or(written);
    if let Some(name) =
        [written, bare].into_iter().find(|name| symbols.iter().any(|symbol| symbol == name))
    {
        return Ok(name.to_owned());
    }
    symbols.sort_by_cached_key(|symbol| {
        (strsim::osa_distance(&symbol.to_lowercase(), &bare.to_lowercase()), symbol.clone())
    });
    symbols.dedup();
    let which = if symbols.len() > MOST_SUGGESTIONS { "the nearest are" } else { "it has" };
    symbols.truncate(MOST_SUGGESTIONS);
    Err(Fault::new(
        format!("the grammar has no symbol {written}"),
        format!("{which} {}", symbols.join(", ")),
    ))
}
