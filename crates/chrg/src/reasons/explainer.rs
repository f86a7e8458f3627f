//! The second run of a text, which finds out why the first had no answer or was not accepted.
//!
//! Invariant: each text meets the program as it was when the explainer was made.

use super::{Failure, journal};
use crate::engine::qualified;
use crate::parsing::{ParseGoal, Tokens, put_symbols};
use crate::run::Run;
use crate::transfer::Copier;
use crate::{Engine, Error, Grammar, Parse, ParseOptions, Term, Text};
use chrg_prolog::runtime::Context;
use chrg_wam::Cell;
use std::fmt;

/// Atoms are never freed, so a copy that has grown by this many bytes is replaced.
const MAX_GROWTH: usize = 16 << 20;

/// A private copy of an engine that parses texts once more, to tell what went wrong with them.
/// [`Engine::explainer`] makes one.
///
/// What the program prints goes nowhere, what it does to the database is undone, and it writes no
/// file. The rules are compiled once, so keep an explainer for as long as the program stays the same.
///
/// ```
/// use chrg::{Engine, FailureKind, ParseOptions, Text};
///
/// let mut engine = Engine::new();
/// engine.consult_str("pets.chrg", "abducibles kind/2.
///     grammar_symbols claim/0, story/0.
///     kind(Pet, A), kind(Pet, B) ==> A = B.
///     [Pet, is, a, Kind] ::> {kind(Pet, Kind)}, claim.
///     claim, claim ::> story.
/// ")?;
/// let (mut explainer, options) = (engine.explainer(), ParseOptions::new());
///
/// let text = Text::of_values("rex is a dog rex is a cat".split(' '));
/// assert!(engine.parse_text(&text, &options).next().is_none());
/// let failure = explainer.after(&engine).why_not(&text, &options)?.unwrap();
/// assert_eq!((failure.kind(), failure.rule()), (FailureKind::Rule, Some("pets.chrg:3")));
///
/// let misses = explainer.near_misses(&Text::of_values("rex is a dog".split(' ')), &options)?;
/// assert_eq!(misses[0].to_string(), "pets.chrg:5: story needs a claim at 4");
/// # Ok::<(), chrg::Error>(())
/// ```
pub struct Explainer {
    /// This one never parses. The other is a copy of it, once there has been a text.
    unchanged: Engine,
    working: Option<Engine>,
}

impl Engine {
    /// An [`Explainer`] for the program as it is now.
    pub fn explainer(&self) -> Explainer {
        Explainer { unchanged: self.muted_clone(), working: None }
    }

    /// A clone that has all its streams, but muted, and that whatever stops this engine stops too.
    fn muted_clone(&self) -> Engine {
        let mut clone = self.clone();
        clone.runtime.system.parts.insert(self.runtime.system.streams().muted());
        clone.runtime.machine.limits = self.runtime.machine.limits.clone();
        clone.runtime.machine.random = self.runtime.machine.random.clone();
        clone
    }
}

impl Explainer {
    /// Says that `engine` has just parsed the text that is to be explained next. The host's
    /// closures are then not called again: they are taken to answer as they did there.
    pub fn after(&mut self, engine: &Engine) -> &mut Explainer {
        let working = self.working();
        working.runtime.machine.limits = engine.runtime.machine.limits.clone();
        working.allowance = engine.allowance;
        journal::replay(&mut working.runtime.system, Some(&engine.runtime.system));
        self
    }

    /// Why `text` has no answer, or `None` if it has one. Where the grammar has choices, this is
    /// the failure of the attempt that got furthest.
    pub fn why_not(
        &mut self,
        text: &Text,
        options: &ParseOptions,
    ) -> Result<Option<Failure>, Error> {
        self.run("failure", text, options, |cx, report| Failure::read(cx, report, text))
    }

    /// The rules that came closest to firing, best first, if the first answer to `text` is not accepted.
    pub fn near_misses(
        &mut self,
        text: &Text,
        options: &ParseOptions,
    ) -> Result<Vec<NearMiss>, Error> {
        let misses = self.run("misses", text, options, |cx, misses| {
            Some(Copier::new(cx).copy_each(misses).iter().filter_map(NearMiss::of_term).collect())
        })?;
        Ok(misses.unwrap_or_default())
    }

