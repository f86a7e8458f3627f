//! Why each constraint of a parse is in the store: a graph in which one reason may serve several.

use crate::{Parse, ParseOptions, Term};
use std::fmt;

/// Deeper reasons are not indented further.
const MAX_INDENTATION: usize = 40;

/// The reasons for all that is in the store of a [`Parse`], from [`ParseOptions::reasons`].
///
/// It displays as `why/1` prints, for each constraint that is not part of the reason for another.
///
/// ```
/// let mut engine = chrg::Engine::new();
/// engine.consult_str("pets.chrg", "grammar_symbols noun/0, sentence/0.
///     [dogs] ::> noun.
///     noun, [bark] ::> sentence.
/// ")?;
/// let options = chrg::ParseOptions::new().reasons(true);
/// let parse = engine.parse_with(["dogs", "bark"], &options).next().unwrap()?;
///
/// let sentence = parse.reasons().of(&"sentence(0,2)".parse()?).unwrap();
/// assert_eq!((sentence.place(), sentence.tokens()), (Some("pets.chrg:3"), vec![0, 1]));
/// assert_eq!(sentence.to_string(), "\
/// sentence(0,2) by pets.chrg:3
///   noun(0,1) by pets.chrg:2
///     <0> dogs <1>
///   <1> bark <2>
/// ");
/// # Ok::<(), chrg::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reasons(Vec<Step>);

#[derive(Clone, Debug)]
struct Step {
    kind: ReasonKind,
    term: Term,
    place: Option<String>,
    label: String,
    /// The positions of earlier steps.
    parts: Vec<usize>,
    is_stored: bool,
}

/// What a [`Reason`] explains.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReasonKind {
    /// A word of the text, which needs no explanation. Its term is `token(From, To, Word)`.
    Word,
    /// That a constraint was added.
    Added,
    /// That a variable was bound. Its term is `Variable = Value`.
    Bound,
    /// That a clause was called, which then added or bound something. Its term is the clause's head.
    Called,
}

/// One step of [`Reasons`]. It displays with all that it rests on, as `why/1` prints it.
#[derive(Clone, Copy)]
pub struct Reason<'r> {
    all: &'r Reasons,
    position: usize,
}

impl ParseOptions {
    /// Asks why each constraint is in the store. The engine records reasons from then on.
    pub fn reasons(mut self, on: bool) -> Self {
        self.seeks_reasons = on;
        self
    }
}

impl Parse {
    /// What [`ParseOptions::reasons`] asked for.
    pub fn reasons(&self) -> &Reasons {
        &self.reasons
    }
}

/// An atom `file:line`, or `[]` for none.
pub(super) fn place_of(term: &Term) -> Option<String> {
    term.as_atom().filter(|&place| place != "[]").map(str::to_owned)
}

impl Step {
    fn of_term(term: &Term) -> Option<Step> {
        let [kind, term, place, label, parts, stored] = term.args() else { return None };
        let kind = match kind.as_atom()? {
            "word" => ReasonKind::Word,
            "added" => ReasonKind::Added,
            "bound" => ReasonKind::Bound,
            _ => ReasonKind::Called,
        };
        let parts = parts.to::<Vec<usize>>().ok()?.into_iter().map(|number| number - 1).collect();
        let (place, label) = (place_of(place), label.as_atom()?.to_owned());
        Some(Step {
            kind,
            term: term.clone(),
            place,
            label,
            parts,
            is_stored: stored.as_atom().is_some(),
        })
    }

    /// The boundaries of a word.
    fn boundaries(&self) -> Option<(&Term, &Term)> {
        match self.term.args() {
            [from, to, _] if self.kind == ReasonKind::Word => Some((from, to)),
            _ => None,
        }
    }
}

impl Reasons {
    pub(crate) fn of_steps(steps: &[Term]) -> Reasons {
        Reasons(steps.iter().map(Step::of_term).collect::<Option<_>>().unwrap_or_default())
    }

