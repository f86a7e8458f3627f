//! The tokens of a text, and the features that a grammar wants of them, as terms on the heap.

use super::{Text, Token};
use crate::transfer::Scope;
use crate::{Term, View};
use chrg_prolog::libraries::words::{RowBuilder, RowLayout, WantedFeature, Written};
use chrg_prolog::runtime::Context;
use chrg_wam::{Cell, Result};

impl Text {
    /// The value of each token, and the list of their rows or `none` if no feature is wanted.
    pub(crate) fn put(&self, cx: &mut Context, layout: &RowLayout) -> Result<(Vec<Cell>, Cell)> {
        let (count, has_rows) = (self.tokens().len(), !layout.features.is_empty());
        cx.reserve(2 * size_of::<Cell>() * count)?;
        layout.reserve(cx, if has_rows { count } else { 0 })?;
        let has_given = self.record().words.is_some() || !self.0.features.is_empty();
        let (mut scope, mut row) = (Scope::default(), layout.builder());
        let (mut values, mut rows) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for token in self.tokens() {
            let text = token.text();
            let value = match token.other_value() {
                Some(value) => scope.put(cx, value)?,
                None => cx.atom(text),
            };
            values.push(value);
            if has_rows {
                let atom = token.other_value().is_none().then_some(value);
                row.add_from_text(cx, Written { text, atom, is_spaced: token.is_spaced() });
                if has_given {
                    token.add_all_given(cx, layout, &mut row)?;
                }
                rows.push(row.finish(cx, token.position, value));
            }
        }
        Ok((values, if has_rows { cx.heap.list(rows) } else { cx.atom("none") }))
    }
}

impl Token<'_> {
    #[inline(never)]
    fn add_all_given(
        &self,
        cx: &mut Context,
        layout: &RowLayout,
        row: &mut RowBuilder<'_>,
    ) -> Result<()> {
        layout.features.iter().try_for_each(|wanted| self.add_given(cx, wanted, row))
    }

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
