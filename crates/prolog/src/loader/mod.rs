//! The Rust half of consulting: sources, modules, declarations and the built-in library.
//!
//! `lib/system/loader.pl` drives a load, since expansions and directives are goals. The library
//! itself is loaded from here, in one step that no goal can interrupt.

mod cfg;
mod clauses;
mod declarations;
mod excerpts;
mod files;
mod hooks;
mod library;
mod literals;
mod mentions;
mod messages;
mod modules;
mod places;
mod predicates;
mod reading;
mod search;
mod sicstus;
mod skipping;
mod style;
mod written;

pub use cfg::taken_names;
pub(crate) use declarations::Declarations;
pub use excerpts::Excerpt;
pub use messages::{Description, describe};
pub(crate) use places::{Culprit, Place, nearest};

use crate::runtime::{Builtin, Context, Extension, System};
use chrg_syntax::{Atom, Packed, ReadFlags, Tree};
use chrg_wam::{Functor, Machine, PredId, Stored};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

pub(crate) const TABLES: &[&[Builtin]] = &[
    clauses::BUILTINS,
    declarations::BUILTINS,
    files::BUILTINS,
    hooks::BUILTINS,
    library::BUILTINS,
    mentions::BUILTINS,
    messages::BUILTINS,
    modules::BUILTINS,
    places::BUILTINS,
    predicates::BUILTINS,
    reading::BUILTINS,
    search::BUILTINS,
    skipping::BUILTINS,
    style::BUILTINS,
    written::BUILTINS,
];

/// What the loader asks of the CHR compiler, which is a layer above it.
#[derive(Clone, Copy)]
pub struct RuleCompiler {
    /// Compiles the rules of a module.
    pub compile: fn(&mut Context, Atom),
    /// Takes out the rules, declarations and options of a source.
    pub forget: fn(&mut Context, SourceId),
    /// Turns the goals under `chr_when(Name, Goal)` on or off.
    pub set_switch: fn(&mut Context, Atom, bool),
    /// Sees whether a clause or a query asks for reasons, which must then be recorded.
    pub notice: fn(&mut Context, &Tree),
}

/// A file or a text. Its number, from 1, is the origin of its clauses; asserted clauses have 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SourceId(pub u32);

#[derive(Clone)]
pub struct Source {
    /// What diagnostics call it.
    name: String,
    /// The canonical path of a file, and when the file was last changed.
    file: Option<(PathBuf, Option<SystemTime>)>,
    /// The path under `lib/` of a bundled grammar.
    bundled: Option<&'static str>,
    /// Those of its clauses that were read when the library was built.
    packed: Option<Arc<Packed<'static>>>,
    text: Arc<str>,
    /// What was guessed about the file's encoding, until that has been reported.
    guess: Option<chrg_text::Guess>,
    /// The terms of a `.cfg` file, which is read in one step.
    terms: Option<Arc<[Tree]>>,
    /// The module that it was loaded into, once it has been, and the module that it declares.
    loaded_into: Option<Atom>,
    declares: Option<Atom>,
    /// The predicates that it has given clauses to.
    predicates: FxHashSet<PredId>,
    includes: Vec<SourceId>,
}

impl Source {
    /// The folder of a file, as its name has it.
    fn folder(&self) -> Option<&Path> {
        Path::new(&self.name).parent().filter(|_| self.file.is_some())
    }
}

/// The warnings that `style_check/1` turns on and off.
#[derive(Clone, Copy)]
struct Style {
    singleton: bool,
    discontiguous: bool,
    /// Double-quoted text that seems meant as a string, where it is a list of codes.
    string_literals: bool,
}

/// Where loading stands in an `:- if`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    Taking,
    /// No branch has been taken yet.
    Waiting,
    Done,
}

/// A source that is being consulted.
#[derive(Clone)]
struct Load {
    source: SourceId,
    /// The next clause of the source, and of each file that is being included.
    reading: Vec<Place>,
    /// The clause that was read last.
    place: Place,
    module: Atom,
    last_predicate: Option<PredId>,
    has_syntax_error: bool,
    /// What `'$new_functors'/2` has given, in each module.
    mentioned: FxHashSet<(Atom, Functor)>,
    branches: Vec<(Branch, Place)>,
    initializations: Vec<(Stored, Place)>,
    /// The settings that hold again when it ends.
    outer: (Extension, ReadFlags, Style),
}

#[derive(Clone)]
pub struct Loader {
    sources: Vec<Source>,
    loads: Vec<Load>,
    modules: FxHashMap<Atom, modules::Module>,
    declarations: FxHashMap<PredId, Declarations>,
    library: library::Library,
    rules: RuleCompiler,
    style: Style,
    /// Whether a program has redefined an ISO built-in.
    has_redefinitions: bool,
    /// The folders that the host has put on the search path.
    search_folders: Vec<PathBuf>,
    /// Whether initialization goals run at the end of a load.
    pub initializes: bool,
}

impl std::ops::Index<SourceId> for Loader {
    type Output = Source;

    fn index(&self, source: SourceId) -> &Source {
        &self.sources[source.0 as usize - 1]
    }
}

impl std::ops::IndexMut<SourceId> for Loader {
    fn index_mut(&mut self, source: SourceId) -> &mut Source {
        &mut self.sources[source.0 as usize - 1]
    }
}

impl Loader {
    pub fn new(machine: &mut Machine, rules: RuleCompiler) -> Loader {
        Loader {
            sources: Vec::new(),
            loads: Vec::new(),
            modules: FxHashMap::default(),
            declarations: FxHashMap::default(),
            library: library::Library::new(machine),
            rules,
            style: Style { singleton: true, discontiguous: true, string_literals: false },
            has_redefinitions: false,
            search_folders: Vec::new(),
            initializes: true,
        }
    }

    /// The source that is being consulted, and the clause in it or in a file that it includes.
    pub fn position(&self) -> Option<(SourceId, Place)> {
        self.loads.last().map(|load| (load.source, load.place))
    }

    /// Whether the source that is being consulted was asked for by another.
    pub fn is_nested(&self) -> bool {
        self.loads.len() > 1
    }

    /// Whether the source that is being consulted is a bundled grammar.
    fn is_in_bundled(&self) -> bool {
        self.loads.last().is_some_and(|load| self[load.source].bundled.is_some())
    }

    /// The canonical path of a source, or its name if it is no file.
    pub fn source_name(&self, source: SourceId) -> String {
        let Source { file, name, .. } = &self[source];
        file.as_ref().map_or_else(|| name.clone(), |(path, _)| path.to_string_lossy().into_owned())
    }
}

impl System {
    #[inline]
    pub fn loader(&self) -> &Loader {
        self.parts.get().expect("it is added when the engine is made")
    }

    #[inline]
    pub fn loader_mut(&mut self) -> &mut Loader {
        self.parts.get_mut().expect("it is added when the engine is made")
    }
}
