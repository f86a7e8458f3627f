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
    GRAMMAR_ARROW = "-->",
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

const RECENT: usize = 1 << 12;

/// A text of one to eight bytes, and its atom.
#[derive(Clone, Copy, Debug)]
struct Recent {
    packed: u64,
    length: u32,
    atom: Atom,
}

/// A number that no other text of the same length has, if the text has one to eight bytes.
#[inline(always)]
fn pack(text: &[u8]) -> Option<u64> {
    match (text.first_chunk(), text.last_chunk()) {
        (Some(&first), Some(&last)) => (text.len() <= 8).then(|| {
            u64::from(u32::from_le_bytes(first)) << 32 | u64::from(u32::from_le_bytes(last))
        }),
        _ => Some(
            u32::from_le_bytes([*text.first()?, text[text.len() / 2], text[text.len() - 1], 0])
                .into(),
        ),
    }
}

/// The table of atoms. It only grows.
#[derive(Clone, Debug)]
pub struct Atoms {
    table: StringInterner<StringBackend<Atom>, FxBuildHasher>,
    /// Short texts that were interned lately, each in the one place that its hash allows. Finding one
    /// here reads one line of the processor's cache, where the table reads four.
    recent: Box<[Recent; RECENT]>,
    bytes: usize,
}

impl Default for Atoms {
    fn default() -> Self {
        let recent = Box::new([Recent { packed: 0, length: 0, atom: Atom::NIL }; RECENT]);
        let mut atoms = Self { table: StringInterner::new(), recent, bytes: 0 };
        for text in WELL_KNOWN {
            atoms.intern(text);
        }
        atoms
    }
}

impl Atoms {
    /// The atom with this text, which is added if it is new.
    pub fn intern(&mut self, text: &str) -> Atom {
        let Some(packed) = pack(text.as_bytes()) else { return self.find_or_add(text) };
        let place = (packed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - RECENT.ilog2())) as usize;
        let (known, length) = (self.recent[place], text.len() as u32);
        if (known.packed, known.length) == (packed, length) {
            return known.atom;
        }
        let atom = self.find_or_add(text);
        self.recent[place] = Recent { packed, length, atom };
        atom
    }

    #[inline(never)]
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
        self.table.get(text)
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

#[cfg(test)]
mod tests {
    use super::Atoms;

    #[test]
    fn texts_that_are_packed_alike_stay_apart() {
        let texts = [
            "",
            "a",
            "aa",
            "aaa",
            "aaaa",
            "aaaaa",
            "aaaaaaaa",
            "aaaaaaaaa",
            "\0",
            "\0\0",
            "aab",
            "abb",
            "ab",
        ];
        let mut atoms = Atoms::default();
        for text in texts.into_iter().chain(texts) {
            let atom = atoms.intern(text);
            assert_eq!((atoms.text(atom), atoms.get(text)), (text, Some(atom)));
        }
    }
}
