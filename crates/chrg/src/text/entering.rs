//! The tokens of a text, and the features that a grammar wants of them, as terms on the heap.

use super::{Text, Token};
use crate::transfer::Scope;
use crate::{Term, View};
use chrg_prolog::libraries::words::{RowBuilder, RowLayout, WantedFeature, Written};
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

    /// The list of the tokens' rows, or `none` if no feature is wanted. `values` are those of the tokens.
    pub(crate) fn put_rows(
        &self,
        cx: &mut Context,
        layout: &RowLayout,
        values: &[Cell],
    ) -> Result<Cell> {
        if layout.features.is_empty() {
            return Ok(cx.atom("none"));
        }
        layout.reserve(cx, values.len())?;
        let has_given = self.record().words.is_some() || !self.0.features.is_empty();
        let (mut row, mut rows) = (layout.builder(), Cell::NIL);
        for (token, &value) in self.tokens().zip(values).rev() {
            let atom = token.other_value().is_none().then_some(value);
            row.add_from_text(
                cx,
                Written { text: token.text(), atom, is_spaced: token.is_spaced() },
            );
            if has_given {
                layout
                    .features
                    .iter()
                    .try_for_each(|wanted| token.add_given(cx, wanted, &mut row))?;
            }
            let first = row.finish(cx, token.position, value);
            rows = cx.heap.cons(first, rows);
        }
        Ok(rows)
    }
}

impl Token<'_> {
    /// Adds what the host or the file gave as this feature.
    fn add_given(
        &self,
        cx: &mut Context,
        feature: &WantedFeature,
        row: &mut RowBuilder<'_>,
    ) -> Result<()> {
        let (name, arity) = (&*feature.name, feature.functor.arity());
        if let Some(words) = &self.body.record.words {
            words[self.position].features(name, |values| {
                if values.len() == arity {
                    let args: Vec<Cell> =
                        values.iter().map(|text| cx.atom(&chrg_text::nfc(text))).collect();
                    let term = cx.heap.compound(feature.functor.name(), &args);
                    row.add(cx, feature, term);
                }
            });
        }
        let is_wanted = |term: &&Term| match term.view() {
            View::Compound(other, args) => (other, args.len()) == (name, arity),
            view => arity == 0 && view == View::Atom(name),
        };
        for term in self.body.features.get(self.position).into_iter().flatten().filter(is_wanted) {
            let term = Scope::default().put(cx, term)?;
            row.add(cx, feature, term);
        }
        Ok(())
    }
}
