//! The Prolog flags.
//!
//! A flag that steers the machine or the reader has its value there and nowhere else. The others
//! have the value in their table line until they are set.

use crate::runtime::{Context, Severity, always, on_behalf_of};
use chrg_syntax::{Atom, DoubleQuotes};
use chrg_wam::{Attributes, Cell, Functor, MAX_PREDICATE_ARITY, Result, Stored};

builtins! {
    "set_prolog_flag"/2 => set_prolog_flag,
    "create_prolog_flag"/3 => create_prolog_flag,
    "$flag_value"/2 => |cx, args| on_behalf_of(cx, "current_prolog_flag", 2, |cx| flag_value(cx, args)),
    "$flag_names"/1 => flag_names,
}

/// What a flag may hold.
#[derive(Clone, Copy)]
enum Kind {
    /// Always this value.
    Fixed(fn(&mut Context) -> Cell),
    /// One of these atoms, and at first the first.
    Choice(&'static [&'static str]),
    /// `false` or `true`, for which `off` and `on` may stand. ISO mode shows the latter.
    Switch,
    /// One of these atoms, which the functions fetch and put where it takes effect.
    Live(&'static [&'static str], fn(&Context) -> &'static str, fn(&mut Context, &str)),
    /// A list, at first the empty one.
    List,
}

const BOOLEANS: &[&str] = &["false", "true"];

const DIALECTS: &[&str] = &["chrg", "swi"];

/// The release of SWI-Prolog that the dialect `swi` follows.
const SWI_VERSION: [usize; 3] = [9, 0, 4];

/// The flags that there are only under the dialect `swi`, where programs read them. None has an effect.
const SWI_FLAGS: &[(&str, &str)] = &[
    ("autoload", "true"),
    ("back_quotes", "codes"),
    ("color_term", "false"),
    ("encoding", "utf8"),
    ("generate_debug_info", "true"),
    ("optimise", "false"),
    ("prefer_rationals", "false"),
    ("threads", "false"),
    ("traditional", "false"),
    (std::env::consts::FAMILY, "true"),
    ("verbose", "silent"),
    ("xref", "false"),
];

const FLAGS: &[(&str, Kind)] = &[
    ("bounded", Kind::Fixed(|cx| cx.atom("false"))),
    ("max_integer", Kind::Fixed(|cx| cx.heap.int(i64::MAX))),
    ("min_integer", Kind::Fixed(|cx| cx.heap.int(i64::MIN))),
    ("integer_rounding_function", Kind::Fixed(|cx| cx.atom("toward_zero"))),
    ("max_arity", Kind::Fixed(|_| Cell::count(Functor::MAX_ARITY))),
    ("max_procedure_arity", Kind::Fixed(|_| Cell::count(MAX_PREDICATE_ARITY))),
    ("char_conversion", Kind::Switch),
    ("debug", Kind::Switch),
    ("unknown", Kind::Choice(&["error", "fail", "warning"])),
    (
        "double_quotes",
        Kind::Live(&["codes", "chars", "atom", "string"], double_quotes, set_double_quotes),
    ),
    ("iso", Kind::Live(BOOLEANS, |cx| BOOLEANS[usize::from(cx.flags.iso)], set_iso)),
    (
        "occurs_check",
        Kind::Live(BOOLEANS, |cx| BOOLEANS[usize::from(cx.checks_occurs())], set_occurs_check),
    ),
    (
        "dialect",
        Kind::Live(
            DIALECTS,
            |cx| DIALECTS[usize::from(cx.is_swi_dialect())],
            |cx, value| cx.set_swi_dialect(value == "swi"),
        ),
    ),
    ("version", Kind::Fixed(version)),
    ("argv", Kind::List),
    ("at_halt", Kind::List),
    ("testing", Kind::Choice(BOOLEANS)),
    ("toplevel_mode", Kind::Choice(&["backtracking", "recursive"])),
    ("chr_toplevel_show_store", Kind::Choice(&["true", "false"])),
    ("toplevel_keep_store", Kind::Choice(BOOLEANS)),
    (
        "optimize_switching",
        Kind::Live(
            BOOLEANS,
            |cx| BOOLEANS[usize::from(cx.optimizations().switching)],
            |cx, value| cx.set_optimizations(|all| all.switching = value == "true"),
        ),
    ),
    (
        "optimize_early_tests",
        Kind::Live(
            BOOLEANS,
            |cx| BOOLEANS[usize::from(cx.optimizations().early_tests)],
            |cx, value| cx.set_optimizations(|all| all.early_tests = value == "true"),
        ),
    ),
    (
        "optimize_inlining",
        Kind::Live(
            BOOLEANS,
            |cx| BOOLEANS[usize::from(cx.optimizations().inlining)],
            |cx, value| cx.set_optimizations(|all| all.inlining = value == "true"),
        ),
    ),
    (
        "gc_eagerly",
        Kind::Live(BOOLEANS, |cx| BOOLEANS[usize::from(cx.flags.collect_eagerly)], set_gc_eagerly),
    ),
];