    /// All steps, each after those that it rests on.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Reason<'_>> + DoubleEndedIterator {
        (0..self.0.len()).map(|position| Reason { all: self, position })
    }

    /// The reason for a constraint of [`Parse::store`], or for one that a rule has matched and consumed.
    pub fn of(&self, constraint: &Term) -> Option<Reason<'_>> {
        let equal = self.iter().filter(|reason| reason.term() == constraint);
        equal.min_by_key(|reason| !reason.is_stored())
    }

    fn write(&self, roots: &[usize], out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut is_written, mut levels) = (vec![false; self.0.len()], vec![roots]);
        while let Some(parts) = levels.pop() {
            let Some(&first) = parts.first() else { continue };
            write!(out, "{:1$}", "", 2 * levels.len().min(MAX_INDENTATION))?;
            let words =
                parts.iter().take_while(|&&part| self.0[part].kind == ReasonKind::Word).count();
            levels.push(&parts[words.max(1)..]);
            let Step { label, parts: inner, .. } = &self.0[first];
            if words > 0 {
                self.write_words(&parts[..words], out)?;
            } else if std::mem::replace(&mut is_written[first], true) && !inner.is_empty() {
                writeln!(out, "{label}, as above")?;
            } else {
                writeln!(out, "{label}")?;
                levels.push(inner);
            }
        }
        Ok(())
    }

    fn write_words(&self, words: &[usize], out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut end = None;
        for word in words.iter().map(|&position| &self.0[position]) {
            let Some((from, to)) = word.boundaries() else { continue };
            match end.replace(to) {
                None => write!(out, "<{from}>")?,
                Some(end) if end != from => write!(out, " ... <{from}>")?,
                Some(_) => {}
            }
            write!(out, " {} <{to}>", word.label)?;
        }
        writeln!(out)
    }
}

impl fmt::Display for Reasons {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut is_root: Vec<bool> =
            self.0.iter().map(|step| step.is_stored && step.kind != ReasonKind::Word).collect();
        self.0.iter().flat_map(|step| &step.parts).for_each(|&part| is_root[part] = false);
        let roots: Vec<usize> = (0..self.0.len()).filter(|&position| is_root[position]).collect();
        self.write(&roots, out)
    }
}

impl<'r> Reason<'r> {
    fn step(&self) -> &'r Step {
        &self.all.0[self.position]
    }

    /// Its position in [`Reasons::iter`].
    pub fn position(&self) -> usize {
        self.position
    }

    /// What kind of thing it explains.
    pub fn kind(&self) -> ReasonKind {
        self.step().kind
    }

    /// The thing that it explains.
    pub fn term(&self) -> &'r Term {
        &self.step().term
    }

    /// Whether that is in the store at the end, just as it is here.
    pub fn is_stored(&self) -> bool {
        self.step().is_stored
    }

    /// The rule or the clause that did it, as `file:line`.
    pub fn place(&self) -> Option<&'r str> {
        self.step().place.as_deref()
    }

    /// Its own line of an explanation, such as `noun(0,1) by pets.chrg:2`. For a word that is the word.
    pub fn label(&self) -> &'r str {
        &self.step().label
    }

    /// What the rule matched, in the order of the text, and then what bound the term's variables.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = Reason<'r>> + use<'r> {
        let all = self.all;
        self.step().parts.iter().map(move |&position| Reason { all, position })
    }

    /// The positions of all tokens that it rests on, in order.
    pub fn tokens(&self) -> Vec<usize> {
        let (mut is_needed, mut tokens) = (vec![false; self.position + 1], Vec::new());
        is_needed[self.position] = true;
        for (position, step) in self.all.0[..=self.position].iter().enumerate().rev() {
            if is_needed[position] {
                step.parts.iter().for_each(|&part| is_needed[part] = true);
                tokens.extend(step.boundaries().and_then(|(from, _)| from.to::<usize>().ok()));
            }
        }
        tokens.sort_unstable();
        tokens.dedup();
        tokens
    }
}

impl fmt::Display for Reason<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.all.write(&[self.position], out)
    }
}

impl fmt::Debug for Reason<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Reason").field(&self.label()).finish()
    }
}

/// A list with `{"label", "term", "rule", "parts", "stored"}` for each step, where `parts` has
/// positions in the list. A word has its boundaries `from` and `to` as well.
#[cfg(feature = "serde")]
impl serde::Serialize for Reasons {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(serde::Serialize)]
        struct Entry<'r> {
            label: &'r str,
            term: &'r Term,
            rule: Option<&'r str>,
            parts: &'r [usize],
            stored: bool,
            #[serde(skip_serializing_if = "Option::is_none")]
            from: Option<&'r Term>,
            #[serde(skip_serializing_if = "Option::is_none")]
            to: Option<&'r Term>,
        }
        serializer.collect_seq(self.0.iter().map(|step| {
            let Step { label, term, place, parts, is_stored, .. } = step;
            let (from, to) = step.boundaries().unzip();
            Entry { label, term, rule: place.as_deref(), parts, stored: *is_stored, from, to }
        }))
    }
}
