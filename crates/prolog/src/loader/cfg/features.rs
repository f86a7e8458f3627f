//! The syntax of NLTK's feature structures: `VP[+AUX, AGR=[NUM=?n, PER=3]]/NP`.
//!
//! Invariant: a structure comes after those inside it, and its depth and size are bounded, so it is
//! safe to recurse on one.

use super::productions::{Fault, fault};
use chrg_syntax::Span;

const MAX_DEPTH: usize = 32;
const MAX_STRUCTURES: usize = 256;

/// The feature that `/` gives a value. A structure without it does not unify with one that has it.
pub(super) const SLASH: &str = "*slash*";
const TYPE: &str = "*type*";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Value<'t> {
    Atom(&'t str),
    Integer(i64),
    Variable(&'t str),
    /// By its place in the list of structures. A reentrant one is named twice.
    Structure(usize),
}

pub(super) struct Structure<'t> {
    /// What stands before the bracket.
    pub name: Option<Value<'t>>,
    pub features: Vec<(&'t str, Value<'t>)>,
    /// How many structures it has when it is written out, itself included.
    size: usize,
}

impl<'t> Structure<'t> {
    pub fn get(&self, feature: &str) -> Option<Value<'t>> {
        self.features.iter().find(|(name, _)| *name == feature).map(|&(_, value)| value)
    }
}

/// A nonterminal with its features.
pub(super) struct Category<'t> {
    pub name: &'t str,
    pub structure: usize,
    /// The bytes that it takes in the text.
    pub length: usize,
}

/// Reads the category at the front of `text`, which begins at the byte `offset` of its file.
pub(super) fn read_category<'t>(
    text: &'t str,
    offset: usize,
    structures: &mut Vec<Structure<'t>>,
) -> Result<Category<'t>, Fault> {
    let mut reader = Reader { text, at: 0, offset, structures, tags: Vec::new() };
    let (structure, length) = (reader.structure(0)?, reader.at);
    match structures[structure].name {
        Some(Value::Atom(name)) => Ok(Category { name, structure, length }),
        _ => fault(
            Span { start: offset, end: offset + length },
            "a nonterminal needs a name",
            "write it before the bracket, as in `NP[NUM=sg]`; a variable cannot stand for it",
        ),
    }
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