/// The flags that have been set or created, in that order.
#[derive(Clone, Default)]
pub(crate) struct PrologFlags(Vec<Setting>);

#[derive(Clone)]
struct Setting {
    name: Atom,
    value: Stored,
    read_only: bool,
}

impl PrologFlags {
    fn get(&self, name: Atom) -> Option<&Setting> {
        self.0.iter().find(|setting| setting.name == name)
    }
}

fn double_quotes(cx: &Context) -> &'static str {
    match cx.system.read_flags.double_quotes {
        DoubleQuotes::Codes => "codes",
        DoubleQuotes::Chars => "chars",
        DoubleQuotes::Atom => "atom",
        DoubleQuotes::String => "string",
    }
}

fn set_double_quotes(cx: &mut Context, value: &str) {
    cx.system.read_flags.double_quotes = match value {
        "chars" => DoubleQuotes::Chars,
        "atom" => DoubleQuotes::Atom,
        "string" => DoubleQuotes::String,
        _ => DoubleQuotes::Codes,
    };
    // Going back to codes leaves strings on, for the clauses that have been read with them.
    if value == "string" {
        cx.set_strings(cx.system.source_module, true);
    }
}

fn set_iso(cx: &mut Context, value: &str) {
    cx.flags.iso = value == "true";
    cx.system.read_flags.iso = value == "true";
}

fn set_occurs_check(cx: &mut Context, value: &str) {
    if cx.checks_occurs() != (value == "true") {
        cx.set_checks_occurs(value == "true");
        (cx.system.loading.recompile_rules)(cx);
    }
}

fn set_gc_eagerly(cx: &mut Context, value: &str) {
    cx.flags.collect_eagerly = value == "true";
}

/// `10000 * Major + 100 * Minor + Patch`.
fn version(cx: &mut Context) -> Cell {
    if cx.is_swi_dialect() {
        return Cell::count(SWI_VERSION.iter().fold(0, |version, part| 100 * version + part));
    }
    let parts = [
        env!("CARGO_PKG_VERSION_MAJOR"),
        env!("CARGO_PKG_VERSION_MINOR"),
        env!("CARGO_PKG_VERSION_PATCH"),
    ];
    Cell::count(
        parts
            .iter()
            .flat_map(|part| part.parse::<usize>())
            .fold(0, |version, part| 100 * version + part),
    )
}

fn swi_flag(cx: &mut Context, name: Atom) -> Option<Cell> {
    match cx.is_swi_dialect().then(|| cx.atoms.text(name))? {
        "version_data" => {
            let [major, minor, patch] = SWI_VERSION.map(Cell::count);
            Some(cx.compound("swi", &[major, minor, patch, Cell::NIL]))
        }
        "max_tagged_integer" | "min_tagged_integer" => {
            cx.evaluate(Cell::atom(name)).ok().map(|value| cx.heap.put_number(value))
        }
        text => SWI_FLAGS.iter().find(|(flag, _)| *flag == text).map(|(_, value)| cx.atom(value)),
    }
}

/// Whether SWI-Prolog would read or compute otherwise with this setting, which has no effect here.
fn changes_meaning(cx: &Context, name: Atom, value: Cell) -> bool {
    let usual = match cx.atoms.text(name) {
        "back_quotes" => "codes",
        "character_escapes" => "true",
        "allow_variable_name_as_functor" | "prefer_rationals" | "var_prefix" => "false",
        "float_overflow" | "float_undefined" | "float_zero_div" => "error",
        _ => return false,
    };
    cx.as_text(value) != Some(usual)
}

fn kind_of(cx: &Context, name: Atom) -> Option<Kind> {
    FLAGS.iter().find(|(flag, _)| *flag == cx.atoms.text(name)).map(|&(_, kind)| kind)
}

impl Context<'_> {
    /// The value of a Prolog flag, if there is one with this name.
    pub fn prolog_flag(&mut self, name: Atom) -> Option<Cell> {
        let set = self
            .system
            .parts
            .or_default::<PrologFlags>()
            .get(name)
            .map(|setting| self.machine.heap.load(&setting.value));
        let Some(kind) = kind_of(self, name) else { return set.or_else(|| swi_flag(self, name)) };
        Some(match kind {
            Kind::Fixed(value) => value(self),
            Kind::Choice(values) => set.unwrap_or_else(|| self.atom(values[0])),
            Kind::Switch => {
                let values = if self.flags.iso { &["off", "on"] } else { BOOLEANS };
                self.atom(values[usize::from(set == Some(Cell::atom(Atom::TRUE)))])
            }
            Kind::Live(_, get, _) => {
                let value = get(self);
                self.atom(value)
            }
            Kind::List => set.unwrap_or(Cell::NIL),
        })
    }
}

