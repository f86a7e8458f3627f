//! Interned atoms. The well-known ones have the same number in every table.

use rustc_hash::FxBuildHasher;
use string_interner::backend::StringBackend;
use string_interner::{StringInterner, Symbol};

/// An interned name. It means something only to the [`Atoms`] that made it, and to its clones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Atom(u32);

impl Atom {
    /// The atom's number in its table.
    #[inline]
    pub const fn number(self) -> u32 {
        self.0
    }

    /// The atom whose [`number`](Self::number) this is.
    #[inline]
    pub const fn from_number(number: u32) -> Self {
        Self(number)
    }
}

impl Symbol for Atom {
    #[inline]
    fn try_from_usize(index: usize) -> Option<Self> {
        u32::try_from(index).ok().map(Self)
    }

    #[inline]
    fn to_usize(self) -> usize {
        self.0 as usize
    }
}

macro_rules! well_known {
    ($($name:ident = $text:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($name,)* }

        impl Atom {
            $(
                #[doc = concat!("The atom `'", $text, "'`.")]
                pub const $name: Atom = Atom(Position::$name as u32);
            )*
        }

        const WELL_KNOWN: &[&str] = &[$($text,)*];
    };
}

well_known! {
    NIL = "[]",
    DOT = ".",
    CURLY = "{}",
    COMMA = ",",
    BAR = "|",
    SEMICOLON = ";",
    ARROW = "->",
    SOFT_ARROW = "*->",
    NECK = ":-",
    COLON = ":",
    CUT = "!",
    NOT = "\\+",
    MINUS = "-",
    PLUS = "+",
    STAR = "*",
    SLASH = "/",
    EQUALS = "=",
    LESS = "<",
    GREATER = ">",
    CARET = "^",
    EMPTY = "",
    TRUE = "true",
    FALSE = "false",
    ON = "on",
    OFF = "off",
    FAIL = "fail",
    CALL = "call",
    ERROR = "error",
    USER = "user",
    SYSTEM = "system",
    END_OF_FILE = "end_of_file",
    NUMBERED_VAR = "$VAR",
    NO_VALUE = "$no_value",
}

/// What an atom costs beside its text: an end offset and a slot of the hash table.
const BYTES_PER_ATOM: usize = 24;

/// The table of atoms. It only grows.
#[derive(Clone, Debug)]
pub struct Atoms {
    table: StringInterner<StringBackend<Atom>, FxBuildHasher>,
    /// The atoms of one ASCII character that there are, which need no hashing.
    characters: [Option<Atom>; 128],
    bytes: usize,
}

impl Default for Atoms {
    fn default() -> Self {
        let mut atoms = Self { table: StringInterner::new(), characters: [None; 128], bytes: 0 };
        for text in WELL_KNOWN {
            atoms.intern(text);
        }
        atoms
    }
}

impl Atoms {
    /// The atom with this text, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, text: &str) -> Atom {
        let &[byte] = text.as_bytes() else { return self.find_or_add(text) };
        self.characters[usize::from(byte)].unwrap_or_else(|| {
            let atom = self.find_or_add(text);
            *self.characters[usize::from(byte)].insert(atom)
        })
    }

    fn find_or_add(&mut self, text: &str) -> Atom {
        let known = self.table.len();
        let atom = self.table.get_or_intern(text);
        if self.table.len() > known {
            self.bytes += text.len() + BYTES_PER_ATOM;
        }
        atom
    }

    /// The atom with this text, if there is one.
    #[inline]
    pub fn get(&self, text: &str) -> Option<Atom> {
        match *text.as_bytes() {
            [byte] => self.characters[usize::from(byte)],
            _ => self.table.get(text),
        }
    }

    /// The text of an atom of this table.
    #[inline]
    pub fn text(&self, atom: Atom) -> &str {
        self.table.resolve(atom).expect("the atom comes from this table")
    }

    /// About how much memory the table takes.
    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
