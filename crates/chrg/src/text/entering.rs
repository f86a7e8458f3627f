//! The tokens of a text, and the features that a grammar wants of them, as terms on the heap.

use super::{Text, Token};
use crate::transfer::Scope;
use crate::{Term, View};
use chrg_prolog::libraries::words::WantedFeature;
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
    pub(crate) fn put_features(&self, cx: &mut Context, wanted: &[WantedFeature]) -> Result<Cell> {
        if wanted.is_empty() {
            return Ok(cx.atom("none"));
        }
        WantedFeature::reserve(cx, wanted, self.tokens().len())?;
        let (mut features, mut buffer) = (Vec::new(), String::new());
        let mut lists = Vec::with_capacity(self.tokens().len());
        for token in self.tokens() {
            for feature in wanted {
                let before = features.len();
                token.put_given(cx, feature, &mut features)?;
                if features.len() == before {
                    features.extend(feature.of_text(
                        cx,
                        token.text(),
                        token.is_spaced(),
                        &mut buffer,
                    ));
                }
            }
            lists.push(cx.heap.list(features.drain(..)));
        }
        Ok(cx.heap.list(lists))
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
