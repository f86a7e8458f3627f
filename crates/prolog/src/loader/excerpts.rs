//! The text of a clause or a rule, for an explanation that points at it long after it was loaded.

use super::Place;
use super::reading::skip_layout;
use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, ClauseRef};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::Arc;

/// A clause in its source.
#[derive(Clone, Debug)]
pub struct Excerpt {
    /// What diagnostics call the source.
    pub name: String,
    /// The line where the clause begins, from 1, and `name:line`.
    pub line: usize,
    pub place: String,
    /// The whole source, and the bytes of the clause in it.
    pub text: Arc<str>,
    pub span: Range<usize>,
}

impl Excerpt {
    /// The text of the clause.
    pub fn clause(&self) -> &str {
        &self.text[self.span.clone()]
    }
}

/// The places of the loaded clauses that have a body, by their references. Facts explain nothing.
#[derive(Clone, Default)]
struct ClausePlaces(Arc<FxHashMap<i64, Place>>);

impl Context<'_> {
    pub(super) fn note_clause_place(&mut self, clause: ClauseRef, [_, body]: [Cell; 2]) {
        if self.heap.deref(body) != Cell::atom(Atom::TRUE)
            && let Some((_, place)) = self.system.loader().position()
        {
            let ClausePlaces(places) = self.system.parts.or_default();
            Arc::make_mut(places).insert(clause.0, place);
        }
    }

    /// Where a clause with a body was loaded from.
    pub(crate) fn clause_place(&self, clause: ClauseRef) -> Option<Place> {
        self.system.parts.get::<ClausePlaces>()?.0.get(&clause.0).copied()
    }

    /// The clauses with a body that have been loaded. Some may have been erased since.
    pub(crate) fn loaded_clauses(&self) -> Vec<ClauseRef> {
        let places = self.system.parts.get::<ClausePlaces>();
        places.iter().flat_map(|places| places.0.keys()).map(|&number| ClauseRef(number)).collect()
    }

    pub(crate) fn excerpt(&self, place: Place) -> Excerpt {
        let source = &self.system.loader()[place.source];
        let span = match &source.terms {
            Some(terms) => terms
                .get(place.offset)
                .and_then(|tree| tree.spans.last())
                .map_or(0..0, |span| span.start..span.end),
            None => {
                let rest = skip_layout(source.text.get(place.offset..).unwrap_or(""));
                let start = source.text.len() - rest.len();
                start..start + chrg_syntax::clause_end(rest).unwrap_or(rest.len())
            }
        };
        let line = source.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1;
        let (name, text) = (source.name.clone(), source.text.clone());
        Excerpt { place: format!("{name}:{line}"), name, line, text, span }
    }
}
