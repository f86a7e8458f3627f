//! Exceptions in plain English: what went wrong in one line, and the likely mend where there is one.
//!
//! Invariant: any term has a description, and it is short, however large or cyclic the term.

use crate::runtime::{Context, Severity};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Definition, Functor, Result};

builtins! {
    "$describe"/3 => describe_ball,
    "$report"/3 => report,
}

const MAX_SUGGESTIONS: usize = 4;
const NO_DICTS: &str = "dicts are not supported: use a list of pairs, library(assoc), library(record), or json_read/2 for JSON";

/// SWI-Prolog's predicates on dicts.
const DICT_PREDICATES: [&str; 11] = [
    "atom_json_dict",
    "b_set_dict",
    "del_dict",
    "dict_create",
    "dict_keys",
    "dict_pairs",
    "get_dict",
    "json_read_dict",
    "json_write_dict",
    "nb_set_dict",
    "put_dict",
];

/// An exception, for people.
pub struct Description {
    pub message: String,
    pub help: Option<String>,
}

impl Description {
    fn new(message: impl Into<String>) -> Description {
        Description { message: message.into(), help: None }
    }

    fn with_help(self, help: impl Into<String>) -> Description {
        Description { help: Some(help.into()), ..self }
    }
}

/// Describes a ball that nothing caught.
pub fn describe(cx: &mut Context, ball: Cell) -> Description {
    let Some([formal, context]) = cx.heap.unpack(ball, Atom::ERROR) else {
        return match name_and_args(cx, ball) {
            ("$aborted", []) => Description::new("execution aborted"),
            ("time_limit_exceeded", []) => {
                Description::new("the time given to call_with_time_limit/2 ran out")
            }
            _ => Description::new(format!("uncaught exception: {}", cx.show(ball))),
        };
    };
    if let Some(description) = describe_missing_procedure(cx, formal) {
        return description;
    }
    let mut description = describe_formal(cx, formal)
        .unwrap_or_else(|| Description::new(format!("uncaught error: {}", cx.show(formal))));
    match name_and_args(cx, context) {
        ("context", &[culprit, reason]) => {
            // Whichever predicate was running when a limit was reached is not to blame for it.
            let is_limit = matches!(name_and_args(cx, formal), ("resource_error", _));
            let (_, culprit) = cx.strip_module(Atom::USER, culprit);
            if let Some(functor) = as_functor(cx, culprit).filter(|_| !is_limit)
                && !cx.atoms.text(functor.name()).starts_with('$')
            {
                description.message = format!(
                    "{}/{}: {}",
                    cx.atoms.text(functor.name()),
                    functor.arity(),
                    description.message
                );
            }
            if let Some(reason) = cx.heap.deref(reason).as_atom()
                && !cx.atoms.text(reason).starts_with("No such file")
            {
                description.message += &format!(" ({})", cx.atoms.text(reason));
            }
        }
        ("file" | "stream", &[source, line, column, _]) => {
            let source = cx
                .heap
                .deref(source)
                .as_atom()
                .map_or_else(|| cx.show(source), |name| cx.atoms.text(name).into());
            description.message =
                format!("{source}:{}:{}: {}", cx.show(line), cx.show(column), description.message);
        }
        ("string", &[text, _]) => description.message += &format!(" in {}", cx.show(text)),
        _ => {}
    }
    description
}

fn name_and_args<'a>(cx: &'a Context, term: Cell) -> (&'a str, &'a [Cell]) {
    (cx.heap.functor(term).map_or("", |functor| cx.atoms.text(functor.name())), cx.heap.args(term))
}

fn as_functor(cx: &Context, indicator: Cell) -> Option<Functor> {
    let [name, arity] = cx.heap.unpack(indicator, Atom::SLASH)?;
    let arity =
        usize::try_from(arity.as_int()?).ok().filter(|&arity| arity <= Functor::MAX_ARITY)?;
    Some(Functor::new(name.as_atom()?, arity))
}

/// An atom such as `stream_or_alias` as words.
fn words(cx: &Context, term: Cell) -> String {
    cx.heap
        .deref(term)
        .as_atom()
        .map_or_else(|| cx.show(term), |atom| cx.atoms.text(atom).replace('_', " "))
}

/// What a type or a domain calls for, with its article.
fn wanted(cx: &Context, kind: Cell) -> String {
    let words = words(cx, kind);
    let phrase = match words.as_str() {
        "callable" => "a goal",
        "atomic" => "an atom or a number",
        "compound" => "a compound term",
        "predicate indicator" => "Name/Arity",
        "pair" => "a pair Key-Value",
        "not less than zero" | "nonneg" => "an integer that is not negative",
        "in character" => "a character or end_of_file",
        "in byte" => "a byte or -1",
        "io mode" => "read, write or append",
        "source sink" => "a file name",
        "stream or alias" => "a stream or an alias",
        "operator priority" => "a priority from 0 to 1200",
        "operator specifier" => "one of xfx, xfy, yfx, fy, fx, xf and yf",
        "order" => "one of <, = and >",
        "bool" | "boolean" => "true or false",
        "text" => "text",
        _ if cx.heap.deref(kind).is_compound() => return format!("a value of type {words}"),
        _ if words.starts_with(['a', 'e', 'i', 'o', 'u']) => return format!("an {words}"),
        _ => return format!("a {words}"),
    };
    phrase.to_owned()
}

