//! Turning the recording of reasons on for a program or a query that calls `why/1` or `explanation/2`.
//!
//! A program that has its own predicate of that name, or uses the name only as data, pays nothing.

use crate::runtime::Context;
use chrg_syntax::{Atom, Node, Tree};
use chrg_wam::{Functor, Machine};

/// The terms whose arguments may be goals, apart from the first of a clause or a rule.
const CALLERS: &[&str] = &[
    ",",
    ";",
    "|",
    "->",
    "*->",
    "\\+",
    ":",
    "^",
    "{}",
    ":-",
    "?-",
    "@",
    "@@",
    "pragma",
    "gpragma",
    ">>",
    "aggregate_all",
    "bagof",
    "call",
    "call_cleanup",
    "call_with_time_limit",
    "catch",
    "findall",
    "forall",
    "format",
    "ignore",
    "initialization",
    "limit",
    "maplist",
    "not",
    "once",
    "setof",
    "setup_call_cleanup",
    "time",
    "with_output_to",
];
const NECKS: &[&str] = &[":-", "-->", "=>", "==>", "<=>", "::>", "<:>"];

#[derive(Clone)]
pub(super) struct Mentions {
    readers: [Functor; 2],
    /// What loaded clauses call, and from which module, and the same for the latest query.
    by_program: Vec<(Atom, Functor)>,
    by_query: Vec<Functor>,
    pub has_new_clauses: bool,
}

impl Mentions {
    pub fn new(machine: &mut Machine) -> Mentions {
        let readers = [("why", 1), ("explanation", 2)]
            .map(|(name, arity)| Functor::new(machine.atoms.intern(name), arity));
        Mentions { readers, by_program: Vec::new(), by_query: Vec::new(), has_new_clauses: false }
    }
}

impl Context<'_> {
    /// Takes note of a query that is about to run, or of a clause or directive that has been read.
    pub fn notice_reasons(&mut self, tree: &Tree) {
        let called = self.readers_called(tree);
        if self.system.loader().position().is_some() {
            let module = self.system.source_module;
            let mentions = &mut self.observer().mentions;
            mentions.has_new_clauses = true;
            for reader in called {
                if !mentions.by_program.contains(&(module, reader)) {
                    mentions.by_program.push((module, reader));
                }
            }
            if matches!(tree.nodes.last(), Some(Node::Compound { arity: 1, name })
                if matches!(self.atoms.text(*name), ":-" | "?-"))
            {
                self.update_observer();
            }
        } else {
            self.begin_observed_query(called);
        }
    }

    fn begin_observed_query(&mut self, called: Vec<Functor>) {
        // A store that an earlier query has left may still be asked about.
        let was_asked = !self.observer().mentions.by_query.is_empty();
        if !called.is_empty() || was_asked && self.store.constraints(&self.heap).is_empty() {
            self.observer().mentions.by_query = called;
        }
        if let Some(debugger) = &mut self.observer().debugger {
            debugger.mode = debugger.first_mode;
        }
        self.update_observer();
    }

    /// Whether a mention reaches the library's predicate.
    pub(super) fn is_asked_for_reasons(&self) -> bool {
        let Mentions { by_program, by_query, .. } = &self.system.rules().observer.mentions;
        let by_query = by_query.iter().map(|&reader| (Atom::USER, reader));
        by_program.iter().copied().chain(by_query).any(|(module, reader)| {
            let home = self.resolve(module, reader).map(|pred| self.database[pred].module);
            home.is_none_or(|home| self.database.is_library_module(home))
        })
    }

    fn readers_called(&self, tree: &Tree) -> Vec<Functor> {
        let readers = self.system.rules().observer.mentions.readers;
        let reader = |node: &Node| {
            readers.into_iter().find(|reader| match *node {
                Node::Atom(name) => name == reader.name(),
                Node::Compound { name, arity } => {
                    name == reader.name() && arity as usize <= reader.arity()
                }
                _ => false,
            })
        };
        let mut called = Vec::new();
        if !tree.nodes.iter().any(|node| reader(node).is_some()) {
            return called;
        }
        // Backwards, each term comes before its arguments, and the last of those first.
        let is_loaded = self.system.loader().position().is_some();
        let mut is_goal = vec![true];
        for (depth, node) in tree.nodes.iter().rev().enumerate() {
            let in_goal = is_goal.pop().unwrap_or(false);
            let is_fact = depth == 0 && is_loaded;
            called.extend(reader(node).filter(|_| in_goal && !is_fact));
            if let Node::Compound { name, arity } = *node {
                let name = self.atoms.text(name);
                let has_head = arity == 2 && NECKS.contains(&name);
                let calls = in_goal && (has_head || CALLERS.contains(&name));
                is_goal.extend((0..arity).map(|position| calls && !(has_head && position == 0)));
            }
        }
        called
    }
}
