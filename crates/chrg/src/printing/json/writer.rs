//! JSON written straight into a buffer. Terms take an explicit stack, where serde would recurse on them.

use crate::printing::Printer;
use crate::{Error, Term, View};

pub struct Writer<'p> {
    bytes: Vec<u8>,
    printer: &'p Printer<'p>,
    /// How many of the bytes the printer has counted.
    counted: usize,
    /// Once a limit is passed, nothing more is written.
    error: Option<Error>,
}

/// What is left to write of a term.
enum Rest<'t> {
    /// The arguments after the first.
    Arguments(&'t [Term]),
    /// The cells after the first of a list, and whether that ends in `[]`.
    Elements(&'t Term, bool),
    Brace,
}

impl<'p> Writer<'p> {
    pub fn new(printer: &'p Printer<'p>, capacity: usize) -> Writer<'p> {
        let bytes = Vec::with_capacity(capacity.min(1 << 20));
        Writer { bytes, printer, counted: 0, error: None }
    }

    pub fn finish(mut self) -> Result<String, Error> {
        self.count();
        let text = || String::from_utf8(self.bytes).expect("only text has been written");
        self.error.map_or_else(|| Ok(text()), Err)
    }

    #[cold]
    fn count(&mut self) {
        if self.error.is_none() {
            self.error = self.printer.count(self.bytes.len() - self.counted).err();
            self.counted = self.bytes.len();
        }
    }

    #[inline]
    fn has_room(&mut self) -> bool {
        if self.bytes.len() - self.counted > 1 << 12 {
            self.count();
        }
        self.error.is_none()
    }

    #[inline]
    pub fn raw(&mut self, text: &str) -> &mut Self {
        self.bytes.extend_from_slice(text.as_bytes());
        self
    }

    #[inline]
    pub fn string(&mut self, text: &str) -> &mut Self {
        // With no early exit, the compiler tests many bytes at once.
        let is_special = |byte: u8| (byte < b' ') | (byte == b'"') | (byte == b'\\');
        if !text.bytes().fold(false, |found, byte| found | is_special(byte)) {
            return self.raw("\"").raw(text).raw("\"");
        }
        serde_json::to_writer(&mut self.bytes, text).ok();
        self
    }

    #[inline]
    pub fn number(&mut self, number: usize) -> &mut Self {
        match u8::try_from(number) {
            Ok(small @ ..10) => self.bytes.push(b'0' + small),
            Ok(small @ ..100) => {
                self.bytes.extend_from_slice(&[b'0' + small / 10, b'0' + small % 10])
            }
            _ => drop(serde_json::to_writer(&mut self.bytes, &number)),
        }
        self
    }

    /// It is `null` unless it is finite.
    pub fn float(&mut self, value: f64) -> &mut Self {
        serde_json::to_writer(&mut self.bytes, &value).ok();
        self
    }

    pub fn boolean(&mut self, value: bool) -> &mut Self {
        self.raw(if value { "true" } else { "false" })
    }

    pub fn or_null<T>(
        &mut self,
        value: Option<T>,
        write: impl FnOnce(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        match value {
            Some(value) => write(self, value),
            None => self.raw("null"),
        }
    }

    pub fn array<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        write: impl FnMut(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        self.raw("[").separated(items, write).raw("]")
    }

    pub fn separated<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        for (position, item) in items.into_iter().enumerate() {
            if !self.has_room() {
                break;
            } else if position > 0 {
                self.bytes.push(b',');
            }
            write(self, item);
        }
        self
    }

    pub fn terms<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> &mut Self {
        self.array(terms, |out, term| out.term(term))
    }

    pub fn term(&mut self, term: &Term) -> &mut Self {
        let (mut next, mut waiting) = (Some(term), Vec::new());
        while self.has_room() {
            next = match next {
                Some(term) => self.begin(term, &mut waiting),
                None => match waiting.pop() {
                    Some(rest) => self.go_on(rest, &mut waiting),
                    None => break,
                },
            };
        }
        self
    }

    /// Writes a term up to its first part, and gives that.
    fn begin<'t>(&mut self, term: &'t Term, waiting: &mut Vec<Rest<'t>>) -> Option<&'t Term> {
        match term.view() {
            View::Variable(name) => self.raw("{\"var\":").string(name).raw("}"),
            View::Atom("[]") => self.raw("[]"),
            View::Atom(text) | View::String(text) => self.string(text),
            View::BigInteger(digits) => self.raw(digits),
            View::Integer(value) => {
                serde_json::to_writer(&mut self.bytes, &value).ok();
                self
            }
            View::Float(value) if value.is_finite() => self.float(value),
            View::Float(_) => self.raw("{\"float\":").string(&term.to_string()).raw("}"),
            View::Compound(".", [head, tail]) => {
                let is_proper = term.as_list().is_some_and(|list| list.is_proper());
                self.raw(if is_proper { "[" } else { "{\"list\":[" });
                waiting.push(Rest::Elements(tail, is_proper));
                return Some(head);
            }
            View::Compound(name, args) => {
                self.raw("{\"functor\":").string(name).raw(",\"args\":[");
                waiting.push(Rest::Arguments(&args[1..]));
                return args.first();
            }
        };
        None
    }

    /// Writes what stands before the next part of a term, and gives that.
    fn go_on<'t>(&mut self, rest: Rest<'t>, waiting: &mut Vec<Rest<'t>>) -> Option<&'t Term> {
        let (text, part, then) = match rest {
            Rest::Arguments([next, others @ ..]) => {
                (",", Some(next), Some(Rest::Arguments(others)))
            }
            Rest::Arguments([]) => ("]}", None, None),
            Rest::Elements(list, is_proper) => match list.view() {
                View::Compound(".", [head, tail]) => {
                    (",", Some(head), Some(Rest::Elements(tail, is_proper)))
                }
                _ if is_proper => ("]", None, None),
                _ => ("],\"tail\":", Some(list), Some(Rest::Brace)),
            },
            Rest::Brace => ("}", None, None),
        };
        self.raw(text);
        waiting.extend(then);
        part
    }
}

#[cfg(test)]
mod tests {
    use crate::{Notation, Term};
    use serde_json::{Value, json};

    fn written(term: &Term) -> String {
        Notation::standard().printer().term_json(term).unwrap()
    }

    #[test]
    fn each_kind_of_term_has_its_own_form() {
        let term = r#"f('a"\n', -1, 2.0, X, [], [1,[b]], [1,2|T])"#.parse().unwrap();
        let args = json!(["a\"\n", -1, 2.0, {"var": "X"}, [], [1, ["b"]], {"list": [1, 2], "tail": {"var": "T"}}]);
        assert_eq!(
            serde_json::from_str::<Value>(&written(&term)).unwrap(),
            json!({"functor": "f", "args": args})
        );
        assert_eq!(
            written(&"-123456789012345678901234567890".parse().unwrap()),
            "-123456789012345678901234567890"
        );
        assert!(written(&f64::INFINITY.into()).starts_with("{\"float\":\""));
    }

    #[test]
    fn a_deep_term_needs_no_stack() {
        let term = (0..300_000).fold(Term::from(0), |inner, _| Term::list([inner]));
        assert_eq!(written(&term), format!("{}0{}", "[".repeat(300_000), "]".repeat(300_000)));
    }
}