fn describe_formal(cx: &Context, formal: Cell) -> Option<Description> {
    let show = |term| cx.show(term);
    let word = |term| words(cx, term);
    let message = match name_and_args(cx, formal) {
        ("instantiation_error", []) => "an argument is not sufficiently instantiated".to_owned(),
        ("uninstantiation_error", &[culprit]) => {
            format!("expected a variable, found {}", show(culprit))
        }
        ("type_error", &[kind, culprit]) if word(kind) == "evaluable" => {
            format!("{} is not an arithmetic function", show(culprit))
        }
        ("type_error" | "domain_error", &[kind, culprit]) => {
            format!("expected {}, found {}", wanted(cx, kind), show(culprit))
        }
        ("existence_error", &[kind, culprit, ..]) => match word(kind).as_str() {
            "source sink" => return Some(describe_missing_file(cx, culprit)),
            "matching rule" => format!("no rule matches {}", show(culprit)),
            "stream" => format!("{} is not an open stream", show(culprit)),
            "grammar" => "there is no grammar".to_owned(),
            "format character" => format!("there is no directive ~{}", word(culprit)),
            kind => format!("the {kind} {} does not exist", show(culprit)),
        },
        ("permission_error", &[action, kind, culprit]) => {
            return Some(describe_refusal(&word(action), &word(kind), &show(culprit)));
        }
        ("representation_error", &[limit]) => match word(limit).as_str() {
            "character code" | "in character code" => {
                "the number is not a character code".to_owned()
            }
            "max arity" => format!("a term cannot have more than {} arguments", Functor::MAX_ARITY),
            "acyclic term" => "the term is cyclic".to_owned(),
            "encoding" => "the stream's encoding cannot represent a character".to_owned(),
            limit => format!("cannot represent this: it passes the limit on {limit}"),
        },
        ("evaluation_error", &[reason]) => match word(reason).as_str() {
            "zero divisor" => "division by zero".to_owned(),
            "undefined" => "the result is undefined".to_owned(),
            "float overflow" => "the result is too large for a float".to_owned(),
            reason => format!("arithmetic failed: {reason}"),
        },
        ("resource_error", &[resource]) => return Some(describe_limit(cx, &word(resource))),
        ("syntax_error", &[reason]) => format!("syntax error: {}", syntax_reason(cx, reason)),
        ("io_error", &[action, stream]) => {
            let open = cx.as_stream(stream).filter(|&id| cx.system.streams().is_open(id));
            let file = open.and_then(|id| cx.system.streams()[id].file_name);
            format!("could not {} {}", word(action), show(file.map_or(stream, Cell::atom)))
        }
        ("determinism_error", &[culprit, _, found, _]) => {
            let fault = if word(found) == "fail" { "failed" } else { "left a choice point" };
            format!("{} should be deterministic, but {fault}", show(culprit))
        }
        ("assertion_error", &[why, goal]) if word(why) == "fail" => {
            format!("the assertion {} failed", show(cx.strip_module(Atom::USER, goal).1))
        }
        ("format", &[mistake]) => word(mistake),
        ("format_argument_type", &[letter, culprit]) => {
            format!("~{} cannot write {}", word(letter), show(culprit))
        }
        ("system_error", _) => "the operating system reported an error".to_owned(),
        _ => return None,
    };
    Some(Description::new(message))
}

/// A reason is an identifier, or a sentence that may quote a name with underscores in it.
fn syntax_reason(cx: &Context, reason: Cell) -> String {
    match name_and_args(cx, reason) {
        (sentence, []) if sentence.contains(' ') => sentence.to_owned(),
        ("json", &[cause]) => format!("this is not JSON ({})", words(cx, cause)),
        _ => words(cx, reason),
    }
}

fn describe_missing_file(cx: &Context, name: Cell) -> Description {
    let description = Description::new(format!("the file {} does not exist", cx.show(name)));
    match name_and_args(cx, name) {
        ("library", &[library]) if words(cx, library) == "dicts" => description.with_help(NO_DICTS),
        (alias, [_]) => description.with_help(format!(
            "name a folder that has it, with file_search_path/2 or the command's -p {alias}=FOLDER"
        )),
        _ => description,
    }
}

fn describe_refusal(action: &str, kind: &str, culprit: &str) -> Description {
    match (action, kind) {
        ("modify", "static procedure") => Description::new(format!("cannot change the static procedure {culprit}"))
            .with_help("a predicate of your own can be changed if it is declared with `:- dynamic`; an ISO built-in cannot"),
        ("access", "private procedure") => Description::new(format!("cannot read the clauses of {culprit}")),
        ("input", "past end of stream") => Description::new(format!("the end of {culprit} has been read already")),
        ("input", "stream") => Description::new(format!("cannot read from the output stream {culprit}")),
        ("output", "stream") => Description::new(format!("cannot write to the input stream {culprit}")),
        ("input" | "output", "text stream") => Description::new(format!("{culprit} holds text, not bytes"))
            .with_help("open it with the option type(binary)"),
        ("input" | "output", "binary stream") => Description::new(format!("{culprit} holds bytes, not text")),
        (_, "source sink") => Description::new(format!("no permission to {action} {culprit}")),
        _ => Description::new(format!("no permission to {action} the {kind} {culprit}")),
    }
}