struct Reader<'t, 's> {
    text: &'t str,
    at: usize,
    offset: usize,
    structures: &'s mut Vec<Structure<'t>>,
    /// The structures that `(1)` and the like have named.
    tags: Vec<(&'t str, usize)>,
}

impl<'t> Reader<'t, '_> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn skip_space(&mut self) {
        self.take_while(char::is_whitespace);
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !test(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Passes `token`, and any space before it, if it comes next.
    fn eat(&mut self, token: &str) -> bool {
        let after = self.rest().trim_start().strip_prefix(token);
        after.inspect(|after| self.at = self.text.len() - after.len()).is_some()
    }

    /// A fault in the next `length` bytes, or in the next character.
    fn fault<T>(
        &self,
        length: usize,
        message: &'static str,
        help: &'static str,
    ) -> Result<T, Fault> {
        let length = length.max(self.rest().chars().next().map_or(0, char::len_utf8));
        let start = self.offset + self.at;
        fault(Span { start, end: start + length }, message, help)
    }

    /// The number in `(1)`.
    fn tag(&mut self) -> Option<&'t str> {
        let (number, _) = self.rest().strip_prefix('(')?.split_once(')')?;
        (!number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit())).then(|| {
            self.at += number.len() + 2;
            self.skip_space();
            number
        })
    }

    /// A name or a variable before a bracket. A name may have hyphens, but not that of an arrow.
    fn name(&mut self) -> Option<Value<'t>> {
        let (start, is_variable) = (self.at, self.rest().starts_with('?'));
        self.at += usize::from(is_variable);
        let mut name = self.take_while(|c| is_word_character(c) || c == '-');
        if self.rest().starts_with('>') && name.ends_with('-') {
            (name, self.at) = (&name[..name.len() - 1], self.at - 1);
        }
        match name {
            "" => {
                self.at = start;
                None
            }
            _ if is_variable => Some(Value::Variable(name)),
            _ => Some(Value::Atom(name)),
        }
    }

    fn structure(&mut self, depth: usize) -> Result<usize, Fault> {
        const TOO_LARGE: &str = "this feature structure is too large";
        if depth > MAX_DEPTH {
            return self.fault(0, TOO_LARGE, "nest its features less deeply");
        }
        self.skip_space();
        let tag = self.tag();
        let mut structure = Structure { name: self.name(), features: Vec::new(), size: 1 };
        if self.rest().starts_with('[') {
            self.at += 1;
            while !self.eat("]") {
                self.feature(&mut structure, depth)?;
                if !self.eat(",") && !self.rest().trim_start().starts_with(']') {
                    self.skip_space();
                    return self.fault(
                        0,
                        "expected `,` or `]` after a feature",
                        "write `[NUM=sg, +AUX]`",
                    );
                }
            }
        } else if structure.name.is_none() {
            let help =
                "a nonterminal looks like `NP`, `NP[NUM=sg]` or `S/NP`, and a word is in quotes";
            return self.fault(0, "expected a nonterminal", help);
        }
        if self.eat("/") {
            structure.features.push((SLASH, Value::Structure(self.structure(depth + 1)?)));
        }
        structure.features.retain(|&feature| feature != (SLASH, Value::Atom("false")));
        for (_, value) in &structure.features {
            if let &Value::Structure(inner) = value {
                structure.size += self.structures[inner].size;
            }
        }
        if structure.size > MAX_STRUCTURES {
            return self.fault(0, TOO_LARGE, "share its parts through variables");
        }
        self.tags.extend(tag.map(|tag| (tag, self.structures.len())));
        self.structures.push(structure);
        Ok(self.structures.len() - 1)
    }

    fn feature(&mut self, structure: &mut Structure<'t>, depth: usize) -> Result<(), Fault> {
        const SHAPE: &str = "a feature looks like `NUM=sg`, `NUM=?n`, `+AUX` or `-AUX`";
        let sign = [("+", "true"), ("-", "false")].into_iter().find(|(sign, _)| self.eat(sign));
        self.skip_space();
        let start = self.at;
        let name = self.take_while(|c| !c.is_whitespace() && !"()<>\"'-=[],".contains(c));
        if name.is_empty() {
            let message =
                if self.rest().is_empty() { "a `[` is never closed" } else { "expected a feature" };
            return self.fault(0, message, SHAPE);
        }
        if structure.get(name).is_some() {
            self.at = start;
            return self.fault(
                name.len(),
                "this feature has a value already",
                "leave one of them out",
            );
        }
        let value = if let Some((_, truth)) = sign {
            Value::Atom(truth)
        } else if self.eat("->") {
            self.skip_space();
            let tag = self.tag();
            match self.tags.iter().find(|(name, _)| Some(*name) == tag) {
                Some(&(_, tagged)) => Value::Structure(tagged),
                None => {
                    let help = "name a structure that has ended, as in `[A=(1)[N=sg], B->(1)]`";
                    return self.fault(0, "`->` points to no structure", help);
                }
            }
        } else if self.eat("=") {
            self.value(depth)?
        } else {
            self.at = start;
            return self.fault(name.len(), "this feature has no value", SHAPE);
        };
        match name {
            TYPE => structure.name = Some(value),
            _ => structure.features.push((name, value)),
        }
        Ok(())
    }

    fn value(&mut self, depth: usize) -> Result<Value<'t>, Fault> {
        self.skip_space();
        let start = self.at;
        let (tag, name) = (self.tag(), self.name());
        if self.rest().starts_with('[') {
            self.at = start;
            return self.structure(depth + 1).map(Value::Structure);
        }
        match name.filter(|_| tag.is_none()) {
            Some(Value::Atom("True")) => return Ok(Value::Atom("true")),
            Some(Value::Atom("False")) => return Ok(Value::Atom("false")),
            Some(Value::Atom(text)) => {
                return Ok(text.parse().map_or(Value::Atom(text), Value::Integer));
            }
            Some(variable) => return Ok(variable),
            None => self.at = start,
        }
        let rest = self.rest();
        match rest.chars().next() {
            Some(quote @ ('\'' | '"')) => match rest[1..].split_once(quote) {
                Some((text, _)) => {
                    self.at += text.len() + 2;
                    Ok(Value::Atom(text))
                }
                None => {
                    self.fault(rest.len(), "this quote is never closed", "a value ends on its line")
                }
            },
            Some('<') => {
                let end = rest.match_indices('>').find(|(at, _)| !rest[..*at].ends_with('-'));
                self.fault(
                    end.map_or(1, |(at, _)| at + 1),
                    "semantics in angle brackets is not supported",
                    "leave this feature out, or build the meaning as a feature structure",
                )
            }
            Some('(' | '{') => self.fault(
                0,
                "tuples and sets are not supported as values",
                "leave this feature out, or write a feature structure",
            ),
            _ => self.fault(
                0,
                "expected a value",
                "a value looks like `sg`, `3`, `?n` or `[NUM=sg]`",
            ),
        }
    }
}
