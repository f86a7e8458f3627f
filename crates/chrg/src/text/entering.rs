//! The tokens of a text, and the features that a grammar wants of them, as terms on the heap.

use super::{Text, Token};
use crate::transfer::Scope;
use crate::{Term, View};
use chrg_prolog::libraries::words::{WantedFeature, Written};
use chrg_prolog::runtime::Context;
use chrg_wam::{Cell, Result};

impl Text {
    /// The value of each token.
    pub(crate) fn put_values(&self, cx: &mut Context) -> Result<Vec<Cell>> {
        cx.reserve(2 * size_of::<Cell>() * self.tokens().len())?;
        let (mut scope, mut cells) = (Scope::default(), Vec::with_capacity(self.tokens().len()));
        for token in self.tokens() {
            cells.push(match token.other_value() {
                Some(value) => scope.put(cx, value)?,
                None => cx.atom(token.text()),
            });
        }
        Ok(cells)
    }

    /// The list that has a list of features for each token, or `none` if no feature is wanted.
    /// `values` are those of the tokens.
    pub(crate) fn put_features(
        &self,
        cx: &mut Context,
        wanted: &[WantedFeature],
        values: &[Cell],
    ) -> Result<Cell> {
        if wanted.is_empty() {
            return Ok(cx.atom("none"));
        }
        WantedFeature::reserve(cx, wanted, values.len())?;
        let has_given = self.record().words.is_some() || !self.0.features.is_empty();
        let (mut given, mut buffer, mut lists) = (Vec::new(), String::new(), Cell::NIL);
        for (token, &value) in self.tokens().zip(values).rev() {
            let atom = token.other_value().is_none().then_some(value);
            let (written, mut list) =
                (Written { text: token.text(), atom, is_spaced: token.is_spaced() }, Cell::NIL);
            for feature in wanted.iter().rev() {
                if has_given {
                    token.put_given(cx, feature, &mut given)?;
                }
                if !given.is_empty() {
                    list = cx.heap.list_with_tail(given.drain(..), list);
                } else if let Some(feature) = feature.of_text(cx, written, &mut buffer) {
                    list = cx.heap.cons(feature, list);
                }
            }
            lists = cx.heap.cons(list, lists);
        }
        Ok(lists)
    }
}

impl Token<'_> {
    /// Adds what the host or the file gave as this feature.
    #[inline]
    fn put_given(
        &self,
        cx: &mut Context,
        feature: &WantedFeature,
        cells: &mut Vec<Cell>,
    ) -> Result<()> {
        let (name, arity) = (&*feature.name, feature.functor.arity());
        if let Some(words) = &self.body.record.words {
            words[self.position].features(name, |values| {
                if values.len() == arity {
                    let args: Vec<Cell> =
                        values.iter().map(|text| cx.atom(&chrg_text::nfc(text))).collect();
                    cells.push(cx.heap.compound(feature.functor.name(), &args));
                }
            });
        }
        let is_wanted = |term: &&Term| match term.view() {
            View::Compound(other, args) => (other, args.len()) == (name, arity),
            view => arity == 0 && view == View::Atom(name),
        };
        for term in self.body.features.get(self.position).into_iter().flatten().filter(is_wanted) {
            cells.push(Scope::default().put(cx, term)?);
        }
        Ok(())
    }
}
