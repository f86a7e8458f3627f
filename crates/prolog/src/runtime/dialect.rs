//! Where there are strings: in the modules that have asked for them, or under the dialect `swi` in
//! all modules of the program.
//!
//! Invariant: the bundled libraries get atoms from the string predicates, whatever the program chose.
//! `system` follows the dialect, since programs name it to reach a built-in that they have redefined.

use super::Context;
use chrg_syntax::{Atom, DoubleQuotes, OpType};
use chrg_wam::{Cell, Result};
use rustc_hash::FxHashMap;

/// The operators of SWI-Prolog that are not standard here.
const SWI_OPERATORS: [(u16, &str); 3] = [(800, ":="), (700, ">:<"), (700, ":<")];

#[derive(Clone, Default)]
struct Dialect {
    is_swi: bool,
    /// The modules that do not follow the dialect, and whether each has strings.
    exceptions: FxHashMap<Atom, bool>,
}

impl Context<'_> {
    pub fn is_swi_dialect(&self) -> bool {
        self.system.parts.get::<Dialect>().is_some_and(|dialect| dialect.is_swi)
    }

    /// Turns the dialect `swi` on or off, for what is loaded from now on.
    pub fn set_swi_dialect(&mut self, is_swi: bool) {
        if std::mem::replace(&mut self.system.parts.or_default::<Dialect>().is_swi, is_swi)
            == is_swi
        {
            return;
        }
        self.system.read_flags.double_quotes =
            if is_swi { DoubleQuotes::String } else { DoubleQuotes::Codes };
        for (priority, name) in SWI_OPERATORS {
            let name = self.atoms.intern(name);
            let priority = if is_swi { priority } else { 0 };
            self.system.operators.standard().define(name, priority, OpType::Xfx);
        }
    }

    /// Whether the string predicates give strings when `module` calls them.
    pub fn has_strings(&self, module: Atom) -> bool {
        self.system.parts.get::<Dialect>().is_some_and(|dialect| {
            let is_library =
                || module == self.database.library() || self.database.is_library_module(module);
            let usual = || dialect.is_swi && (module == Atom::SYSTEM || !is_library());
            dialect.exceptions.get(&module).copied().unwrap_or_else(usual)
        })
    }

    /// Whether any module has strings.
    pub fn strings_in_use(&self) -> bool {
        let dialect = self.system.parts.get::<Dialect>();
        dialect.is_some_and(|dialect| dialect.is_swi || dialect.exceptions.values().any(|&on| on))
    }

    /// Whether text that `module` reads at run time has strings, although the flag of `user` says codes.
    pub fn reads_strings(&self, module: Atom) -> bool {
        module != Atom::USER && !self.is_swi_dialect() && self.has_strings(module)
    }

    pub fn set_strings(&mut self, module: Atom, on: bool) {
        if self.has_strings(module) != on {
            self.system.parts.or_default::<Dialect>().exceptions.insert(module, on);
        }
    }

    /// A new string, if there is memory for it.
    pub fn string(&mut self, text: &str) -> Result<Cell> {
        self.reserve(text.len())?;
        Ok(self.heap.put_string(text))
    }

    /// What a string predicate gives for `text` when `module` calls it: a string or an atom.
    pub fn string_for(&mut self, module: Atom, text: &str) -> Result<Cell> {
        if self.has_strings(module) {
            return self.string(text);
        }
        self.reserve(text.len())?;
        Ok(self.atom(text))
    }
}
