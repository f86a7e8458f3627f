//! Places in the source, and diagnostics that point at them.
//!
//! Terms carry no positions. To underline a culprit, the clause is read again and searched for it.

use super::SourceId;
use crate::runtime::{Context, Diagnostic, Severity, always};
use chrg_syntax::{Atom, Node, Tree};
use chrg_wam::{Cell, Functor, Result};
use std::ops::Range;

builtins! {
    "$source_place"/1 => source_place,
    "$place_line"/3 => place_line,
    "$report_text"/5 => report_text,
    "$nearest_name"/3 => nearest_name,
    "$iso_builtin"/1 => |cx, [indicator]| {
        cx.indicator_arg(Atom::USER, indicator).map(|(_, functor)| cx.is_protected(functor))
    },
}

/// Larger clauses are underlined whole.
const MAX_SEARCHED_NODES: usize = 5000;

/// Where the text of a clause begins, layout before it included. In a `.cfg` file, the number of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub source: SourceId,
    pub offset: usize,
}

/// What a diagnostic underlines in its clause.
#[derive(Clone, Copy)]
pub enum Culprit {
    Clause,
    /// The first subterm that is like this one.
    Term(Cell),
    /// The first subterm with this functor.
    Functor(Functor),
}

impl Context<'_> {
    /// Reports at the clause that is being loaded, if one is.
    pub fn report_here(
        &mut self,
        severity: Severity,
        message: impl Into<String>,
        help: impl Into<Option<String>>,
    ) {
        let place = self.system.loader().position().map(|(_, place)| place);
        self.report_at(place, Culprit::Clause, Diagnostic::new(severity, message).with_help(help));
    }

    pub fn report_at(&mut self, place: Option<Place>, culprit: Culprit, diagnostic: Diagnostic) {
        match place {
            Some(place) => {
                let span =
                    self.find_culprit(place, culprit).unwrap_or_else(|| self.excerpt(place).span);
                self.report_span(place.source, span, diagnostic);
            }
            None => self.system.report(diagnostic),
        }
    }

    pub(super) fn report_span(
        &mut self,
        source: SourceId,
        span: Range<usize>,
        diagnostic: Diagnostic,
    ) {
        let source = &self.system.loader()[source];
        self.system.report(diagnostic.at(&source.name, source.text.clone(), span));
    }

    /// `file:line`, for a trace or a message.
    pub fn show_place(&self, place: Place) -> String {
        self.excerpt(place).place
    }

    fn line_of(&self, place: Place) -> usize {
        let before =
            self.system.loader()[place.source].text.bytes().take(self.excerpt(place).span.start);
        before.filter(|&byte| byte == b'\n').count() + 1
    }

    pub(super) fn read_again(&mut self, place: Place) -> Option<Tree> {
        self.read_at(place, self.system.source_module).term.ok()?
    }

    fn find_culprit(&mut self, place: Place, culprit: Culprit) -> Option<Range<usize>> {
        let tree = self.read_again(place)?;
        let whole = tree.nodes.len() - 1;
        let matching = if whole > MAX_SEARCHED_NODES {
            Vec::new()
        } else {
            self.matching_nodes(&tree, culprit)
        };
        let span = tree.spans
            [matching.into_iter().min_by_key(|&node| tree.spans[node].start).unwrap_or(whole)];
        Some(span.start..span.end)
    }

    fn matching_nodes(&mut self, tree: &Tree, culprit: Culprit) -> Vec<usize> {
        let nodes = 0..tree.nodes.len();
        let with_functor = |wanted: Functor| {
            let has = |node: &usize| match tree.nodes[*node] {
                Node::Atom(name) => wanted == Functor::new(name, 0),
                Node::Compound { name, arity } => {
                    (wanted.name(), wanted.arity()) == (name, arity as usize)
                }
                _ => false,
            };
            nodes.clone().filter(has).collect::<Vec<_>>()
        };
        let term = match culprit {
            Culprit::Clause => return Vec::new(),
            Culprit::Functor(functor) => return with_functor(functor),
            Culprit::Term(term) => term,
        };
        let mut subterms = Vec::new();
        if self.put_nodes(tree, |subterm| subterms.push(subterm)).is_err() {
            return Vec::new();
        }
        let alike: Vec<usize> = nodes
            .clone()
            .filter(|&node| self.machine.heap.is_variant(subterms[node], term))
            .collect();
        // An expansion may have bound some of the culprit's variables.
        if alike.is_empty() {
            self.heap.functor(term).map(with_functor).unwrap_or_default()
        } else {
            alike
        }
    }

    pub fn put_place(&mut self, place: Option<Place>) -> Cell {
        let (source, offset) =
            place.map_or((0, 0), |place| (place.source.0 as usize, place.offset));
        self.heap.compound(Atom::MINUS, &[Cell::count(source), Cell::count(offset)])
    }

    pub fn place_arg(&mut self, term: Cell) -> Option<Place> {
        let [source, offset] = self.heap.unpack(term, Atom::MINUS)?;
        Some(Place {
            source: self.source_arg(source).ok()?,
            offset: self.natural_arg(offset).ok()?,
        })
    }
}

fn source_place(cx: &mut Context, [place]: [Cell; 1]) -> Result<bool> {
    let here = cx.put_place(cx.system.loader().position().map(|(_, place)| place));
    cx.unify(place, here)
}

/// `'$place_line'(+Place, -File, -Line)`. It fails for the place of what is in no source.
fn place_line(cx: &mut Context, [place, file, line]: [Cell; 3]) -> Result<bool> {
    let Some(place) = cx.place_arg(place) else { return Ok(false) };
    let name = cx.machine.atom(&cx.system.loader().source_name(place.source));
    Ok(cx.unify(file, name)? && cx.unify(line, Cell::count(cx.line_of(place)))?)
}

/// `'$report_text'(Severity, Place, Culprit, Message, Help)`, where the texts are atoms and `''` is no help.
fn report_text(
    cx: &mut Context,
    [severity, place, culprit, message, help]: [Cell; 5],
) -> Result<bool> {
    let severity =
        if severity == Cell::atom(Atom::ERROR) { Severity::Error } else { Severity::Warning };
    let (place, message, help) = (cx.place_arg(place), cx.atom_arg(message)?, cx.atom_arg(help)?);
    let culprit =
        cx.heap.args(culprit).first().map_or(Culprit::Clause, |&term| Culprit::Term(term));
    let help = (help != Atom::EMPTY).then(|| cx.atoms.text(help).to_owned());
    let diagnostic = Diagnostic::new(severity, cx.atoms.text(message)).with_help(help);
    always(|| cx.report_at(place, culprit, diagnostic))
}

/// The candidate that `name` is most likely a typo for, if any is near enough.
pub fn nearest<'a, T>(name: &str, candidates: impl Iterator<Item = (&'a str, T)>) -> Option<T> {
    let tolerance = name.chars().count().div_ceil(3);
    let distances = candidates.map(|(other, item)| (strsim::osa_distance(name, other), item));
    distances
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, item)| item)
}

fn nearest_name(cx: &mut Context, [name, candidates, found]: [Cell; 3]) -> Result<bool> {
    let (name, candidates) = (cx.atom_arg(name)?, cx.list_arg(candidates)?);
    let texts =
        candidates.into_iter().filter_map(|cell| Some((cx.atoms.text(cell.as_atom()?), cell)));
    let best = nearest(cx.atoms.text(name), texts);
    best.map_or(Ok(false), |best| cx.unify(found, best))
}
