//! Running a module's grammar on the chart, in place of its CHR rules.
//!
//! That is right if all the module's rules are productions: they are then a Datalog program, whose
//! result does not depend on the order of firings.

use super::names::Names;
use super::rules::{self, Rule};
use super::{costs, polled, state};
use crate::loader::Place;
use crate::runtime::Context;
use chrg_forest::{Chart, Child, Kind, Production, Pruning, RuleId, Term, Terms, TopDown, Vertex};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Pattern, Patterns, Result, Variable};
use std::sync::{Arc, Mutex, PoisonError};

type Starts = Vec<chrg_forest::Functor>;

pub(super) struct Grammar {
    pub productions: chrg_forest::Grammar,
    /// Where each production is written.
    places: Vec<Option<Place>>,
    pub has_one_node_per_rule: bool,
    names: Arc<Names>,
    /// The filter that was used last, after its start symbols.
    top_down: Mutex<Option<(Starts, Arc<TopDown>)>>,
}

/// The grammar of a module, if the chart can run it.
pub(super) fn grammar(cx: &mut Context, module: Atom) -> Option<Arc<Grammar>> {
    let registry = rules::registry(cx, module);
    if registry.translated_rules() != cx.written_rule_count(module) {
        return None;
    }
    let first_use = || {
        let mut rules = Vec::new();
        let is_production = |_: &mut Context, rule: Option<Rule>| {
            rule.filter(|rule| rule.is_production).map(|rule| rules.push(rule)).is_some()
        };
        registry.each_rule(cx, is_production).then(|| compile(cx, rules))?.map(Arc::new)
    };
    registry.grammar.get_or_init(first_use).clone()
}

/// A constraint without its boundaries.
fn symbol(constraint: &Pattern) -> Option<(Functor, &[Pattern])> {
    let (functor, [_, _, attributes @ ..]) = constraint.callable()? else { return None };
    Some((Functor::new(functor.name(), attributes.len()), attributes))
}

fn compile(cx: &mut Context, rules: Vec<Rule>) -> Option<Grammar> {
    let constraints = rules.iter().flat_map(|rule| rule.nodes.iter().chain(&rule.constituents));
    let mut names = Names::for_terms(
        constraints.filter_map(symbol).filter(|(_, args)| !args.is_empty()).collect(),
    );
    let has_one_node_per_rule = rules.iter().all(|rule| rule.nodes.len() == 1);
    let (mut terms, mut productions, mut places) = (Terms::default(), Vec::new(), Vec::new());
    for rule in rules {
        add_productions(cx, &rule, &mut names, &mut terms, &mut productions)?;
        places.resize(productions.len(), rule.place);
    }
    let productions = chrg_forest::Grammar::new(terms, productions);
    Some(Grammar {
        productions,
        places,
        has_one_node_per_rule,
        names: Arc::new(names),
        top_down: Mutex::default(),
    })
}

fn add_productions(
    cx: &mut Context,
    rule: &Rule,
    names: &mut Names,
    terms: &mut Terms,
    productions: &mut Vec<Production>,
) -> Option<()> {
    let cost = match &rule.cost {
        Pattern::Const(cell) => *cell,
        Pattern::Ground(stored) => cx.heap.load(stored),
        _ => return None,
    };
    let cost = costs::evaluate(cx, cost, &mut false).ok()?;
    let token = Functor::new(cx.atoms.get("token")?, 1);
    let mut child = |constraint: &Pattern| match symbol(constraint)? {
        (functor, [word]) if functor == token => names.term(cx, terms, word).map(Child::Word),
        (functor, attributes) => names.compound(cx, terms, functor, attributes).map(Child::Phrase),
    };
    let children: Vec<Child> = rule.constituents.iter().map(&mut child).collect::<Option<_>>()?;
    let parents: Vec<Child> = rule.nodes.iter().map(&mut child).collect::<Option<_>>()?;
    let has_phrase = children.iter().any(|child| matches!(child, Child::Phrase(_)));
    let instance = match rule.unifies && has_phrase {
        true => Some(names.compound(
            cx,
            terms,
            Functor::new(Atom::DOT, children.len()),
            &instance(rule),
        )?),
        false => None,
    };
    for parent in parents {
        let Child::Phrase(parent) = parent else { return None };
        productions.push(Production { parent, children: children.clone(), cost, instance });
    }
    Some(())
}

/// The term that distinguishes the derivations of two rules under `unification`: the attributes in the head,
/// in which a variable that occurs only once stays unbound. `instance/2` in `unification.pl` does the same.
fn instance(rule: &Rule) -> Vec<Pattern> {
    let mut occurrences = vec![0; rule.variables];
    for term in rule.nodes.iter().chain(&rule.constituents) {
        term.each_variable(&mut |variable| occurrences[variable.0] += 1);
    }
    let apart = |variable: Variable| match occurrences[variable.0] {
        1 => Pattern::Var(Variable(rule.variables + variable.0)),
        _ => Pattern::Var(variable),
    };
    let attributes = |constituent: &Pattern| match symbol(constituent) {
        Some((functor, attributes)) => Pattern::compound(
            functor.name(),
            attributes.iter().map(|term| term.substitute(&apart)).collect(),
        ),
        _ => constituent.clone(),
    };
    rule.constituents.iter().map(attributes).collect()
}

