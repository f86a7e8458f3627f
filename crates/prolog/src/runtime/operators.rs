//! Which operators hold where.
//!
//! A module sees its own, then those of `user`, then those of CHR and CHRG if they are on, and last
//! the standard ones. Library modules see only their own and the standard ones.

use chrg_syntax::{Atom, Atoms, Operators};
use rustc_hash::FxHashMap;

/// How much of the notation beyond plain Prolog is on. Each includes the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extension {
    #[default]
    None,
    Chr,
    Chrg,
}

#[derive(Clone)]
pub struct OperatorTables {
    standard: Operators,
    modules: FxHashMap<Atom, Operators>,
    chr: Operators,
    chrg: Operators,
    /// What is on now: that of the file being loaded, or else the most that any file has had.
    pub extension: Extension,
}

impl OperatorTables {
    pub fn new(atoms: &mut Atoms) -> OperatorTables {
        OperatorTables {
            standard: Operators::standard(atoms),
            modules: FxHashMap::default(),
            chr: Operators::default(),
            chrg: Operators::default(),
            extension: Extension::None,
        }
    }

    /// The table behind all others.
    pub fn standard(&mut self) -> &mut Operators {
        &mut self.standard
    }

    /// The table that `op/3` changes in `module`.
    pub fn of_module(&mut self, module: Atom) -> &mut Operators {
        self.modules.entry(module).or_default()
    }

    /// The table of CHR's or CHRG's own operators.
    pub fn of_extension(&mut self, extension: Extension) -> &mut Operators {
        if extension == Extension::Chrg { &mut self.chrg } else { &mut self.chr }
    }

    /// The tables that hold in a program's module, in the order that `OpScope` wants.
    pub fn visible(&self, module: Atom) -> Vec<&Operators> {
        let local = self.modules.get(&module).filter(|_| module != Atom::USER);
        let chrg = (self.extension >= Extension::Chrg).then_some(&self.chrg);
        let chr = (self.extension >= Extension::Chr).then_some(&self.chr);
        [local, self.modules.get(&Atom::USER), chrg, chr, Some(&self.standard)]
            .into_iter()
            .flatten()
            .collect()
    }

    /// Whether the program has itself said what operator `name` is in `module`.
    pub fn is_declared(&self, module: Atom, name: Atom) -> bool {
        let local = [module, Atom::USER].into_iter().filter_map(|module| self.modules.get(&module));
        local.flat_map(Operators::iter).any(|(other, _)| other == name)
    }

    /// The tables with which a library's source is read.
    pub fn in_library(&self, module: Atom) -> Vec<&Operators> {
        self.modules.get(&module).into_iter().chain([&self.standard]).collect()
    }
}