fn flag_value(cx: &mut Context, [flag, value]: [Cell; 2]) -> Result<bool> {
    let name = cx.atom_arg(flag)?;
    match cx.prolog_flag(name) {
        Some(found) => cx.unify(value, found),
        None if cx.flags.iso => Err(cx.domain_error("prolog_flag", flag)),
        None => Ok(false),
    }
}

fn flag_names(cx: &mut Context, [list]: [Cell; 1]) -> Result<bool> {
    let mut names: Vec<Cell> = FLAGS.iter().map(|(name, _)| cx.atom(name)).collect();
    let settings = cx.system.parts.get::<PrologFlags>().into_iter().flat_map(|flags| &flags.0);
    let set = settings.map(|setting| setting.name);
    names.extend(set.filter(|&name| kind_of(cx, name).is_none()).map(Cell::atom));
    let found = cx.heap.list(names);
    cx.unify(list, found)
}

fn store(cx: &mut Context, name: Atom, value: Cell, read_only: bool) {
    let setting = Setting { name, value: cx.heap.store(value, Attributes::Drop), read_only };
    let settings = &mut cx.system.parts.or_default::<PrologFlags>().0;
    match settings.iter_mut().find(|old| old.name == name) {
        Some(old) => *old = setting,
        None => settings.push(setting),
    }
}

fn set_prolog_flag(cx: &mut Context, [flag, value]: [Cell; 2]) -> Result<bool> {
    if value.is_var() {
        return Err(cx.instantiation_error());
    }
    let name = cx.atom_arg(flag)?;
    cx.system.has_changed = true;
    if let Some(kind) = kind_of(cx, name) {
        return set_system_flag(cx, name, kind, value);
    }
    match cx.system.parts.get::<PrologFlags>().and_then(|flags| flags.get(name)) {
        Some(Setting { read_only: true, .. }) => {
            return Err(cx.permission_error("modify", "flag", flag));
        }
        Some(_) => {}
        None if cx.flags.iso => return Err(cx.domain_error("prolog_flag", flag)),
        None if cx.is_swi_dialect() && !changes_meaning(cx, name, value) => {}
        None => {
            let message =
                format!("the flag {} is unknown here and has no effect", cx.show_atom(name));
            warn(cx, message, "make a flag of your own with create_prolog_flag/3");
        }
    }
    always(|| store(cx, name, value, false))
}

fn set_system_flag(cx: &mut Context, name: Atom, kind: Kind, value: Cell) -> Result<bool> {
    let word = value.as_atom().map_or("", |word| cx.atoms.text(word)).to_owned();
    match (kind, word.as_str()) {
        (Kind::Fixed(_), _) => return Err(cx.permission_error("modify", "flag", Cell::atom(name))),
        (Kind::Choice(values), word) if values.contains(&word) => store(cx, name, value, false),
        (Kind::Switch, "true" | "on") => store(cx, name, Cell::atom(Atom::TRUE), false),
        (Kind::Switch, "false" | "off") => store(cx, name, Cell::atom(Atom::FALSE), false),
        (Kind::Live(values, _, set), word)
            if values.contains(&word) && !(cx.flags.iso && word == "string") =>
        {
            set(cx, word)
        }
        (Kind::List, _) if cx.heap.skip_list(value).1 == Cell::NIL => store(cx, name, value, false),
        _ => {
            let culprit = cx.heap.compound(Atom::PLUS, &[Cell::atom(name), value]);
            return Err(cx.domain_error("flag_value", culprit));
        }
    }
    Ok(true)
}

fn warn(cx: &mut Context, message: String, help: &str) {
    (cx.system.loading.report_here)(cx, Severity::Warning, message, Some(help.to_owned()));
}

fn create_prolog_flag(cx: &mut Context, [flag, value, options]: [Cell; 3]) -> Result<bool> {
    cx.system.has_changed = true;
    let (name, options) = (cx.atom_arg(flag)?, cx.list_arg(options)?);
    let mut has_option = |name: &str, value: &str| {
        let value = cx.atom(value);
        let wanted = cx.compound(name, &[value]);
        options.iter().any(|&option| cx.heap.identical(option, wanted))
    };
    let (keep, read_only) = (has_option("keep", "true"), has_option("access", "read_only"));
    match cx.prolog_flag(name) {
        Some(_) if keep => Ok(true),
        Some(_) => set_prolog_flag(cx, [flag, value]),
        None if value.is_var() => Err(cx.instantiation_error()),
        None => always(|| store(cx, name, value, read_only)),
    }
}