/// A chart, with all that it depends on.
pub(super) struct Parsed {
    pub chart: Chart,
    pub module: Atom,
    grammar: Arc<Grammar>,
    pub names: Names,
    beam: Option<f64>,
    starts: Option<Starts>,
    pub text: Vec<Pattern>,
}

impl Parsed {
    /// The chart for a source `chart(Module, Words, Beam, Starts)`. There is none unless the chart can
    /// run the grammar, and the words are ground.
    pub fn of(cx: &mut Context, source: Cell) -> Result<Option<Arc<Parsed>>> {
        let [module, words, beam, starts] =
            [0, 1, 2, 3].map(|position| cx.heap.arg(source, position));
        let (module, words) = (cx.atom_arg(module)?, cx.list_arg(words)?);
        let Some(grammar) = grammar(cx, module) else { return Ok(None) };
        let Some(text) = ground(cx, &words) else { return Ok(None) };
        let beam = cx.heap.number(beam).map(|width| width.to_float());
        let starts = starts.is_compound().then(|| grammar.symbols(cx, starts));
        if let Some(last) = state(cx).last_chart.take()
            && Arc::ptr_eq(&last.grammar, &grammar)
            && (&last.text, last.beam, &last.starts) == (&text, beam, &starts)
        {
            return Ok(Some(Arc::clone(state(cx).last_chart.insert(last))));
        }

        let Some((names, terms, words)) = grammar.read(cx, &text) else { return Ok(None) };
        let chart = polled(cx, |poll| {
            let prediction =
                starts.as_ref().map(|starts| grammar.top_down(starts).predict(&words, poll));
            let prediction = prediction.transpose()?;
            let pruning = Pruning { beam, top_down: prediction.as_ref() };
            Chart::parse(&grammar.productions, terms, &words, &pruning, poll)
        })?;
        let parsed = Arc::new(Parsed { chart, module, grammar, names, beam, starts, text });
        Ok(Some(Arc::clone(state(cx).last_chart.insert(parsed))))
    }

    /// A word or a node as the store would have it.
    pub fn constraint(&self, cx: &mut Context, vertex: Vertex) -> Cell {
        let label = self.chart.label(vertex);
        if self.chart.forest().kind(vertex) == Kind::Node {
            return self.names.put_node(cx, self.chart.terms(), label);
        }
        let word = self.names.put(cx, self.chart.terms(), label.term);
        cx.compound("token", &[Cell::count(label.from), Cell::count(label.to), word])
    }

    /// Where a rule of the chart's edges is written.
    pub fn place(&self, RuleId(production): RuleId) -> Option<Place> {
        self.grammar.places[production as usize]
    }

    /// Whether the node `vertex` has this grammar symbol.
    pub fn has_symbol(&self, vertex: Vertex, symbol: Functor) -> bool {
        self.names.of_symbol(symbol)
            == Some(self.chart.terms().functor(self.chart.label(vertex).term))
    }
}

/// The words as patterns, unless one has a variable or is very large.
pub(super) fn ground(cx: &mut Context, words: &[Cell]) -> Option<Vec<Pattern>> {
    let read = |&word: &Cell| Patterns::default().read(&mut cx.heap, word).ok();
    words.iter().map(read).map(|word| word.filter(|word| word.all_variables(|_| false))).collect()
}

impl Grammar {
    /// A text as the chart's terms, after the grammar's names and terms with what it adds to them.
    pub fn read(&self, cx: &mut Context, text: &[Pattern]) -> Option<(Names, Terms, Vec<Term>)> {
        let (mut names, mut terms) =
            (Names::extending(Arc::clone(&self.names)), self.productions.terms());
        let words =
            text.iter().map(|word| names.term(cx, &mut terms, word)).collect::<Option<_>>()?;
        Some((names, terms, words))
    }

    fn symbols(&self, cx: &Context, list: Cell) -> Starts {
        cx.heap
            .items(list)
            .filter_map(|symbol| self.names.of_symbol(cx.heap.functor(symbol)?))
            .collect()
    }

    fn top_down(&self, starts: &Starts) -> Arc<TopDown> {
        let mut last = self.top_down.lock().unwrap_or_else(PoisonError::into_inner);
        last.take_if(|(others, _)| others != starts);
        let new = || (starts.clone(), Arc::new(self.productions.top_down(starts)));
        Arc::clone(&last.get_or_insert_with(new).1)
    }
}

/// `'$parse_chart'(+Source, +Starts, -Accepted, -NodeCount)`. With no Starts, any symbol may span the text.
pub(super) fn parse(
    cx: &mut Context,
    [source, starts, accepted, count]: [Cell; 4],
) -> Result<bool> {
    let Some(parsed) = Parsed::of(cx, source)? else { return Ok(false) };
    let (chart, symbols) = (&parsed.chart, parsed.grammar.symbols(cx, starts));
    let is_start = |node: Vertex| {
        starts == Cell::NIL || symbols.contains(&chart.terms().functor(chart.label(node).term))
    };
    let is_accepted = chart.nodes_over(0, parsed.text.len()).into_iter().any(is_start);
    let verdict = cx.atom(if is_accepted { "true" } else { "false" });
    Ok(cx.heap.unify(accepted, verdict) && cx.heap.unify(count, Cell::count(chart.nodes().len())))
}
