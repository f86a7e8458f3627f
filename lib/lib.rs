//! The Prolog and CHRG source in this folder, as a table that is built into the engine.

/// One source file.
#[derive(Clone, Copy, Debug)]
pub struct File {
    /// Its path under this folder, with `/` between the parts and without the ending.
    pub path: &'static str,
    /// The module that it declares. If it declares none, its path with `_` for each `/`.
    pub module: &'static str,
    /// Whether a program may call what it exports without importing it.
    pub is_public: bool,
    /// All that it says.
    pub text: &'static str,
    /// Most of its clauses, read when this crate was built, for `chrg_syntax::Packed`.
    pub packed: &'static [u8],
}

/// The `.pl` files, in the order of their paths. They are plain clauses and DCG rules.
pub const PROLOG: &[File] = include!(concat!(env!("OUT_DIR"), "/pl.rs"));

/// The `.chrg` files, in the order of their paths. They are consulted as a user's files are.
pub const GRAMMARS: &[File] = include!(concat!(env!("OUT_DIR"), "/chrg.rs"));

/// The name and arity of all that the public `.pl` files export, in order, each with its file's path.
pub const EXPORTS: &[((&str, usize), &str)] = include!(concat!(env!("OUT_DIR"), "/exports.rs"));