fn describe_limit(cx: &Context, resource: &str) -> Description {
    match resource {
        "memory" => Description::new(format!("the memory limit of {} MB was reached", cx.limits.memory.div_ceil(1 << 20)))
            .with_help("look for a recursion or a rule that never stops, or raise the limit (the command has --memory-limit)"),
        "time" => Description::new("the time limit was reached").with_help("look for a loop without end, or raise the limit (the command has --timeout)"),
        "steps" => Description::new("the limit on steps was reached").with_help("raise the engine's step limit"),
        "streams" => Description::new("too many streams are open").with_help("close each stream with close/1"),
        _ => Description::new(format!("not enough resources: {resource}")),
    }
}

fn describe_missing_procedure(cx: &mut Context, formal: Cell) -> Option<Description> {
    let ("existence_error", &[kind, culprit]) = name_and_args(cx, formal) else { return None };
    if words(cx, kind) != "procedure" {
        return None;
    }
    let (module, indicator) = cx.strip_module(Atom::USER, culprit);
    let missing = as_functor(cx, indicator);
    let name = match missing {
        Some(functor) if module == Atom::USER => cx.show_functor(functor),
        _ => cx.show(culprit),
    };
    let help = missing.and_then(|functor| suggest(cx, module, functor));
    Some(Description { message: format!("unknown procedure {name}"), help })
}

/// Names the predicates that `missing` may be a typo for: its other arities, or else the nearest names.
fn suggest(cx: &mut Context, module: Atom, missing: Functor) -> Option<String> {
    if DICT_PREDICATES.contains(&cx.atoms.text(missing.name())) {
        return Some(NO_DICTS.to_owned());
    }
    let exports = cx.library_exports();
    let defined = || {
        cx.database
            .predicates()
            .map(|(_, pred)| pred)
            .filter(|pred| pred.definition() != Definition::None)
    };
    let is_seen = |other: Atom| [module, Atom::USER, Atom::SYSTEM].contains(&other);
    let name = cx.atoms.text(missing.name());
    let is_programs =
        |other: Atom| other != cx.database.library() && !cx.database.is_library_module(other);
    let hidden = defined().find(|pred| pred.functor == missing && is_programs(pred.module));
    if let Some(pred) = hidden.filter(|pred| !is_seen(pred.module)) {
        return Some(format!(
            "the module {} defines it, but it is not imported here",
            cx.show_atom(pred.module)
        ));
    }
    let tolerance = (name.chars().count() / 3).min(2);
    let mut near: Vec<(usize, bool, &str, Functor)> = (defined()
        .filter(|pred| is_seen(pred.module)))
    .map(|pred| pred.functor)
    .chain(exports)
    .filter_map(|functor| {
        let other = cx.atoms.text(functor.name());
        let is_candidate =
            functor != missing && !other.starts_with('$') && other.len().abs_diff(name.len()) <= 8;
        let distance = is_candidate
            .then(|| strsim::osa_distance(name, other))
            .filter(|&far| far <= tolerance)?;
        Some((distance, functor.arity() != missing.arity(), other, functor))
    })
    .collect();
    near.sort_by_key(|&(distance, differs, name, functor)| {
        (distance, differs, name, functor.arity())
    });
    near.dedup();
    let &(distance, differs, ..) = near.first()?;
    let best = near
        .iter()
        .take_while(|other| (other.0, other.1) == (distance, differs))
        .take(MAX_SUGGESTIONS);
    let names: Vec<String> = best.map(|&(.., functor)| cx.show_functor(functor)).collect();
    Some(format!("did you mean {}?", names.join(" or ")))
}

/// `'$describe'(+Ball, -Message, -Help)`, where Help is `''` if there is none.
fn describe_ball(cx: &mut Context, [ball, message, help]: [Cell; 3]) -> Result<bool> {
    let description = describe(cx, ball);
    let texts =
        [description.message, description.help.unwrap_or_default()].map(|text| cx.atom(&text));
    Ok(cx.unify(message, texts[0])? && cx.unify(help, texts[1])?)
}

/// `'$report'(+Kind, +Message, +Help)` makes a diagnostic.
fn report(cx: &mut Context, [kind, message, help]: [Cell; 3]) -> Result<bool> {
    let severity =
        if kind == Cell::atom(Atom::ERROR) { Severity::Error } else { Severity::Warning };
    let (message, help) = (cx.text_arg(message)?, cx.text_arg(help)?);
    cx.flush_stream(crate::streams::StreamId::OUTPUT)?;
    cx.report_here(severity, message, Some(help).filter(|help| !help.is_empty()));
    Ok(true)
}
