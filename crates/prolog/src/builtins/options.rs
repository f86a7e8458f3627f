//! Lists of options, as `open/4`, `close/2`, `read_term/3` and `write_term/3` take them.
//!
//! ISO makes an unknown option an error. Without the flag `iso` one of the form `Name(Value)` is
//! passed over, as programs bring options that are meant for other systems.

use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Exception, Result};

/// One option `Name(Value)` or `Name = Value`.
pub(super) struct Setting {
    pub name: String,
    pub value: Cell,
    whole: Cell,
    domain: &'static str,
}

impl Setting {
    /// One option, where `domain` is what a wrong one is said not to be.
    pub fn of(cx: &mut Context, whole: Cell, domain: &'static str) -> Result<Setting> {
        let (name, value) = match (cx.heap.functor(whole), cx.heap.unpack(whole, Atom::EQUALS)) {
            (_, Some([name, value])) if !cx.flags.iso => (name.as_atom(), value),
            (Some(functor), _) if functor.arity() == 1 => {
                (Some(functor.name()), cx.heap.arg(whole, 0))
            }
            _ if whole.is_var() => return Err(cx.instantiation_error()),
            _ => (None, whole),
        };
        let name = name.ok_or_else(|| cx.domain_error(domain, whole))?;
        Ok(Setting { name: cx.atoms.text(name).to_owned(), value, whole, domain })
    }

    pub fn list(cx: &mut Context, list: Cell, domain: &'static str) -> Result<Vec<Setting>> {
        let items = cx.list_arg(list)?;
        if items.iter().any(|item| item.is_var()) {
            return Err(cx.instantiation_error());
        }
        items.into_iter().map(|item| Setting::of(cx, item, domain)).collect()
    }

    /// The error for a value that the option cannot have.
    pub fn wrong(&self, cx: &mut Context) -> Exception {
        if self.value.is_var() {
            cx.instantiation_error()
        } else {
            cx.domain_error(self.domain, self.whole)
        }
    }

    /// What to do about an option whose name is not known.
    pub fn unknown(&self, cx: &mut Context) -> Result<()> {
        if cx.flags.iso { Err(cx.domain_error(self.domain, self.whole)) } else { Ok(()) }
    }

    pub fn atom(&self, cx: &mut Context) -> Result<Atom> {
        self.value.as_atom().ok_or_else(|| self.wrong(cx))
    }

    pub fn natural(&self, cx: &mut Context) -> Result<usize> {
        self.value
            .as_int()
            .and_then(|value| usize::try_from(value).ok())
            .ok_or_else(|| self.wrong(cx))
    }

    /// What the value stands for among `choices`.
    pub fn one_of<T: Copy>(&self, cx: &mut Context, choices: &[(&str, T)]) -> Result<T> {
        let name = self.atom(cx)?;
        let found = choices.iter().find(|(text, _)| *text == cx.atoms.text(name));
        found.map(|&(_, meaning)| meaning).ok_or_else(|| self.wrong(cx))
    }

    pub fn boolean(&self, cx: &mut Context) -> Result<bool> {
        self.one_of(cx, &[("true", true), ("false", false)])
    }
}