    /// Gives `parse` its [reasons](Parse::reasons) from a second run of at most `steps` steps.
    ///
    /// To record reasons, every firing must be seen, which may take far longer than the parse did.
    /// This lets a host offer them where they are cheap, and do without them where they are not.
    pub fn add_reasons(
        &mut self,
        parse: &mut Parse,
        options: &ParseOptions,
        steps: u64,
    ) -> Result<(), Error> {
        let (engine, options) = (self.working(), options.without_forest().reasons(true));
        let limit = engine.allowance.steps.replace(steps);
        let again = engine.parse_text(parse.text(), &options).nth(parse.number() - 1).transpose();
        engine.allowance.steps = limit;
        self.tidy();
        parse.reasons = again?.map(|again| again.reasons).unwrap_or_default();
        Ok(())
    }

    /// Forgets what belonged to the latest text.
    fn tidy(&mut self) {
        let largest = self.unchanged.memory_used() + MAX_GROWTH;
        self.working.take_if(|engine| engine.may_have_changed() || engine.memory_used() > largest);
        if let Some(engine) = &mut self.working {
            journal::replay(&mut engine.runtime.system, None);
        }
    }

    fn working(&mut self) -> &mut Engine {
        self.working.get_or_insert_with(|| {
            self.unchanged.ready().runtime.context().prepare_explaining();
            journal::replay(&mut self.unchanged.runtime.system, None);
            self.unchanged.muted_clone()
        })
    }

    /// Runs `name(Parse, Module, Starts, Result)`, and reads the result if there is one.
    fn run<T>(
        &mut self,
        name: &str,
        text: &Text,
        options: &ParseOptions,
        read: impl FnOnce(&mut Context, Cell) -> Option<T>,
    ) -> Result<Option<T>, Error> {
        let engine = self.working().ready();
        let grammar = Grammar::of(engine);
        let mut run = Run::open(engine, |cx| {
            let grammar = grammar?;
            let starts = grammar.starts(cx, options.start.as_deref())?;
            let parse =
                ParseGoal::in_full(cx, &grammar, (text, Tokens::ToEnter), options, Vec::new())?;
            let (starts, result) = (put_symbols(cx, &starts), cx.heap.new_var());
            let goal = cx.compound(name, &[parse.goal, Cell::atom(grammar.module), starts, result]);
            let module = cx.atoms.intern("chrg_reasons_embedding");
            Ok([qualified(cx, module, goal), result])
        });
        let outcome = run.advance().map(|has_result| {
            let result = run.kept();
            has_result.then(|| read(&mut run.context(), result)).flatten()
        });
        drop(run);
        self.tidy();
        outcome
    }
}

impl fmt::Debug for Explainer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Explainer").finish_non_exhaustive()
    }
}

/// A rule that came close to firing, or a start symbol that came close to spanning the text. It
/// displays as `file:line: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct NearMiss {
    /// The place of the rule, as `file:line`.
    pub rule: Option<String>,
    /// The name of the symbol that it would have made.
    pub symbol: String,
    /// The boundary where what it did match begins.
    pub from: usize,
    /// The boundary where that ends.
    pub to: usize,
    /// What it lacked, such as `sentence needs a noun at 2`.
    pub message: String,
}

impl NearMiss {
    fn of_term(term: &Term) -> Option<NearMiss> {
        let [place, symbol, from, to, message] = term.args() else { return None };
        Some(NearMiss {
            rule: super::explanation::place_of(place),
            symbol: symbol.as_atom()?.to_owned(),
            from: from.to().ok()?,
            to: to.to().ok()?,
            message: message.as_atom()?.to_owned(),
        })
    }
}

impl fmt::Display for NearMiss {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rule.iter().try_for_each(|place| write!(out, "{place}: "))?;
        out.write_str(&self.message)
    }
}
